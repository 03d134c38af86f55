using System.Net;
using System.Net.Sockets;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Integration.Tests.Support;
using Cinefleet.Link;
using Cinefleet.Messages;
using Microsoft.Extensions.Logging.Abstractions;
using MQTTnet.Formatter;

namespace Cinefleet.Integration.Tests.Link;

public sealed class LinkTests : IAsyncDisposable
{
    private readonly Production production = new();

    private LinkSettings Local => new(production.Host.BrokerAddress, new());

    public ValueTask DisposeAsync() => production.DisposeAsync();

    [Theory]
    [InlineData(BrokerKind.Embedded)]
    [InlineData(BrokerKind.Mosquitto)]
    public async Task BrokerRestart_BringsBackSubscriptionsAndRetainedState(BrokerKind broker)
    {
        var topics = production.Topics;
        await production.StartAsync(broker);
        await using var red = new DroneEnd(production.As("drone-red"), "red");
        await red.ReachesCoordinatorAsync();

        await (broker == BrokerKind.Mosquitto ? production.RestartMosquittoAsync() : production.StartAsync(broker));

        await red.ReachesCoordinatorAsync();
        using var viewer = await (await Peer.ConnectAsync(production.As("viewer"))).SubscribeAsync("#");
        await viewer.HearsAsync(topics.Report("red", "presence"));
        await viewer.HearsAsync(topics.Json("plan"));
        await Eventually.TrueAsync(() => (bool?)viewer.Latest(topics.Json("coordinator"))?["online"] == true);
    }

    [Fact]
    public async Task RetainedRequestOrOrder_IsDroppedOnArrival()
    {
        var topics = production.Topics;
        await production.RestartMosquittoAsync();
        using var director = await Peer.ConnectAsync(production.As("operator"));
        using var coordinator = await Peer.ConnectAsync(production.As("coordinator"));
        await director.PublishAsync(
            topics.Request("me"), """{"client":"me","sequence":1,"deadline_s":50,"action":"start"}""", retain: true);
        await coordinator.PublishAsync(topics.Order("red", "command"), retain: true);

        await production.StartAsync(new HostSettings { Topics = topics, OutsideBroker = production.As("coordinator") });
        await using var red = new DroneEnd(production.As("drone-red"), "red");

        await Eventually.TrueAsync(
            () => production.Host.Dropped(DropReason.Retained) == 1 && red.Link.Dropped[DropReason.Retained] == 1);
    }

    [Fact]
    public async Task DroneThatStops_LeavesWordThatItIsOffline()
    {
        await production.StartAsync(new HostSettings());
        using var viewer = await (await Peer.ConnectAsync(Local)).SubscribeAsync(Local.Topics.Report("red", "presence"));
        await using (var red = new DroneEnd(Local, "red"))
        {
            await red.ReachesCoordinatorAsync();
        }

        await Eventually.TrueAsync(() => viewer.Heard.Length == 2);
        Assert.Equal(
            [true, false],
            viewer.Heard.Select(new MessageCodec(new()).Decode).Cast<Presence>().Select(presence => presence.Online));
    }

    [Fact]
    public async Task BrokerThatFallsSilent_IsNoticedByABusyClient()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var stop = new CancellationTokenSource();
        var beacon =
            MqttLink.ForBeacon(
                new(new($"mqtt://{listener.LocalEndpoint}"), new()), "leader", TimeProvider.System, NullLogger.Instance);
        var running = beacon.RunAsync(stop.Token);

        using var first = await listener.AcceptSocketAsync(Eventually.Stop);
        await first.ReceiveAsync(new byte[1024], Eventually.Stop);
        byte[] connectionAccepted = [0x20, 3, 0, 0, 0];
        await first.SendAsync(connectionAccepted, Eventually.Stop);
        await beacon.Connection.Ready.InTime();

