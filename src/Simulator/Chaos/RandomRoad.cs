using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Chaos;

/// <summary>
/// A ride along straights and bends, from sweeping ones to hairpins. The rider brakes for each as a racer does.
/// </summary>
internal static class RandomRoad
{
    private const double CorneringMps2 = 3.5;
    private const double BrakingMps2 = 3;
    private const double SprintMps2 = 1.5;
    private const double LongestLegM = 30;
    private const double MostTurnPerLegRad = 0.2;

    /// <summary>How far the road strays from its general direction. It may double back, and hardly ever crosses itself.</summary>
    private const double WidestRad = 1.7;

    /// <param name="slope">The rise for each metre in the road's general direction.</param>
    public static Trajectory Ride(Random random, double topMps, double slope, double rideS)
    {
        var generalRad = random.Between(0, Math.Tau);
        var legs = Legs(random, topMps, topMps * rideS);
        var speeds = Speeds(legs);
        List<TimedPoint> points = [new(0, Enu.Zero)];
        for (var i = 0; i < legs.Count && points[^1].T < rideS; i++)
        {
            var place = points[^1].Position.Flat + (Flat.Towards(generalRad + legs[i].CourseRad) * legs[i].LengthM);
            var upM = slope * place.Dot(Flat.Towards(generalRad));
            points.Add(new(points[^1].T + (legs[i].LengthM / speeds[i]), place.AtHeight(upM)));
        }

        return new([.. points]);
    }

    private static List<Leg> Legs(Random random, double topMps, double lengthM)
    {
        List<Leg> legs = [];
        var courseRad = 0.0;
        while (legs.Sum(leg => leg.LengthM) < lengthM)
        {
            Add(topMps * random.Between(3, 15), turnRad: 0, topMps);
            var radiusM = random.Chance(0.25) ? random.Between(12, 30) : random.Between(30, 150);
            var bendRad = random.Between(-WidestRad, WidestRad) - courseRad;
            Add(Math.Max(1, radiusM * Math.Abs(bendRad)), bendRad, Math.Min(topMps, Math.Sqrt(CorneringMps2 * radiusM)));
        }

        return legs;

        void Add(double stretchM, double turnRad, double limitMps)
        {
            var count = (int)Math.Ceiling(Math.Max(stretchM / LongestLegM, Math.Abs(turnRad) / MostTurnPerLegRad));
            for (var i = 0; i < count; i++)
            {
                legs.Add(new(stretchM / count, courseRad + (turnRad * (i + 0.5) / count), limitMps));
            }

            courseRad += turnRad;
        }
    }

    private static double[] Speeds(List<Leg> legs)
    {
        double[] speeds = [.. legs.Select(leg => leg.LimitMps)];
        for (var i = 1; i < speeds.Length; i++)
        {
            speeds[i] = Math.Min(speeds[i], Reached(i - 1, i, SprintMps2));
        }

        for (var i = speeds.Length - 2; i >= 0; i--)
        {
            speeds[i] = Math.Min(speeds[i], Reached(i + 1, i, BrakingMps2));
        }

        return speeds;

        double Reached(int from, int to, double mps2) =>
            Math.Sqrt((speeds[from] * speeds[from]) + (mps2 * (legs[from].LengthM + legs[to].LengthM)));
    }

    private readonly record struct Leg(double LengthM, double CourseRad, double LimitMps);
}
