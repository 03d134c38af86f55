using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;

namespace Cinefleet.Coordinator.Tests.Missions;

public sealed class ProblemTests
{
    private const string Chase = "type: chase, target: rider, start: 60, duration: 30";

    [Fact]
    public void SeveralSlips_AreAllListedWithLineColumnAndKey()
    {
        const string Text = """
            cinefleet: 1
            bases:
              - {id: pit, position: [0, 0, 0], swap_tme: 60}
            drones:
              - {id: red, base: pot, endurance: 900}
              - {id: blue, endurance: 900, charge: 80}
            targets:
              - {id: rider, route: lost.gpx}
            shots:
              - {type: orbitt, target: rider, start: 5, duration: 30}
              - {type: chase, target: ridre, start: 5, duration: soon}
            """;

        Assert.Equal(
            [(3, 36, "bases[0].swap_tme"), (5, 21, "drones[0].base"), (6, 40, "drones[1].charge"), (8, 24, "targets[0].route"),
                (10, 12, "shots[0].type"), (11, 27, "shots[1].target"), (11, 54, "shots[1].duration")],
            Sample.Read(Text).Problems.Select(problem => (problem.Line, problem.Column, problem.Key)));
    }

    [Fact]
    public void BadJson_IsPlacedByLineAndCharacter()
    {
        var problems = Sample.Read(
            "{\"cinefleet\": 1,\n\t\"name\": \"Ñandú\", \"bases\": 7, \"drones\": [{\"id\": \"a\", \"endurance\": 9}]}").Problems;

        Assert.Equal((2, 28, "bases"), problems.Select(problem => (problem.Line, problem.Column, problem.Key)).Single());
    }

    [Fact]
    public void BadFile_ThrowsWithItsNameOnEveryLine()
    {
        var file = NamedFile.OfText("race.yaml", Sample.WithShots($"{Chase}, hieght: 9", $"{Chase}, priority: 0"));

        var lines = Assert.Throws<BadInputException>(() => MissionLoader.Load(file, new MemoryFiles([]), TextWriter.Null))
            .Message.Split('\n');

        Assert.Equal("race.yaml:8:59: shots[0].hieght: This is not a key of a shot. Did you mean 'height'?", lines[0]);
        Assert.StartsWith("race.yaml:9:", lines[1]);
    }

    [Theory]
    [InlineData("type: chase, target: rider, start: 60, duraton: 30", "duraton", "Did you mean 'duration'?")]
    [InlineData($"{Chase}, altitude: 9", "altitude", "Did you mean 'height'?")]
    [InlineData($"{Chase}, height: 9,5", "5", "decimals with a point")]
    [InlineData($"{Chase}, height:9", "height:9", "a colon and a space")]
    [InlineData($"{Chase}, start: 70", "start", "given twice")]
    [InlineData($"{Chase}, radius: 9", "radius", "does not take this")]
    [InlineData($"{Chase}, ahead: 9, behind: 9", "behind", "not both")]
    [InlineData($"{Chase}, event: go", "event", "not both")]
    [InlineData($"{Chase}, delay: 5", "delay", "goes with 'after'")]
    [InlineData($"{Chase}, height: [1, 2, 3]", "height", "[from, to]")]
    [InlineData($"{Chase}, height: .nan", "height", "Expected metres")]
    [InlineData($"{Chase}, height: 1e999", "height", "Expected metres")]
    [InlineData($"{Chase}, look_at: rider, pan: 10", "pan", "follows 'look_at'")]
    [InlineData($"{Chase}, look_at: nobody", "look_at", "no target 'nobody'")]
    [InlineData($"{Chase}, framing: closup", "framing", "Did you mean 'close_up'?")]
    [InlineData("type: chase, start: 60, duration: 30", "target", "needs a 'target'")]
    [InlineData("type: chase, target: rider, duration: 30", "start", "when the shot starts")]
    [InlineData("type: chase, target: rider, start: 60", "duration", "missing")]
    [InlineData("type: chase, target: rider, start: -1, duration: 30", "start", "out of range")]
    [InlineData("type: chase, target: rider, event: og, duration: 30", "event", "Did you mean 'go'?")]
    [InlineData("type: chase, target: rider, event: go, delay: -41, duration: 30", "delay", "would start at -1 s")]
    [InlineData("type: chase, target: rider, at_distance: 3 km, duration: 30", "at_distance", "ends at 2000 m")]
    [InlineData("id: a, type: chase, target: rider, after: a, duration: 30", "after", "'a' after 'a'")]
    [InlineData("type: static, start: 1, duration: 30", "target", "or a 'position'")]
    [InlineData("type: static, position: [0, 0], at_distance: 5, duration: 30", "at_distance", "whose distance")]
    [InlineData("type: static, position: [0, 0], start: 1, duration: 30, height: [5, 9]", "height", "stays put")]
    [InlineData("type: static, position: [0, 0], start: 1, duration: 30, left: 5", "left", "cannot go with a 'position'")]
    [InlineData("type: static, position: [0, 0], start: 1, duration: 30, pan_from: travel", "pan_from", "does not travel")]
    [InlineData("type: static, position: [1,5, 2,5, 9], start: 1, duration: 30", "position", "decimals with a point")]
    [InlineData("type: static, position: {lat: -5.88, lon: 37.2}, start: 1, duration: 30", "position", "swapped")]
    [InlineData("type: static, position: {lat: 120, lon: 37.2}, start: 1, duration: 30", "position.lat", "swapped")]
    [InlineData("type: fly_through, route: [[0, 0], [9, 9, 9]], start: 1, duration: 30", "route", "every point a height")]
    [InlineData("type: path, path: [[5, 0, 0, 9]]", "path", "two or more points")]
    [InlineData("type: path, path: [[5, 0, 0, 9], [5, 1, 0, 9]]", "path", "Times must rise")]
    public void OneSlipInAShot_GivesOneProblemThatNamesTheCause(string shot, string key, string cause)
    {
        var problem = Assert.Single(Sample.Read(Sample.WithShots(shot)).Problems);

        Assert.Equal((8, $"shots[0].{key}"), (problem.Line, problem.Key));
        Assert.Contains(cause, problem.Cause);
    }

