namespace Cinefleet.Targets;

/// <summary>
/// Tells a sender that seldom sends from a quick one whose fixes are being lost. It goes by their stamps, which no delay alters.
/// </summary>
internal sealed class FeedRate
{
    /// <summary>A quick sender that has been silent for this long is lost.</summary>
    public const double QuickSilenceS = 5;

    private const double QuickGapS = 2.5;

    // A fix every 5 s, stamped in whole seconds, has some gaps of 4 s.
    private const double LeastSlowGapS = 3.9;
    private const double SlowGapS = 4.5;
    private const double LongestIntervalS = 60;
    private const int DecidingGaps = 3;
    private const int KeptGaps = 8;

    private readonly List<double> gapsS = [];
    private double? lastStampS;

    /// <summary>Its fixes are too far apart to steer by.</summary>
    public bool IsSlow { get; private set; }

    /// <summary>The usual time between a slow sender's fixes.</summary>
    public double IntervalS { get; private set; }

    /// <summary>After how long a silence the sender is lost. A slow one may miss a fix.</summary>
    public double SilenceS => QuickSilenceS + (IsSlow ? 2 * IntervalS : 0);

    /// <param name="isPhone">A phone's first gap is taken for its rate. A beacon's is more likely an outage.</param>
    public void Hear(double stampS, bool isPhone)
    {
        var gapS = stampS - lastStampS;
        lastStampS = stampS;
        if (gapS is null or 0)
        {
            return;
        }

        // A fix that was overtaken makes a gap below zero, which counts as quick.
        gapsS.Add(gapS.Value);
        gapsS.RemoveRange(0, Math.Max(0, gapsS.Count - KeptGaps));
        if (!IsSlow && gapsS.Exists(gap => gap < QuickGapS))
        {
            return;
        }

        double[] latestS = [.. gapsS.TakeLast(DecidingGaps).Order()];
        var looksSlow = (isPhone || latestS.Length == DecidingGaps)
            && latestS[0] >= LeastSlowGapS && latestS.Average() >= SlowGapS;
        IntervalS = looksSlow ? Math.Min(latestS[latestS.Length / 2], LongestIntervalS) : IntervalS;
        IsSlow = looksSlow || (IsSlow && latestS[^1] >= QuickGapS);
    }
}
