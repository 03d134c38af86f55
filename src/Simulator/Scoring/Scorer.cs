using System.Collections.Immutable;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Scoring;

/// <summary>Records the ground truth, and makes the report from it.</summary>
internal sealed class Scorer(Margins margins)
{
    private const double TrackToleranceM = 0.05;
    private const int TrackStride = 5;

    private readonly List<TruthSnapshot> record = [];

    public SafetyScore Safety { get; } = new(margins);

    public IReadOnlyList<TruthSnapshot> Record => record;

    /// <param name="airspace">The zones in force at that time.</param>
    public void Add(TruthSnapshot snapshot, Airspace airspace)
    {
        record.Add(snapshot);
        Safety.Add(snapshot, airspace);
    }

    /// <param name="mission">With the shots as the Director last left them.</param>
    public RehearsalReport Report(Mission mission, ImmutableDictionary<string, double> eventTimes, double plannedS, int replans)
    {
        var due = FootageScore.AsDue(mission, eventTimes, record);
        var shots = FootageScore.Of(due, record);
        return new(
            Math.Round(shots.Sum(shot => shot.Requested), 2),
            Math.Round(plannedS, 2),
            Math.Round(shots.Sum(shot => shot.Filmed), 2),
            Safety.Closest is { } closest ? Math.Round(closest.DistanceM, 2) : null,
            Math.Round(Safety.NoFlyS, 2),
            replans,
            Measured(Safety.Ground.LeastHeightM),
            Measured(Safety.People.NearestM),
            shots,
            [.. mission.Drones.Select((drone, i) => Score(drone.Id, i) with { Camera = CameraLog.Of(i, due, record) })])
        {
            InFrameSeconds = Math.Round(FootageScore.InFrameS(due, record), 2),
            Lost = [.. FootageScore.Losses(due, record)],
        };
    }

    private static double? Measured(double leastM) => double.IsFinite(leastM) ? Math.Round(leastM, 2) : null;

    private DroneScore Score(string id, int drone)
    {
        var battery = record[0].Drones[drone].Battery;
        var lowest = 1.0;
        var sorties = 0;
        var wasAirborne = false;
        foreach (var sample in record.Select(snapshot => snapshot.Drones[drone]))
        {
            sorties += sample.Airborne && !wasAirborne ? 1 : 0;
            (battery, lowest) = sample.Airborne ? (sample.Battery, Math.Min(lowest, sample.Battery)) : (battery, lowest);
            wasAirborne = sample.Airborne;
        }

        var landed = !wasAirborne && !record[^1].Drones[drone].Wrecked;
        return new(id, landed, Math.Round(battery, 3), Math.Round(Math.Min(lowest, battery), 3), sorties, Track(drone));
    }

    /// <summary>A point every half second, and more wherever the flight bends.</summary>
    private Trajectory Track(int drone)
    {
        TimedPoint[] points = [.. record.Select(snapshot => new TimedPoint(snapshot.T, snapshot.Drones[drone].Position))];
        var bends = new Trajectory(points).Simplified(TrackToleranceM).Points.Select(point => point.T).ToHashSet();
        return new([.. points.Where((point, i) => i % TrackStride == 0 || bends.Contains(point.T))]);
    }
}
