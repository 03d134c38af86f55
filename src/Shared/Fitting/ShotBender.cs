using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Fitting;

/// <summary>
/// Bends one shot on the map, within its tolerance, to the nearest path that a drone can fly and that keeps off the zones.
/// The bend is kept along the target's route, and runs on beyond the shot's ends, so it holds when the target is early or late.
/// </summary>
internal sealed class ShotBender : IAllowedPlaces
{
    private const double StepS = PathSmoother.StepS;
    private const double BeyondEndsS = 8;
    private const double ShortestS = 3;

    /// <summary>A target that is slower gives no steady measure along its route.</summary>
    public const double LeastPaceMps = 0.5;

    /// <summary>A shot that takes no more of a drone's acceleration than this needs no bend.</summary>
    private const double FlyableShare = 0.8;

    /// <summary>Shares are of at least this, since an agent gives any drone that much and more to correct with.</summary>
    private const double AnyDronesMps2 = 3.125;

    /// <summary>A viewer reads a target's heading over about this time before and after.</summary>
    private const double HeadingS = 1;

    private const double ZoneSpareM = 1;
    private const int ZoneRounds = 3;
    private const double RoundingM = 0.02;

    // The shares of what a drone can do that a bend takes, and takes if it must. The rest is for following a real target.
    private static readonly (double Speed, double Acceleration, double Jerk) Easy = (0.92, 0.68, 0.5);
    private static readonly (double Speed, double Acceleration, double Jerk) Hard = (0.94, 0.78, 0.5);

    private readonly Shot shot;
    private readonly Target target;
    private readonly double startS;
    private readonly double firstS;
    private readonly Enu[] asked;
    private readonly ShotTolerance[] tolerances;

    /// <summary>For each point, the side of a zone's edge that it must keep to.</summary>
    private readonly (Flat Normal, double Offset)?[] walls;

    private ShotBender(Shot shot, Target target, double startS, double firstS, int count)
    {
        this.shot = shot;
        this.target = target;
        this.startS = startS;
        this.firstS = firstS;
        asked = [.. Enumerable.Range(0, count).Select(i => AskedAt(TimeOf(i)))];
        tolerances = new ShotTolerance[count];
        walls = new (Flat, double)?[count];
    }

    /// <returns>Null if it needs no bend, or may have none.</returns>
    public static ShotCorrection? BendOf(
        Shot shot, double startS, Target target, FleetLimits limits, Airspace airspace, Margins margins)
    {
        var (firstS, count) = LongestRun(target.Pace, startS, startS + shot.DurationS);
        return shot.Tolerance > 0 && (count - 1) * StepS >= ShortestS
            ? new ShotBender(shot, target, startS, firstS, count).Bend(limits, airspace, margins.ClearanceM)
            : null;
    }

    public Flat Nearest(int point, Flat place) => tolerances[point].Nearest(
        walls[point] is var (normal, offset) && place.Dot(normal) < offset
            ? place + (normal * (offset - place.Dot(normal)))
            : place);

    /// <summary>The steps, in and round the shot, of the longest stretch in which the target keeps moving.</summary>
    private static (double FirstS, int Count) LongestRun(Pace pace, double fromS, double toS)
    {
        var longest = (FirstS: fromS, Count: 0, WithinS: 0.0);
        var sinceS = fromS - BeyondEndsS;
        for (var t = sinceS; t < toS + BeyondEndsS; t += StepS)
        {
            var stepM = pace.DistanceAt(t + StepS) - pace.DistanceAt(t);
            var startsOrStops = Math.Min(pace.SpeedAt(t + 1e-3), pace.SpeedAt(t + StepS - 1e-3)) < LeastPaceMps;
            sinceS = stepM < LeastPaceMps * StepS || startsOrStops ? t + StepS : sinceS;
            if (Math.Min(t + StepS, toS) - Math.Max(sinceS, fromS) is > 0 and var withinS && withinS >= longest.WithinS)
            {
                longest = (sinceS, (int)Math.Round((t - sinceS) / StepS) + 2, withinS);
            }
        }

        return (longest.FirstS, longest.Count);
    }

    private static double AccelerationMps2(Agility agility, double share) =>
        Math.Min(agility.AccelerationMps2, share * Math.Max(agility.AccelerationMps2, AnyDronesMps2));

    private double TimeOf(int point) => firstS + (point * StepS);

    private bool IsInShot(int point) => TimeOf(point) >= startS - StepS && TimeOf(point) <= startS + shot.DurationS + StepS;

    private Enu AskedAt(double t) => shot.AskedPositionAt(t - startS, target.FrameAt(t));

    private ShotCorrection? Bend(FleetLimits limits, Airspace airspace, double clearanceM)
    {
        var isFlyable = IsFlyable(limits);
        var wish = Array.ConvertAll(asked, camera => camera.Flat);
        var zones = ZonesNear(airspace, clearanceM);
        var cannotKeepUp = target.Pace.DistanceAt(TimeOf(wish.Length - 1)) - target.Pace.DistanceAt(firstS)
            > limits.SpeedMps * (wish.Length - 1) * StepS;
        var meetsAZone = zones.Exists(zone => wish.Index().Any(point => IsTooNear(zone, point.Index, point.Item, clearanceM)));
        if (cannotKeepUp || (isFlyable && !meetsAZone))
        {
            return null;
        }

        FindTolerances(isWidest: false);
        if (!AddWalls(wish, zones, clearanceM) && isFlyable)
        {
            return null;
        }

        var path = (Flat[])wish.Clone();
        if (!SmoothWithin(Easy))
        {
            FindTolerances(isWidest: true);
            SmoothWithin(Hard);
        }

        // The tolerance has the last word. If that leaves a turn too sharp, the plan says so.
        FindTolerances(isWidest: true);
        return CorrectionTo([.. path.Select((place, i) => Nearest(i, place))]);

        bool SmoothWithin((double Speed, double Acceleration, double Jerk) share)
        {
            var (agility, speedMps) = (limits.Agility, share.Speed * limits.SpeedMps);
            var smoother = new PathSmoother(
                wish, limits.Wind, speedMps, AccelerationMps2(agility, share.Acceleration), share.Jerk * agility.JerkMps3());
            var isKept = smoother.Smooth(path, this);
            for (var round = 1; round < ZoneRounds && AddWalls(path, zones, clearanceM); round++)
            {
                isKept = smoother.Smooth(path, this);
            }

            return isKept;
        }
    }