    [Theory]
    [InlineData("cinefleet: 1", "cinefleet: 2\nlater: key", "Upgrade Cinefleet")]
    [InlineData("cinefleet: 1", "", "write `cinefleet: 1`")]
    [InlineData("id: red", "id: red/1", "MQTT topic")]
    [InlineData("id: red", "id: '#'", "MQTT topic")]
    [InlineData("id: red", "id: '..'", "MQTT topic")]
    [InlineData("id: pit", "id: \"a\\e[2J\"", "control character")]
    [InlineData("endurance: 900}", "endurance: 900}, {id: RED, endurance: 9}", "has this id too")]
    [InlineData("endurance: 900}", "endurance: 900, pad: [0, 0]}, {id: b, endurance: 9, pad: [0, 4]}", "the separation is 5 m")]
    [InlineData("[{id: red, endurance: 900}]", "[]", "at least one")]
    [InlineData("-50, 0]}", "-50, 0]}, {id: van, position: [9, 9]}", "Choose from pit, van")]
    [InlineData("position: [0, -50, 0]", "swap_time: 5", "Say where it is")]
    [InlineData("position: [0, -50, 0]", "position: [0, 0], speed: 3", "goes with a 'route'")]
    [InlineData(", speed: 5", "", "no times")]
    [InlineData("speed: 5", "speed: 0.001", "Check its speed")]
    [InlineData("speed: 5", "speed: 5, delay: 3", "goes with an 'event'")]
    [InlineData("[[0, 0], [2000, 0]]", "'http://127.0.0.1:0/a.gpx'", "never fetched")]
    [InlineData("events:", "margins: {max_height: 5}\nevents:", "above 'min_height'")]
    [InlineData("events:", "margins: non\nevents:", "Expected the margins")]
    [InlineData("events:", "no_fly: [{polygon: [[0, 0], [9, 9], [9, 0], [0, 9]]}]\nevents:", "crosses itself")]
    [InlineData("events:", "no_fly: [{polygon: [[0, 0], [1, 1], [2, 2]]}]\nevents:", "encloses nothing")]
    [InlineData("events:", "no_fly: [{center: [0, 0]}]\nevents:", "both 'center' and 'radius'")]
    [InlineData("events:", "no_fly: [{centre: [0, 0], radius: 5}]\nevents:", "Did you mean 'center'?")]
    [InlineData("events:", "fence: [{center: [0, 0], radius: 900, floor: 9, ceiling: 5}]\nevents:", "above the floor")]
    [InlineData("events:", "nofly: []\nevents:", "Did you mean 'no_fly'?")]
    [InlineData("events:", "planner:\n\tstep: 5\nevents:", "with a tab")]
    [InlineData("events:", "---\nevents:", "second YAML document")]
    [InlineData("events:", "name: *nowhere\nevents:", "&nowhere")]
    [InlineData("speed: 5}]", "speed: 5}", "not valid YAML")]
    public void OneSlipElsewhere_GivesOneProblemThatNamesTheCause(string good, string bad, string cause) =>
        Assert.Contains(cause, Assert.Single(Sample.Read(Sample.Stage.Replace(good, bad)).Problems).Cause);

