using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Monitors;

/// <summary>
/// What the agent knows of the coordinator: whether it answers, its clock, and which of its orders are new. Only an answer to the
/// agent's own ping shows that the link works: fixes may come from a receiver on board.
/// </summary>
internal sealed class GroundLink(string? runId, long lastSequence)
{
    private const int SampleCount = 16;
    private const double StepS = 0.5;
    private const double SlewRate = 0.05;

    private readonly Queue<(double OffsetS, double RoundTripS)> samples = new();
    private double? offsetS;
    private double bestOffsetS;
    private double answeredS = double.NegativeInfinity;
    private double slewedS;

    public string? RunId { get; private set; } = runId;

    public long LastSequence { get; private set; } = lastSequence;

    public bool IsUp(double nowS) => nowS - answeredS < SafetyContract.LinkLostS;

    public double? ClockAt(double nowS) => nowS + offsetS;

    /// <summary>Sets the clock from another source, until the coordinator answers.</summary>
    public void Assume(double nowS, double clockS) => offsetS = bestOffsetS = clockS - nowS;

    /// <returns>How far the fleet clock jumped. It only does when the coordinator's own has.</returns>
    public double Hear(double nowS, ClockPong pong)
    {
        var roundTripS = nowS - pong.SentS;
        if (pong.SentS <= answeredS || roundTripS is < 0 or > SafetyContract.LinkLostS)
        {
            return 0;
        }

        answeredS = pong.SentS;
        if (pong.RunId != RunId)
        {
            RunId = pong.RunId;
            LastSequence = 0;
        }

        var measuredS = pong.ClockS + (roundTripS / 2) - nowS;
        var doubtS = (roundTripS + (samples.Count > 0 ? samples.Min(s => s.RoundTripS) : 0)) / 2;
        var jumped = offsetS is null || Math.Abs(measuredS - bestOffsetS) > doubtS + StepS;
        while (samples.Count >= (jumped ? 1 : SampleCount))
        {
            samples.Dequeue();
        }

        // The quickest round trip leaves the least room for a lopsided delay.
        samples.Enqueue((measuredS, roundTripS));
        bestOffsetS = samples.MinBy(s => s.RoundTripS).OffsetS;
        var jumpS = jumped ? bestOffsetS - (offsetS ?? bestOffsetS) : 0;
        offsetS = jumped ? bestOffsetS : offsetS;
        return jumpS;
    }

    /// <summary>Moves the clock towards the best estimate, too gently to show in a setpoint.</summary>
    public void Slew(double nowS)
    {
        var mostS = SlewRate * Math.Clamp(nowS - slewedS, 0, 1);
        offsetS += Math.Clamp(bestOffsetS - (offsetS ?? 0), -mostS, mostS);
        slewedS = nowS;
    }

    public bool Admit(double nowS, OrderStamp stamp)
    {
        var isNew = stamp.RunId == RunId && stamp.Sequence > LastSequence && ClockAt(nowS) <= stamp.DeadlineS;
        LastSequence = isNew ? stamp.Sequence : LastSequence;
        return isNew;
    }
}
