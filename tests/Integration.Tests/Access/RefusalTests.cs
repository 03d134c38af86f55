using System.Text;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Integration.Tests.Support;
using Cinefleet.Link;
using Cinefleet.Messages;
using MQTTnet;

namespace Cinefleet.Integration.Tests.Access;

/// <summary>Both brokers, with TLS and logins, must admit and refuse the same.</summary>
public sealed class RefusalTests : IAsyncDisposable
{
    private readonly Production production = new();

    public static TheoryData<BrokerKind> Brokers => [BrokerKind.Embedded, BrokerKind.Mosquitto];

    private Topics Topics => production.Topics;

    public ValueTask DisposeAsync() => production.DisposeAsync();

    [Theory]
    [MemberData(nameof(Brokers))]
    public async Task EachRole_PublishesOnlyWhatIsItsOwn(BrokerKind broker)
    {
        await production.StartAsync(broker);
        (string Topic, string Writer)[] owners =
        [
            ("acme/tour/v1/drone/red/notice", "drone-red"),
            ("acme/tour/v1/drone/blue/notice", "drone-blue"),
            ("acme/tour/v1/order/red/command", "coordinator"),
            ("acme/tour/v1/json/extra", "coordinator"),
            ("acme/tour/v1/reply/me", "coordinator"),
            ("acme/tour/v1/request/me", "operator"),
            ("acme/tour/v1/fix/leader", "beacon-leader"),
            ("acme/tour/v1/fix/leader", "coordinator"),
            ("acme/tour/v1/offset/red", "tracker-red"),
            ("owntracks/ann/leader", "beacon-leader"),
            ("acme/tour/v1/fix/other", "coordinator"),
            ("owntracks/ann/other", "nobody"),
            ("acme/other/v1/drone/red/notice", "nobody"),
        ];
        using var witness = await (await Peer.ConnectAsync(production.As("coordinator"))).SubscribeAsync("#");
        foreach (var login in production.Credentials.ReadLogins())
        {
            using var peer = await Peer.ConnectAsync(production.As(login.User));
            foreach (var topic in owners.Select(owner => owner.Topic).Distinct())
            {
                Assert.Equal((login.User, topic, owners.Contains((topic, login.User))),
                    (login.User, topic, await peer.PublishAsync(topic, $"by {login.User}")));
            }
        }

        await witness.PublishAsync(Topics.Json("end"));
        await witness.HearsAsync(Topics.Json("end"));
        Assert.Equal(
            owners.Where(owner => owner.Writer != "nobody").Select(owner => $"{owner.Topic} by {owner.Writer}").Order(),
            witness.Heard.Where(heard => heard.Payload.Span.StartsWith("by "u8))
                .Select(heard => $"{heard.Topic} {Encoding.UTF8.GetString(heard.Payload.Span)}").Order());
    }

    [Theory]
    [MemberData(nameof(Brokers))]
    public async Task DroneSubscribedToEverything_HearsNeitherOthersOrdersNorRetainedState(BrokerKind broker)
    {
        await production.StartAsync(broker);
        using var coordinator =
            await (await Peer.ConnectAsync(production.As("coordinator"))).SubscribeAsync(Topics.Json("state"));
        await coordinator.HearsAsync(Topics.Json("state"));
        using var red = await (await Peer.ConnectAsync(production.As("drone-red"))).SubscribeAsync("#");

        await coordinator.PublishAsync(Topics.Order("blue", "command"));
        await coordinator.PublishAsync(Topics.Order("red", "command"));

        await red.HearsAsync(Topics.Order("red", "command"));
        Assert.All(red.Heard, heard => Assert.StartsWith("acme/tour/v1/order/red/", heard.Topic));
    }

    [Theory]
    [MemberData(nameof(Brokers))]
    public async Task MissingOrWrongLogin_IsRefused(BrokerKind broker)
    {
        await production.StartAsync(broker);
        var viewer = production.As("viewer");
        foreach (var login in new Login?[]
        {
            null,
            new("operator", "wrong"),
            new("operator", viewer.Login!.Password),
            new("drone-green", "x"),
        })
        {
            using var peer = await Peer.ConnectAsync(viewer with { Login = login });
            Assert.Equal(MqttClientConnectResultCode.NotAuthorized, peer.Answer);
        }

        await using var drone = new DroneEnd(viewer with { Login = new("drone-red", "a-wrong-secret") }, "red");
        await Eventually.TrueAsync(() => drone.Log.Any(line => line.Contains("refused drone-red")));
        Assert.DoesNotContain(drone.Log, line => line.Contains("a-wrong-secret"));
    }

