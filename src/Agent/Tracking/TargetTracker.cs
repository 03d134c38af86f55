using Cinefleet.Geometry;

namespace Cinefleet.Agent.Tracking;

/// <summary>
/// Follows one target. Fixes that do not fit its track start a rival, which takes over only if they keep agreeing with
/// each other while the track gets none. That one rule covers the first fixes, outliers, a true jump and a stepped clock.
/// </summary>
internal sealed class TargetTracker
{
    // Too vague to fly by.
    private const double WorstSigmaM = 20;

    private readonly FixNoiseEstimator fixNoise = new();
    private Track current = new();
    private Track rival = new();
    private double newestS = double.NegativeInfinity;
    private bool measuresVelocity;

    /// <summary>The rival began where the target could not have got to, so it must also wait for the track to lapse.</summary>
    private bool rivalLeapt;

    public void Add(FixArrival arrival, Measurement fix)
    {
        // Some phones report a speed of zero whatever they do.
        measuresVelocity |= fix.Velocity?.Length > 0;
        fix = fixNoise.Judge(measuresVelocity ? fix : fix with { Velocity = null });
        if (fix.SigmaM > WorstSigmaM)
        {
            return;
        }

        // A coasting track grows so unsure that it would soon take the very fixes which it refused.
        if (rivalLeapt && Estimate(arrival.NowS) is not null && rival.TryAdd(arrival, fix))
        {
            return;
        }

        if (current.TryAdd(arrival, fix))
        {
            if (fix.T > newestS)
            {
                newestS = fix.T;
                rival.Clear();
            }
        }
        else if (!current.IsBacklog(arrival, fix))
        {
            Challenge(arrival, fix);
        }
    }

    public TargetEstimate? Estimate(double nowS) => current.Estimate(nowS);

    private static bool IsLeap(in TargetEstimate seen, Flat place)
    {
        const double SpurtMps = 5;
        const double ScatterM = 15;

        // A reflection puts a fix tens of metres out. From further off, it is the track that was wrong.
        const double WorstGlitchM = 100;

        var beyondM = place.DistanceTo(seen.LastFix.Position) - ((seen.Velocity.Length + SpurtMps) * seen.LastFixAgeS);
        return beyondM is > ScatterM and < WorstGlitchM;
    }

    private void Challenge(FixArrival arrival, in Measurement fix)
    {
        if (!rival.TryAdd(arrival, fix))
        {
            rival.Start(arrival, fix);
            rivalLeapt = Estimate(arrival.NowS) is { } seen && IsLeap(seen, fix.Position);
        }
        else if (rival.Confirmed)
        {
            rival.InheritCourse(current);
            (current, rival) = (rival, current);
            newestS = fix.T;
            rival.Clear();
        }
    }
}
