using Cinefleet.Geometry;

namespace Cinefleet.Fitting;

/// <summary>Where one point of a path may be.</summary>
internal interface IAllowedPlaces
{
    Flat Nearest(int point, Flat place);
}

/// <summary>
/// Finds the path nearest to a wish that keeps within a speed, an acceleration and a jerk, and within the allowed places, by the
/// alternating direction method of multipliers. Where they cannot all be kept, the excess is spread thin.
/// </summary>
internal sealed class PathSmoother
{
    /// <summary>Between two points of a path. They are the control points of a cubic B-spline.</summary>
    public const double StepS = 0.5;

    private const int MostRounds = 150;
    private const double SettledM = 0.01;
    private const double KeptM = 0.06;

    /// <summary>Over-relaxation, which about halves the rounds.</summary>
    private const double Overshoot = 1.6;

    /// <summary>What it costs to miss the allowed place, and to pass each limit, against 1 for leaving the wish.</summary>
    private static readonly double[] Weights = [4, 30, 300, 100];

    private readonly Flat[] wish;
    private readonly Flat drift;
    private readonly double[] limitsM;
    private readonly BandedSystem system;

    /// <summary>By order of difference: the value with its multiplier added, before it is brought within its limit.</summary>
    private readonly Flat[][] strained;
    private readonly Flat[] scratch;

    public PathSmoother(Flat[] wish, Flat wind, double speedMps, double accelerationMps2, double jerkMps3)
    {
        this.wish = wish;
        drift = wind * StepS;
        limitsM = [0, speedMps * StepS, accelerationMps2 * StepS * StepS, jerkMps3 * StepS * StepS * StepS];
        system = new(wish.Length, [1 + Weights[0], .. Weights.AsSpan(1)]);
        strained = [.. Weights.Select((_, order) => new Flat[wish.Length - order])];
        scratch = new Flat[wish.Length];
    }

    /// <summary>The spline's position, that many steps after the first point.</summary>
    public static Flat At(ReadOnlySpan<Flat> points, double steps)
    {
        var i = Math.Clamp((int)steps, 0, points.Length - 2);
        var (u, v) = (steps - i, 1 - steps + i);

        // Beyond its ends the path runs straight on.
        var before = i > 0 ? points[i - 1] : (points[0] * 2) - points[1];
        var after = i + 2 < points.Length ? points[i + 2] : (points[^1] * 2) - points[^2];
        return ((before * (v * v * v)) + (points[i] * (4 - (u * u * (6 - (3 * u)))))
            + (points[i + 1] * (4 - (v * v * (6 - (3 * v))))) + (after * (u * u * u)))
            * (1.0 / 6);
    }

    /// <param name="start">A first guess, which is replaced by the path.</param>
    /// <returns>Whether it keeps all its limits, near enough.</returns>
    public bool Smooth<TPlaces>(Flat[] start, TPlaces places)
        where TPlaces : IAllowedPlaces
    {
        var kept = Array.ConvertAll(strained, values => new Flat[values.Length]);
        var missM = double.PositiveInfinity;
        for (var round = 0; round < MostRounds && missM > SettledM; round++)
        {
            missM = Project(start, kept, places, isFirst: round == 0);
            Gather(start, kept);
            system.Solve(start);
        }

        return missM <= KeptM;
    }

    private static Flat Capped(Flat value, double limitM) =>
        value.Dot(value) is var squared && squared > limitM * limitM ? value * (limitM / Math.Sqrt(squared)) : value;

    /// <returns>The most by which a value is off the one that was kept for it.</returns>
    private double Project<TPlaces>(Flat[] path, Flat[][] kept, TPlaces places, bool isFirst)
        where TPlaces : IAllowedPlaces
    {
        var missM2 = isFirst ? double.PositiveInfinity : 0;
        path.CopyTo(scratch, 0);
        for (var order = 0; order < strained.Length; order++)
        {
            var (sums, within, limitM) = (strained[order], kept[order], limitsM[order]);
            for (var i = 0; i < sums.Length; i++)
            {
                var value = scratch[i] = order == 0 ? scratch[i] : scratch[i + 1] - scratch[i];
                var miss = value - within[i];
                var sum = sums[i] = isFirst ? value : sums[i] + (miss * Overshoot);
                within[i] = order == 0
                    ? places.Nearest(i, sum)
                    : Capped(order == 1 ? drift + Capped(sum - drift, limitM) : sum, limitM);
                missM2 = double.MaxNative(missM2, miss.Dot(miss));
            }
        }

        return Math.Sqrt(missM2);
    }

    /// <summary>Writes the right-hand side. The differences are undone from the highest order down, by Horner's rule.</summary>
    private void Gather(Flat[] side, Flat[][] kept)
    {
        Array.Clear(side);
        for (var order = strained.Length - 1; order >= 0; order--)
        {
            var (sums, within, weight) = (strained[order], kept[order], Weights[order]);
            var before = default(Flat);
            for (var i = 0; i < sums.Length; i++)
            {
                var higher = side[i];
                side[i] = before - higher + (((within[i] * 2) - sums[i]) * weight);
                before = higher;
            }
        }

        for (var i = 0; i < side.Length; i++)
        {
            side[i] += wish[i];
        }
    }
}
