using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Threading.Channels;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Link;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Control.Protocol;

/// <summary>An operator's end of the control topics. Cancel a call to give up on it.</summary>
internal sealed class ControlClient : IAsyncDisposable
{
    private const double LifeS = 5;

    /// <summary>A rehearsal's clock may run many times faster than ours.</summary>
    private const double RehearsalLifeS = 50;

    /// <summary>A view older than this was left on the broker by another run.</summary>
    private const double CurrentS = 60;

    private static readonly TimeSpan RepeatAfter = TimeSpan.FromSeconds(0.5);

    private readonly CancellationTokenSource stopping = new();
    private readonly Channel<MissionView> states =
        Channel.CreateBounded<MissionView>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });
    private readonly ConcurrentDictionary<long, TaskCompletionSource<OperatorReply>> waiting = [];
    private readonly ConcurrentDictionary<string, DroneView> drones = [];
    private readonly Topics topics;
    private readonly string name = $"ctl-{Guid.NewGuid():N}"[..16];
    private readonly MqttConnection connection;
    private readonly Task running;
    private long sequence;

    public ControlClient(LinkSettings settings)
    {
        topics = settings.Topics;
        var role = LinkRole.Guest(topics.Reply(name), topics.Json("telemetry/+"), topics.Json("state"));
        connection = new(settings, role, TimeProvider.System, Receive, new LineLogger(news => LinkNews = news));
        running = connection.RunAsync(stopping.Token);
    }

    /// <summary>The last thing that happened to the link, in plain words.</summary>
    public string? LinkNews { get; private set; }

    public bool IsConnected => connection.IsConnected;

    /// <summary>A state from a coordinator that is alive now, never one that the broker has kept.</summary>
    public async Task<MissionView> StateAsync(CancellationToken stop) => await states.Reader.ReadAsync(stop);

    public DroneView[] DronesIn(MissionView state) =>
        [.. drones.Values.Where(drone => Math.Abs(drone.ClockS - state.ClockS) < CurrentS)
            .OrderBy(drone => drone.Id, StringComparer.Ordinal)];

    /// <summary>Sends the same request until it is answered. A repeat does nothing.</summary>
    /// <param name="request">Its client, sequence, deadline and run are filled in.</param>
    public async Task<OperatorReply> AskAsync(MissionView state, OperatorRequest request, CancellationToken stop)
    {
        var lifeS = state.Rehearsal ? RehearsalLifeS : LifeS;
        request = request with { Client = name, Sequence = ++sequence, DeadlineS = state.ClockS + lifeS, RunId = state.RunId };
        var envelope = new MqttEnvelope(topics.Request(name), JsonSerializer.SerializeToUtf8Bytes(
            request, ControlJson.Default.OperatorRequest), Reliable: true);
        if (envelope.Payload.Length > RequestReader.LargestBytes)
        {
            throw new BadInputException($"The request is larger than the limit of {RequestReader.LargestBytes / 1024} kB.");
        }

        var reply = (waiting[request.Sequence] = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        while (!reply.IsCompleted)
        {
            stop.ThrowIfCancellationRequested();
            connection.Publish(envelope);
            await Task.WhenAny(reply, Task.Delay(RepeatAfter, stop));
        }

        return await reply;
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await running;
        stopping.Dispose();
    }

    private static T? Read<T>(MqttEnvelope envelope, JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(envelope.Payload.Span, type);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void Receive(MqttEnvelope envelope)
    {
        switch (topics.Split(envelope.Topic))
        {
            case ["json", "state"] when !envelope.Retain
                && Read(envelope, ControlJson.Default.MissionView) is { RunId: not null } state:
                states.Writer.TryWrite(state);
                break;
            case ["json", "telemetry", _] when Read(envelope, ControlJson.Default.DroneView) is { Id: not null } drone:
                drones[drone.Id] = drone;
                break;
            case ["reply", _] when Read(envelope, ControlJson.Default.OperatorReply) is { } reply
                && waiting.TryRemove(reply.Sequence, out var asker):
                asker.SetResult(reply);
                break;
        }
    }
}
