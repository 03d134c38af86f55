namespace Cinefleet.Safety;

/// <summary>
/// Learns how long a battery really lasts, by timing each fall of the gauge in flight. The newest falls count most.
/// </summary>
internal sealed class DrainEstimator(double statedS, double believedS)
{
    /// <summary>What was believed before weighs as much as this share of a battery.</summary>
    private const double PriorShare = 0.02;

    private const double MemoryShare = 0.25;

    /// <summary>A drain this little worse than stated is noise, and the reserve covers it.</summary>
    private const double Tolerance = 0.96;

    private double usedShare = PriorShare;
    private double flownS = PriorShare * believedS;
    private double? lowest;
    private double? fellS;

    public double EnduranceS => flownS / usedShare;

    /// <summary>What plans and agents count on. Never more than stated.</summary>
    public double ForPlanningS => EnduranceS < statedS * Tolerance ? EnduranceS : statedS;

    public void Hear(double nowS, bool airborne, double? battery)
    {
        if (!airborne || battery is not { } charge)
        {
            lowest = fellS = null;
            return;
        }

        var fall = (lowest ?? charge) - charge;
        if (lowest is null || Math.Abs(fall) > SafetyContract.SuddenChargeChange)
        {
            lowest = charge;
            fellS = null;
        }
        else if (fall > 0)
        {
            if (fellS is { } sinceS)
            {
                var kept = Math.Exp(-fall / MemoryShare);
                usedShare = (usedShare * kept) + fall;
                flownS = (flownS * kept) + nowS - sinceS;
            }

            lowest = charge;
            fellS = nowS;
        }
    }
}
