using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>
/// How one kind of drone gets from one waypoint to another: by a glide where the air allows it, and otherwise by
/// braking, following a route and running up.
/// </summary>
/// <param name="nowS">A waypoint at this instant is where a drone really is, and may be too near a zone to brake gently.</param>
internal sealed class Transits(Drone drone, PlanningAirspace airspace, double nowS)
{
    private const double InstantS = 1e-6;
    private const double SamePlaceM = 0.02;
    private const double SwerveSinkM = 0.5;
    private const double LongestClosingS = 5.5;

    private readonly double heightCost = Math.Clamp(drone.SpeedMps / drone.Agility.ClimbMps, 1, 4);
    private readonly BoundedCache<(Waypoint From, Waypoint To), bool> flyable = new();
    private readonly BoundedCache<(Waypoint End, TrapezoidalMove Swerve, bool IsEntry), bool> highSwerves = new();
    private readonly BoundedCache<Waypoint, TrapezoidalMove?> brakes = new();
    private readonly BoundedCache<Waypoint, TrapezoidalMove?> runUps = new();

    private double AccelerationMps2 => drone.Agility.AccelerationMps2;

    /// <summary>No route is quicker than a glide, so the ground and the zones are looked at only where one fits.</summary>
    public bool CanFly(in Waypoint from, in Waypoint to) =>
        IsSeamless(from, to)
        || (DirectTransit.Fit(drone, from, to, double.NegativeInfinity) is not null
            && flyable.Get((from, to), this, static (transits, ends) =>
                transits.HasTime(ends.From, ends.To, 0)
                && (transits.Glide(ends.From, ends.To) is not null || transits.CanRoute(ends.From, ends.To))));

    /// <summary>Whether one shot runs on into the next with no transit between.</summary>
    public bool IsSeamless(in Waypoint from, in Waypoint to) =>
        Math.Abs(to.T - from.T) < InstantS && from.Position.DistanceTo(to.Position) < SamePlaceM
        && from.Velocity.DistanceTo(to.Velocity) <= AccelerationMps2 * PolylineFlight.JoltS;

    /// <summary>
    /// A glide that the air permits. It cruises over the highest ground on its line, or failing that, on a slope, at the height
    /// of its higher end.
    /// </summary>
    public DirectTransit? Glide(in Waypoint from, in Waypoint to, double liftM = 0)
    {
        var over = OverTheTop(from, to, liftM);
        return Permitted(over)
            ?? (!airspace.IsFlat
                && DirectTransit.Fit(drone, from, to, double.NegativeInfinity, liftM) is var low
                && low != over
                    ? Permitted(low)
                    : null);
    }

    /// <summary>The least time by a route that is open all the while, or infinity where there is none.</summary>
    public double RoutedS(in Waypoint from, in Waypoint to) => RunUp(to) is not { } runUp
        ? double.PositiveInfinity
        : runUp.TotalS
            + Math.Min(
                Rolling(RouterFor(from, to), from, to.Position - runUp.Way)?.TotalS ?? double.PositiveInfinity,
                Brake(from) is { } brake
                    && Route(RouterFor(from, to), from.Position + brake.Way, to.Position - runUp.Way) is { } course
                    ? brake.TotalS + course.TotalS
                    : double.PositiveInfinity);

    /// <summary>Whether there is room to run up to the waypoint and to brake after it.</summary>
    public bool HasRoomAt(in Waypoint at) => RunUp(at) is not null && Brake(at) is not null;

    /// <summary>The path, or null if the drone cannot be on time in that manner.</summary>
    public Trajectory? Draw(Waypoint from, Waypoint to, in TransitVariant variant)
    {
        if (variant.Exit != default || variant.Entry != default)
        {
            return Swerving(from, to, variant);
        }

        if (IsSeamless(from, to))
        {
            return new([new(from.T, from.Position), new(to.T, to.Position)]);
        }

        if (!HasTime(from, to, variant.WaitShare is null ? variant.LiftM : 0))
        {
            return null;
        }

        return variant.WaitShare is null && Glide(from, to, variant.LiftM) is { } direct
            ? direct.Draw()
            : airspace.Zones.ChangeBetween(from.T, to.T) ? AcrossWindows(from, to, variant)
            : (variant == default ? RolledOn(from, to) : null) ?? Routed(from, to, variant);
    }

