using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Flying;

/// <summary>
/// How one kind of drone gets from one waypoint to another: by a glide where the air allows it, and otherwise by
/// braking, following a route and running up.
/// </summary>
/// <param name="nowS">A waypoint at this instant is where a drone really is, and may be too near a zone to brake gently.</param>
internal sealed class Transits(Drone drone, Sky sky, double nowS)
{
    private const double InstantS = 1e-6;
    private const double SamePlaceM = 0.02;
    private const double SwerveSinkM = 0.5;

    private readonly double heightCost = Math.Clamp(drone.SpeedMps / drone.Agility.ClimbMps, 1, 4);
    private readonly Memo<(Waypoint From, Waypoint To), bool> flyable = new();

    private Sky Sky => sky;

    private double AccelerationMps2 => drone.Agility.AccelerationMps2;

    /// <summary>No route is quicker than a glide, so the ground and the zones are looked at only where one fits.</summary>
    public bool CanFly(in Waypoint from, in Waypoint to) =>
        IsSeamless(from, to) || (Glide.Fit(drone, from, to, double.NegativeInfinity) is not null && flyable.Get((from, to), this, static (transits, ends) =>
            transits.Fit(ends.From, ends.To) is { } glide && (transits.Sky.Permits(glide) || transits.RoutedS(ends.From, ends.To) <= ends.To.T - ends.From.T)));

    /// <summary>Whether one shot runs on into the next with no transit between.</summary>
    public bool IsSeamless(in Waypoint from, in Waypoint to) =>
        Math.Abs(to.T - from.T) < InstantS && from.Position.DistanceTo(to.Position) < SamePlaceM
        && from.Velocity.DistanceTo(to.Velocity) <= AccelerationMps2 * Course.JoltS;

    public Glide? Fit(in Waypoint from, in Waypoint to, double liftM = 0) =>
        Glide.Fit(drone, from, to, sky.Heights.FloorM(from.Position.Flat, to.Position.Flat), liftM);

    /// <summary>The least time by way of a route, or infinity where there is none.</summary>
    public double RoutedS(in Waypoint from, in Waypoint to) => RunUp(to) is not { } runUp
        ? double.PositiveInfinity
        : runUp.TotalS + Math.Min(
            Rolling(from, to.Position - runUp.Way)?.TotalS ?? double.PositiveInfinity,
            Brake(from) is { } brake && Route(from.Position + brake.Way, to.Position - runUp.Way) is { } course ? brake.TotalS + course.TotalS : double.PositiveInfinity);

    /// <summary>Whether there is room to run up to the waypoint and to brake after it.</summary>
    public bool HasRoomAt(in Waypoint at) => RunUp(at) is not null && Brake(at) is not null;

    /// <summary>The path, or null if the drone cannot be on time in that manner.</summary>
    public Trajectory? Draw(Waypoint from, Waypoint to, in Manner manner)
    {
        if (manner.Exit != default || manner.Entry != default)
        {
            return Swerving(from, to, manner);
        }

        if (IsSeamless(from, to))
        {
            return new([new(from.T, from.Position), new(to.T, to.Position)]);
        }

        if (Fit(from, to, manner.WaitShare is null ? manner.LiftM : 0) is not { } glide)
        {
            return null;
        }

        return manner.WaitShare is null && sky.Permits(glide) ? glide.Draw() : (manner == default ? RolledOn(from, to) : null) ?? Routed(from, to, manner);
    }

    /// <summary>Where a drone goes if it comes to rest and hovers for a while.</summary>
    public Trajectory Stopping(in Waypoint from, double hoverS)
    {
        List<TimedPoint> path = [new(from.T, from.Position)];
        Brake(from)?.Extend(path);
        return new([.. path, path[^1] with { T = path[^1].T + hoverS }]);
    }

    private Trajectory? Swerving(in Waypoint from, in Waypoint to, in Manner manner)
    {
        var exit = Move.Change(from.Velocity, from.Velocity + Kick(manner.Exit, out var exitS), exitS);
        var entry = Move.Change(to.Velocity - Kick(manner.Entry, out var entryS), to.Velocity, entryS);
        var (outside, inside) = (new Waypoint(from.T + exitS, from.Position + exit.Way, exit.Last), new Waypoint(to.T - entryS, to.Position - entry.Way, entry.First));
        if ((exitS > 0 && exit.Last.Length > drone.SpeedMps) || (entryS > 0 && entry.First.Length > drone.SpeedMps)
            || SinksTooLow(from.Position, outside.Position) || SinksTooLow(to.Position, inside.Position)
            || Draw(outside, inside, manner with { Exit = default, Entry = default }) is not { } middle)
        {
            return null;
        }

        List<TimedPoint> path = [new(from.T, from.Position)];
        exit.Extend(path);
        path.AddRange(middle.Points.AsSpan(1));
        entry.Extend(path);
        path[^1] = new(to.T, to.Position);
        var whole = new Trajectory([.. path]);
        return sky.Air.Contains(whole) ? whole : null;
    }

    private bool SinksTooLow(Enu from, Enu to) =>
        from != to && sky.Margins.MinHeightM > 0 && sky.HeightOf(to) < Math.Min(sky.Margins.MinHeightM, sky.HeightOf(from)) - SwerveSinkM;