        await Eventually.TrueAsync(() =>
        {
            beacon.Send(new TargetFix("leader", 0, 0, 0));
            return listener.Pending();
        });
        Assert.Equal("it does not answer", beacon.Connection.Trouble);
        await stop.CancelAsync();
        await running.InTime();
    }

    [Fact]
    public async Task ViewerThatNeverReads_IsDroppedAndHoldsNobodyUp()
    {
        await production.StartAsync(new HostSettings());
        await using var red = new DroneEnd(Local, "red");
        using var stuck = await ConnectRawAsync();
        byte[] connect = [0x10, 13, 0, 4, .. "MQTT"u8, 4, 2, 0, 0, 0, 1, .. "v"u8];
        byte[] subscribeToAll = [0x82, 6, 0, 1, 0, 1, .. "#"u8, 0];
        await stuck.SendAsync((byte[])[.. connect, .. subscribeToAll], Eventually.Stop);
        using var chatter = await Peer.ConnectAsync(Local);

        for (var i = 0; i < 20_000 && production.Host.Broker.SlowClients == 0; i++)
        {
            await chatter.PublishAsync("chatter", new string('x', 8000));
        }

        Assert.Equal(1, production.Host.Broker.SlowClients);
        await red.ReachesCoordinatorAsync();
        Assert.Null(red.Link.Connection.Trouble);
    }

    [Fact]
    public async Task HugePacketBeforeLogin_IsCutOffAndCounted()
    {
        await production.StartAsync(new HostSettings());
        using var client = await ConnectRawAsync();

        await client.SendAsync((byte[])[0x10, 0xff, 0xff, 0xff, 0x7f, .. new byte[20_000]], Eventually.Stop);

        await Eventually.TrueAsync(() => production.Host.Dropped(DropReason.Oversized) == 1);
    }

    [Fact]
    public async Task PhoneOnOldMqttWithNoClientId_ReachesTheDrones()
    {
        await production.StartAsync(new HostSettings());
        await using var red = new DroneEnd(Local, "red");
        await red.ReachesCoordinatorAsync();
        using var phone =
            await Peer.ConnectAsync(Local, options => options.WithProtocolVersion(MqttProtocolVersion.V311).WithClientId(""));

        await phone.PublishAsync(
            "owntracks/ann/leader", """{"_type":"location","lat":37.2,"lon":-5.88,"tst":1700000000}""", retain: true);

        await Eventually.TrueAsync(() => red.Heard.Any(message => message is TargetFix { TargetId: "leader", LatDeg: 37.2 }));
    }

    [Theory]
    [InlineData(BrokerKind.Embedded)]
    [InlineData(BrokerKind.Mosquitto)]
    public async Task Drone_HearsItsPeersAndNoEchoOfItself(BrokerKind broker)
    {
        await production.StartAsync(broker);
        await using var red = new DroneEnd(production.As("drone-red"), "red");
        await using var blue = new DroneEnd(production.As("drone-blue"), "blue");
        await Task.WhenAll(red.ReachesCoordinatorAsync(), blue.ReachesCoordinatorAsync("blue"));

        red.Link.Send(new Telemetry("red", null, FlightPhase.Unready, null, default, null));

        await Eventually.TrueAsync(() => blue.Heard.OfType<Telemetry>().Any());
        await red.ReachesCoordinatorAsync();
        Assert.Empty(red.Heard.OfType<Telemetry>());
    }

    [Fact]
    public async Task BrokerWithTightLimits_IsNeverSentMoreThanItTakes()
    {
        await File.AppendAllTextAsync(
            production.Credentials.PathOf("mosquitto.conf"), "max_inflight_messages 2\nmax_packet_size 2000\n", Eventually.Stop);
        await production.RestartMosquittoAsync();
        using var viewer =
            await (await Peer.ConnectAsync(production.As("viewer"))).SubscribeAsync(production.Topics.Report("red", "notice"));
        await using var red = new DroneEnd(production.As("drone-red"), "red");

        red.Link.Send(new Notice("red", Severity.Info, "long", new('x', 2000)));
        for (var i = 0; i < 40; i++)
        {
            red.Link.Send(new Notice("red", Severity.Info, "short", $"{i}"));
        }

        await Eventually.TrueAsync(() => viewer.Heard.Length == 40);
        Assert.Null(red.Link.Connection.Trouble);
        Assert.Single(red.Log, line => line.Contains("at most 2000 bytes"));
    }

    [Fact]
    public async Task CrowdOfViewers_EachHearsAViewThatNothingFollows()
    {
        await production.StartAsync(new HostSettings());
        var topic = Local.Topics.Json("extra");
        var crowd = await Task.WhenAll(
            Enumerable.Range(0, 20).Select(
                async _ => await (await Peer.OpenPageAsync(production.Host, null)).SubscribeAsync(topic)));
        using var speaker = await Peer.ConnectAsync(Local);

        for (var said = 1; said <= 2; said++)
        {
            await speaker.PublishAsync(topic);
            await Eventually.TrueAsync(() => crowd.All(viewer => viewer.Heard.Length == said));
        }

        Array.ForEach(crowd, viewer => viewer.Dispose());
    }

    private async Task<Socket> ConnectRawAsync()
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 4096 };
        await socket.ConnectAsync(IPAddress.Loopback, Local.Port, Eventually.Stop);
        return socket;
    }
}
