using System.Text;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Link;
using Cinefleet.Messages;
using CsCheck;
using Nerdbank.MessagePack;
using static Cinefleet.Tests.Link.SampleMessages;

namespace Cinefleet.Tests.Link;

public sealed class MessageCodecTests
{
    private static readonly MessagePackSerializer Library = new();

    private readonly MessageCodec codec = new(new());

    public static TheoryData<string> Names => [.. ByName.Keys];

    [Fact]
    public void Samples_CoverEveryMessage() => Assert.Equal(
        typeof(Message).Assembly
            .GetTypes()
            .Where(t => t.IsSubclassOf(typeof(Message)) && !t.IsAbstract)
            .Select(t => t.Name).Order(),
        ByName.Values.Select(m => m.GetType().Name).Order());

    [Theory]
    [MemberData(nameof(Names))]
    public void StoredMessage_ReadsWhole(string name)
    {
        var sent = codec.Encode(ByName[name]);
        var stored = File.ReadAllBytes(Repository.PathOf($"tests/Fixtures/v1/wire/{name}.msgpack"));

        var read = codec.Decode(new(sent.Topic, stored));

        Assert.IsType(ByName[name].GetType(), read);
        Assert.Equal(sent.Payload.ToArray(), codec.Encode(read).Payload.ToArray());
    }

    [Fact]
    public void Telemetry_KeepsEveryField() =>
        Assert.Equal(SampleMessages.Telemetry, codec.Decode(codec.Encode(SampleMessages.Telemetry)));

    [Fact]
    public void TelemetryOfNothingButDefaults_ComesThrough()
    {
        var blank = new Telemetry("red", null, FlightPhase.Unready, null, Enu.Zero, null);
        Assert.Equal(blank, codec.Decode(codec.Encode(blank)));
    }

    [Fact]
    public void Path_HasNoComputedPropertiesOnTheWire() => Assert.Equal(
        """{"clock_s":100,"path":{"points":[[0,[0,0,0]],[10,[5,-2.5,12]]]},"drone_id":"red"}""",
        Library.ConvertToJson(codec.Encode(ByName["intent"]).Payload));

    [Fact]
    public void NewerField_IsIgnored()
    {
        var sent = codec.Encode(ByName["ping"]);
        byte[] newer = [(byte)(sent.Payload.Span[0] + 1), .. sent.Payload.Span[1..], 0xa3, .. "new"u8, 0x92, 0xc0, 0x80];
        Assert.Equal(ByName["ping"], codec.Decode(sent with { Payload = newer }));
    }

