using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>A path, with the air that a drone holds at each instant of it. An ideal drone holds only its position.</summary>
internal sealed class SweptPath
{
    /// <summary>Held air is compared at every multiple of this time.</summary>
    public const double StepS = 0.25;

    private const double DifferenceS = HeldStretch.DifferenceS;
    private const double ShortestLegS = 1e-3;
    private const int RememberedSteps = 128;

    private readonly Trajectory whole;
    private readonly Enu firstVelocity;
    private readonly Enu lastVelocity;
    private readonly Agility? braking;
    private (long Step, HeldStretch Held)[]? remembered;

    /// <param name="whole">The flight that the path is a part of. Beyond its ends it runs on at the velocities given.</param>
    /// <param name="braking">Null for a drone that has no stop.</param>
    private SweptPath(Trajectory path, Trajectory whole, Enu firstVelocity, Enu lastVelocity, Agility? braking)
    {
        Path = path;
        this.whole = whole;
        this.firstVelocity = firstVelocity;
        this.lastVelocity = lastVelocity;
        this.braking = braking;
        Bounds = Bounds.Of(path);
        if (braking is not null)
        {
            var (flatMps, upMps) = TopSpeeds();
            var push = new Enu(braking.AccelerationMps2, 0, braking.AccelerationMps2);
            var top = new Enu(flatMps, 0, upMps) + (push * SafetyContract.HeldAheadS);
            var far = Stopping.Farthest(new(top * SafetyContract.HeldAheadS, top, push), braking);
            var reach = new Enu(far.East, far.East, far.Up);
            Bounds = new(Bounds.Low - reach, Bounds.High + reach);
            FlatSweepMps = SweepMps(flatMps, braking);
            HeightSweepMps = SweepMps(upMps, braking);
        }
    }

    public Trajectory Path { get; }

    public bool HasStop => braking is not null;

    /// <summary>Round all the air that it holds.</summary>
    public Bounds Bounds { get; }

    /// <summary>The held air moves no faster than this over the map.</summary>
    public double FlatSweepMps { get; }

    public double HeightSweepMps { get; }

    public static bool Stops(Agility agility) => double.IsFinite(agility.AccelerationMps2);

    public static SweptPath Of(Trajectory path, Agility agility) => Part(path, path, agility);

    public static SweptPath Of(in Waypoint start, in TrapezoidalMove move, Agility agility)
    {
        List<TimedPoint> points = [new(start.T, start.Position)];
        move.Extend(points);
        return Between(new([.. points]), start, new(points[^1].T, points[^1].Position, move.Last), agility);
    }

    public static SweptPath Part(Trajectory part, Trajectory whole, Agility agility) => Stops(agility)
        ? new(
            part, whole, Waypoints.Joining(whole, whole.StartS).Velocity, Waypoints.Leaving(whole, whole.EndS).Velocity, agility)
        : Bare(part);

    public static SweptPath Between(Trajectory path, in Waypoint from, in Waypoint to, Agility agility) =>
        Stops(agility) ? new(path, path, from.Velocity, to.Velocity, agility) : Bare(path);

    /// <summary>One instant of a steady flight.</summary>
    public static SweptPath Through(in Waypoint at, Agility agility) => Between(new([new(at.T, at.Position)]), at, at, agility);

    /// <summary>The positions alone.</summary>
    public static SweptPath Bare(Trajectory path) => new(path, path, Enu.Zero, Enu.Zero, null);

    public SweptPath Slice(double fromS, double toS) => new(Path.Slice(fromS, toS), whole, firstVelocity, lastVelocity, braking);

    public HeldStretch HeldAt(double t)
    {
        if (braking is null)
        {
            return HeldStretch.At(Path.At(t));
        }

        var soonS = t + SafetyContract.HeldAheadS;
        var soon = MotionState.Through(At(soonS - DifferenceS), At(soonS), At(soonS + DifferenceS), DifferenceS);
        return HeldStretch.Of(At(t - SafetyContract.HeldBehindS), soon, braking);
    }

    /// <summary>The same, for a path that many others are held against at the same steps.</summary>
    public HeldStretch RememberedAt(double t)
    {
        var step = (long)(t / StepS);
        if (step * StepS != t || step <= 0)
        {
            return HeldAt(t);
        }

        ref var slot = ref (remembered ??= new (long, HeldStretch)[RememberedSteps])[step % RememberedSteps];
        if (slot.Step != step)
        {
            slot = (step, HeldAt(t));
        }

        return slot.Held;
    }

    /// <summary>The tip of a stop runs ahead at twice the speed while a drone speeds up, and leaps as it begins to.</summary>
    private static double SweepMps(double speedMps, Agility agility) => (3 * speedMps) + (2 * agility.AccelerationMps2);

    private Enu At(double t) =>
        t < whole.StartS ? whole.First + (firstVelocity * (t - whole.StartS))
        : t > whole.EndS ? whole.Last + (lastVelocity * (t - whole.EndS))
        : whole.At(t);

    private (double FlatMps, double UpMps) TopSpeeds()
    {
        var flatMps = Math.Max(firstVelocity.Flat.Length, lastVelocity.Flat.Length);
        var upMps = Math.Max(Math.Abs(firstVelocity.Up), Math.Abs(lastVelocity.Up));
        var points = whole.Points;
        for (var i = Math.Max(1, whole.IndexAfter(Path.StartS)); i < points.Length && points[i - 1].T <= Path.EndS; i++)
        {
            var velocity = (points[i].Position - points[i - 1].Position) / Math.Max(points[i].T - points[i - 1].T, ShortestLegS);
            flatMps = double.MaxNative(flatMps, velocity.Flat.Length);
            upMps = double.MaxNative(upMps, Math.Abs(velocity.Up));
        }

        return (flatMps, upMps);
    }
}
