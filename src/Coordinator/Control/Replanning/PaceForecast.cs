using Cinefleet.Coordinator.Control.State;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>Says when a target has left its forecast, and makes a new one that keeps the shape of the mission's own.</summary>
internal static class PaceForecast
{
    private const double InstantS = 1e-3;
    private const double ToleranceS = 1.5;
    private const double LeastToleranceM = 3;
    private const double MostToleranceM = 10;
    private const double LeastWindowS = 2.5;

    /// <summary>The present rate is trusted this far ahead, and the day's average beyond.</summary>
    private const double TrendS = 120;

    /// <summary>A target slower than this has stopped. It is expected to go on soon, so that its drones stay near.</summary>
    private const double SlowestRate = 0.25;
    private const double StopS = 10;
    private const double FastestRate = 2.5;

    /// <summary>
    /// Its last two fixes are both too far from the forecast, on the same side. A slow feed leaves no time to wait for two.
    /// </summary>
    public static bool IsOut(TargetProgress watch, Pace forecast)
    {
        if (watch.Passed is not [.., var last] || (watch.Passed.Count < 2 && !watch.Rate.IsSlow))
        {
            return false;
        }

        var before = watch.Rate.IsSlow ? last : watch.Passed[^2];
        var toleranceM = Math.Max(Math.Clamp(ToleranceS * watch.SpeedMps, LeastToleranceM, MostToleranceM), 3 * watch.AccuracyM);
        var was = before.DistanceM - forecast.DistanceAt(before.T);
        var now = last.DistanceM - forecast.DistanceAt(last.T);
        var waitsForStart = last.T < forecast.Milestones[0].T && watch.SpeedMps < 1;
        return !waitsForStart && Math.Abs(now) > toleranceM && was * Math.Sign(now) > toleranceM / 2;
    }

    /// <param name="stated">The mission's own forecast.</param>
    /// <param name="current">The forecast that it replaces, which is kept for the past.</param>
    public static Pace Of(IReadOnlyList<Milestone> passed, Pace stated, Pace current)
    {
        var here = passed[^1] with { DistanceM = Math.Max(passed[^1].DistanceM, 0) };
        var statedS = StatedTimeOf(here, stated, current);
        var setOff = stated.Milestones[0];
        var begun = here.DistanceM > setOff.DistanceM + LeastToleranceM;
        var rate = begun ? RateOver(TurningPoint(passed, current), here, stated, statedS) : SlowestRate;
        var usualRate = begun && here.T - setOff.T > TrendS
            ? Math.Clamp((statedS - setOff.T) / (here.T - setOff.T), SlowestRate, FastestRate)
            : 1;
        Milestone[] stay = rate > SlowestRate ? [here] : [here, here with { T = here.T + StopS }];
        rate = rate > SlowestRate ? rate : usualRate;
        var trendEndS = statedS + (TrendS * rate);
        IEnumerable<Milestone> ahead = stated.Milestones.Where(m => m.T > statedS + InstantS);
        if (trendEndS < stated.Milestones[^1].T && !ahead.Any(m => Math.Abs(m.T - trendEndS) < InstantS))
        {
            ahead = ahead.Append(new(trendEndS, stated.DistanceAt(trendEndS))).OrderBy(m => m.T);
        }

        Milestone[] milestones =
        [
            .. current.Milestones.Where(m => m.T < here.T && m.DistanceM < here.DistanceM),
            .. stay,
            .. ahead.Select(m => m with { T =
                stay[^1].T + ((Math.Min(m.T, trendEndS) - statedS) / rate) + (Math.Max(0, m.T - trendEndS) / usualRate) }),
        ];

        // An agent refuses a pace that goes back, even by a rounding error.
        for (var i = 1; i < milestones.Length; i++)
        {
            milestones[i] = milestones[i] with { DistanceM = Math.Max(milestones[i].DistanceM, milestones[i - 1].DistanceM) };
        }

        return new(milestones);
    }

    /// <summary>
    /// When the mission has the target at that place. At a stop that could be any time in it, so the lateness so far decides.
    /// </summary>
    private static double StatedTimeOf(Milestone here, Pace stated, Pace current)
    {
        var beforeM = here.DistanceM - LeastToleranceM;
        var comesS = stated.TimeAt(beforeM);
        var leavesS = stated.TimeAt(here.DistanceM + LeastToleranceM);
        return leavesS - comesS > StopS
            ? Math.Clamp(here.T - (current.TimeAt(beforeM) - comesS), comesS, leavesS)
            : stated.TimeAt(here.DistanceM);
    }

    /// <summary>The way that it has come, over the way that the mission gives it for the same seconds.</summary>
    private static double RateOver(Milestone then, Milestone here, Pace stated, double statedS)
    {
        var spanS = here.T - then.T;
        var realM = here.DistanceM - then.DistanceM;
        var atM = stated.DistanceAt(statedS);
        var behindM = atM - stated.DistanceAt(statedS - spanS);
        var aheadM = stated.DistanceAt(statedS + spanS) - atM;
        return behindM >= LeastToleranceM ? Math.Clamp(realM / behindM, SlowestRate, FastestRate)
            : realM < LeastToleranceM && aheadM >= LeastToleranceM ? SlowestRate
            : 1;
    }

    /// <summary>The fix from which it has been leaving the forecast: what went before says nothing about its new pace.</summary>
    private static Milestone TurningPoint(IReadOnlyList<Milestone> passed, Pace current)
    {
        var lastM = ErrorM(passed[^1]);
        for (var i = passed.Count - 2; i > 0; i--)
        {
            if (passed[^1].T - passed[i].T >= LeastWindowS && ErrorM(passed[i - 1]) / lastM < 0.2)
            {
                return passed[i];
            }
        }

        return passed[0];

        double ErrorM(Milestone fix) => fix.DistanceM - current.DistanceAt(fix.T);
    }
}
