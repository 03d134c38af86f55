using Cinefleet.Geometry;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Chaos;

/// <param name="Faults">Those that happened before the end, each with its time and the drone that it struck.</param>
/// <param name="ClosestM">Infinite if no two drones flew at once.</param>
/// <param name="ClosestCountedM">The same, leaving out the breaks that are set apart.</param>
/// <param name="PlannedS">What the first plan held.</param>
internal sealed record ScenarioResult(
    Break[] Breaks, Fault[] Faults, double ClosestM, double ClosestCountedM, double FilmedS, double PlannedS, int Replans,
    double VirtualS)
{
    /// <inheritdoc cref="Scoring.GroundScore.LeastHeightM"/>
    public required double LeastHeightM { get; init; }

    /// <inheritdoc cref="Scoring.PeopleScore.NearestM"/>
    public required double NearestTargetM { get; init; }

    public bool IsBroken => Array.Exists(Breaks, broken => broken.Counts);

    public override string ToString()
    {
        var verdict = Breaks is []
            ? $"sound, filmed {FilmedS:0.0} of {PlannedS:0.0} s planned"
            : string.Join<Break>("; ", Breaks);
        return $"{verdict} ({string.Join<Fault>(' ', Faults)})";
    }
}

/// <summary>Flies one scenario to its end, whatever breaks on the way.</summary>
internal sealed class ScenarioFlight
{
    /// <summary>Half the real control rate: half the cost, and no kinder to the safeguards.</summary>
    private const double StepS = 0.1;
    private const double StartWithinS = 120;

    /// <summary>After the last shot: time for the longest way home, and for pilots to land the others one by one.</summary>
    private const double DownWithinS = 400;

    /// <summary>Two drones are near each other within this distance, plus what one flies in this time.</summary>
    private const double EncounterM = 12;
    private const double EncounterS = 1;
    private const double EncounterStepS = 0.5;

    private readonly List<Fault> struck = [];
    private VirtualDrone? lastStruck;

    public ScenarioFlight(Scenario scenario, Safeguard disabled = Safeguard.None)
    {
        Scenario = scenario;
        Flight = new(scenario.Mission, new()
        {
            Seed = scenario.Seed,
            StepS = StepS,
            LookEveryS = 1,
            Link = scenario.Link,
            ClockStepS = scenario.ClockStepS,
            Land = scenario.Hills is { } hills ? new(hills.HeightAt, OverrulesBases: true) : null,
            Disabled = disabled,
        });
        foreach (var drone in Flight.Drones)
        {
            drone.Copter.Wind += scenario.Wind;
            drone.Copter.DrainFactor = scenario.Drains.GetValueOrDefault(drone.Id, 1);
            drone.Disk.WriteS = scenario.SaveS;
            drone.HasReceiver = scenario.Receivers.Contains(drone.Id);
        }

        if (scenario.Faults is not [])
        {
            AwaitEncounter(scenario.Faults.Min(fault => fault.AtS), waitedS: 0);
        }
    }

    public Scenario Scenario { get; }

    public VirtualFlight Flight { get; }

    public ScenarioResult Fly()
    {
        var unfinished = RunToEnd();
        var world = Flight.Scene;
        var safety = world.Scorer.Safety;
        return new(
            [.. Invariants.Breaks(Scenario.Mission, Flight), .. unfinished is null ? [] : (Break[])[unfinished]],
            [.. struck],
            safety.Closest?.DistanceM ?? double.PositiveInfinity,
            safety.ClosestCounted?.DistanceM ?? double.PositiveInfinity,
            world.FilmedS(),
            world.FirstPlannedS,
            Flight.View?.Replans ?? 0,
            Flight.NowS)
        {
            LeastHeightM = safety.Ground.LeastHeightM,
            NearestTargetM = safety.People.NearestM,
        };
    }

    private Break? RunToEnd()
    {
        var world = Flight.Scene;
        try
        {
            if (!Flight.RunUntil(() => world.MissionS is not null, StartWithinS))
            {
                return new(BreakKind.Start, $"still waiting for {string.Join("; ", Flight.View!.WaitingFor)}");
            }

            var longestS = world.LastShotEndS + (2 * DownWithinS);
            Flight.RunUntil(() => world.IsOver || world.MissionS > world.LastShotEndS + DownWithinS, longestS);
            var up = Flight.Drones.Where(drone => drone.Copter.Truth.Armed).Select(drone => drone.Id).DefaultIfEmpty("no drone");
            return world.IsOver ? null : new(BreakKind.Landing, $"{string.Join(", ", up)} still up at {world.MissionS:0} s");
        }
        catch (Exception crash) when (crash is not OutOfMemoryException)
        {
            return new(BreakKind.Crash, $"at {world.MissionS:0.0} s: {crash}");
        }
    }

    private void AwaitEncounter(double firstS, double waitedS) => Flight.At(Math.Round(firstS + waitedS, 3), () =>
    {
        if (waitedS < Scenario.AwaitsEncounterS && !HasEncounter())
        {
            AwaitEncounter(firstS, waitedS + EncounterStepS);
            return;
        }

        foreach (var fault in Scenario.Faults.Select(fault => fault with { AtS = Math.Round(fault.AtS + waitedS, 3) }))
        {
            Flight.At(fault.AtS, () => Strike(fault));
        }
    });

    private bool HasEncounter()
    {
        var flying = Flight.Drones.Select(drone => drone.Copter.Truth).Where(truth => truth.Airborne).ToList();
        return flying.Index().Any(one => flying.Take(one.Index).Any(other =>
            one.Item.Position.DistanceTo(other.Position) < EncounterM + (EncounterS * one.Item.Velocity.Length)));
    }

    private void Strike(Fault fault)
    {
        var named = fault.Id == Scenario.Neighbour ? fault with { Id = Neighbour().Id } : fault;
        lastStruck = Array.Find(Flight.Drones, drone => drone.Id == named.Id) ?? lastStruck;
        struck.Add(named);
        Flight.Scene.Inject(named);
    }

    private VirtualDrone Neighbour()
    {
        var others = Flight.Drones.Where(drone => drone != lastStruck).DefaultIfEmpty(Flight.Drones[0]).ToList();
        var flying = others.FindAll(drone => drone.Copter.Truth.Armed);

        // Both of the closest pair are as near as each other, so the seed says which.
        var inTurn = Scenario.Seed % 2 == 0 ? flying : Enumerable.Reverse(flying);
        return inTurn.MinBy(GapM) ?? others[Scenario.Seed % others.Count];

        double GapM(VirtualDrone drone) => lastStruck is not null
            ? PlaceOf(drone).DistanceTo(PlaceOf(lastStruck))
            : flying.Where(other => other != drone)
                .Select(other => PlaceOf(other).DistanceTo(PlaceOf(drone)))
                .DefaultIfEmpty().Min();

        static Enu PlaceOf(VirtualDrone drone) => drone.Copter.Truth.Position;
    }
}