    /// <summary>Where a drone goes if it comes to rest and hovers for a while.</summary>
    public Trajectory Stopping(in Waypoint from, double hoverS)
    {
        List<TimedPoint> path = [new(from.T, from.Position)];
        Brake(from)?.Extend(path);
        return new([.. path, path[^1] with { T = path[^1].T + hoverS }]);
    }

    /// <summary>Takes a drone that far off its line, as briskly as it can.</summary>
    public TrapezoidalMove Exit(in Waypoint from, Flat aside)
    {
        var seconds = Math.Sqrt(2 * aside.Length / AccelerationMps2);
        var kick = seconds > 0 ? (aside * (2 / seconds)).AtHeight(0) : Enu.Zero;
        var velocity = drone.Agility.WithinClimb(from.Velocity);
        return TrapezoidalMove.Change(velocity, velocity + kick, seconds);
    }

    public TrapezoidalMove Entry(in Waypoint to, in SwerveIn swerve)
    {
        if (swerve == default)
        {
            return TrapezoidalMove.Change(to.Velocity, to.Velocity, 0);
        }

        var velocity = drone.Agility.WithinClimb(to.Velocity);
        var closing = velocity - (swerve.Aside * (swerve.ClosingMps / swerve.Aside.Length)).AtHeight(0);
        var brakingS = swerve.ClosingMps / AccelerationMps2;

        // What comes before has a stop of its own, which the steady part keeps away from the line.
        var steadyS = Math.Clamp(3 * ((swerve.Aside.Length / swerve.ClosingMps) - (brakingS / 2)), 0, LongestClosingS);
        return new(closing, closing, velocity, 0, steadyS + brakingS, brakingS);
    }

    private Trajectory? Swerving(in Waypoint from, in Waypoint to, in TransitVariant variant)
    {
        var exit = Exit(from, variant.Exit);
        var entry = Entry(to, variant.Entry);
        var (exitS, entryS) = (exit.TotalS, entry.TotalS);
        var outside = new Waypoint(from.T + exitS, from.Position + exit.Way, exit.Last);
        var inside = new Waypoint(to.T - entryS, to.Position - entry.Way, entry.First);
        if ((exitS > 0 && drone.SpeedFor(exit.Last) > drone.SpeedMps)
            || (entryS > 0 && drone.SpeedFor(entry.First) > drone.SpeedMps)
            || !(IsSeamless(outside, inside) || HasTime(outside, inside, 0))
            || !StaysHigh(from, exit, isEntry: false) || !StaysHigh(to, entry, isEntry: true)
            || Draw(outside, inside, variant with { Exit = default, Entry = default }) is not { } middle)
        {
            return null;
        }

        List<TimedPoint> path = [new(from.T, from.Position)];
        exit.Extend(path);
        path.AddRange(middle.Points.AsSpan(1));
        entry.Extend(path);
        path[^1] = new(to.T, to.Position);
        var whole = new Trajectory([.. path]);
        return airspace.Zones.Permit(whole.Points) ? whole : null;
    }

    private bool StaysHigh(in Waypoint end, in TrapezoidalMove swerve, bool isEntry) =>
        swerve.TotalS <= 0 || highSwerves.Get((end, swerve, isEntry), this, static (transits, asked) =>
        {
            var (end, swerve, isEntry) = asked;
            var far = isEntry ? end.Position - swerve.Way : end.Position + swerve.Way;
            return !transits.SinksTooLow(end.Position, far) && transits.ClearsGround(isEntry ? far : end.Position, swerve, end);
        });

