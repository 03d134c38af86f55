using System.Diagnostics;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Tests.Planning;

/// <summary>Plans judged by <c>check-plan</c>, which shares no code with the planner.</summary>
public sealed class OutsideCheckTests : IDisposable
{
    /// <summary>
    /// One interpreter judges every pair of files in the folder, since starting it costs more than a judgement.
    /// </summary>
    private const string JudgeAll = """
        import glob, json, runpy, sys
        judge = runpy.run_path(sys.argv[1])["judge"]
        for name in sorted(glob.glob(sys.argv[2] + "/*.mission")):
            mission, plan = (json.load(open(name[:-7] + end)) for end in ("mission", "plan"))
            print(mission["name"], "; ".join(judge(mission, plan)[0]) or "valid")
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Examples_AreAccepted() =>
        Accepted(Load(Directory.GetFiles(Repository.PathOf("examples"), "*.yaml")), Planned.Quick);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ReferenceScenarios_AreAccepted(bool greedy)
    {
        var files = Directory.GetFiles(Repository.Reference("planning"), "*-*.json");

        Assert.Equal(24, files.Length);
        Accepted(Load(files), greedy ? new(SolverKind.Greedy) : Planned.Quick);
    }

    [Fact]
    public void SeededEventsWithZonesAndMovingBases_AreAccepted() =>
        Accepted(Enumerable.Range(1, 200).Select(seed => SeededEvents.Of(seed)), new(SolverKind.Greedy));

    private static IEnumerable<Mission> Load(string[] files) => files.Select(file => MissionLoader.Load(file, TextWriter.Null));

    private void Accepted(IEnumerable<Mission> missions, PlannerOptions options)
    {
        var (tool, count) = (Repository.Reference("tools/check-plan"), 0);
        foreach (var mission in missions)
        {
            var name = Path.Combine(folder.FullName, $"{count++}");
            File.WriteAllText($"{name}.mission", MissionWriter.Expanded(mission));
            File.WriteAllText(
                $"{name}.plan", PlanFile.Of(Planner.Plan(PlanningProblem.Of(Schedule.Of(mission)), options)).ToJson());
        }

        using var python = Process.Start(
            new ProcessStartInfo("python3", ["-c", JudgeAll, tool, folder.FullName]) { RedirectStandardOutput = true })!;
        var verdicts = python.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(count, verdicts.Length);
        Assert.All(verdicts, verdict => Assert.EndsWith(" valid", verdict));
    }
}
