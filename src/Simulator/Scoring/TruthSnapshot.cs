using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Simulator.Scoring;

internal readonly record struct DroneSample(Enu Position, bool Airborne, double Battery, Bearing Camera, bool Recording)
{
    public Enu Velocity { get; init; }

    /// <summary>Over the true ground.</summary>
    public double HeightM { get; init; }

    public bool OverBase { get; init; }

    public bool Armed { get; init; }

    public bool Wrecked { get; init; }

    /// <summary>Of the camera's picture.</summary>
    public double WidthDeg { get; init; }

    public bool Piloted { get; init; }

    /// <summary>Its link, its agent, its autopilot's cable or the coordinator is out.</summary>
    public bool InOutage { get; init; }
}

internal readonly record struct TargetSample(TargetFrame Frame, double DistanceM)
{
    /// <summary>Where the person really is. Null for a virtual target.</summary>
    public Enu? Feet { get; init; }
}

/// <summary>The ground truth at one mission time, with drones and targets in the mission's order.</summary>
internal sealed record TruthSnapshot(double T, DroneSample[] Drones, TargetSample[] Targets);
