using System.Collections.Concurrent;
using Cinefleet.Link;
using Cinefleet.Messages;
using Cinefleet.Printing;

namespace Cinefleet.Integration.Tests.Support;

/// <summary>A drone's real link, with no agent behind it.</summary>
internal sealed class DroneEnd : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Task running;

    public DroneEnd(LinkSettings settings, string droneId)
    {
        Link = MqttLink.ForDrone(settings, droneId, "test", TimeProvider.System, Heard.Enqueue, new LineLogger(Log.Enqueue));
        running = Link.RunAsync(stop.Token);
    }

    public MqttLink Link { get; }

    public ConcurrentQueue<Message> Heard { get; } = [];

    public ConcurrentQueue<string> Log { get; } = [];

    /// <summary>Pings until the coordinator answers, which shows that the link works both ways.</summary>
    public Task ReachesCoordinatorAsync(string droneId = "red")
    {
        var mark = Random.Shared.NextDouble();
        return Eventually.TrueAsync(() =>
        {
            Link.Send(new ClockPing(droneId, mark));
            return Heard.OfType<ClockPong>().Any(pong => pong.SentS == mark);
        });
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync().InTime();
        await running.InTime();
    }
}