    /// <summary>As an agent reads a path, over half a second each way.</summary>
    private bool IsFlyable(FleetLimits limits) => Enumerable.Range(1, asked.Length - 2)
        .Where(i => TimeOf(i - 1) >= startS && TimeOf(i + 1) <= startS + shot.DurationS)
        .Select(i => MotionState.Through(asked[i - 1], asked[i], asked[i + 1], StepS))
        .All(motion => Winds.SpeedFor(motion.Velocity, limits.Wind) <= limits.SpeedMps
            && motion.Acceleration.Flat.Length <= AccelerationMps2(limits.Agility, FlyableShare));

    private void FindTolerances(bool isWidest)
    {
        for (var i = 0; i < asked.Length; i++)
        {
            var frame = target.FrameAt(TimeOf(i));
            var heading = (PlaceAt(TimeOf(i) + HeadingS) - PlaceAt(TimeOf(i) - HeadingS)).Flat;
            var turnRad = Angles.WrapRad(heading.CourseRad - frame.CourseRad);
            tolerances[i] = ShotTolerance.Of(frame.Position.Flat, asked[i] - frame.Position, turnRad, shot.Tolerance, isWidest);
        }

        Enu PlaceAt(double t) => target.Route.PositionAt(target.Pace.DistanceAt(t));
    }

    private List<(Zone Zone, bool IsFence)> ZonesNear(Airspace airspace, double clearanceM)
    {
        var reachM = clearanceM + ZoneSpareM + asked[0].DistanceTo(target.FrameAt(firstS).Position);
        var bounds = Bounds.Of(asked);
        return
        [
            .. airspace.NoFly.Where(zone => zone.MayBeNear(bounds, reachM)).Select(zone => (zone, false)),
            .. airspace.Fence.Select(fence => (fence, true)),
        ];
    }

    private bool IsTooNear((Zone Zone, bool IsFence) near, int point, Flat place, double keepM) =>
        IsInShot(point)
        && (near.IsFence
            ? near.Zone.OutsideOutlineM(place) > -keepM
            : near.Zone.OutsideLayerM(asked[point].Up) < keepM && near.Zone.OutsideOutlineM(place) < keepM);

    /// <summary>
    /// Keeps the camera on its target's side of each zone that it comes too near to. A zone that would leave it no place within
    /// its tolerance is not bent for at all, since it may yet be lifted over.
    /// </summary>
    /// <returns>Whether there is any new wall.</returns>
    private bool AddWalls(Flat[] path, List<(Zone Zone, bool IsFence)> zones, double clearanceM)
    {
        var any = false;
        foreach (var near in zones)
        {
            var found = Enumerable.Range(0, path.Length)
                .Where(i => IsTooNear(near, i, path[i], clearanceM + (ZoneSpareM / 2)))
                .Select(i => (Point: i, Wall: WallOf(near, i, path[i], clearanceM + ZoneSpareM)))
                .ToList();
            if (found.TrueForAll(one => one.Wall is not null))
            {
                found.ForEach(one => walls[one.Point] = one.Wall);
                any |= found.Count > 0;
            }
        }

        return any;
    }

    private (Flat Normal, double Offset)? WallOf((Zone Zone, bool IsFence) near, int point, Flat place, double keepM)
    {
        var sign = near.IsFence ? -1 : 1;
        var from = sign * near.Zone.OutsideOutlineM(place) > RoundingM ? place : tolerances[point].Target;
        var roomM = sign * near.Zone.OutsideOutlineM(from, out var edge);
        if (roomM <= RoundingM)
        {
            return null;
        }

        var normal = (from - edge) * (1 / roomM);
        var offset = edge.Dot(normal) + keepM;
        var pushed = place + (normal * Math.Max(0, offset - place.Dot(normal)));
        return tolerances[point].Nearest(pushed).Dot(normal) >= offset - (ZoneSpareM / 2) ? (normal, offset) : null;
    }

    /// <summary>Each corner of the route is a point of it too, so that it takes the corner out of the camera's path.</summary>
    private ShotCorrection CorrectionTo(Flat[] path)
    {
        var (pace, route) = (target.Pace, target.Route);
        var (fromM, toM) = (pace.DistanceAt(firstS), pace.DistanceAt(TimeOf(path.Length - 1)));
        List<double> times = [.. Enumerable.Range(0, (2 * path.Length) - 1).Select(i => firstS + (i * StepS / 2))];
        times.AddRange(route.CornersBetween(fromM, toM).Select(pace.TimeAt));
        times.Sort();
        var shifts = times.Select(t =>
            new TimedPoint(pace.DistanceAt(t), (PathSmoother.At(path, (t - firstS) / StepS) - AskedAt(t).Flat).AtHeight(0)));
        return new(new Trajectory([.. shifts]).Simplified(RoundingM), IsAlongRoute: true);
    }
}