    [Fact]
    public void IdWithSeparatorsAndWildcards_StaysInOneLevel()
    {
        var ping = new ClockPing("a/+/#", 1);
        Assert.Equal("cinefleet/v1/drone/a%2F%2B%2F%23/ping", codec.Encode(ping).Topic);
        Assert.Equal(ping, codec.Decode(codec.Encode(ping)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("a/#")]
    [InlineData("+")]
    [InlineData("a//b")]
    [InlineData("$SYS")]
    [InlineData("owntracks")]
    public void BadPrefix_IsRefused(string prefix) => Assert.Throws<BadInputException>(() => new Topics(prefix));

    [Fact]
    public void EachKindOfBadMessage_IsDroppedAndCounted()
    {
        var ping = codec.Encode(ByName["ping"]);
        AssertDropped(DropReason.WrongId, ping with { Topic = "cinefleet/v1/drone/blue/ping" });
        AssertDropped(DropReason.Unknown, ping with { Topic = "cinefleet/v1/drone/red/song" });
        AssertDropped(DropReason.Unknown, ping with { Topic = "cinefleet/v2/drone/red/ping" });
        AssertDropped(DropReason.Oversized, ping with { Payload = new byte[20_000] });
        AssertDropped(DropReason.Malformed, ping with { Payload = (byte[])[.. ping.Payload.Span, 0] });
        AssertDropped(DropReason.Malformed, ping with { Payload = ping.Payload[..^1] });
        AssertDropped(DropReason.Malformed, ping with { Payload = (byte[])[0xc0] });
        AssertDropped(DropReason.Malformed, ping with { Payload = default });
        AssertDropped(DropReason.Retained, codec.Encode(ByName["command"]) with { Retain = true });
    }

    [Fact]
    public void UnsoundContents_AreDropped()
    {
        Message[] unsound =
        [
            SampleMessages.Telemetry with { Position = new Enu(double.NaN, 0, 0) },
            SampleMessages.Telemetry with { ClockS = double.PositiveInfinity },
            SampleMessages.Telemetry with { HeadingDeg = 1e300 },
            SampleMessages.Telemetry with { Battery = 75 },
            SampleMessages.Telemetry with { Phase = (FlightPhase)99 },
            new Intent("red", 0, new([])),
            new Intent("red", 0, new([new(5, Enu.Zero), new(4, Enu.Zero)])),
            new Preflight("red", [null!]),
            new ClearanceRequest("red", 0, AirNeed.Onward, [], 0, [], [], []),
            new ClearanceReply("red", 0, SampleMessages.Clearance with { Volume = new([], 1, []) }, []),
            new ClearanceReply("red", 0, null, [new(Enu.Zero, 0)]),
            new DroneCommand("red", Stamp, CommandKind.Start),
            new DroneCommand("red", default, CommandKind.Hold),
            new TargetFix("leader", 0, 91, 0),
            new ImageOffset("red", 2, 0),
            SampleMessages.Briefing with { Fleet = [] },
            SampleMessages.Briefing with { Bases = [] },
            SampleMessages.Briefing with { Margins = Margins.Safe with { MaxHeightM = double.NaN } },
            SampleMessages.Briefing with { Airspace = new([new("thin", [], [])], []) },
            Plan with { Shots = [] },
            Plan with { Shots = [new(Chase with { Track = SampleMessages.Path }, 0)] },
            Plan with { Shots = [new(Chase with { TargetId = null }, 0)] },
            Plan with { Segments = [.. Plan.Segments.Reverse()] },
            Plan with { Paces = [new("leader", new([]))] },
        ];
        Assert.All(unsound, message => AssertDropped(DropReason.Malformed, codec.Encode(message)));
    }

    [Fact]
    public void JsonSightings_TakeTheirIdFromTheTopic()
    {
        Assert.Equal(
            new TargetFix("leader", 5, 37.2, -5.8) { Rtk = true },
            codec.Decode(Json(
                "cinefleet/v1/fix/leader", """ {"utc_s":5,"lat_deg":37.2,"lon_deg":-5.8,"rtk":true,"amsl_m":null,"new":[]}""")));
        Assert.Equal(new ImageOffset("red", 0.5, -1), codec.Decode(Json("cinefleet/v1/offset/red", """{"right":0.5,"up":-1}""")));
        AssertDropped(DropReason.WrongId, Json("cinefleet/v1/offset/red", """{"drone_id":"blue","right":0,"up":0}"""));
        AssertDropped(DropReason.Malformed, Json("cinefleet/v1/offset/red", """{"right":"0","up":0}"""));
        AssertDropped(DropReason.Malformed, Json("cinefleet/v1/fix/leader", """{"utc_s":1e999,"lat_deg":0,"lon_deg":0}"""));
    }

    [Fact]
    public void OwnTracksLocation_BecomesAFixInOurUnits()
    {
        var fix = Assert.IsType<TargetFix>(codec.Decode(Json(
            "owntracks/ann/leader",
            """{"_type":"location","lat":37.2,"lon":-5.8,"tst":1700000000,"acc":3,"vel":36,"cog":90,"alt":0}""")));

        Assert.Equal(("leader", 1.7e9, null), (fix.TargetId, fix.UtcS, fix.AmslM));
        Assert.True(fix.WholeSeconds);
        Assert.Equal(10, fix.EastMps!.Value, 6);
        Assert.Equal(0, fix.NorthMps!.Value, 6);
        Assert.Equal(2, fix.AccuracyM!.Value, 1);
    }

    [Theory]
    [InlineData("""{"_type":"lwt","tst":1}""")]
    [InlineData("""{"_type":"location","t":"p","lat":1,"lon":1,"tst":1}""")]
    public void OwnTracksPingOrWill_IsNoFix(string json) => AssertDropped(DropReason.Unknown, Json("owntracks/ann/leader", json));

    [Fact]
    public void DamagedMessages_NeverThrowAndNeverComeThroughUnusable()
    {
        MqttEnvelope[] seeds =
        [
            .. ByName.Values.Select(message => codec.Encode(message) with { Retain = false }),
            Json("cinefleet/v1/fix/leader", """{"target_id":"leader","utc_s":5,"lat_deg":37.2,"lon_deg":-5.8,"rtk":true}"""),
            Json("owntracks/ann/leader", """{"_type":"location","lat":37.2,"lon":-5.8,"tst":17,"acc":3,"vel":36,"cog":90}"""),
        ];
        var random = new PCG(1, 1);
        var damage = Gen.Select(
            Gen.Int[0, 9999],
            Gen.OneOf(
                Gen.Byte, Gen.Int[0, 6].Select(i => (new byte[] { 0xc0, 0x90, 0x80, 0x7f, 0xff, 0xdd, 0xdf })[i]))).Array[1, 3];
        var accepted = 0;
        for (var i = 0; i < 15_000; i++)
        {
            var seed = seeds[i % seeds.Length];
            var bytes = seed.Payload.ToArray();
            foreach (var (at, value) in damage.Generate(random, null, out _))
            {
                bytes[at % bytes.Length] = value;
            }

            if (codec.Decode(seed with { Payload = bytes }) is { } message)
            {
                accepted++;
                var json = Library.ConvertToJson(codec.Encode(message).Payload);
                Assert.DoesNotMatch(@"[:,\[]NaN|[,\[]null|""points"":\[\]", json);
            }
        }

        Assert.InRange(accepted, 500, 14_000);
        Assert.Equal(15_000 - accepted, codec.Dropped.Total);
    }

    private static MqttEnvelope Json(string topic, string json) => new(topic, Encoding.UTF8.GetBytes(json));

    private void AssertDropped(DropReason reason, MqttEnvelope envelope)
    {
        var before = codec.Dropped[reason];
        Assert.Null(codec.Decode(envelope));
        Assert.Equal(before + 1, codec.Dropped[reason]);
    }
}
