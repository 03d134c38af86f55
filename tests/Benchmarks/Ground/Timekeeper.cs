using System.Diagnostics;
using Cinefleet.Link;
using Cinefleet.Messages;
using Cinefleet.Simulator.World;

namespace Cinefleet.Benchmarks.Ground;

/// <param name="FromFaultMs">From the fault in the world, so with the time that the autopilot takes to report it.</param>
/// <param name="FromWordMs">From the first message that shows it.</param>
/// <param name="ProcessorMs">Used meanwhile by all threads, the agents' too. Other programs hardly change it.</param>
internal sealed record Reaction(FaultKind Kind, double FromFaultMs, double FromWordMs, double ProcessorMs, int Plans);

/// <summary>Watches every link for word of one fault, the plans that follow, and their acknowledgements.</summary>
internal sealed class Timekeeper(Fault fault, double battery)
{
    private const double SuddenDrop = 0.05;

    private readonly Lock gate = new();
    private readonly MessageCodec codec = new(new());
    private readonly Dictionary<string, FlightPlan> unanswered = [];
    private readonly long struckAt = Stopwatch.GetTimestamp();
    private readonly TimeSpan usedWhenStruck = Environment.CpuUsage.TotalTime;
    private TimeSpan usedWhenAnswered;
    private long? toldAt;
    private long? answeredAt;
    private int plans;
    private long takenRevision;
    private long refusedRevision;

    /// <summary>
    /// Null until every new plan has been acknowledged. A drone that has turned home meanwhile refuses its part and is sent no
    /// other, so the time then runs on until the rest have acknowledged a later plan.
    /// </summary>
    public Reaction? Result
    {
        get
        {
            lock (gate)
            {
                var isSettled = unanswered.Count == 0 && takenRevision > refusedRevision;
                var processorMs = (usedWhenAnswered - usedWhenStruck).TotalMilliseconds;
                return isSettled && ToldAt is { } told && answeredAt is { } answered
                    ? new(fault.Kind, Ms(struckAt, answered), Ms(told, answered), processorMs, plans)
                    : null;
            }
        }
    }

    // A killed agent says nothing: its broker does.
    private long? ToldAt => fault.Kind == FaultKind.Restart ? struckAt : toldAt;

    public void Sent(MqttEnvelope envelope)
    {
        lock (gate)
        {
            switch (codec.Decode(envelope))
            {
                case Telemetry report when report.DroneId == fault.Id
                    && (report.Phase == FlightPhase.Manual || report.Battery < battery - SuddenDrop):
                    toldAt ??= Stopwatch.GetTimestamp();
                    break;
                case FlightPlan plan when ToldAt is not null:
                    plans++;
                    unanswered[plan.DroneId] = plan;
                    break;
            }
        }
    }

    public void Arrived(MqttEnvelope envelope)
    {
        lock (gate)
        {
            if (envelope.Topic.EndsWith("/ack", StringComparison.Ordinal)
                && codec.Decode(envelope) is Acknowledgement ack
                && unanswered.TryGetValue(ack.DroneId, out var plan) && plan.Stamp.Sequence == ack.Sequence)
            {
                unanswered.Remove(ack.DroneId);
                takenRevision = Math.Max(takenRevision, ack.Refusal is null ? plan.Revision : 0);
                refusedRevision = Math.Max(refusedRevision, ack.Refusal is null ? 0 : plan.Revision);
                answeredAt = Stopwatch.GetTimestamp();
                usedWhenAnswered = Environment.CpuUsage.TotalTime;
            }
        }
    }

    private static double Ms(long from, long to) => Stopwatch.GetElapsedTime(from, to).TotalMilliseconds;
}
