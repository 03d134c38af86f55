using System.CommandLine;
using Cinefleet.Coordinator.Experiments;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Cli;

internal sealed class ExperimentsCommand : Command
{
    private const int PapersRuns = 50;

    private readonly Option<string> folder =
        new("--out") { Description = "The folder for the two figures.", HelpName = "FOLDER", DefaultValueFactory = _ => "." };
    private readonly Option<int?> runs =
        PlanningOptions.Count("--runs", 10_000, $"Missions for each point. The paper has {PapersRuns}, which is the default.");
    private readonly Option<int?> seed =
        PlanningOptions.Count("--seed", 1_000_000_000, "The seed of the first mission. By default 1.");

    public ExperimentsCommand()
        : base("experiments", "Rerun the paper's two simulation experiments, print their results and draw their figures.")
    {
        Add(folder);
        Add(runs);
        Add(seed);
        SetAction(Run);
    }

    private static string Table(string title, List<TrialResult> outcomes, int runs)
    {
        var table = new TextTable("Shots", "At once", "Drones", "Greedy", "Best", "Optimum", "Greedy optimal", "Best optimal")
        {
            RightAligned = Range.All,
        };
        foreach (var (mix, drones, greedy, best, optimum, greedyOptimal, bestOptimal) in outcomes)
        {
            table.Add(
                $"{mix.Count}", $"{mix.AtOnce}", $"{drones}", $"{greedy:0.0000}", $"{best:0.0000}", $"{optimum:0.0000}",
                $"{greedyOptimal}", $"{bestOptimal}");
        }

        return $"{title}\n{table}Of {outcomes.Count * runs} plans, "
            + $"greedy is optimal in {outcomes.Sum(outcome => outcome.GreedyOptimal)} "
            + $"and best in {outcomes.Sum(outcome => outcome.BestOptimal)}.\n";
    }

    private static void Writing(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{TextTable.Printable(path)}: cannot be written: {failure.Message}", failure);
        }
    }

    private void Run(ParseResult parsed)
    {
        var output = parsed.InvocationConfiguration.Output;
        var messages = parsed.InvocationConfiguration.Error;
        var place = parsed.GetRequiredValue(folder);
        var count = parsed.GetValue(runs) ?? PapersRuns;
        Writing(place, () => Directory.CreateDirectory(place));
        var trials = new PaperExperiments(parsed.GetValue(seed) ?? 1, count);
        List<TrialResult> fleet = [];
        foreach (var mix in PaperExperiments.FleetMixes)
        {
            messages.WriteLine(
                $"Planning {mix.Count} shots, at most {mix.AtOnce} at once, for 1 to {PaperExperiments.MostDrones} drones.");
            fleet.AddRange(trials.AgainstFleetSize(mix));
        }

        List<TrialResult> optimum = [.. PaperExperiments.OptimumMixes.Select(trials.AgainstOptimum)];
        output.WriteLine(Table("Coverage against fleet size", fleet, count));
        output.Write(Table("Greedy and best against the optimum", optimum, count));
        Save("fleet-size.svg", ExperimentFigures.FleetSize(fleet, count));
        Save("optimum.svg", ExperimentFigures.Optimum(optimum, count));

        void Save(string name, string figure)
        {
            var path = Path.Combine(place, name);
            Writing(path, () => File.WriteAllText(path, figure));
            messages.WriteLine($"Wrote {TextTable.Printable(path)}.");
        }
    }
}
