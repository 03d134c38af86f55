using System.Text;
using System.Text.Json.Nodes;
using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Mavlink.Codec;

/// <summary>A whole flight of ArduCopter 4.6.2, and what pymavlink decodes from it.</summary>
public sealed class RecordedFlightTests
{
    private readonly string path = Repository.Reference("mavlink/copter-flight.tlog");
    private readonly JsonNode expected =
        JsonNode.Parse(File.ReadAllText(Repository.Reference("mavlink/copter-flight.expected.json")))!;

    [Theory]
    [InlineData(1)]
    [InlineData(61)]
    [InlineData(1 << 20)]
    public void EveryFrame_IsFoundBetweenTheTimestamps(int chunkBytes)
    {
        var frames = Frames.In(File.ReadAllBytes(path).Chunk(chunkBytes));

        Assert.Equal((int)expected["frames"]!, frames.Count);
        Assert.Equal(
            expected["messages"]!.AsObject()
                .ToDictionary(entry => (int)entry.Value!["id"]!, entry => (int)entry.Value!["count"]!),
            frames.CountBy(frame => (int)new MavlinkFrame(frame).Id).ToDictionary());
        Assert.Equal(
            expected["frames_by_source"]!.AsObject().ToDictionary(entry => entry.Key, entry => (int)entry.Value!),
            frames.CountBy(frame => $"{new MavlinkFrame(frame).System}/{new MavlinkFrame(frame).Component}").ToDictionary());
    }

    [Fact]
    public void EachMessageThatWeUse_HasPymavlinksValues()
    {
        var frames = Frames.In(File.ReadAllBytes(path));
        var messages = expected["messages"]!.AsObject()
            .ToDictionary(entry => (MessageId)(int)entry.Value!["id"]!, entry => entry.Value!);

        // That aircraft had no camera.
        foreach (var layout in Layout.All.Where(layout => layout.Id != MessageId.CameraInformation))
        {
            foreach (var sample in new[] { messages[layout.Id]["first"]!, messages[layout.Id]["last"]! })
            {
                var memory = layout.Read(frames[(int)sample["index"]!]);
                Assert.All(
                    layout.Fields, field => Assert.Equal(Numbers(sample["fields"]![field.Name]!, field.Count), field.In(memory)));
            }
        }
    }

    [Fact]
    public void TheDriver_FollowsItFromArmingToLanding()
    {
        var records = Frames.InLog(path);
        var origin =
            new MavlinkFrame(records.First(record => new MavlinkFrame(record.Frame).Id == MessageId.GpsGlobalOrigin).Frame)
                .Read<GpsGlobalOrigin>();
        var mission = new LocalFrame(new((origin.LatE7 * 1e-7) + 0.02, (origin.LonE7 * 1e-7) - 0.02, 12));
        var driver = new ArduPilot(_ => { });
        driver.Prepare(new(mission, Airspace.Open, Margins.Safe, new("red", "pit", 10, 600, 1, Agility.Stock, default), []));
        var (story, missesM) = (new List<(ControlMode, bool, bool)>(), new List<double>());

        foreach (var (unixUs, bytes) in records)
        {
            var nowS = (unixUs - records[0].UnixUs) * 1e-6;
            driver.Receive(nowS, bytes);
            driver.Tick(nowS);
            story.Add((driver.State.Mode, driver.State.Armed, driver.State.OnGround));
            if (new MavlinkFrame(bytes).Id == MessageId.GlobalPositionInt
                && driver.State is { Armed: true, Position: { } position })
            {
                var global = new MavlinkFrame(bytes).Read<GlobalPositionInt>();
                missesM.Add(
                    position.DistanceTo(mission.ToLocal(new(global.LatE7 * 1e-7, global.LonE7 * 1e-7, global.AmslMm * 1e-3))));
            }
        }

        Assert.Equal(
            [(ControlMode.Guided, true, true), (ControlMode.Guided, true, false), (ControlMode.Land, true, false)],
            story.Where(state => state.Item2).Distinct().Take(3));
        Assert.Equal((ControlMode.Land, false, true), story[^1]);
        Assert.InRange(missesM.Count, 500, 1096);
        Assert.InRange(missesM.Max(), 0, 0.15);
    }

    private static double[] Numbers(JsonNode value, int count) => value switch
    {
        JsonArray array => [.. array.SelectMany(item => Numbers(item!, 1))],
        _ when !value.AsValue().TryGetValue(out string? _) => [(double)value],
        _ when count == 1 && (string?)value == "NaN" => [double.NaN],
        _ => [.. Encoding.ASCII.GetBytes(((string)value!).PadRight(count, '\0')).Select(letter => (double)letter)],
    };
}
