namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>
/// How near the air that two drones hold comes. It is looked at step by step, and seldom while they are far apart.
/// </summary>
internal static class StopApproach
{
    /// <summary>The ends of a period are found between two steps, and moved out by this to be sure of them.</summary>
    private const double EdgeS = 0.05;

    /// <summary>The least gap between two instants, or <paramref name="mostM"/> if it is more.</summary>
    /// <param name="refusedM">The first gap below this ends the search.</param>
    public static double ClosestM(SweptPath one, SweptPath other, Period within, double mostM, double refusedM)
    {
        var leastM = mostM;
        for (var t = within.FromS; leastM >= refusedM;)
        {
            var (gapM, clearS) = Look(one, other, t, leastM);
            leastM = Math.Min(leastM, gapM);
            if (t + clearS >= within.ToS)
            {
                break;
            }

            t = Math.Min(NextS(t, clearS), within.ToS);
        }

        return leastM;
    }

    /// <summary>Adds each period in which the gap is less than <paramref name="keepM"/>.</summary>
    public static void AddTooClose(SweptPath one, SweptPath other, Period within, double keepM, List<Period> tooClose)
    {
        var t = within.FromS;
        var (gapM, clearS) = Look(one, other, t, keepM);
        var sinceS = t;
        while (t + clearS < within.ToS)
        {
            var nextS = Math.Min(NextS(t, clearS), within.ToS);
            (var nextGapM, clearS) = Look(one, other, nextS, keepM);
            if (gapM < keepM != nextGapM < keepM)
            {
                var edgeS = double.Lerp(t, nextS, (keepM - gapM) / (nextGapM - gapM));
                if (nextGapM < keepM)
                {
                    sinceS = Math.Max(within.FromS, edgeS - EdgeS);
                }
                else
                {
                    tooClose.Add(new(sinceS, Math.Min(within.ToS, edgeS + EdgeS)));
                }
            }

            t = nextS;
            gapM = nextGapM;
        }

        if (gapM < keepM)
        {
            tooClose.Add(new(sinceS, within.ToS));
        }
    }

    /// <returns>The gap, and how long it is sure to stay above <paramref name="keepM"/>.</returns>
    private static (double GapM, double ClearS) Look(SweptPath one, SweptPath other, double t, double keepM)
    {
        var (own, theirs) = (one.HeldAt(t), other.RememberedAt(t));
        var (flatM, heightM) = (own.FlatGapM(theirs, keepM), own.HeightGapM(theirs));

        // A bare path's speed is not known, so nothing is skipped beside one.
        var clearS = one.HasStop && other.HasStop
            ? Math.Max(
                (flatM - keepM) / (one.FlatSweepMps + other.FlatSweepMps),
                (heightM - keepM) / (one.HeightSweepMps + other.HeightSweepMps))
            : 0;
        return (Math.Sqrt((flatM * flatM) + (heightM * heightM)), Math.Max(0, clearS));
    }

    private static double NextS(double t, double clearS) => (Math.Floor((t + clearS) / SweptPath.StepS) + 1) * SweptPath.StepS;
}