    [Theory]
    [InlineData("", "empty")]
    [InlineData("# only a comment", "empty")]
    [InlineData("<gpx/>", "cinefleet init")]
    [InlineData("```yaml\ncinefleet: 1\n```", "Remove the ```")]
    [InlineData("just words", "Expected a mission")]
    [InlineData("{\"cinefleet\": 1 \"name\": \"x\"}", "not valid JSON")]
    [InlineData("{\"name\": \"\\ud800\"}", "half of a character")]
    [InlineData("a: &a [*a]", "&a")]
    public void NotAMission_IsSaidSo(string text, string cause) =>
        Assert.Contains(cause, Assert.Single(Sample.Read(text).Problems).Cause);

    [Fact]
    public void LatitudeWithNoOrigin_IsReportedOnceWithAnOriginToCopy()
    {
        var text = Sample.Fleet.Replace("origin:", "#").Replace("[0, -50, 0]", "{lat: 37.5, lon: -5.9}")
            + "targets: [{id: a, position: {lat: 37.5, lon: -5.9}}]";

        Assert.Contains("origin: {lat: 37.5, lon: -5.9", Assert.Single(Sample.Read(text).Problems).Cause);
    }

    [Fact]
    public void RingOfShots_IsReportedOnceAndItsFollowersAreNotBlamed()
    {
        var text = Sample.WithShots([.. new[] { "id: tail, after: a", "id: a, after: b", "id: b, after: a" }
            .Select(keys => $"{keys}, type: chase, target: rider, duration: 9")]);

        Assert.Contains("'a' after 'b' after 'a'", Assert.Single(Sample.Read(text).Problems).Cause);
    }

    [Fact]
    public void PadsBeyondTheGivenRadius_AreRefused()
    {
        var text = Sample.Fleet.Replace("-50, 0]", "-50, 0], radius: 1").Replace("900}", "900}, {id: b, endurance: 9}");

        Assert.Equal("bases[0].radius", Assert.Single(Sample.Read(text).Problems).Key);
    }

    [Fact]
    public void AliasBomb_IsRefusedByItsLimit()
    {
        var text = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
            + string.Concat(Enumerable.Range(1, 12)
                .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n"));

        Assert.Contains("Aliases repeat", Assert.Single(Sample.Read(text).Problems).Cause);
    }

    [Theory]
    [InlineData("a: ", "[")]
    [InlineData("{\"a\": ", "[")]
    [InlineData("", "- ")]
    public void DeepNesting_IsRefusedByItsLimit(string start, string opener) =>
        Assert.Contains(
            "nested deeper",
            Assert.Single(Sample.Read(start + string.Concat(Enumerable.Repeat(opener, 100_000))).Problems).Cause);

    [Fact]
    public void TooManyShots_AreRefusedByTheirLimit() =>
        Assert.Contains(
            "the limit is 10,000",
            Assert.Single(Sample.Read(
                $"{Sample.Stage}shots: [&s {{{Chase}}}{string.Concat(Enumerable.Repeat(", *s", 10_000))}]").Problems).Cause);

    [Fact]
    public void ThousandsOfSlips_StopAtAHundred()
    {
        var problems = Sample.Read(Sample.WithShots([.. Enumerable.Repeat($"{Chase}, x: 1", 3000)])).Problems;

        Assert.Equal(101, problems.Length);
        Assert.Contains("Stopped after", problems[^1].Cause);
    }

    [Theory]
    [InlineData("tests/Fixtures/v1/mission.yaml")]
    [InlineData("tests/Fixtures/v1/mission-expanded.json")]
    public void DamagedMission_GivesProblemsOrAMissionThatExpands(string file)
    {
        string[] scraps =
        [
            "", "0", "-1", "1e9", "null", "[]", "{}", "[0]", "x", "none", "'", "[", "}", ",", ":", "\n", "*", "&", "true",
            "leader", "chase",
        ];
        var (text, random, loaded) = (File.ReadAllText(Repository.PathOf(file)), new Random(1), 0);
        var words = System.Text.RegularExpressions.Regex.Matches(text, @"\[[^\[\]]*\]|[\w.-]+|\S");
        for (var round = 0; round < 600; round++)
        {
            var word = words[random.Next(words.Count)];
            var scrap = round % 3 == 0 ? words[random.Next(words.Count)].Value : scraps[random.Next(scraps.Length)];
            var reading = Sample.Read(text[..word.Index] + scrap + text[(word.Index + word.Length)..]);

            Assert.NotEqual(reading.Mission is null, reading.Problems.Length == 0);
            if (reading.Mission is { } mission)
            {
                Assert.Equal(mission.Shots.Length, Sample.Load(MissionWriter.Expanded(mission)).Shots.Length);
                loaded++;
            }
        }

        Assert.InRange(loaded, 10, 590);
    }
}
