using System.CommandLine;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Cli;

/// <summary>The arguments that every command that plans has in common.</summary>
internal sealed class PlanningOptions
{
    private const double LongestS = 24 * 3600;

    private readonly Argument<string> mission = new("MISSION") { Description = "The mission file, YAML or JSON." };

    private readonly Option<string> solver = new("--solver")
    {
        Description = "'best' searches on and proves a bound. 'greedy' is the paper's method, and answers at once.",
        DefaultValueFactory = _ => "best",
    };

    private readonly Option<double?> timeLimit = new("--time-limit")
    {
        Description = "Search for this many seconds at most. "
            + "Without it the search does a fixed amount of work, and always gives the same plan.",
        HelpName = "S",
        CustomParser = result =>
        {
            var seconds = ValueParser.Seconds(result.Tokens[0].Value);
            if (seconds is not (>= 0 and <= LongestS))
            {
                result.AddError(
                    $"--time-limit needs seconds from 0 to {LongestS}, not {ValueParser.Quoted(result.Tokens[0].Value)}.");
            }

            return seconds;
        },
    };

    public PlanningOptions(Command command)
    {
        solver.AcceptOnlyFromAmong("best", "greedy");
        command.Add(mission);
        command.Add(solver);
        command.Add(timeLimit);
    }

    /// <summary>An option that takes a whole number within limits.</summary>
    public static Option<int?> Count(string name, int most, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out var count) || count < 1 || count > most)
            {
                result.AddError(
                    $"{name} needs a whole number from 1 to {most}, not {ValueParser.Quoted(result.Tokens[0].Value)}.");
            }

            return count;
        },
    };

    public string PathOf(ParseResult parsed) => parsed.GetRequiredValue(mission);

    public Mission Load(ParseResult parsed) => MissionLoader.Load(PathOf(parsed), parsed.InvocationConfiguration.Error);

    /// <param name="effort">With no time limit. A longer limit buys more.</param>
    public PlannerOptions Of(ParseResult parsed, double effort = 1)
    {
        var kind = parsed.GetValue(solver) == "greedy" ? SolverKind.Greedy : SolverKind.Best;
        return parsed.GetValue(timeLimit) is { } seconds
            ? new(kind, TimeSpan.FromSeconds(seconds), Math.Max(1, seconds / 8))
            : new(kind, Effort: effort);
    }
}
