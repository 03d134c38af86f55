using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Fitting;

/// <summary>
/// Fits a mission's shots to the road and to each other. Each is bent on the map and then lifted. Of two that would come too
/// near, the later in the list goes over the other if it can. A shot that needs none of this is left exactly as it is.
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

    public FittedShot[] Fit(IReadOnlyList<(Shot Shot, double StartS)> shots)
    {
        if (margins.MinHeightM <= 0)
        {
            return
            [
                .. shots.Select(one => new FittedShot(one.Shot, one.Shot.ForecastPath(one.StartS, TargetOf(one.Shot)), [], [])),
            ];
        }

        BentShot[] bent = [.. shots.Select(one => Bend(one.Shot, one.StartS))];
        List<FittedShot> fitted = [];
        foreach (var shot in bent)
        {
            fitted.Add(Lift(shot, fitted));
            foreach (var (path, _) in fitted[^1].Clashes)
            {
                LiftInstead(fitted.FindIndex(other => ReferenceEquals(other.Path, path)), bent, fitted);
            }
        }

        return [.. fitted.Zip(bent, (result, shot) =>
            shot.Shot.Bend is null
                ? result
                : result with { Bent = [.. Stretches(shot.Shot, shot.StartS, TargetOf(shot.Shot)!)] })];
    }

    private static double ClashS(FittedShot shot) => shot.Clashes.Sum(clash => clash.Value);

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

    private Target? TargetOf(Shot shot) => Array.Find(targets, each => each.Id == shot.TargetId);

    private BentShot Bend(Shot shot, double startS)
    {
        shot = shot is { Bend: null, Lift: null } ? shot : shot with { Bend = null, Lift = null };
        if (shot.Track is not null)
        {
            return new(shot, startS, FleetLimits.For(drones, 0).Agility);
        }

        var target = Array.Find(stated, each => each.Id == shot.TargetId)!;
        var statedS = StatedTimeOf(startS, TargetOf(shot)!.Pace, target.Pace);
        var wayM = target.Pace.DistanceAt(statedS + shot.DurationS) - target.Pace.DistanceAt(statedS);
        var limits = FleetLimits.For(drones, wayM / shot.DurationS);
        var bend = ShotBender.BendOf(shot, statedS, target, limits, airspace.During(startS, startS + shot.DurationS), margins);
        return new(bend is null ? shot : shot with { Bend = bend }, startS, limits.Agility);
    }

    private FittedShot Lift(BentShot shot, IEnumerable<FittedShot> others) =>
        lifter.Lift(shot.Shot, shot.StartS, shot.Agility, others.Select(other => other.Path));

    /// <summary>Has an earlier shot go over the last, which could not go over it, if that leaves less of a clash.</summary>
    private void LiftInstead(int earlier, BentShot[] bent, List<FittedShot> fitted)
    {
        var last = fitted.Count - 1;
        if (earlier < 0 || bent[earlier].Shot is not { Track: null, Tolerance: > 0 })
        {
            return;
        }

        var rest = fitted.Where((_, index) => index != earlier && index != last).ToList();
        var beforeS = ClashS(fitted[earlier]) + ClashS(fitted[last]);
        var unmoved = Lift(bent[last], rest);
        var (under, over) = ((FittedShot[])[unmoved, fitted[last]])
            .Select(lower => (Under: lower, Over: Lift(bent[earlier], rest.Append(lower))))
            .MinBy(option => ClashS(option.Over));
        if (ClashS(unmoved) + ClashS(over) < beforeS)
        {
            fitted[earlier] = over;
            fitted[last] = under with { Clashes = unmoved.Clashes };
        }
    }

    /// <param name="Agility">That of the drones which can keep up with it.</param>
    private readonly record struct BentShot(Shot Shot, double StartS, Agility Agility);
}
