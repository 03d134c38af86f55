using Cinefleet.Messages;

namespace Cinefleet.Agent.Safety;

/// <summary>What may keep a drone from where it wants to be, from the least binding to the most.</summary>
internal enum Guard { None, Drones, Targets, Height, Zones, Clearance }

internal static class Guards
{
    public static string? Name(this Guard guard) => guard switch
    {
        Guard.Drones => GuardNames.Drones,
        Guard.Targets => GuardNames.Targets,
        Guard.Height => GuardNames.Height,
        Guard.Zones => GuardNames.Zones,
        Guard.Clearance => GuardNames.Clearance,
        _ => null,
    };
}
