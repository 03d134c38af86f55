using System.CommandLine;
using System.Diagnostics;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Printing;
using Cinefleet.Simulator.Chaos;

namespace Cinefleet.Benchmarks.Ground;

/// <summary>
/// Whether plans keep their promise at race speed in hills when nothing fails, and how long fitting takes there.
/// </summary>
internal sealed class RacesBenchmark : Benchmark
{
    private const double LeastKeptShare = 0.97;
    private const double LeastMissionShare = 0.9;
    private const double MostFitMsPerMinute = 3;
    private const int FitRuns = 7;

    private static readonly LinkQuality GoodRadio = new(0.01, 0.05, 0);

    private readonly Option<int> missions = new("--missions")
    {
        Description = "How many to fly.",
        DefaultValueFactory = _ => 200,
    };
    private readonly Option<int> first = new("--from") { Description = "The first seed to draw.", DefaultValueFactory = _ => 1 };

    public RacesBenchmark()
        : base("races", "What seeded races in hills film of their plans with no faults, and the time to fit their shots.")
    {
        Options.Add(missions);
        Options.Add(first);
    }

    protected override Task<bool> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        Scenario[] races = [.. Races(arguments.GetValue(first)).Take(arguments.GetValue(missions))];
        var flown = Array.ConvertAll(races, race => (race.Seed, Result: new ScenarioFlight(race).Fly()));
        var plannedS = flown.Sum(race => race.Result.PlannedS);
        var keptShare = flown.Sum(race => Math.Min(race.Result.FilmedS, race.Result.PlannedS)) / plannedS;
        var poor = Array.FindAll(
            flown, race => race.Result.IsBroken || race.Result.FilmedS < LeastMissionShare * race.Result.PlannedS);
        var requestedS = races.Sum(race => race.Mission.Shots.Sum(request => request.Shot.DurationS));
        var fitMs = Enumerable.Range(0, FitRuns).Select(_ => FitMs(races)).Order().ElementAt(FitRuns / 2) / (requestedS / 60);

        var table = new TextTable("Figure", "Measured", "Target");
        table.Add("Planned, of what was asked", $"{plannedS / requestedS:0.0%}", "");
        table.Add("Filmed, of what was planned", $"{keptShare:0.0%}", $"At least {LeastKeptShare:0%}");
        table.Add($"Missions under {LeastMissionShare:0%}, or unsafe", $"{poor.Length} of {races.Length}", "None");
        table.Add("Fitting a minute of shot", $"{fitMs:0.00} ms", $"Under {MostFitMsPerMinute} ms");
        Console.WriteLine(table);
        Array.ForEach(poor, race => Console.WriteLine($"seed {race.Seed}: {race.Result}"));
        return Task.FromResult(keptShare >= LeastKeptShare && poor is [] && fitMs < MostFitMsPerMinute);
    }

    private static double FitMs(Scenario[] races)
    {
        var clock = Stopwatch.StartNew();
        Array.ForEach(races, race => Schedule.Of(race.Mission));
        return clock.Elapsed.TotalMilliseconds;
    }

    private static IEnumerable<Scenario> Races(int firstSeed) =>
        from seed in Enumerable.Range(firstSeed, int.MaxValue - firstSeed)
        let drawn = new RandomMission(seed)
        where drawn is { IsRace: true, Hills: not null }
        select new Scenario(MissionLoader.Parse(drawn.Yaml)) { Seed = seed, Link = GoodRadio }.In(drawn.Hills);
}
