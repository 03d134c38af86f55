namespace Cinefleet.Agent.Tracking;

/// <summary>
/// Measures how much a sender's positions really scatter, from how far each step differs from what its velocities explain.
/// A receiver that has just started claims a few metres and jumps by tens.
/// </summary>
internal sealed class FixNoiseEstimator
{
    // A median of seven shrugs off one outlier, which spoils two steps, and a true jump, which spoils one.
    private const int Steps = 7;
    private const int LeastSteps = 2;

    // The median length of the difference of two round normal errors.
    private const double MedianPerSigma = 1.665;
    private const double ToleratedFactor = 1.5;
    private const double BlamedS = 4;

    private readonly double[] missesM = new double[Steps];
    private int count;
    private Measurement? last;

    /// <summary>The fix, with the measured scatter in place of its stated accuracy where that is plainly too good.</summary>
    public Measurement Judge(in Measurement fix)
    {
        if (last is { Velocity: { } before } earlier
            && fix.Velocity is { } after
            && fix.T - earlier.T is > 0 and <= Track.CoastS and var stepS)
        {
            missesM[count++ % Steps] = (fix.Position - earlier.Position).DistanceTo((before + after) * (stepS / 2));
        }

        last = last?.T - fix.T is >= 0 and <= Track.CoastS ? last : fix;
        if (count < LeastSteps)
        {
            return fix;
        }

        Span<double> sorted = stackalloc double[Math.Min(count, Steps)];
        missesM.AsSpan(0, sorted.Length).CopyTo(sorted);
        sorted.Sort();
        var sigmaM = sorted[sorted.Length / 2] / MedianPerSigma;

        // The fault may as well lie in the velocities, so they share the blame.
        return sigmaM > ToleratedFactor * fix.SigmaM
            ? fix with { SigmaM = sigmaM, SigmaMps = Math.Max(fix.SigmaMps, sigmaM / BlamedS) }
            : fix;
    }
}
