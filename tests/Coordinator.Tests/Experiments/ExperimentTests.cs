using System.CommandLine;
using System.Xml.Linq;
using Cinefleet.Coordinator.Experiments;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Tests.Planning.Solving.Support;

namespace Cinefleet.Coordinator.Tests.Experiments;

public sealed class ExperimentTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cinefleet-experiments-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Generator_KeepsToThePapersSetting() => Assert.All(Enumerable.Range(1, 50), seed =>
    {
        var shots =
            Schedule.Of(PaperScenarios.Road("road", seed, PaperExperiments.OptimumMixes.Last(), drones: 3, stepS: 30)).Shots;
        Assert.Equal(20, shots.Length);
        Assert.All(shots, shot =>
        {
            Assert.InRange(shot.Path.DurationS, 30, 70);
            Assert.InRange(
                shot.Path.First.DistanceTo(shot.Path.Last),
                0,
                shot.Id.StartsWith("orbit", StringComparison.Ordinal) ? 85 : 80.02);
            Assert.InRange(shots.Count(other => other.StartS <= shot.StartS && shot.StartS < other.EndS), 1, 3);
        });
    });

    [Fact]
    public void Generator_GivesOneMissionForEachSeed()
    {
        Assert.Equal(MissionWriter.Expanded(PaperScenarios.Tight(7)), MissionWriter.Expanded(PaperScenarios.Tight(7)));
        Assert.NotEqual(
            MissionWriter.Expanded(PaperScenarios.Tight(7) with { Name = "" }),
            MissionWriter.Expanded(PaperScenarios.Tight(8) with { Name = "" }));
    }

    [Fact]
    public void GeneratedMission_IsPlannedTheSameFromItsFile()
    {
        var (mission, path) = (PaperScenarios.Circuit(1), Path.Combine(folder.FullName, "circuit.json"));
        File.WriteAllText(path, MissionWriter.Expanded(mission));

        var plan = Planner.Plan(
            MissionLoader.Load(path, TextWriter.Null).AsProblem(), new(SolverKind.Greedy), TestContext.Current.CancellationToken);

        Assert.Equal(mission.AsProblem().Greedy().FilmedS(), plan.Seconds.Filmed, 1e-3);
    }

    [Fact]
    public void Flow_FilmsAsMuchAsBruteForce() => Assert.All(Enumerable.Range(1, 60), seed =>
    {
        var problem = PaperScenarios.Road("road", seed, new(4, 3, 30, 50), drones: 2, stepS: 30).AsProblem();
        Assert.Equal(
            [Exhaustive.Solve(problem with { Starts = problem.Starts[..1] }).MostS, Exhaustive.Solve(problem).MostS],
            FlowOptimum.MostSeconds(problem));
    });

    [Fact]
    public void MoreDrones_CoverMoreWithDiminishingGains()
    {
        var outcomes = new PaperExperiments(firstSeed: 1, runs: 3).AgainstFleetSize(PaperExperiments.FleetMixes.First());

        var gains = outcomes.Zip(outcomes.Skip(1), (fewer, more) => more.Optimum - fewer.Optimum).ToArray();
        Assert.All(outcomes, outcome => Assert.InRange(outcome.Best, outcome.Greedy, outcome.Optimum + 1e-9));
        Assert.All(gains.Zip(gains.Skip(1)), pair => Assert.InRange(pair.Second, -1e-9, pair.First + 1e-9));
        Assert.InRange(outcomes[3].Best, 0.75, 1);
    }

    [Fact]
    public void Command_PrintsBothTables_AndDrawsEveryPoint()
    {
        var output = new StringWriter();

        var status = Run(Path.Combine(folder.FullName, "new"), output);

        Assert.Equal(0, status);
        Assert.Matches(
            @"(?s)Of 120 plans, greedy is optimal in \d+ and best in 120\..*Of 9 plans, greedy is optimal in \d and best in 9\.",
            output.ToString());
        Assert.Equal((120 + 1, (2 * 9) + 1), (Rings("fleet-size.svg"), Rings("optimum.svg")));

        int Rings(string name) => XDocument.Load(Path.Combine(folder.FullName, "new", name))
            .Descendants().Count(shape => shape.Name.LocalName == "circle");
    }

    [Fact]
    public void FolderThatIsAFile_IsRefusedBeforeAnyWork()
    {
        var (path, output) = (Path.Combine(folder.FullName, "file"), new StringWriter());
        File.WriteAllText(path, "kept");

        Assert.StartsWith($"{path}: cannot be written", Assert.Throws<BadInputException>(() => Run(path, output)).Message);
        Assert.Equal(("kept", ""), (File.ReadAllText(path), output.ToString()));
    }

    private static int Run(string path, TextWriter output) => Program
        .Commands()
        .Parse(["experiments", "--runs", "1", "--out", path])
        .Invoke(new InvocationConfiguration { Output = output, Error = TextWriter.Null, EnableDefaultExceptionHandler = false });
}
