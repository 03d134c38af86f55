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
    private readonly Dictionary<string, long> unanswered = [];
    private readonly long struckAt = Stopwatch.GetTimestamp();
    private readonly TimeSpan usedWhenStruck = Environment.CpuUsage.TotalTime;
    private TimeSpan usedWhenAnswered;
    private long? toldAt;
    private long? answeredAt;
    private int plans;

    /// <summary>Null until every new plan has been acknowledged.</summary>
    public Reaction? Result
    {
        get
        {
            lock (gate)
            {
                return unanswered.Count == 0 && ToldAt is { } told && answeredAt is { } answered
                    ? new(fault.Kind, Ms(struckAt, answered), Ms(
                        told, answered), (usedWhenAnswered - usedWhenStruck).TotalMilliseconds, plans)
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
                    unanswered[plan.DroneId] = plan.Stamp.Sequence;
                    break;
            }
        }
    }

    public void Arrived(MqttEnvelope envelope)
    {
        lock (gate)
        {
            if (envelope.Topic.EndsWith("/ack", StringComparison.Ordinal)
                && codec.Decode(envelope) is Acknowledgement { Refusal: null } ack
                && unanswered.GetValueOrDefault(ack.DroneId, -1) == ack.Sequence)
            {
                unanswered.Remove(ack.DroneId);
                (answeredAt, usedWhenAnswered) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            }
        }
    }

    private static double Ms(long from, long to) => Stopwatch.GetElapsedTime(from, to).TotalMilliseconds;
}