    private bool SinksTooLow(Enu from, Enu to) =>
        from != to
        && airspace.Margins.MinHeightM > 0
        && airspace.HeightOf(to) < Math.Min(airspace.Margins.MinHeightM, airspace.HeightOf(from)) - SwerveSinkM;

    /// <summary>Over hills a way round may beat a glide over the top, so there only one with no floor tells.</summary>
    private bool HasTime(in Waypoint from, in Waypoint to, double liftM) =>
        (airspace.IsFlat ? OverTheTop(from, to, liftM) : DirectTransit.Fit(drone, from, to, double.NegativeInfinity)) is not null;

    private DirectTransit? OverTheTop(in Waypoint from, in Waypoint to, double liftM) =>
        DirectTransit.Fit(drone, from, to, airspace.Heights.FloorM(from.Position.Flat, to.Position.Flat), liftM);

    private DirectTransit? Permitted(DirectTransit? glide) =>
        glide is { } direct && airspace.Permits(direct, drone.Agility) ? direct : null;

    private Router RouterFor(in Waypoint from, in Waypoint to) => airspace.Zones.During(from.T, to.T);

    private bool CanRoute(in Waypoint from, in Waypoint to) => airspace.Zones.ChangeBetween(from.T, to.T)
        ? AcrossWindows(from, to, default) is not null
        : RoutedS(from, to) <= to.T - from.T;

    /// <summary>
    /// A transit during which a zone closes or opens: round it, waiting outside if an end lies within; through it before it
    /// closes; or through it once it has opened.
    /// </summary>
    private Trajectory? AcrossWindows(in Waypoint from, in Waypoint to, in TransitVariant variant)
    {
        var zones = airspace.Zones;
        var throughout = RouterFor(from, to);
        var round = Routed(from, to, variant with { WaitShare = variant.WaitShare ?? 0 }, throughout);
        if (IsPermitted(round))
        {
            return round;
        }

        if (Routed(from, to, variant with { WaitShare = 0 }, zones.At(from.T)) is var early && IsPermitted(early))
        {
            return early;
        }

        if (Routed(from, to, variant with { WaitShare = 1 }, zones.At(to.T)) is var late && IsPermitted(late))
        {
            return late;
        }

        // A drone that is in a zone now, and cannot be out of it in time, still leaves by the nearest way.
        var isCaught = from.T <= nowS + InstantS && variant.WaitShare is null or 0 && !throughout.Air.Contains(from.Position);
        var outside = isCaught ? round?.Points.SkipWhile(point => !throughout.Air.Contains(point.Position)).ToArray() : null;
        return outside is [_, ..] && zones.Permit(outside) ? round : null;

        bool IsPermitted(Trajectory? path) => path is not null && zones.Permit(path.Points);
    }

    /// <param name="across">
    /// The zones to go round where they change on the way. The caller then checks the path by its times.
    /// </param>
    private Trajectory? Routed(in Waypoint from, in Waypoint to, in TransitVariant variant, Router? across = null)
    {
        if (Brake(from) is not { } brake || RunUp(to) is not { } runUp)
        {
            return null;
        }

        var stop = from.Position + brake.Way;
        var start = to.Position - runUp.Way;
        var (perch, lastPerch) = variant == default ? (stop, start) : (Perch(stop, variant.LiftM), Perch(start, variant.LiftM));
        var router = across ?? RouterFor(from, to);
        var mayPerch = across is null
            ? MayPerch(router, stop, perch) && MayPerch(router, start, lastPerch)
            : StepOut(router, stop, ref perch) && StepOut(router, start, ref lastPerch);
        if (!mayPerch || Route(router, perch, lastPerch) is not { } course)
        {
            return null;
        }

        var up = new PolylineFlight(drone, [stop, perch]);
        var down = new PolylineFlight(drone, [lastPerch, start], lastDescentMps: DescentOntoMps(start));
        var spareS = to.T - from.T - brake.TotalS - up.TotalS - course.TotalS - down.TotalS - runUp.TotalS;
        if (spareS < -InstantS)
        {
            return null;
        }

        List<TimedPoint> path = [new(from.T, from.Position)];
        brake.Extend(path);
        up.Extend(path, up.TotalS);
        Hover(spareS * variant.WaitShare ?? 0);
        course.Extend(path, course.TotalS + (variant.WaitShare is null ? spareS : 0));
        Hover(spareS * (1 - variant.WaitShare) ?? 0);
        down.Extend(path, down.TotalS);
        return Joined(path, runUp, to);

        void Hover(double seconds)
        {
            if (seconds > InstantS)
            {
                path.Add(path[^1] with { T = path[^1].T + seconds });
            }
        }
    }

