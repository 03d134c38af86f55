using System.Buffers;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Packets;
using MQTTnet.Protocol;

namespace Cinefleet.Link;

/// <summary>
/// One connection to the broker, from its handshake to its loss. Its time-outs are the network's, so in real time.
/// </summary>
internal sealed class MqttSession : IDisposable
{
    public const int MaxPacketBytes = MessageCodec.MaxOrderBytes + 4096;

    /// <summary>
    /// The library's own 8 KiB shuts the TCP window under a fleet's telemetry, and the link then never catches up.
    /// </summary>
    private const int SocketBufferBytes = 192 << 10;

    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Handshake = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(1);

    /// <summary>A ping's answer waits behind whatever is on its way, which may be a briefing on a slow link.</summary>
    private static readonly TimeSpan PingPatience = TimeSpan.FromSeconds(6);

    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    private readonly TaskCompletionSource lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Action<string> warn;
    private BrokerLimits limits;
    private volatile bool heard;

    /// <param name="warn">Hears of what the broker will not do, though the connection holds.</param>
    public MqttSession(Action<MqttEnvelope> receive, Action<string> warn)
    {
        this.warn = warn;
        client.ApplicationMessageReceivedAsync += arrival =>
        {
            heard = true;
            var message = arrival.ApplicationMessage;
            receive(new(message.Topic, message.Payload.ToArray(), Retain: message.Retain));
            return Task.CompletedTask;
        };
        client.DisconnectedAsync += end =>
        {
            lost.TrySetResult();
            return Task.CompletedTask;
        };
    }

    public async Task OpenAsync(LinkSettings settings, LinkRole role, CancellationToken stop)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(Handshake);
        var answer = await client.ConnectAsync(Options(settings, role), limit.Token);
        if (answer.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new MqttCommunicationException(
                $"the broker refused {settings.Login?.User ?? "a client with no credentials"} ({answer.ResultCode})");
        }

        limits = BrokerLimits.Of(answer);
        if (role.Filters.Length > 0)
        {
            await SubscribeAsync(role.Filters, limit.Token);
        }
    }

    /// <summary>Publishes from the queue until told to stop, and throws if the connection is lost first.</summary>
    public async Task PumpAsync(SendQueue queue, MqttEnvelope? will, CancellationToken stop)
    {
        using var end = new CancellationTokenSource();
        using var idle = CancellationTokenSource.CreateLinkedTokenSource(stop, end.Token);
        var sending = SendAsync(queue, idle.Token, end.Token);
        var watching = WatchAsync(idle.Token);
        try
        {
            var first = await Task.WhenAny(sending, watching, lost.Task);
            if (!stop.IsCancellationRequested)
            {
                await first;
                throw new MqttCommunicationException("the broker closed the connection");
            }

            end.CancelAfter(Farewell);
            await sending;
            if (will is not null)
            {
                await client.PublishAsync(MessageOf(will), end.Token);
            }

            // The library heeds the token only while it writes, and then waits for its own tasks without limit.
            await client.DisconnectAsync(new MqttClientDisconnectOptions(), end.Token).WaitAsync(end.Token);
        }
        finally
        {
            await end.CancelAsync();
        }
    }

    public void Dispose() => client.Dispose();

    private static MqttClientOptions Options(LinkSettings settings, LinkRole role)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(settings.Broker.IdnHost, settings.Port)
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId(role.ClientId(settings))
            .WithCleanStart()
            .WithKeepAlivePeriod(KeepAlive)
            .WithTimeout(Handshake)
            .WithMaximumPacketSize(MaxPacketBytes);
        if (settings.Login is { } login)
        {
            options.WithCredentials(login.User, login.Password);
        }

        if (role.Will is { } will)
        {
            options.WithWillTopic(will.Topic).WithWillPayload(will.Payload.ToArray()).WithWillRetain(will.Retain)
                .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        }

        if (settings.UsesTls)
        {
            // A field has no internet to ask about revocation.
            options.WithTlsOptions(tls => tls.UseTls().WithTargetHost(settings.Broker.IdnHost)
                .WithRevocationMode(X509RevocationMode.NoCheck).WithTrustChain(settings.Authority));
        }

        var built = options.Build();
        ((MqttClientTcpOptions)built.ChannelOptions).BufferSize = SocketBufferBytes;
        return built;
    }

    private static MqttApplicationMessage MessageOf(MqttEnvelope envelope) => new()
    {
        Topic = envelope.Topic,
        Payload = new(envelope.Payload),
        QualityOfServiceLevel = envelope.Reliable ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce,
        Retain = envelope.Retain,
    };

    /// <summary>In one round trip, and with no echo of our own telemetry, which a drone's radio would pay for.</summary>
    private async Task SubscribeAsync(string[] filters, CancellationToken limit)
    {
        var wanted = new MqttClientSubscribeOptions
        {
            TopicFilters = [.. filters.Select(filter => new MqttTopicFilter
            {
                Topic = filter,
                QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
                NoLocal = true,
            })],
        };
        foreach (var item in (await client.SubscribeAsync(wanted, limit)).Items)
        {
            // An outside broker may well forbid a filter that this production does not need, such as the phones'.
            if (item.ResultCode == MqttClientSubscribeResultCode.NotAuthorized)
            {
                warn($"The broker does not let this login read {item.TopicFilter.Topic}.");
            }
            else if (item.ResultCode >= MqttClientSubscribeResultCode.UnspecifiedError)
            {
                throw new MqttCommunicationException(
                    $"the broker could not subscribe to {item.TopicFilter.Topic} ({item.ResultCode})");
            }
        }
    }

    private async Task SendAsync(SendQueue queue, CancellationToken idle, CancellationToken end)
    {
        Queue<Task> unacknowledged = [];
        do
        {
            await queue.WaitAsync(idle).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            while (queue.Take() is { } envelope)
            {
                var publishing = PublishAsync(envelope, end);
                if (envelope.Reliable)
                {
                    unacknowledged.Enqueue(publishing);
                }
                else
                {
                    await publishing;
                }

                while (unacknowledged.TryPeek(out var oldest) && (oldest.IsCompleted || unacknowledged.Count >= limits.Window))
                {
                    await unacknowledged.Dequeue();
                }
            }
        }
        while (!idle.IsCancellationRequested);

        await Task.WhenAll(unacknowledged);
    }

    private async Task PublishAsync(MqttEnvelope envelope, CancellationToken end)
    {
        if (!limits.Allow(envelope))
        {
            warn($"A message on {envelope.Topic} is not sent: the broker takes at most {limits.PacketBytes} bytes.");
        }
        else if (await client.PublishAsync(MessageOf(envelope), end) is { IsSuccess: false } refused)
        {
            warn($"The broker does not let this login publish on {envelope.Topic} ({refused.ReasonCode}).");
        }
    }

    /// <summary>
    /// MQTT's own keep-alive pings only when a client has nothing to say, so a busy one would never notice a dead link.
    /// </summary>
    private async Task WatchAsync(CancellationToken stop)
    {
        while (true)
        {
            heard = false;
            await Task.Delay(Quiet, stop);
            if (!heard)
            {
                await client.PingAsync(stop).WaitAsync(PingPatience, stop);
            }
        }
    }
}
