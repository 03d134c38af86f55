using Cinefleet.Messages;
using Cinefleet.Targets;

namespace Cinefleet.Agent.Tracking;

/// <summary>One sender's fixes on their way to its tracker: when each was really measured, and whether they are enough.</summary>
internal sealed class Feed
{
    private readonly TargetTracker tracker = new();
    private readonly FeedRate rate = new();
    private readonly FeedClock clock = new();
    private double? lastStampS;
    private double heardS;

    public void Add(FixArrival arrival, TargetFix fix, Measurement measurement)
    {
        // Timed by its later arrival, a repeat would pass for a new fix.
        if (fix.WholeSeconds && fix.UtcS == lastStampS)
        {
            return;
        }

        lastStampS = fix.UtcS;
        heardS = arrival.NowS;
        rate.Hear(fix.UtcS, isPhone: fix.WholeSeconds);
        if (arrival.UtcS is { } utcS)
        {
            clock.Hear(fix.UtcS, utcS, fix.StampStepS, fix.GpsTime);
        }

        // With no GPS time to hold them against, a track times fixes by their arrival.
        tracker.Add(
            clock.IsSteadilyBehind ? arrival with { UtcS = null } : arrival with { IsGpsTime = fix.GpsTime },
            measurement with { T = measurement.T + clock.RoundedOffS(fix.StampStepS) });
    }

    public TargetEstimate? Estimate(double nowS) => rate.IsSlow ? null : tracker.Estimate(nowS);

    public bool IsHeardSlowly(double nowS) => rate.IsSlow && nowS - heardS <= rate.SilenceS;
}
