using System.Buffers;
using System.Collections.Concurrent;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Link;
using MQTTnet;
using MQTTnet.Protocol;

namespace Cinefleet.Integration.Tests.Support;

/// <summary>A plain MQTT client with none of our link's manners, as an integrator might write.</summary>
internal sealed class Peer : IDisposable
{
    private readonly ConcurrentQueue<MqttEnvelope> heard = [];
    private readonly string name = LinkRole.Guest().Name;
    private int sequence;

    public IMqttClient Client { get; } = new MqttClientFactory().CreateMqttClient();

    public MqttClientConnectResultCode Answer { get; private set; }

    public MqttEnvelope[] Heard => [.. heard];

    public static Task<Peer> ConnectAsync(LinkSettings settings, Action<MqttClientOptionsBuilder>? adjust = null) =>
        OpenAsync(settings, options =>
        {
            options.WithTcpServer(settings.Broker.Host, settings.Port);
            if (settings.UsesTls)
            {
                options.WithTlsOptions(
                    tls => tls.UseTls().WithRevocationMode(X509RevocationMode.NoCheck).WithTrustChain(settings.Authority));
            }

            adjust?.Invoke(options);
        });

    /// <summary>Connects as the dashboard does.</summary>
    public static Task<Peer> OpenPageAsync(CoordinatorHost host, Login? login) => OpenAsync(
        new(host.BrokerAddress, new(), login), options =>
            options.WithWebSocketServer(web => web.WithUri($"ws://{host.Address.Authority}/mqtt")));

    public async Task<Peer> SubscribeAsync(string filter)
    {
        await Client.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtLeastOnce, Eventually.Stop);
        return this;
    }

    /// <summary>Whether the broker allowed it.</summary>
    public async Task<bool> PublishAsync(string topic, string text = "x", bool retain = false) =>
        (await Client.PublishStringAsync(topic, text, MqttQualityOfServiceLevel.AtLeastOnce, retain, Eventually.Stop)).IsSuccess;

    public Task HearsAsync(string topic) => Eventually.TrueAsync(() => heard.Any(envelope => envelope.Topic == topic), topic);

    public JsonNode? Latest(string topic) =>
        heard.LastOrDefault(envelope => envelope.Topic == topic) is { } last ? JsonNode.Parse(last.Payload.Span) : null;

    /// <summary>
    /// Sends an operator's request as the manual says, and gives the reply. It must be subscribed to the state and the replies.
    /// </summary>
    public async Task<JsonNode> RequestAsync(Topics topics, string action)
    {
        await HearsAsync(topics.Json("state"));
        var deadlineS = (double)Latest(topics.Json("state"))!["clock_s"]! + 50;
        var request = new JsonObject
        {
            ["client"] = name,
            ["sequence"] = ++sequence,
            ["deadline_s"] = deadlineS,
            ["action"] = action,
        };
        Assert.True(await PublishAsync(topics.Request(name), request.ToJsonString()));
        await Eventually.TrueAsync(() => (int?)Latest(topics.Reply(name))?["sequence"] == sequence);
        return Latest(topics.Reply(name))!;
    }

    /// <summary>Closes the socket with no goodbye, as a crash would.</summary>
    public void Dispose() => Client.Dispose();

    private static async Task<Peer> OpenAsync(LinkSettings settings, Action<MqttClientOptionsBuilder> reach)
    {
        var peer = new Peer();
        var options = new MqttClientOptionsBuilder().WithClientId(peer.name).WithKeepAlivePeriod(TimeSpan.FromMinutes(10));
        if (settings.Login is { } login)
        {
            options.WithCredentials(login.User, login.Password);
        }

        reach(options);
        peer.Client.ApplicationMessageReceivedAsync += arrival =>
        {
            peer.heard.Enqueue(new(arrival.ApplicationMessage.Topic, arrival.ApplicationMessage.Payload.ToArray()));
            return Task.CompletedTask;
        };
        peer.Answer = (await peer.Client.ConnectAsync(options.Build(), Eventually.Stop)).ResultCode;
        return peer;
    }
}
