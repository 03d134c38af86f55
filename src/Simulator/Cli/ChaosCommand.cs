using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using Cinefleet.Simulator.Chaos;

namespace Cinefleet.Simulator.Cli;

internal static class ChaosCommand
{
    public static Command Create()
    {
        var missions = new Option<int>("--missions")
        {
            Description = "How many seeds to fly.",
            DefaultValueFactory = _ => 10_000,
        };
        var first = new Option<int>("--from") { Description = "The first seed.", DefaultValueFactory = _ => 1 };
        var trace = new Option<int?>("--trace") { Description = "Fly only this seed, and print what happens second by second." };
        var disable = new Option<Safeguard>("--disable")
        {
            Description = "Put one safeguard out of action, to see the invariants catch it.",
        };
        var command = new Command(
            "chaos", "Fly seeded random missions with random faults on virtual time, and check the safety invariants.")
        {
            missions, first, trace, disable,
        };
        command.SetAction(parsed => parsed.GetValue(trace) is { } seed
            ? Trace(seed, parsed.GetValue(disable))
            : Sweep(parsed.GetValue(first), parsed.GetValue(missions), parsed.GetValue(disable)));
        return command;
    }

    private static int Trace(int seed, Safeguard disabled)
    {
        var mission = new SeededMission(seed, disabled);
        new FlightTrace(mission.Flight, mission.Mission.Airspace, Console.Out).Attach();
        var outcome = mission.Fly();
        Console.WriteLine(Describe(outcome));
        return outcome.Broken is null ? ExitStatus.Success : ExitStatus.Failed;
    }

    private static int Sweep(int first, int count, Safeguard disabled)
    {
        if (count < 1 || first < 0 || first > int.MaxValue - count)
        {
            throw new BadInputException("--missions must be 1 or more, and --from 0 or more.");
        }

        var outcomes = new ConcurrentQueue<SeedResult>();
        var clock = Stopwatch.StartNew();
        var flown = 0;
        Parallel.For(first, first + count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var outcome = new SeededMission(seed, disabled).Fly();
            outcomes.Enqueue(outcome with { Report = outcome.Report with { Drones = [] } });
            if (outcome.Broken is not null)
            {
                Console.WriteLine(Describe(outcome));
            }

            if (Interlocked.Increment(ref flown) is var done && done % 500 == 0)
            {
                Console.Error.WriteLine($"{done} of {count} flown");
            }
        });

        var broken = outcomes.Count(o => o.Broken is not null);
        var hours = outcomes.Sum(o => o.VirtualS) / 3600;
        Console.WriteLine($"{count} missions, {broken} broke an invariant.");
        Console.WriteLine($"{hours:0.0} hours of virtual time in {clock.Elapsed.TotalSeconds:0} s, "
            + $"with {outcomes.Sum(o => o.Report.Replans)} re-plans.");
        Console.WriteLine($"Closest approach {outcomes.Min(o => o.Report.MinSeparation):0.00} m.");
        Console.WriteLine(
            $"Filmed {outcomes.Sum(o => o.Report.Filmed) / outcomes.Sum(o => o.Report.Planned):0.0%} of what was first planned.");
        return broken == 0 ? ExitStatus.Success : ExitStatus.Failed;
    }

    private static string Describe(SeedResult outcome) =>
        $"seed {outcome.Seed}: "
        + $"{outcome.Broken ?? $"sound, filmed {outcome.Report.Filmed:0.0} of {outcome.Report.Planned:0.0} s planned"} "
        + $"({string.Join("; ", outcome.Story)})";
}
