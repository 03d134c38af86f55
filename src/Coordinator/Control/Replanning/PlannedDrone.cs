using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>A drone that an attempt plans for, as it was then.</summary>
/// <param name="Plunge">The last sudden fall of its battery.</param>
/// <param name="IsHomeOnly">Its agent lacks what filming needs.</param>
internal sealed record PlannedDrone(FleetMember Member, DroneStart Start, Telemetry? Plunge, bool IsHomeOnly)
{
    public static PlannedDrone Of(FleetMember member, RunState run, double fromS)
    {
        var start = DroneStarts.Of(member, run, fromS);
        var isHomeOnly = member.Shortfall(run) is not null;
        return new(member, isHomeOnly ? DroneStarts.HomeOnly(start) : start, member.Heard.Plunge, isHomeOnly);
    }

    public bool IsUnchanged(RunState run) => !run.Started
        ? Member.MayStart(run)
        : Member.Hindrance(run) is null
            && Member.Heard.Airborne == Start is DroneStart.InAir
            && ReferenceEquals(Member.Heard.Plunge, Plunge)
            && (IsHomeOnly || Member.Shortfall(run) is null);
}
