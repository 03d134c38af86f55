using Cinefleet.Fleet;

namespace Cinefleet.Fitting;

/// <summary>Turns the lift that each instant of a shot needs into one that a drone can fly, and that is hardly more.</summary>
internal static class LiftCurve
{
    /// <summary>The rest of a drone's climb and descent is left for following a real target.</summary>
    private const double RateShare = 0.8;
    private const double AccelerationShare = 0.4;

    /// <summary>Any brisker, and the lift shows in the picture.</summary>
    private const double BriskestMps = 3;
    private const double BriskestMps2 = 2;

    /// <param name="upM">The shot's own heights, at even steps of time.</param>
    public static double[] Over(double[] neededM, double[] upM, double stepS, Agility agility)
    {
        var liftM = (double[])neededM.Clone();
        for (var i = 1; i < liftM.Length; i++)
        {
            liftM[i] = Math.Max(liftM[i], liftM[i - 1] - SpareM(agility.DescentMps, upM[i - 1] - upM[i]));
        }

        for (var i = liftM.Length - 2; i >= 0; i--)
        {
            liftM[i] = Math.Max(liftM[i], liftM[i + 1] - SpareM(agility.ClimbMps, upM[i + 1] - upM[i]));
        }

        // Lasry and Lions' regularisation: it bounds the acceleration both ways, and lowers no point.
        var bendM = Math.Min(BriskestMps2, agility.AccelerationMps2 * AccelerationShare) * stepS * stepS / 2;
        return Negated(Dilated(Negated(Dilated(liftM, bendM / 2)), bendM));

        double SpareM(double limitMps, double usedM) =>
            Math.Clamp((limitMps * RateShare * stepS) - usedM, 0, BriskestMps * stepS);
    }

    private static double[] Negated(double[] values) => Array.ConvertAll(values, value => -value);

    /// <summary>The highest of the parabolas hung from each value, falling by <paramref name="bendM"/> in one step.</summary>
    private static double[] Dilated(double[] values, double bendM)
    {
        var reach = (int)Math.Ceiling(Math.Sqrt((values.Max() - values.Min()) / bendM));
        var highest = (double[])values.Clone();
        for (var i = 0; i < values.Length; i++)
        {
            for (var j = Math.Max(0, i - reach); j < Math.Min(values.Length, i + reach + 1); j++)
            {
                highest[i] = Math.Max(highest[i], values[j] - (bendM * (i - j) * (i - j)));
            }
        }

        return highest;
    }
}
