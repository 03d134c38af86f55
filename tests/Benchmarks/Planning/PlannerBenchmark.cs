using System.CommandLine;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Experiments;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Printing;

namespace Cinefleet.Benchmarks.Planning;

internal sealed class PlannerBenchmark : Benchmark
{
    private const double MostBestMs = 10_000;
    private const double MostMb = 500;

    private static readonly Family[] Families =
    [
        new("paper", 10, seed => PaperScenarios.Paper(seed), GreedyMs: 1, Repeats: 300),
        new("tight", 10, seed => PaperScenarios.Tight(seed), GreedyMs: 1, Repeats: 300),
        new("circuit", 3, seed => PaperScenarios.Circuit(seed), GreedyMs: 5, Repeats: 100),
        new("race", 1, seed => PaperScenarios.Race(seed), GreedyMs: 250, Repeats: 7),
    ];

    private readonly Option<int?> seed = new("--seed")
    {
        Description = "Generate the scenarios from this seed on, instead of reading ../shared/planning.",
    };

    public PlannerBenchmark()
        : base(
            "planner",
            "Speed and quality of the native planner on four families of scenarios, "
                + "and its growth with the length of an event.") =>
    Add(seed);

    protected override async Task<bool> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        var scratch = Directory.CreateTempSubdirectory("cinefleet-planner-");
        try
        {
            var isShared = arguments.GetValue(seed) is null && File.Exists(Shared("reference"));
            var results = await MeasureAsync(isShared ? null : arguments.GetValue(seed) ?? 1, scratch.FullName, stop);
            PrintEach(results);
            var isMet = PrintTargets(results);
            await PrintGrowthAsync(scratch.FullName, stop);
            return isMet;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string Shared(string name) => Checkout.PathOf($"../shared/planning/{name}.json");

    private static string Written(Mission mission, string scratch)
    {
        var path = Path.Combine(scratch, "mission.json");
        File.WriteAllText(path, MissionWriter.Expanded(mission));
        return path;
    }

    private static async Task<List<Result>> MeasureAsync(int? firstSeed, string scratch, CancellationToken stop)
    {
        var reference = firstSeed is null ? JsonNode.Parse(await File.ReadAllTextAsync(Shared("reference"), stop)) : null;
        List<Result> results = [];
        foreach (var family in Families)
        {
            foreach (var number in Enumerable.Range(firstSeed ?? 1, family.Count))
            {
                var name = $"{family.Name}-{number}";
                await Console.Error.WriteLineAsync(name);
                var path = reference is null ? Written(family.Generate(number), scratch) : Shared(name);
                var (greedy, best) =
                    (await PlanRun.OfAsync(path, "greedy", family.Repeats, stop), await PlanRun.OfAsync(path, "best", 1, stop));
                var isAccepted =
                    await greedy.IsAcceptedAsync(path, scratch, stop) & await best.IsAcceptedAsync(path, scratch, stop);
                results.Add(new(
                    family, name, greedy, best, (double?)reference?[name]!["greedy"], (double?)reference?[name]!["best_known"],
                    isAccepted));
            }
        }

        return results;
    }

    private static void PrintEach(List<Result> results)
    {
        var table = new TextTable("Scenario", "Greedy, s", "Warm, ms", "Best known, s", "Best, s", "Bound, s", "Best, ms");
        foreach (var (_, name, greedy, best, _, known, _) in results)
        {
            table.Add(
                name, $"{greedy.Plan.Filmed}", $"{greedy.Plan.PlanningMs:0.00}", $"{known}", $"{best.Plan.Filmed}",
                $"{best.Plan.Bound}", $"{best.Plan.PlanningMs:0}");
        }

        Console.WriteLine(table);
    }

    private static bool PrintTargets(List<Result> results)
    {
        var (table, isMet) = (new TextTable("Scenarios", "Measure", "Result", "Target", "Met"), true);
        var (small, circuit, race) = (Of("paper", "tight"), Of("circuit"), Of("race"));
        foreach (var family in Families)
        {
            Below(family.Name, "slowest greedy, warm", Of(family.Name).Max(r => r.Greedy.Plan.PlanningMs), family.GreedyMs, "ms");
        }

        Least("paper, tight", "proven optimal", Percent(small, r => r.Best.Plan.Optimal), 90, "%");
        Below("paper, tight", "median time of best", small.Select(r => r.Best.Plan.PlanningMs).Percentile(50), 50, "ms");
        Below("circuit", "widest gap to its own bound", circuit.Max(r => r.Best.GapPercent), 1, "%");
        Below("circuit", "longest time of best", circuit.Max(r => r.Best.Plan.PlanningMs), MostBestMs, "ms");
        Below("race", "gap to its own bound", race.Max(r => r.Best.GapPercent), 3, "%");
        Below("race", "time of best", race.Max(r => r.Best.Plan.PlanningMs), MostBestMs, "ms");
        Below("race", "peak memory of best", race.Max(r => r.Best.PeakMb), MostMb, "MB");
        if (results.TrueForAll(r => r.BestKnown is not null))
        {
            Least("paper, tight", "at best known", Percent(small, r => r.OverKnownPercent >= 0), 95, "%");
            Least("circuit", "least lead over best known", circuit.Min(r => r.OverKnownPercent), -0.2, "%");
            Least("race", "lead over best known", race.Min(r => r.OverKnownPercent), 0, "%");
            Below(
                "all",
                "greedy's total, off the reference",
                100 * Math.Abs((results.Sum(r => r.Greedy.Plan.Filmed) / results.Sum(r => r.KnownGreedy!.Value)) - 1),
                1.5,
                "%");
        }

        if (results.TrueForAll(r => r.IsAccepted is not null))
        {
            Least("all", "accepted by check-plan", Percent(results, r => r.IsAccepted == true), 100, "%");
        }

        Console.WriteLine(table);
        return isMet;

        List<Result> Of(params string[] families) => results.FindAll(r => families.Contains(r.Family.Name));

        static double Percent(List<Result> among, Func<Result, bool> holds) => 100.0 * among.Count(holds) / among.Count;

        void Below(string scenarios, string measure, double value, double limit, string unit) =>
            Row(scenarios, measure, value, $"under {limit}", unit, value < limit);

        void Least(string scenarios, string measure, double value, double limit, string unit) =>
            Row(scenarios, measure, value, $"at least {limit}", unit, value >= limit);

        void Row(string scenarios, string measure, double value, string target, string unit, bool holds)
        {
            table.Add(
                scenarios,
                measure,
                Math.Abs(value) < 100 ? $"{value:0.##} {unit}" : $"{value:0} {unit}",
                $"{target} {unit}",
                holds ? "yes" : "NO");
            isMet &= holds;
        }
    }

    private static async Task PrintGrowthAsync(string scratch, CancellationToken stop)
    {
        var table = new TextTable(
            "Length", "Shots", "Greedy, ms", "Greedy, MB", "Best, s", "Best, CPU s", "Best, MB", "Over greedy", "Gap");
        foreach (var times in (int[])[1, 3, 10])
        {
            await Console.Error.WriteLineAsync($"{times} times race");
            var mission = PaperScenarios.Race(1, times);
            var path = Written(mission, scratch);
            var (greedy, best) = (await PlanRun.OfAsync(path, "greedy", 1, stop), await PlanRun.OfAsync(path, "best", 1, stop));
            table.Add(
                $"{times} x race",
                $"{mission.Shots.Length}",
                $"{greedy.Plan.PlanningMs:0}",
                $"{greedy.PeakMb:0}",
                $"{best.Plan.PlanningMs / 1000:0.0}",
                $"{best.CpuS:0.0}",
                $"{best.PeakMb:0}",
                $"{100 * ((best.Plan.Filmed / greedy.Plan.Filmed) - 1):0.0} %",
                $"{best.GapPercent:0.0} %");
        }

        Console.WriteLine(table);
    }

    /// <param name="Repeats">A warm time is the median of this many plans in one process.</param>
    private sealed record Family(string Name, int Count, Func<int, Mission> Generate, double GreedyMs, int Repeats);

    private sealed record Result(
        Family Family, string Name, PlanRun Greedy, PlanRun Best, double? KnownGreedy, double? BestKnown, bool? IsAccepted)
    {
        public double OverKnownPercent => 100 * ((Best.Plan.Filmed / BestKnown!.Value) - 1);
    }
}
