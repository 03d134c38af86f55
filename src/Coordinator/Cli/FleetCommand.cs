using System.CommandLine;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Explaining;
using Cinefleet.Printing;
using static Cinefleet.Coordinator.Planning.Explaining.PlanWording;

namespace Cinefleet.Coordinator.Cli;

internal sealed class FleetCommand : Command
{
    /// <summary>There are many plans to make, so each gets a part of the usual search.</summary>
    private const double Effort = 0.1;

    /// <summary>A larger fleet must add this share of what is requested to be worth advising.</summary>
    private const double WorthwhileShare = 0.005;

    private static readonly int[] BatteriesEach = [1, 2, 3];

    private readonly PlanningOptions planning;
    private readonly Option<bool> json = new("--json") { Description = "Print JSON instead of the table." };
    private readonly Option<int?> most = PlanningOptions.Count(
        "--drones", MissionLimits.Drones, "The largest fleet to try. By default, until one more drone adds nothing.");

    public FleetCommand()
        : base("fleet", "Show coverage against the number of drones and batteries. The time limit holds for each size of fleet.")
    {
        planning = new(this);
        Add(json);
        Add(most);
        SetAction(Run);
    }

    private static string Table(Mission mission, List<FleetSize> sizes)
    {
        var withBatteries = BatteriesEach.Select(each => $"With {each} each");
        var table = new TextTable(["Drones", "Filmed", "Coverage", "At most", "Batteries", .. withBatteries, ""])
        {
            RightAligned = ..^1,
        };
        foreach (var size in sizes)
        {
            var (requested, filmed, bound) = size.Plan.Seconds;
            table.Add([
                $"{size.Drones}", $"{filmed:0.0} s", Percent(filmed, requested), Percent(bound, requested), $"{size.Batteries}",
                .. BatteriesEach.Select(each => Percent(size.FilmedWith(each * size.Drones), requested)),
                size.Drones == mission.Drones.Length ? "the mission's fleet" : ""]);
        }

        var text = new StringBuilder(table.ToString());
        var bestWorth = sizes.Max(size => size.Plan.Weighted.Filmed);
        var enough =
            sizes.First(size => size.Plan.Weighted.Filmed >= bestWorth - (WorthwhileShare * size.Plan.Weighted.Requested));
        text.Append('\n').Append(
            $"With {Wording.Count(enough.Drones, "drone")} and {enough.Batteries} "
            + $"{(enough.Batteries == 1 ? "battery" : "batteries")}, "
            + $"{Percent(enough.Plan.Seconds.Filmed, enough.Plan.Seconds.Requested)} is filmed.");
        var left = enough.Plan.Gaps.GroupBy(gap => gap.Reason, gap => gap.ToS - gap.FromS)
            .Select(alike => $"{alike.Key.Name()} {alike.Sum():0.#} s");
        return text
            .Append(enough != sizes[^1] ? " More drones add little or nothing." : "")
            .Append(enough.Plan.Gaps.Length > 0 ? $" Left over: {string.Join(", ", left)}." : "")
            .ToString();
    }

    private static string Json(List<FleetSize> sizes) => JsonSerializer.Serialize(
        new FleetFile(1, Math.Round(sizes[0].Plan.Seconds.Requested, 4), [.. sizes.Select(size => new FleetFileSize(
            size.Drones,
            Math.Round(size.Plan.Seconds.Filmed, 4),
            Math.Round(size.Plan.Seconds.Bound, 4),
            size.Batteries,
            Array.ConvertAll(size.FilmedByBatteries, seconds => Math.Round(seconds, 4))))]),
        FleetJson.Default.FleetFile);

    private void Run(ParseResult parsed)
    {
        var mission = planning.Load(parsed);
        var options = planning.Of(parsed, Effort);
        using var cancelKey = new CancelKeyHandler();
        List<FleetSize> sizes = [];
        foreach (var size in FleetSizes.Sweep(Schedule.Of(mission), parsed.GetValue(most), options, cancelKey.Token))
        {
            sizes.Add(size);
            if (size.Plan.PlanningMs > 500)
            {
                parsed.InvocationConfiguration.Error.WriteLine($"Planned for {Wording.Count(size.Drones, "drone")}.");
            }
        }

        parsed.InvocationConfiguration.Output.WriteLine(parsed.GetValue(json) ? Json(sizes) : Table(mission, sizes));
    }
}

internal sealed record FleetFile(int Cinefleet, double Requested, FleetFileSize[] Fleets);

internal sealed record FleetFileSize(int Drones, double Filmed, double Bound, int Batteries, double[] FilmedByBatteries);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(FleetFile))]
internal sealed partial class FleetJson : JsonSerializerContext;