    /// <summary>A drone that is already on its way along the route flies on, and spends any spare time at the far end.</summary>
    private Trajectory? RolledOn(in Waypoint from, in Waypoint to)
    {
        if (RunUp(to) is not { } runUp
            || Rolling(RouterFor(from, to), from, to.Position - runUp.Way) is not { } course
            || from.T + course.TotalS + runUp.TotalS > to.T + InstantS
            || !airspace.MayWaitAt(to.Position - runUp.Way))
        {
            return null;
        }

        List<TimedPoint> path = [new(from.T, from.Position)];
        course.Extend(path, course.TotalS);
        path.Add(path[^1] with { T = Math.Max(path[^1].T, to.T - runUp.TotalS) });
        return Joined(path, runUp, to);
    }

    private PolylineFlight? Rolling(Router router, in Waypoint from, Enu to) =>
        from.T <= nowS + InstantS
        && airspace.Way(router, from.Position, to, heightCost, drone) is { } corners
        && new PolylineFlight(drone, corners, from.Velocity, DescentOntoMps(to)) is var course
        && course.FirstVelocity.DistanceTo(from.Velocity) <= AccelerationMps2 * PolylineFlight.JoltS
        && ClearsGround(course, from)
            ? course
            : null;

    /// <summary>A route allows for the stop of a drone that sets off from rest. One that rolls on has a longer one.</summary>
    private bool ClearsGround(PolylineFlight course, in Waypoint from)
    {
        if (airspace.IsFlat)
        {
            return true;
        }

        List<TimedPoint> points = [new(0, from.Position)];
        course.Extend(points, course.TotalS);
        var path = new Trajectory([.. points]);
        var leastM = GlideHeights.LeastRoomBesideM(from, airspace.Heights, drone.Agility);
        for (var t = 0.0; t < drone.SpeedMps / AccelerationMps2; t += GlideHeights.StepS)
        {
            if (airspace.Heights.StopRoomM(path.At(t), path.VelocityAt(t), drone.Agility) < leastM)
            {
                return false;
            }
        }

        return true;
    }

    private static Trajectory Joined(List<TimedPoint> path, in TrapezoidalMove runUp, in Waypoint to)
    {
        runUp.Extend(path);
        return new([.. path.Take(Math.Max(1, path.Count - 1)), new(to.T, to.Position)]);
    }

    private Enu Perch(Enu over, double liftM)
    {
        var floorM = airspace.Heights.FloorM(over.Flat, over.Flat);
        return over with { Up = Math.Max(floorM, Math.Max(over.Up, floorM) + liftM) };
    }

    private bool MayPerch(Router router, Enu from, Enu perch) =>
        from == perch || (!airspace.Heights.IsTooHigh(perch) && router.Air.Contains(from, perch));

    /// <summary>Moves the perch to the nearest air in which a drone can wait for as long as it must.</summary>
    private bool StepOut(Router router, Enu from, ref Enu perch)
    {
        var outside = router.Air.WayOut(perch, airspace.Heights);
        perch = outside ?? perch;
        return outside is not null && (from == perch || !airspace.Heights.IsTooHigh(perch));
    }

    private PolylineFlight? Route(Router router, Enu from, Enu to) =>
        airspace.Way(router, from, to, heightCost, drone) is { } corners
            ? new(drone, corners, lastDescentMps: DescentOntoMps(to))
            : null;

