namespace Cinefleet.Agent.Flight;

/// <summary>Keeps the agent's state across a restart. Saving replaces it whole or not at all, and never blocks.</summary>
internal interface IStateStore
{
    byte[]? Load();

    void Save(byte[] state);
}
