using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Tests.Missions;

public sealed class ExpansionTests
{
    private const string Stored = "tests/Fixtures/v1/mission.yaml";

    [Theory]
    [InlineData(Stored)]
    [InlineData("examples/cycling.yaml")]
    [InlineData("examples/relay.yaml")]
    [InlineData("examples/stage.yaml")]
    public void Expanded_LoadsToTheSameMission(string file)
    {
        var first = MissionWriter.Expanded(Load(file));

        var again = Sample.Read(first);

        Assert.Empty(again.Problems.Concat(again.Remarks));
        Same(JsonNode.Parse(first), MissionWriter.Tree(again.Mission!));
    }

    // An expanded route has a point at each change of speed too, so a bend is rounded at other places.
    [Fact]
    public void ExpandedWithBentShots_LoadsWithNoRemarkAndIsFlownTheSame()
    {
        var mission = Load("examples/descent.yaml");

        var again = Sample.Read(MissionWriter.Expanded(mission));

        Assert.Empty(again.Problems.Concat(again.Remarks));
        Assert.All(Schedule.Of(mission).Shots.Zip(Schedule.Of(again.Mission!).Shots), pair => Assert.InRange(
            pair.First.Path.Points.Max(point => pair.Second.Path.At(point.T).DistanceTo(point.Position)), 0, 0.2));
    }

    [Fact]
    public void StoredVersion1_StillMeansTheSame()
    {
        var expected = JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/Fixtures/v1/mission-expanded.json")));

        Same(expected, MissionWriter.Tree(Load(Stored)));
        Same(expected, MissionWriter.Tree(Load("tests/Fixtures/v1/mission-expanded.json")));
    }

    [Fact]
    public void EveryTypeOfShot_IsWrittenAndReadBackAlone()
    {
        var mission = Load(Stored);

        Assert.Equal(Enum.GetValues<ShotType>(), mission.Shots.Select(request => request.Shot.Type).Distinct().Order());
        Assert.All(mission.Shots, request =>
        {
            var again = MissionLoader.ReadShot(MissionWriter.Shot(request), mission);
            Assert.Equal(Bare(request), Bare(again));
            Assert.All(request.Shot.Track?.Points ?? [], point =>
                Assert.InRange(again.Shot.Track!.At(point.T).DistanceTo(point.Position), 0, 1e-6));
        });

        static ShotRequest Bare(ShotRequest request) => request with { Shot = request.Shot with { Track = null } };
    }

    [Fact]
    public void PlanningScenarios_ExpandToWhatTheySay()
    {
        var files = Directory.GetFiles(Repository.Reference("planning"), "*-*.json");

        Assert.Equal(24, files.Length);
        Assert.All(files, file =>
            Same(JsonNode.Parse(File.ReadAllText(file)), MissionWriter.Tree(MissionLoader.Load(file, TextWriter.Null))));
    }

    [Fact]
    public void CommittedSchema_IsFresh() => Sample.IsFresh("docs/mission.schema.json", MissionSchema.Json + "\n");

    [Fact]
    public void EveryKey_IsInTheManual()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/mission-file.md"))
            + File.ReadAllText(Repository.PathOf("docs/shots.md"));
        Section[] sections =
        [
            MissionKeys.All, PositionInput.OnGlobe, MarginKeys.All, PlannerKeys.All, BaseKeys.All, DroneKeys.All, ZoneKeys.All,
            EventKeys.All, TargetKeys.All, ShotKeys.All,
        ];

        Assert.All(sections.SelectMany(section => section.Keys), key => Assert.Contains($"`{key.Name}`", manual));
    }

    [Fact]
    public void ManualsExample_LoadsWithNoRemark()
    {
        var example = Regex.Match(
            File.ReadAllText(Repository.PathOf("docs/mission-file.md")),
            "```yaml\n(.*?)```",
            RegexOptions.Singleline).Groups[1].Value;

        var reading = Sample.Read(example);

        Assert.Empty(reading.Problems.Concat(reading.Remarks));
    }

    private static Mission Load(string file) => MissionLoader.Load(Repository.PathOf(file), TextWriter.Null);

    /// <summary>
    /// Every key of the expected is there with its value, to a couple of millimetres. Later versions may add keys.
    /// </summary>
    private static void Same(JsonNode? expected, JsonNode? actual)
    {
        Assert.True(actual is not null, $"{expected!.GetPath()} is missing");
        switch (expected)
        {
            case JsonObject map:
                map.ToList().ForEach(entry => Same(entry.Value, actual[entry.Key]));
                break;
            case JsonArray list:
                Assert.True(
                    list.Count == actual.AsArray().Count,
                    $"{list.GetPath()} has {actual.AsArray().Count} items for {list.Count}");
                list.Zip(actual.AsArray()).ToList().ForEach(pair => Same(pair.First, pair.Second));
                break;
            default:
                var (a, b) = (expected.ToString(), actual.ToString());
                Assert.True(
                    a == b || (double.TryParse(a, out var x) && double.TryParse(b, out var y) && Math.Abs(x - y) < 0.002),
                    $"{expected.GetPath()} is {b} for {a}");
                break;
        }
    }
}
