using System.Collections.Concurrent;
using System.IO.Pipelines;
using Cinefleet.Link;
using Microsoft.Extensions.Logging.Abstractions;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Packets;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace Cinefleet.Coordinator.Broker;

/// <summary>An MQTT broker that holds every client to its <see cref="TopicRights"/>. Its connections are handed to it.</summary>
internal sealed class EmbeddedBroker : IAsyncDisposable
{
    /// <summary>Each client has a queue of its own, so a slow one delays no other.</summary>
    private const int QueueLength = 2000;

    /// <summary>
    /// With more clients than this, a write for each message would cost more than all else that the coordinator does.
    /// </summary>
    private const int Crowd = 16;

    private readonly Topics topics;
    private readonly Authenticator authenticator;
    private readonly MqttServer server;
    private readonly ServerAdapter adapter = new();
    private readonly ConcurrentDictionary<string, Client> clients = [];
    private readonly ConcurrentDictionary<string, bool> silenced = [];
    private readonly string views;
    private int connections;
    private long refusedLogins;
    private long refusedPublishes;
    private long slowClients;

    public EmbeddedBroker(Topics topics, Authenticator authenticator)
    {
        this.topics = topics;
        this.authenticator = authenticator;
        views = topics.Json("");
        var options = new MqttServerOptions
        {
            MaxPendingMessagesPerClient = QueueLength,
            DefaultCommunicationTimeout = TimeSpan.FromSeconds(10),
        };
        server = new(options, [adapter], MqttNetNullLogger.Instance);
        server.ValidatingConnectionAsync += Admit;
        server.InterceptingPublishAsync += CheckWrite;
        server.InterceptingClientEnqueueAsync += CheckRead;
        server.QueuedApplicationMessageOverwrittenAsync += DropSlowClient;
    }

    public DropCounts Dropped { get; } = new();

    public int Clients => clients.Count;

    public long RefusedLogins => Volatile.Read(ref refusedLogins);

    public long RefusedPublishes => Volatile.Read(ref refusedPublishes);

    public long SlowClients => Volatile.Read(ref slowClients);

    public Task StartAsync() => server.StartAsync();

    /// <summary>From now on nothing passes to or from that client, and nobody is told.</summary>
    public void Silence(string clientId) => silenced[clientId] = true;

    /// <summary>Serves one connection to its end.</summary>
    public async Task ServeAsync(ListenerKind listenerKind, PipeReader input, PipeWriter output, Action abort)
    {
        using var channel = new BrokerChannel(listenerKind, input, output, abort, Dropped, MayLinger);
        Interlocked.Increment(ref connections);
        try
        {
            await (adapter.ClientHandler?.Invoke(channel) ?? Task.CompletedTask);
        }
        catch (OperationCanceledException)
        {
            abort();
        }
        finally
        {
            Interlocked.Decrement(ref connections);
            if (channel.Hello?.ClientId is { } id && clients.TryGetValue(id, out var client) && client.Channel == channel)
            {
                clients.TryRemove(new(id, client));
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var client in clients.Values)
        {
            client.Channel.Abort();
        }

        await server.StopAsync();
        server.Dispose();
    }

    /// <summary>Only the streams that go to everyone. An order, a pong or a fix is never held back.</summary>
    private bool MayLinger(MqttPublishPacket message) => Volatile.Read(ref connections) > Crowd
        && (message.Topic.EndsWith("/telemetry", StringComparison.Ordinal)
            || message.Topic.StartsWith(views, StringComparison.Ordinal));

    private Task Admit(ValidatingConnectionEventArgs visit)
    {
        visit.ReasonCode = Judge(visit, (BrokerChannel)visit.ChannelAdapter);
        if (visit.ReasonCode != MqttConnectReasonCode.Success)
        {
            Interlocked.Increment(ref refusedLogins);
        }

        return Task.CompletedTask;
    }

    private MqttConnectReasonCode Judge(ValidatingConnectionEventArgs visit, BrokerChannel channel)
    {
        if (authenticator.Identify(channel.ListenerKind, visit.UserName, visit.Password) is not { } account)
        {
            return MqttConnectReasonCode.NotAuthorized;
        }

        // Taking an id drops its holder, which only the same account may do.
        var client = new Client(account, TopicRights.Of(account, topics), channel);
        var holder = clients.AddOrUpdate(visit.ClientId, client, (_, held) => held.Account == account ? client : held);
        visit.SessionItems[nameof(TopicRights)] = client.Rights;
        return ReferenceEquals(holder, client) ? MqttConnectReasonCode.Success : MqttConnectReasonCode.ClientIdentifierNotValid;
    }

    /// <summary>A last will passes through here too, after its client has gone.</summary>
    private Task CheckWrite(InterceptingPublishEventArgs publish)
    {
        if (publish.SessionItems[nameof(TopicRights)] is not TopicRights rights
            || !rights.MayWrite(publish.ApplicationMessage.Topic ?? ""))
        {
            Interlocked.Increment(ref refusedPublishes);
            publish.ProcessPublish = false;
            publish.Response.ReasonCode = MqttPubAckReasonCode.NotAuthorized;
        }

        publish.ProcessPublish &= !silenced.ContainsKey(publish.ClientId);
        return Task.CompletedTask;
    }

    /// <summary>As in Mosquitto, any filter may be subscribed to, and only what may be read comes through it.</summary>
    private Task CheckRead(InterceptingClientApplicationMessageEnqueueEventArgs delivery)
    {
        delivery.AcceptEnqueue = clients.TryGetValue(delivery.ReceiverClientId, out var client)
            && client.Rights.MayRead(delivery.ApplicationMessage.Topic)
            && !silenced.ContainsKey(delivery.ReceiverClientId);
        return Task.CompletedTask;
    }

    /// <summary>It may have missed a plan. Reconnecting gives it the retained state afresh.</summary>
    private Task DropSlowClient(QueueMessageOverwrittenEventArgs overflow)
    {
        if (clients.TryRemove(overflow.ReceiverClientId, out var client))
        {
            Interlocked.Increment(ref slowClients);
            client.Channel.Abort();
        }

        return Task.CompletedTask;
    }

    private sealed record Client(Account Account, TopicRights Rights, BrokerChannel Channel);

    private sealed class ServerAdapter : IMqttServerAdapter
    {
        public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

        public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger) => Task.CompletedTask;

        public Task StopAsync() => Task.CompletedTask;

        public void Dispose() => ClientHandler = null;
    }
}
