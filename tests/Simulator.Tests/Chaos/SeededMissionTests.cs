using Cinefleet.Geometry;
using Cinefleet.Simulator.Chaos;
using Cinefleet.Simulator.World;
using Cinefleet.Terrain;

namespace Cinefleet.Simulator.Tests.Chaos;

public sealed class SeededMissionTests
{
    private static readonly IEnumerable<int> Seeds = Enumerable.Range(1, 300);

    [Fact]
    public void ThreeHundredSeeds_BreakNoInvariant_AndStillFilm()
    {
        var flown = Seeds.AsParallel().Select(seed => (Seed: seed, Result: new SeededMission(seed).Fly())).ToList();

        Assert.Empty(flown.Where(one => one.Result.IsBroken).Select(one => $"seed {one.Seed}: {one.Result}"));

        // A fleet that never took off would break no invariant either.
        Assert.InRange(flown.Sum(one => one.Result.FilmedS) / flown.Sum(one => one.Result.PlannedS), 0.5, 1);
    }

    [Fact]
    public void TheSeeds_DrawTheHardCases()
    {
        var scenarios = Seeds.Select(seed => new SeededMission(seed).Scenario).ToList();
        var faults = scenarios.SelectMany(scenario => scenario.Faults).ToList();
        var topSpeeds = scenarios.Select(scenario => scenario.Mission.Targets[0].Pace)
            .Select(pace => Enumerable.Range(20, 60).Max(t => pace.DistanceAt(t + 1) - pace.DistanceAt(t))).ToList();

        Assert.Equal(FaultKinds.Every, faults.Select(fault => fault.Kind).Distinct().Order());
        Assert.All(
            [
                FaultKind.Dead, FaultKind.Unplug, FaultKind.Link, FaultKind.Mute, FaultKind.Deaf, FaultKind.Coordinator,
                FaultKind.Broker,
            ],
            kind => Assert.Equal(
                2, faults.Where(fault => fault.Kind == kind).DistinctBy(fault => double.IsFinite(fault.ForS)).Count()));
        Assert.Contains(scenarios, scenario => scenario.Faults.Count(fault => fault.Kind.CanEnd() && fault.ForS > 60) >= 4);
        Assert.InRange(scenarios.Count(scenario => scenario.Receivers is not []), 60, 240);
        Assert.InRange(topSpeeds.Count(mps => mps > 17.5), 15, 100);
        Assert.InRange(topSpeeds.Count(mps => mps < 6.5), 100, 200);
    }

    [Fact]
    public void HalfTheSeeds_LieInHills_WhoseMapIsWrongWithinItsStatedError_AndWhoseRoutesAreWrongToo()
    {
        var hilly = Seeds.Take(100).Select(seed => new SeededMission(seed).Scenario).Where(one => one.Hills is not null).ToList();
        var mapErrorsM = hilly.ConvertAll(scenario =>
        {
            var map = new GridSurface(scenario.Mission.Grid!);
            var pit = scenario.Mission.Bases[0].Path.At(0);
            return scenario.Mission.Targets[0].Route.Points
                .SelectMany(road => Enumerable.Range(0, 20).Select(i => Enu.Lerp(road, pit, i / 20.0).Flat))
                .Max(place => Math.Abs(map.HeightAt(place) - scenario.Hills!.HeightAt(place)));
        });

        Assert.InRange(hilly.Count, 35, 65);
        Assert.All(hilly.Zip(mapErrorsM), pair => Assert.InRange(pair.Second, 0.2, pair.First.Hills!.StatedErrorM));
        Assert.Contains(
            hilly, scenario => Array.Exists(scenario.Hills!.Ridges, ridge => ridge is { HeightM: > 20, WidthM: < 40 }));
        Assert.Contains(hilly, scenario =>
            Array.Exists(scenario.Mission.Targets[0].Route.Points, road => road.Up < scenario.Hills!.HeightAt(road.Flat) - 4));
    }

    [Fact]
    public void APinnedSeed_KeepsItsHills()
    {
        var seeded = Seeds.Select(seed => new SeededMission(seed)).First(one => one.Scenario.Hills is not null);
        var asFlown = seeded.AsFlown(seeded.Fly());

        Assert.Equal(TraceOf(asFlown), TraceOf(ScenarioFile.Parse(seeded.MissionYaml + ScenarioFile.Write(asFlown))));
    }

    [Fact]
    public void OneSeed_AlwaysGivesTheSameFlight() =>
        Assert.Equal(TraceOf(new SeededMission(7).Scenario), TraceOf(new SeededMission(7).Scenario));

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(11)]
    public void APinnedSeed_IsTheSameFlightWithNoGenerator(int seed)
    {
        var seeded = new SeededMission(seed);
        var pinned =
            ScenarioFile.Parse(seeded.MissionYaml + ScenarioFile.Write(seeded.AsFlown(seeded.Fly())));

        Assert.Equal(TraceOf(seeded.Scenario), TraceOf(pinned));
    }

    [Fact]
    public void PinningABreak_KeepsOnlyTheFaultsThatItNeeds()
    {
        var seeded = Seeds.Select(seed => new SeededMission(seed, Safeguard.Pilot))
            .Where(one =>
                one.Scenario.Faults.Length > 2 && one.Scenario.Faults.Count(fault => fault.Kind == FaultKind.Pilot) == 1)
            .First(one => one.Fly() is { Breaks: [{ Kind: BreakKind.Pilot }], Faults.Length: > 2 });

        var pinned = ScenarioFile.Parse(seeded.Pin());

        Assert.InRange(pinned.Faults.Length, 1, 2);
        Assert.Contains(new ScenarioFlight(pinned, Safeguard.Pilot).Fly().Breaks, broken => broken.Kind == BreakKind.Pilot);
    }

    [Theory]
    [InlineData("Zones", "Zone")]
    [InlineData("Separation", "Separation")]
    [InlineData("Battery", "Battery")]
    [InlineData("Pilot", "Pilot")]
    [InlineData("Terrain", "Ground")]
    public void ADisabledSafeguard_IsCaught(string safeguard, string invariant) => Assert.Contains(
        Seeds.SelectMany(seed => new SeededMission(seed, Enum.Parse<Safeguard>(safeguard)).Fly().Breaks),
        broken => broken.Kind == Enum.Parse<BreakKind>(invariant));

    private static string TraceOf(Scenario scenario)
    {
        using var text = new StringWriter();
        var flight = new ScenarioFlight(scenario);
        new FlightTrace(flight, text).Attach();
        flight.Fly();
        return text.ToString();
    }
}
