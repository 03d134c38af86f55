using Cinefleet.Link;

namespace Cinefleet.Tests.Link;

public sealed class SendQueueTests
{
    private readonly SendQueue queue = new();

    [Fact]
    public void Backlog_KeepsEveryOrderButOnlyTheNewestTelemetry()
    {
        queue.Add(Of("telemetry", 1));
        queue.Add(Of("order", 2) with { Reliable = true });
        queue.Add(Of("telemetry", 3));
        queue.Add(Of("order", 4) with { Reliable = true });

        Assert.Equal([2, 4, 3], Drain());
    }

    [Fact]
    public void NewConnection_ForgetsStaleTelemetryAndRepeatsWhatIsRetained()
    {
        queue.Add(Of("presence", 1) with { Retain = true });
        Drain();
        queue.Add(Of("telemetry", 2));
        queue.Add(Of("notice", 3) with { Reliable = true });

        queue.Restart();

        Assert.Equal([3, 1], Drain());
    }

    [Fact]
    public void LongOutage_DropsTheOldest()
    {
        queue.Add(Of("notice", 1) with { Reliable = true });
        for (var i = 0; i < SendQueue.ReliableCapacity; i++)
        {
            queue.Add(Of("notice", 2) with { Reliable = true });
        }

        Assert.Equal(Enumerable.Repeat(2, SendQueue.ReliableCapacity), Drain());
    }

    private static MqttEnvelope Of(string topic, byte mark) => new(topic, new[] { mark });

    private List<int> Drain()
    {
        List<int> marks = [];
        while (queue.Take() is { } envelope)
        {
            marks.Add(envelope.Payload.Span[0]);
        }

        return marks;
    }
}