    /// <summary>
    /// A stop sinks on past the end of a descent, so a low shot is come down onto gently. At a base the true ground is
    /// known, and counts in place of the safe ground.
    /// </summary>
    private double DescentOntoMps(Enu end)
    {
        const double OvershootS = 1.3;
        const double GentlestMps = 0.5;
        if (airspace.IsFlat)
        {
            return double.PositiveInfinity;
        }

        var roomM = airspace.IsOverABase(end.Flat)
            ? end.Up - airspace.Terrain.HeightAt(end.Flat)
            : airspace.Heights.StopRoomM(end, Enu.Zero, drone.Agility);
        return Math.Max(GentlestMps, (roomM - GlideHeights.LeastRoomM) / OvershootS);
    }

    private TrapezoidalMove? Brake(in Waypoint from) => brakes.Get(from, this, static (transits, at) => transits.FindBrake(at));

    private TrapezoidalMove? RunUp(in Waypoint to) => runUps.Get(to, this, static (transits, at) => transits.FindRunUp(at));

    private TrapezoidalMove? FindBrake(in Waypoint from)
    {
        var (velocity, seconds) = ToRest(from.Position, from.Velocity, sign: 1);
        for (var tries = from.T <= nowS + InstantS ? 4 : 1; tries > 0; tries--, seconds /= 2)
        {
            if (airspace.Zones.At(from.T).Air.Contains(from.Position, from.Position + (velocity * (seconds / 2))))
            {
                var brake = TrapezoidalMove.Change(velocity, Enu.Zero, seconds);
                return from.T <= nowS + InstantS || ClearsGround(from.Position, brake, from) ? brake : null;
            }
        }

        return from.T <= nowS + InstantS ? default(TrapezoidalMove) : null;
    }

    private TrapezoidalMove? FindRunUp(in Waypoint to)
    {
        var (back, seconds) = ToRest(to.Position, -to.Velocity, sign: -1);
        var start = to.Position + (back * (seconds / 2));
        var runUp = TrapezoidalMove.Change(Enu.Zero, -back, seconds);
        return airspace.Zones.At(to.T).Air.Contains(start, to.Position) && ClearsGround(start, runUp, to) ? runUp : null;
    }

    /// <summary>Whether the stop is clear of the ground all through a short move that begins or ends at the waypoint.</summary>
    private bool ClearsGround(Enu start, in TrapezoidalMove move, in Waypoint beside)
    {
        if (airspace.IsFlat || move.TotalS <= 0)
        {
            return true;
        }

        var leastM = GlideHeights.LeastRoomBesideM(beside, airspace.Heights, drone.Agility);
        var steps = Math.Ceiling(move.TotalS / GlideHeights.StepS);
        for (var i = 0; i <= steps; i++)
        {
            var elapsedS = move.TotalS * i / steps;
            var roomM = airspace.Heights.StopRoomM(start + move.At(elapsedS), move.VelocityAt(elapsedS), drone.Agility);
            if (roomM < leastM)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A straight stop, tilted where it would lead towards the ground or above the greatest height.</summary>
    /// <param name="sign">-1 where time runs backwards.</param>
    private (Enu Velocity, double Seconds) ToRest(Enu position, Enu velocity, int sign)
    {
        velocity = drone.WithinSpeed(velocity * sign) * sign;
        var seconds = velocity.Length / AccelerationMps2;
        if (seconds > InstantS && airspace.Margins.MinHeightM > 0)
        {
            var nowM = airspace.HeightOf(position);
            var thenM = airspace.HeightOf(position + (velocity * (seconds / 2)));
            var wantedM =
                Math.Clamp(thenM, Math.Min(nowM, airspace.Margins.MinHeightM), Math.Max(nowM, airspace.Margins.MaxHeightM));
            var tilted = velocity + (Enu.Skyward * ((wantedM - thenM) * 2 / seconds));
            velocity = drone.WithinSpeed(drone.Agility.WithinClimb(tilted * sign)) * sign;
        }

        return (velocity, seconds);
    }
}
