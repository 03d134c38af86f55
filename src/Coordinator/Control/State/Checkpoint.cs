using System.Collections.Immutable;
using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.Traffic;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>All that a restarted coordinator needs to carry on with a run. It shares nothing that changes.</summary>
/// <param name="ClockLessUtcS">Fleet time less the system clock.</param>
/// <param name="Wanted">Why a new plan is owed, if one is.</param>
/// <param name="Clients">The highest request from each.</param>
/// <param name="BriefingRevision">Null from release 1.0, whose briefing never changed.</param>
internal sealed record Checkpoint(
    string RunId,
    double ClockS,
    bool Finished,
    bool Finishing,
    double ClockLessUtcS,
    double? EpochS,
    long PlanRevision,
    int Replans,
    string? LastReplan,
    string? Wanted,
    PlanFile? Plan,
    ProgrammeCheckpoint Programme,
    DroneCheckpoint[] Drones,
    ShotTake[] Recorded,
    ShotTake[] Filmed,
    ImmutableDictionary<string, long> Clients,
    SavedAir[]? Air = null,
    long? BriefingRevision = null);

/// <param name="PlanRevision">0 if no plan counts on it.</param>
/// <param name="Intent">In fleet time.</param>
internal sealed record DroneCheckpoint(
    string Id,
    bool InService,
    Diversion Restraint,
    long Sequence,
    long PlanRevision,
    double PlanFromS,
    bool OwedPlan,
    double EnduranceS,
    bool Airborne,
    double? LastAirborneS,
    double? SwapSinceS,
    Trajectory? Intent)
{
    public bool Stranded { get; init; }

    public bool Lost { get; init; }

    public bool ConfirmedDown { get; init; }

    public Flat? LandingSpot { get; init; }

    public LastSighting? LastSeen { get; init; }
}
