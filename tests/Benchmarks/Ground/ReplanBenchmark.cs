using System.CommandLine;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Integration.Tests.Support;
using Cinefleet.Link;
using Cinefleet.Messages;
using Cinefleet.Printing;
using Cinefleet.Simulator.Rehearsal;
using Cinefleet.Simulator.World;

namespace Cinefleet.Benchmarks.Ground;

/// <summary>
/// Breaks drones that are filming, early in fresh missions so that all sixty shots are still to plan. Between faults the clock
/// runs fast. From a fault to its last acknowledgement it runs in real time, and does not wait for the planner.
/// </summary>
internal sealed class ReplanBenchmark : Benchmark
{
    private const double TargetMs = 250;
    private const double FastSpeed = 1000;
    private const double RestS = 6;
    private const double PatienceS = 5;

    private static readonly FaultKind[] Kinds = [FaultKind.Restart, FaultKind.Battery, FaultKind.Pilot];

    private readonly Option<int> missions = new("--missions")
    {
        Description = "Each gives three faults.",
        DefaultValueFactory = _ => 40,
    };

    public ReplanBenchmark()
        : base("replan", "From a drone's fault to acknowledged new plans, for 5 drones and 60 shots on loopback.") =>
            Options.Add(missions);

    protected override async Task<bool> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        // The first mission only has the code compiled, as the published programs are.
        await FlyAsync(0, stop);
        List<Reaction> reactions = [];
        for (var seed = 1; seed <= arguments.GetValue(missions); seed++)
        {
            reactions.AddRange(await FlyAsync(seed, stop));
        }

        var table = new TextTable("Fault", "Count", "Plans sent", "Median", "99th percentile",
            "Worst", "From the fault itself, 99th", "Processor, median");
        Array.ForEach(Kinds, kind => Add($"{kind}", reactions.FindAll(reaction => reaction.Kind == kind)));
        Add("All", reactions);
        Console.WriteLine(table);
        var allAnswered = reactions.TrueForAll(reaction => double.IsFinite(reaction.FromWordMs));
        return allAnswered && reactions.Select(reaction => reaction.FromWordMs).Percentile(99) <= TargetMs;

        void Add(string name, List<Reaction> some)
        {
            double[] ms = [.. some.Select(reaction => reaction.FromWordMs)];
            table.Add(
                name, $"{some.Count}", $"{some.Average(reaction => reaction.Plans):0.0}",
                    $"{ms.Percentile(50):0} ms", $"{ms.Percentile(99):0} ms",
                $"{ms.Max():0} ms", $"{some.Select(reaction => reaction.FromFaultMs).Percentile(99):0} ms",
                $"{some.Select(reaction => reaction.ProcessorMs).Percentile(50):0} ms");
        }
    }

    private static async Task<List<Reaction>> FlyAsync(int seed, CancellationToken stop)
    {
        var (mission, time, air) = (Race.Of(seed), new SteppedTime(DateTimeOffset.UtcNow), new MessagesInFlight());
        using var scratch = new TemporaryFolder();
        using var journal = SqliteJournal.Open(scratch.PathOf("journal"), mission, fresh: true);
        var hosting = new HostSettings { FleetTap = air.Join(), Journal = journal };
        await using var host = await CoordinatorHost.StartAsync(mission, hosting, time, new LineLogger(Console.Error.WriteLine));
        var ground = new Impatient(new LocalGroundStation(host, hosting));
        using var stage = new RehearsalWorld(mission, new() { Speed = FastSpeed, Seed = seed }, ground, time, air);
        List<Reaction> reactions = [];
        for (var i = 0; i < Kinds.Length; i++)
        {
            var fromS = Math.Max(Race.FirstShotS + 10, (stage.Scene.MissionS ?? 0) + RestS) + (seed % 20 * 0.05);
            await stage.StepUntilAsync(() => stage.Scene.MissionS > fromS && Victim(host) is not null, 600, stop);
            var victim = Victim(host)!;
            var fault = new Fault(Kinds[(seed + i) % Kinds.Length], victim.Id, 0);
            (stage.Speed, ground.IsTimed) = (1, true);
            var (keeper, untilS) = (new Timekeeper(fault, victim.Battery!.Value), stage.NowS + PatienceS);
            air.Sent += keeper.Sent;
            air.Arrived += keeper.Arrived;
            stage.Throw(fault);
            await stage.StepUntilAsync(
                () => (keeper.Result is not null && !host.Control.IsPlanning) || stage.NowS > untilS, 2 * PatienceS, stop);
            air.Sent -= keeper.Sent;
            air.Arrived -= keeper.Arrived;
            (stage.Speed, ground.IsTimed) = (FastSpeed, false);
            reactions.Add(keeper.Result ?? new(fault.Kind, double.PositiveInfinity, double.PositiveInfinity, 0, 0));
            await Console.Error.WriteLineAsync($"Mission {seed}, {fault.Kind} of {fault.Id}: {reactions[^1].FromWordMs:0} ms, "
                + $"{reactions[^1].ProcessorMs:0} ms of processor");
        }

        return reactions;
    }

    private static DroneView? Victim(CoordinatorHost host) =>
        Array.Find(host.Control.Look().Drones, drone =>
            drone is { Phase: FlightPhase.Filming, Online: true, HasPlan: true, Battery: > 0.4 });

    /// <summary>Hides the planner's work from the stage while a fault is timed, so that the clock runs on.</summary>
    private sealed class Impatient(IGroundStation real) : IGroundStation
    {
        public bool IsTimed { get; set; }

        public bool IsPlanning => !IsTimed && real.IsPlanning;

        public LinkSettings LinkOf(Account account) => real.LinkOf(account);

        public (MissionView View, Mission Edited)? Look() => real.Look();

        public void Ask(OperatorRequest request) => real.Ask(request);

        public void CutLink(string droneId) => real.CutLink(droneId);
    }
}
