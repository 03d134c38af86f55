using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using Cinefleet.Simulator.Chaos;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Cli;

internal sealed class ChaosCommand : Command
{
    private const int ProgressEvery = 500;

    private readonly Option<int> missions = new("--missions")
    {
        Description = "How many seeds to fly.",
        DefaultValueFactory = _ => 10_000,
    };

    private readonly Option<int> first = new("--from") { Description = "The first seed.", DefaultValueFactory = _ => 1 };
    private readonly Option<int?> trace = new("--trace")
    {
        Description = "Fly only this seed, and print what happens second by second.",
        HelpName = "SEED",
    };

    private readonly Option<int?> pin = new("--pin")
    {
        Description = "Print this seed as a scenario file, with only the faults that its break needs.",
        HelpName = "SEED",
    };

    private readonly Option<string> scenario = new("--scenario")
    {
        Description = "Fly only this scenario or mission, and print what happens second by second.",
        HelpName = "FILE",
    };

    private readonly Option<string[]> faults = new("--fault")
    {
        Description = "Add a fault to the scenario. May be repeated.",
        HelpName = "KIND:ID@T[+S]",
    };

    private readonly Option<Safeguard> disable = new("--disable")
    {
        Description = "Put one safeguard out of action, to see the invariants catch it.",
    };

    public ChaosCommand()
        : base("chaos", "Fly seeded random missions with random faults on virtual time, and check the safety invariants.")
    {
        Array.ForEach<Option>([missions, first, trace, pin, scenario, faults, disable], Options.Add);
        SetAction(Run);
    }

    private static int Trace(Scenario flown, Safeguard disabled, string name)
    {
        var flight = new ScenarioFlight(flown, disabled);
        new FlightTrace(flight, Console.Out).Attach();
        var result = flight.Fly();
        Console.WriteLine($"{name}: {result}");
        return result.IsBroken ? ExitStatus.Failed : ExitStatus.Success;
    }

    private static int Sweep(int first, int count, Safeguard disabled)
    {
        if (count < 1 || first < 0 || first > int.MaxValue - count)
        {
            throw new BadInputException("--missions must be 1 or more, and --from 0 or more.");
        }

        var flown = new ConcurrentQueue<(int Seed, ScenarioResult Result)>();
        var clock = Stopwatch.StartNew();
        var finished = 0;
        var seeds = Partitioner.Create(Enumerable.Range(first, count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(seeds, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var result = new SeededMission(seed, disabled).Fly();
            flown.Enqueue((seed, result));
            if (result.Breaks is not [])
            {
                Console.WriteLine($"seed {seed}: {result}");
            }

            if (Interlocked.Increment(ref finished) is var done && done % ProgressEvery == 0)
            {
                Console.Error.WriteLine($"{done} of {count} flown");
            }
        });

        Console.WriteLine(string.Join('\n', SweepSummary.Lines(flown, clock.Elapsed)));
        return flown.Any(one => one.Result.IsBroken) ? ExitStatus.Failed : ExitStatus.Success;
    }

    private int Run(ParseResult parsed)
    {
        var disabled = parsed.GetValue(disable);
        var added = parsed.GetValue(faults) ?? [];
        if (((Option[])[trace, pin, scenario]).Count(option => parsed.GetResult(option) is not null) > 1)
        {
            throw new BadInputException("Give only one of --trace, --pin and --scenario.");
        }

        if (parsed.GetValue(scenario) is { } path)
        {
            var loaded = ScenarioFile.Load(path);
            Fault[] all = [.. loaded.Faults, .. added.Select(text => Fault.ParseAny(text, loaded.Mission))];
            return Trace(loaded with { Faults = all }, disabled, path);
        }

        if (added is not [])
        {
            throw new BadInputException("--fault needs --scenario. A seed draws its own faults.");
        }

        if (parsed.GetValue(pin) is { } pinned)
        {
            Console.Write(new SeededMission(pinned, disabled).Pin());
            return ExitStatus.Success;
        }

        if (parsed.GetValue(trace) is { } traced)
        {
            var seeded = new SeededMission(traced, disabled);
            var asFlown = seeded.AsFlown(seeded.Fly());
            Console.Write(seeded.MissionYaml + ScenarioFile.Write(asFlown));
            return Trace(asFlown, disabled, $"seed {traced}");
        }

        return Sweep(parsed.GetValue(first), parsed.GetValue(missions), disabled);
    }
}
