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

    public void Add(FixArrival arrival, Measurement fix)
    {
        // Some phones report a speed of zero whatever they do.
        measuresVelocity |= fix.Velocity?.Length > 0;
        fix = fixNoise.Judge(measuresVelocity ? fix : fix with { Velocity = null });
        if (fix.SigmaM > WorstSigmaM)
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

    private void Challenge(FixArrival arrival, in Measurement fix)
    {
        if (!rival.TryAdd(arrival, fix))
        {
            rival.Start(arrival, fix);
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
