namespace Cinefleet.Messages;

/// <summary>The parts of an agent's safety envelope, as telemetry names them.</summary>
internal static class GuardNames
{
    public const string Drones = "drones";
    public const string Targets = "targets";
    public const string Height = "height";
    public const string Zones = "zones";
    public const string Clearance = "clearance";
}
