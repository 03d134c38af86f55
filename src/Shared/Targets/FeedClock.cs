namespace Cinefleet.Targets;

/// <summary>
/// Judges a sender's clock by its fixes' lag: their arrival by a right clock, less their stamp. A fix from the future proves
/// that the clock is ahead. One that is behind looks like delay, but a link that is so slow is seldom steady.
/// </summary>
internal sealed class FeedClock
{
    /// <summary>What the quickest fix is taken to have needed, where that cannot be measured.</summary>
    public const double UsualDelayS = 0.25;

    /// <summary>A right clock's stamp may seem this far in the future, for ours is not perfect either.</summary>
    public const double MostAheadS = 0.3;

    // Fixes that are closer together make one sample, so that a quick sender is not judged by a moment's congestion.
    private const double SampleS = 0.9;
    private const int KeptSamples = 32;
    private const int SamplesToLookAhead = 4;
    private const int SamplesToLookBehind = 10;

    // It takes more lag to be found behind than to stay so, or a lag near the limit would move the target to and fro.
    private const double BehindS = 1;
    private const double StillBehindS = 0.7;

    // Of a steady link's fixes, this share take no more than this longer than the quickest.
    private const double SteadyShare = 0.75;
    private const double SteadyS = 0.35;

    // No link is this slow, except while a backlog drains. Then each fix is much fresher than the one before.
    private const double PlainlyBehindS = 60;
    private const double DrainingS = 3;

    private readonly List<double> lagsS = [];
    private double sampledS = double.NegativeInfinity;

    /// <summary>How far into its second the last fix was measured, as a share.</summary>
    private double phase = 0.5;

    /// <summary>How far the sender's clock is ahead. It is 0 unless the clock is found to be out.</summary>
    public double ErrorS { get; private set; }

    /// <summary>Its fixes lag too much, and too evenly, for that to be delay.</summary>
    public bool IsSteadilyBehind { get; private set; }

    /// <param name="stepS">What its stamps are rounded down to, or 0.</param>
    /// <param name="isGpsTime">The sender vouches for its clock, so any lag is delay.</param>
    public void Hear(double stampS, double arrivalS, double stepS, bool isGpsTime)
    {
        var lagS = arrivalS - stampS;
        Sample(stampS, lagS);
        var leastS = lagsS.Min();
        var isAhead = lagsS.TakeLast(SamplesToLookAhead).Min() < -MostAheadS;
        var isPlainlyBehind = !isGpsTime && leastS > PlainlyBehindS && lagsS is [.., var before, _] && before - lagS < DrainingS;
        IsSteadilyBehind = !isGpsTime
            && (IsSteadilyBehind ? leastS - stepS > StillBehindS : leastS - stepS > BehindS && IsSteady(leastS + stepS));
        ErrorS = isAhead || isPlainlyBehind || IsSteadilyBehind ? UsualDelayS - leastS : 0;

        // What the usual delay does not explain is the part of a second that the stamp lacks, unless the fix was held up.
        // A clock that may yet be found behind is treated so already, or that finding would put a step in the fixes' times.
        var mayBeBehind = !isGpsTime && leastS - stepS > BehindS;
        var unexplainedS = lagS - (ErrorS != 0 || mayBeBehind ? leastS : UsualDelayS);
        if (stepS > 0 && unexplainedS <= stepS + SteadyS)
        {
            phase = Math.Clamp(unexplainedS / stepS, 0, 1);
        }
    }

    /// <summary>How long after its stamp the last fix was measured, by the sender's own clock.</summary>
    public double RoundedOffS(double stepS) => phase * stepS;

    private void Sample(double stampS, double lagS)
    {
        if (Math.Abs(stampS - sampledS) < SampleS)
        {
            lagsS[^1] = Math.Min(lagsS[^1], lagS);
            return;
        }

        sampledS = stampS;
        lagsS.Add(lagS);
        lagsS.RemoveRange(0, Math.Max(0, lagsS.Count - KeptSamples));
    }

    private bool IsSteady(double aboutS) =>
        lagsS.Count >= SamplesToLookBehind && lagsS.Count(lagS => lagS <= aboutS + SteadyS) >= SteadyShare * lagsS.Count;
}
