namespace Cinefleet.Agent.Mavlink;

/// <summary>Relates the autopilot's time since boot to our steady clock, by the least delayed of its recent messages.</summary>
internal sealed class AutopilotClock
{
    private const double WindowS = 0.5;
    private const double ReorderingS = 2;
    private const double LongSilenceS = 5;

    private double leadS = double.NegativeInfinity;
    private double earlierLeadS = double.NegativeInfinity;
    private double windowStartS = double.NegativeInfinity;
    private double newestBootS = double.NegativeInfinity;
    private double heardS;

    public double? UptimeAt(double nowS) => double.IsFinite(leadS) ? nowS + Math.Max(leadS, earlierLeadS) : null;

    /// <summary>Returns true if the autopilot has restarted since the last message.</summary>
    public bool Observe(double nowS, uint bootMs, bool armed)
    {
        var bootS = bootMs * 1e-3;

        // After a long silence its new uptime may already exceed the old one, but it has not kept pace with ours.
        var silentS = nowS - heardS;
        var restarted = bootS < newestBootS - ReorderingS
            || (!armed && silentS > LongSilenceS && bootS - newestBootS < silentS - LongSilenceS);
        if (restarted)
        {
            leadS = double.NegativeInfinity;
            newestBootS = bootS;
            windowStartS = double.NegativeInfinity;
        }

        if (nowS - windowStartS >= WindowS)
        {
            earlierLeadS = leadS;
            leadS = double.NegativeInfinity;
            windowStartS = nowS;
        }

        leadS = Math.Max(leadS, bootS - nowS);
        newestBootS = Math.Max(newestBootS, bootS);
        heardS = nowS;
        return restarted;
    }
}
