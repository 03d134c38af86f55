using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Safety;

/// <summary>
/// The air that a drone holds at one instant: from just behind it to the far end of its stop. On the map that is a thin
/// triangle, with the knee where the brakes bite. Height comes to rest in its own time, so all of it spans the same heights.
/// </summary>
/// <param name="BulgeM">How far the knee is from the line between tail and tip.</param>
internal readonly record struct HeldStretch(Flat Tail, Flat Knee, Flat Tip, double BulgeM, double LowM, double HighM)
{
    /// <summary>Agents read a path's velocity and acceleration over this time.</summary>
    public const double DifferenceS = 0.5;

    private const double StraightM = 0.02;

    public static HeldStretch At(Enu position) => new(position.Flat, position.Flat, position.Flat, 0, position.Up, position.Up);

    /// <summary>Near an end of the path, it is taken to run on as it does there.</summary>
    public static HeldStretch On(Trajectory path, double t, Agility agility)
    {
        var soonS = t + SafetyContract.HeldAheadS;
        var middleS = Math.Max(Math.Min(soonS, path.EndS - DifferenceS), path.StartS + DifferenceS);
        var near =
            MotionState.Through(path.At(middleS - DifferenceS), path.At(middleS), path.At(middleS + DifferenceS), DifferenceS);
        var soon = near with { Position = near.Position + (near.Velocity * (soonS - middleS)) };
        return Of(path.At(t - SafetyContract.HeldBehindS), soon, agility);
    }

    /// <param name="tail">Where it was <see cref="SafetyContract.HeldBehindS"/> ago.</param>
    /// <param name="soon">Its motion <see cref="SafetyContract.HeldAheadS"/> on.</param>
    public static HeldStretch Of(Enu tail, in MotionState soon, Agility agility)
    {
        // A corner of a path is rounded in flight.
        var level = (soon.Acceleration with { Up = 0 }).Capped(agility.AccelerationMps2);
        var upMps2 = Math.Clamp(soon.Acceleration.Up, -agility.AccelerationMps2, agility.AccelerationMps2);
        Span<Enu> stop = stackalloc Enu[Stopping.Corners];
        Stopping.Outline(soon with { Acceleration = level with { Up = upMps2 } }, agility, stop);
        var (here, tip, knee) = (stop[0], stop[1], stop[2]);
        return new(
            tail.Flat,
            knee.Flat,
            tip.Flat,
            knee.Flat.DistanceTo(knee.Flat.NearestOn(tail.Flat, tip.Flat)),
            double.MinNative(double.MinNative(tail.Up, here.Up), double.MinNative(knee.Up, tip.Up)),
            double.MaxNative(double.MaxNative(tail.Up, here.Up), double.MaxNative(knee.Up, tip.Up)));
    }

    public double HeightGapM(in HeldStretch other) => Math.Max(0, Math.Max(LowM - other.HighM, other.LowM - HighM));

    /// <summary>The distance on the map. Beyond <paramref name="exactWithinM"/> it may be understated.</summary>
    public double FlatGapM(in HeldStretch other, double exactWithinM)
    {
        var bulgesM = BulgeM + other.BulgeM;
        var linesM = BetweenLinesM(Tail, Tip, other.Tail, other.Tip);
        return bulgesM < StraightM || linesM == 0 ? linesM
            : linesM - bulgesM >= exactWithinM ? linesM - bulgesM
            : ConvexGap.Between(
                [Tail.AtHeight(0), Knee.AtHeight(0), Tip.AtHeight(0)],
                [other.Tail.AtHeight(0), other.Knee.AtHeight(0), other.Tip.AtHeight(0)]).DistanceM;
    }

    private static double BetweenLinesM(Flat a, Flat b, Flat c, Flat d)
    {
        var cross = (b - a).Cross(c - a) * (b - a).Cross(d - a) < 0 && (d - c).Cross(a - c) * (d - c).Cross(b - c) < 0;
        return cross
            ? 0
            : Math.Sqrt(double.MinNative(
                double.MinNative(Squared(a, c, d), Squared(b, c, d)), double.MinNative(Squared(c, a, b), Squared(d, a, b))));

        static double Squared(Flat point, Flat from, Flat to)
        {
            var gap = point - point.NearestOn(from, to);
            return gap.Dot(gap);
        }
    }
}
