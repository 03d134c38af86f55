using Cinefleet.Targets;

namespace Cinefleet.Agent.Tracking;

/// <summary>When a fix came in: by the agent's steady clock and, if known, by the aircraft's GPS.</summary>
/// <param name="IsGpsTime">Its sender vouches for its clock.</param>
internal readonly record struct FixArrival(double NowS, double? UtcS, bool IsGpsTime = false);

/// <summary>
/// Relates a sender's clock to ours. Where it agrees with the aircraft's GPS, every fix's age is known exactly.
/// Otherwise the quickest fix so far is taken to have had a usual delay, and the others are timed against it.
/// </summary>
internal struct SenderClock
{
    private const double SlowestLinkS = 3;
    private const double DriftShare = 0.01;

    private double leastLagS;
    private double heardS;

    public SenderClock(FixArrival arrival, double senderS)
    {
        leastLagS = arrival.NowS - senderS;
        heardS = arrival.NowS;
        Learn(arrival, senderS);
    }

    /// <summary>Our steady clock less the sender's.</summary>
    public double OffsetS { get; private set; }

    /// <summary>How much longer this fix took than the quickest. Far below zero, the sender's clock has stepped.</summary>
    public readonly double LatenessS(FixArrival arrival, double senderS) => arrival.NowS - senderS - leastLagS;

    public void Learn(FixArrival arrival, double senderS)
    {
        leastLagS = Math.Min(arrival.NowS - senderS, leastLagS + (DriftShare * (arrival.NowS - heardS)));
        heardS = arrival.NowS;
        var ageS = arrival.UtcS - senderS;
        if (ageS >= -FeedClock.MostAheadS && (arrival.IsGpsTime || ageS - LatenessS(arrival, senderS) <= SlowestLinkS))
        {
            OffsetS = arrival.NowS - senderS - Math.Max(0, ageS.Value);
            leastLagS = Math.Max(leastLagS, OffsetS);
        }
        else
        {
            OffsetS = leastLagS - FeedClock.UsualDelayS;
        }
    }
}
