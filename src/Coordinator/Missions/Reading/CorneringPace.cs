using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>The pace of a rider who keeps a speed where the road allows, brakes for each bend and picks up after it.</summary>
/// <param name="CorneringMps2">The most that it accelerates sideways.</param>
internal sealed record CorneringPace(double SpeedMps, double CorneringMps2)
{
    /// <summary>A longer lap would take too long to read at every edit.</summary>
    public const double LongestLapM = 1_000_000;

    private const double BrakingMps2 = 3;
    private const double PickUpMps2 = 1.2;
    private const double StrideM = 2;

    /// <summary>A rider cuts a corner by this much, so a kink or a GPS's jitter is no bend.</summary>
    private const double CutM = 1;

    /// <summary>A milestone is set only when the speed has changed by this much, so a straight costs none.</summary>
    private const double NoticeableMps = 1;

    /// <summary>A hairpin shows over a short reach, and a sweeping bend only over a long one.</summary>
    private static readonly double[] ReachesM = [10, 20, 40];

    /// <param name="route">With all its laps.</param>
    /// <returns>Null if it would take more milestones than a mission may have.</returns>
    public Pace? Along(Route route, int laps)
    {
        // Only the first lap and the last differ from the others.
        var lapM = route.LengthM / laps;
        var ridden = Math.Min(laps, 3);
        var strides = (int)Math.Ceiling(lapM / StrideM);
        var strideM = lapM / strides;
        var speeds = SpeedsAlong(route, (ridden * strides) + 1, strideM);
        Milestone[][] kinds =
            [.. Enumerable.Range(0, ridden).Select(lap => MilestonesOf(speeds.AsSpan(lap * strides, strides + 1), strideM))];

        List<Milestone> milestones = [new(0, 0)];
        for (var lap = 0; lap < laps && milestones.Count <= MissionLimits.Points; lap++)
        {
            var line = milestones[^1];
            var kind = lap == laps - 1 ? kinds[^1] : kinds[Math.Min(lap, 1)];
            milestones.AddRange(kind.Select(each => new Milestone(line.T + each.T, line.DistanceM + each.DistanceM)));
        }

        milestones[^1] = milestones[^1] with { DistanceM = route.LengthM };
        return milestones.Count <= MissionLimits.Points ? new([.. milestones]) : null;
    }

    /// <summary>Counted from the lap's start, which is not one of them.</summary>
    private static Milestone[] MilestonesOf(ReadOnlySpan<double> speeds, double strideM)
    {
        List<Milestone> milestones = [];
        var t = 0.0;
        var markedMps = speeds[0];
        for (var i = 1; i < speeds.Length; i++)
        {
            t += 2 * strideM / (speeds[i - 1] + speeds[i]);
            if (i == speeds.Length - 1 || Math.Abs(speeds[i + 1] - markedMps) > NoticeableMps)
            {
                milestones.Add(new(t, i * strideM));
                markedMps = speeds[i];
            }
        }

        return [.. milestones];
    }

    /// <summary>One over the radius of the tightest circle through the place and the route before and after it.</summary>
    private static double CurvatureAt(Route route, double distanceM, double endM)
    {
        var here = route.PositionAt(distanceM).Flat;
        var most = 0.0;
        foreach (var reachM in ReachesM)
        {
            var before = route.PositionAt(distanceM - reachM).Flat;
            var after = route.PositionAt(Math.Min(distanceM + reachM, endM)).Flat;
            if (here.DistanceTo(here.NearestOn(before, after)) - CutM is > 0 and var bulgeM)
            {
                most = Math.Max(most, 2 * bulgeM / (here.DistanceTo(before) * here.DistanceTo(after)));
            }
        }

        return most;
    }

    private double[] SpeedsAlong(Route route, int count, double strideM)
    {
        var speeds = new double[count];
        for (var i = 0; i < count; i++)
        {
            var curvature = CurvatureAt(route, i * strideM, endM: (count - 1) * strideM);
            var allowedMps = Math.Min(SpeedMps, Math.Sqrt(CorneringMps2 / curvature));
            speeds[i] = i == 0 ? allowedMps : Math.Min(allowedMps, Reached(speeds[i - 1], PickUpMps2));
        }

        for (var i = count - 2; i >= 0; i--)
        {
            speeds[i] = Math.Min(speeds[i], Reached(speeds[i + 1], BrakingMps2));
        }

        return speeds;

        double Reached(double fromMps, double mps2) => Math.Sqrt((fromMps * fromMps) + (2 * mps2 * strideM));
    }
}
