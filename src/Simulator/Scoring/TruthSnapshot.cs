using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Simulator.Scoring;

internal readonly record struct DroneSample(Enu Position, bool Airborne, double Battery, Bearing Camera, bool Recording)
{
    public bool Piloted { get; init; }

    /// <summary>Its link, its agent, its autopilot's cable or the coordinator is out.</summary>
    public bool InOutage { get; init; }
}

internal readonly record struct TargetSample(TargetFrame Frame, double DistanceM);

/// <summary>The ground truth at one mission time, with drones and targets in the mission's order.</summary>
internal sealed record TruthSnapshot(double T, DroneSample[] Drones, TargetSample[] Targets);
