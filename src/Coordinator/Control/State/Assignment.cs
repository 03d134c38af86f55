using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>A drone's part in a plan: its timeline from <paramref name="FromS"/> on.</summary>
/// <param name="Schedule">What the plan was made from.</param>
/// <param name="Start">The endurance and charge that it assumed.</param>
internal sealed record Assignment(long Revision, double FromS, Schedule Schedule, Drone Start)
{
    /// <summary>The lost drones whose air it keeps clear of.</summary>
    public string[] Avoids { get; init; } = [];

    /// <summary>The last sudden fall of the battery that it allows for.</summary>
    public Telemetry? Plunge { get; init; }

    /// <summary>The agent lacks what filming needs just now, so this only brings it home.</summary>
    public bool IsHomeOnly { get; init; }
}

/// <summary>What a new plan means for one drone.</summary>
/// <param name="Assignment">Null for a drone that has no part in this plan or in an older one.</param>
internal sealed record PlanPart(DroneEvent Event, Assignment? Assignment, DroneTimeline Timeline);