    /// <summary>The change of velocity that takes a drone that far aside.</summary>
    private Enu Kick(Flat aside, out double seconds)
    {
        seconds = Math.Sqrt(2 * aside.Length / AccelerationMps2);
        return seconds > 0 ? (aside * (2 / seconds)).AtHeight(0) : Enu.Zero;
    }

    private Trajectory? Routed(in Waypoint from, in Waypoint to, in Manner manner)
    {
        if (Brake(from) is not { } brake || RunUp(to) is not { } runUp)
        {
            return null;
        }

        var (stop, start) = (from.Position + brake.Way, to.Position - runUp.Way);
        var (perch, lastPerch) = manner == default ? (stop, start) : (Perch(stop, manner.LiftM), Perch(start, manner.LiftM));
        if (!MayPerch(stop, perch) || !MayPerch(start, lastPerch) || Route(perch, lastPerch) is not { } course)
        {
            return null;
        }

        var (up, down) = (new Course(drone, [stop, perch]), new Course(drone, [lastPerch, start]));
        var spareS = to.T - from.T - brake.TotalS - up.TotalS - course.TotalS - down.TotalS - runUp.TotalS;
        if (spareS < -InstantS)
        {
            return null;
        }

        List<TimedPoint> path = [new(from.T, from.Position)];
        brake.Extend(path);
        up.Extend(path, up.TotalS);
        Hover(spareS * manner.WaitShare ?? 0);
        course.Extend(path, course.TotalS + (manner.WaitShare is null ? spareS : 0));
        Hover(spareS * (1 - manner.WaitShare) ?? 0);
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
        if (RunUp(to) is not { } runUp || Rolling(from, to.Position - runUp.Way) is not { } course || from.T + course.TotalS + runUp.TotalS > to.T + InstantS)
        {
            return null;
        }

        List<TimedPoint> path = [new(from.T, from.Position)];
        course.Extend(path, course.TotalS);
        path.Add(path[^1] with { T = Math.Max(path[^1].T, to.T - runUp.TotalS) });
        return Joined(path, runUp, to);
    }

    private Course? Rolling(in Waypoint from, Enu to) =>
        from.T <= nowS + InstantS && sky.Way(from.Position, to, heightCost) is { } corners && new Course(drone, corners, from.Velocity) is var course
        && course.FirstVelocity.DistanceTo(from.Velocity) <= AccelerationMps2 * Course.JoltS
            ? course
            : null;

    private static Trajectory Joined(List<TimedPoint> path, in Move runUp, in Waypoint to)
    {
        runUp.Extend(path);
        return new([.. path.Take(Math.Max(1, path.Count - 1)), new(to.T, to.Position)]);
    }

    private Enu Perch(Enu over, double liftM)
    {
        var floorM = sky.Heights.FloorM(over.Flat, over.Flat);
        return over with { Up = Math.Max(floorM, Math.Max(over.Up, floorM) + liftM) };
    }

    private bool MayPerch(Enu from, Enu perch) => from == perch || (!sky.Heights.IsTooHigh(perch) && sky.Air.Contains(from, perch));

    private Course? Route(Enu from, Enu to) => sky.Way(from, to, heightCost) is { } corners ? new(drone, corners) : null;

    private Move? Brake(in Waypoint from)
    {
        var (velocity, seconds) = ToRest(from.Position, from.Velocity);
        for (var tries = from.T <= nowS + InstantS ? 4 : 1; tries > 0; tries--, seconds /= 2)
        {
            if (sky.Air.Contains(from.Position, from.Position + (velocity * (seconds / 2))))
            {
                return Move.Change(velocity, Enu.Zero, seconds);
            }
        }

        return from.T <= nowS + InstantS ? default(Move) : null;
    }

    private Move? RunUp(in Waypoint to)
    {
        var (back, seconds) = ToRest(to.Position, -to.Velocity);
        return sky.Air.Contains(to.Position + (back * (seconds / 2)), to.Position) ? Move.Change(Enu.Zero, -back, seconds) : null;
    }

    /// <summary>A straight stop, tilted where it would lead towards the ground or above the greatest height.</summary>
    private (Enu Velocity, double Seconds) ToRest(Enu position, Enu velocity)
    {
        velocity = velocity.Capped(drone.SpeedMps);
        var seconds = velocity.Length / AccelerationMps2;
        if (seconds > InstantS && sky.Margins.MinHeightM > 0)
        {
            var (nowM, thenM) = (sky.HeightOf(position), sky.HeightOf(position + (velocity * (seconds / 2))));
            var wantedM = Math.Clamp(thenM, Math.Min(nowM, sky.Margins.MinHeightM), Math.Max(nowM, sky.Margins.MaxHeightM));
            var upMps = Math.Clamp(velocity.Up + ((wantedM - thenM) * 2 / seconds), -drone.Agility.DescentMps, drone.Agility.ClimbMps);
            velocity = (velocity with { Up = upMps }).Capped(drone.SpeedMps);
        }

        return (velocity, seconds);
    }
}
