using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Simulator.Scoring;

internal readonly record struct DroneSample(Enu Position, bool Airborne, double Battery, Bearing Camera, bool Recording);

internal readonly record struct TargetSample(TargetFrame Frame, double DistanceM);

/// <summary>The ground truth at one mission time, with drones and targets in the mission's order.</summary>
internal sealed record TruthSnapshot(double T, DroneSample[] Drones, TargetSample[] Targets);
