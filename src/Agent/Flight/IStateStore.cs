namespace Cinefleet.Agent.Flight;

/// <summary>Keeps the agent's state across a restart. Saving replaces it whole or not at all, and never blocks.</summary>
internal interface IStateStore
{
    /// <summary>The last state that was given to it would outlast a loss of power.</summary>
    bool IsSaved => true;

    byte[]? Load();

    void Save(byte[] state);
}
