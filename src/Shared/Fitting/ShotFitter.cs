using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Fitting;

/// <summary>
/// Fits a mission's shots to the road and to each other, in their order: each is bent on the map and then lifted, and gives way to
/// those before it. A shot that needs none of this is left exactly as it is.
/// </summary>
/// <param name="targets">As they are now expected to move.</param>
/// <param name="stated">
/// As the mission has them. A bend is made for this pace, so that it stays the same however early or late a target runs.
/// </param>
internal sealed class ShotFitter(
    TerrainModel terrain, Airspace airspace, Target[] targets, Target[] stated, Margins margins, Drone[] drones)
{
    /// <summary>A smaller bend is within what any drone strays.</summary>
    private const double NoticeableM = 0.5;

    /// <summary>Two bends that are nearer in time are told as one.</summary>
    private const double BetweenBendsS = 3;

    private readonly ShotLifter lifter = new(terrain, airspace, targets, margins);
    private readonly List<(Trajectory Path, Bounds Bounds)> fitted = [];

    public FittedShot Fit(Shot shot, double startS)
    {
        shot = shot is { Bend: null, Lift: null } ? shot : shot with { Bend = null, Lift = null };
        var index = Array.FindIndex(targets, each => each.Id == shot.TargetId);
        var target = index < 0 ? null : targets[index];
        if (margins.MinHeightM <= 0)
        {
            return new(shot, shot.ForecastPath(startS, target), [], []);
        }

        var limits = FleetLimits.For(drones, 0);
        if (shot.Track is null)
        {
            var pace = stated[index].Pace;
            var statedS = ReferenceEquals(pace, target!.Pace) ? startS : StatedTimeOf(startS, target.Pace, pace);
            limits = FleetLimits.For(drones, (pace.DistanceAt(statedS + shot.DurationS) - pace.DistanceAt(statedS)) / shot.DurationS);
            var closed = airspace.During(startS, startS + shot.DurationS);
            shot = ShotBender.BendOf(shot, statedS, stated[index], limits, closed, margins) is { } bend
                ? shot with { Bend = bend }
                : shot;
        }

        var result = lifter.Lift(shot, startS, limits.Agility, fitted);
        fitted.Add((result.Path, Bounds.Of(result.Path)));
        return shot.Bend is null ? result : result with { Bent = [.. Stretches(shot, startS, target!)] };
    }

    /// <summary>When the mission has the target where it will now be at that time.</summary>
    private static double StatedTimeOf(double t, Pace now, Pace stated)
    {
        const double SamePlaceM = 1e-3;

        var distanceM = now.DistanceAt(t);
        return Math.Abs(stated.DistanceAt(t) - distanceM) < SamePlaceM ? t : stated.TimeAt(distanceM);
    }

    private static IEnumerable<BentStretch> Stretches(Shot shot, double startS, Target target)
    {
        BentStretch? open = null;
        for (var t = startS; t <= startS + shot.DurationS; t += PathSmoother.StepS)
        {
            if (open is { } before && t - before.ToS > BetweenBendsS)
            {
                yield return before;
                open = null;
            }

            if (shot.Bend!.Shifts.At(target.Pace.DistanceAt(t)).Length is > NoticeableM and var byM)
            {
                open = new(open?.FromS ?? t, t, Math.Max(open?.MostM ?? 0, byM));
            }
        }

        if (open is { } last)
        {
            yield return last;
        }
    }
}
