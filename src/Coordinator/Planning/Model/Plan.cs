using Cinefleet.Fitting;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Model;

/// <param name="Seconds">Each second of a shot counted once.</param>
/// <param name="Weighted">The same, with each second worth its shot's priority.</param>
internal sealed record Plan(DronePlan[] Drones, Coverage Seconds, Coverage Weighted, Gap[] Gaps, double PlanningMs)
{
    public PlanBend[] Bends { get; init; } = [];

    public PlanLift[] Lifts { get; init; } = [];

    public PlanIntruder[] InFrame { get; init; } = [];

    /// <summary>What the crew should know before it flies.</summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>No plan on the same step is worth more.</summary>
    public bool IsOptimal => Weighted.Bound - Weighted.Filmed < 0.005;
}

/// <param name="Bound">A proven ceiling on <paramref name="Filmed"/> for any plan on the same step.</param>
internal readonly record struct Coverage(double Requested, double Filmed, double Bound);

/// <summary>
/// Segments join without a gap and end on the ground. There are none for a drone in the air that has no way home.
/// </summary>
internal sealed record DronePlan(string DroneId, Segment[] Segments);

internal enum GapReason { NoFreeDrone, Battery, TooFast, InZone, TooClose, OutOfReach, HandOver, Hidden }

/// <summary>A stretch of a shot that is flown beside where it was asked for, by up to <paramref name="MostM"/>.</summary>
internal sealed record PlanBend(string ShotId, double FromS, double ToS, double MostM);

/// <summary>A stretch of a shot that is flown higher than it was asked for, by up to <paramref name="MostM"/>.</summary>
internal sealed record PlanLift(string ShotId, double FromS, double ToS, double MostM, LiftCause Cause);

/// <summary>A stretch of a shot with another drone in its picture.</summary>
internal sealed record PlanIntruder(string ShotId, double FromS, double ToS, string DroneId);

/// <summary>A stretch of a shot that nobody films, and what the Director can do about it.</summary>
internal sealed record Gap(string ShotId, double FromS, double ToS, GapReason Reason, string Advice);
