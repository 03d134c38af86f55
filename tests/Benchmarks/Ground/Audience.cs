using MQTTnet;

namespace Cinefleet.Benchmarks.Ground;

/// <summary>Viewers that subscribe over WebSocket to all the JSON, as the dashboard does.</summary>
internal sealed class Audience(int count) : IDisposable
{
    private readonly IMqttClient[] viewers =
        [.. Enumerable.Range(0, count).Select(_ => new MqttClientFactory().CreateMqttClient())];
    private readonly long[] states = new long[count];
    private long bytes;

    public int Connected => viewers.Count(viewer => viewer.IsConnected);

    /// <summary>How many states each viewer has had, and the bytes of all.</summary>
    public (long[] States, long Bytes) Tally => ([.. states], Volatile.Read(ref bytes));

    public async Task ConnectAsync(Served served, CancellationToken stop)
    {
        var state = served.Link.Topics.Json("state");
        foreach (var (i, viewer) in viewers.Index())
        {
            viewer.ApplicationMessageReceivedAsync += arrival =>
            {
                states[i] += arrival.ApplicationMessage.Topic == state ? 1 : 0;
                Interlocked.Add(ref bytes, arrival.ApplicationMessage.Payload.Length);
                return Task.CompletedTask;
            };
            var options =
                new MqttClientOptionsBuilder().WithWebSocketServer(web => web.WithUri($"ws://{served.Dashboard.Authority}/mqtt"));
            await viewer.ConnectAsync(options.Build(), stop);
            await viewer.SubscribeAsync(served.Link.Topics.Json("#"), cancellationToken: stop);
        }
    }

    public void Dispose() => Array.ForEach(viewers, viewer => viewer.Dispose());
}