    [Theory]
    [MemberData(nameof(Brokers))]
    public async Task PlainTextOrAnotherAuthority_GetsNoConnection(BrokerKind broker)
    {
        await production.StartAsync(broker);
        var red = production.As("drone-red");
        using var stranger = Certificates.NewAuthority("other", DateTimeOffset.UtcNow);

        await using var plain = new DroneEnd(red with { Broker = new($"mqtt://127.0.0.1:{red.Port}") }, "red");
        await using var distrustful = new DroneEnd(red with { Authority = [stranger] }, "red");

        await Eventually.TrueAsync(
            () => plain.Link.Connection.Trouble is not null && distrustful.Link.Connection.Trouble is not null);
        Assert.False(plain.Link.Connection.Ready.IsCompleted || distrustful.Link.Connection.Ready.IsCompleted);
        Assert.Contains("certificate", distrustful.Link.Connection.Trouble);
    }

    [Theory]
    [MemberData(nameof(Brokers))]
    public async Task LastWill_IsHeldToItsOwnersRights(BrokerKind broker)
    {
        await production.StartAsync(broker);
        using var witness = await (await Peer.ConnectAsync(production.As("viewer"))).SubscribeAsync(Topics.Report(null));

        foreach (var (user, about) in new[] { ("viewer", "blue"), ("drone-red", "blue"), ("drone-red", "red") })
        {
            using var dying = await Peer.ConnectAsync(
                production.As(user), options => options.WithWillTopic(Topics.Report(about, "presence")).WithWillPayload("gone"));
        }

        await witness.HearsAsync(Topics.Report("red", "presence"));
        Assert.Single(witness.Heard);
    }

    [Theory]
    [MemberData(nameof(Brokers))]
    public async Task ViewerUnderADronesName_DoesNotPushTheDroneOff(BrokerKind broker)
    {
        await production.StartAsync(broker);
        await using var red = new DroneEnd(production.As("drone-red"), "red");
        await red.ReachesCoordinatorAsync();
        var role = LinkRole.Drone(Topics, "red");

        using var guessing = await Peer.ConnectAsync(
            production.As("viewer"), options =>
                options.WithClientId(role.ClientId(production.As("viewer") with { Login = null })));
        if (broker == BrokerKind.Embedded)
        {
            using var knowing = await Peer.ConnectAsync(
                production.As("viewer"), options => options.WithClientId(role.ClientId(production.As("drone-red"))));
            Assert.Equal(MqttClientConnectResultCode.ClientIdentifierNotValid, knowing.Answer);
        }

        await red.ReachesCoordinatorAsync();
        Assert.Null(red.Link.Connection.Trouble);
    }

    [Theory]
    [MemberData(nameof(Brokers))]
    public async Task BadMessages_AreCountedAndTheLinkCarriesOn(BrokerKind broker)
    {
        await production.StartAsync(broker);
        await using var red = new DroneEnd(production.As("drone-red"), "red");
        using var director = await Peer.ConnectAsync(production.As("operator"));
        var asBlue = new MessageCodec(Topics).Encode(new Notice("blue", Severity.Alarm, "x", "x"));

        red.Link.Connection.Publish(asBlue with { Topic = Topics.Report("red", "notice") });
        red.Link.Connection.Publish(new(Topics.Report("red", "song"), new byte[1], Reliable: true));
        red.Link.Connection.Publish(new(Topics.Report("red", "ack"), new byte[100_000], Reliable: true));
        await director.PublishAsync(Topics.Request("me"), "{\"action\":");

        DropReason[] reasons = [DropReason.WrongId, DropReason.Unknown, DropReason.Oversized, DropReason.Malformed];
        await Eventually.TrueAsync(() => reasons.All(reason => production.Host.Dropped(reason) == 1));
        await red.ReachesCoordinatorAsync();
    }

    [Theory]
    [MemberData(nameof(Brokers))]
    public async Task MosquittoSub_ReadsTheMirrorsAsJson(BrokerKind broker)
    {
        await production.StartAsync(broker);
        foreach (var (view, expected) in new[]
        {
            ("state", "\"Test ride\""),
            ("plan", "\"segments\""),
            ("mission", "\"opening\""),
            ("telemetry/red", "\"red\""),
        })
        {
            // Its options file keeps the password off the command line.
            await File.WriteAllTextAsync(
                Path.Combine(production.Folder, "mosquitto_sub"),
                    $"-u viewer\n-P {production.As("viewer").Login!.Password}\n", Eventually.Stop);
            using var reader = new Child(
                production.Folder, Child.Installed("mosquitto_sub"), "-h", "127.0.0.1", "-p", $"{production.Broker.Port}",
                "--cafile", production.Credentials.PathOf("ca.crt"), "-t", Topics.Json(view), "-C", "1");
            Assert.True(await reader.ExitAsync() == 0, reader.Errors);
            Assert.Contains(expected, JsonNode.Parse(reader.Output)!.ToJsonString());
        }
    }
}
