using System.Text.Json;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Geometry;
using Cinefleet.Simulator.Chaos;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Tests.World;

public sealed class LandTests
{
    private const string AlongTheRoad = """
        cinefleet: 1
        origin: {lat: 48.1, lon: 11.5, amsl: 500}
        bases: [{id: pit, position: [0, -30, 0]}]
        drones: [{id: red, speed: 10, endurance: 600}]
        targets: [{id: rider, path: [[0, -120, 0, 0], [100, 280, 0, 0]]}]
        shots: [{id: chase, type: chase, target: rider, start: 35, duration: 30, behind: 10, height: 9}]
        """;

    [Fact]
    public void WithNoTerrainFile_TheLandPassesThroughAHairpin_WithNoStepBetweenItsLegs()
    {
        var land = new SurfaceThroughLines([[new(0, 0, 0), new(200, 0, 15), new(200, 40, 18), new(0, 40, 33)]]);
        double[] across = [.. Enumerable.Range(-500, 1400).Select(decimetres => land.HeightAt(new(0, decimetres / 10.0)))];

        Assert.Equal(7.5, land.HeightAt(new(100, 0)), 0.01);
        Assert.Equal(33, land.HeightAt(new(0, 40)), 0.01);
        Assert.InRange(across.Zip(across.Skip(1), (a, b) => Math.Abs(a - b)).Max(), 0, 0.4);
    }

    [Fact]
    public void ADrone_ThatMeetsAHillOfWhichItKnowsNothing_StaysThere_AndTheFlightFails()
    {
        var flight = Fly(place => Math.Clamp(place.East - 60, 0, 30));
        var red = flight.Scene.Report().Drones[0];

        Assert.Matches(@"^ground: red struck the ground at \d+\.\d s, at \[(68|69|70)\.", Broken(flight));
        Assert.InRange(red.Track.Points[^1].Position.DistanceTo(new(69, 0, 9)), 0, 2);
        Assert.False(red.Landed);
    }

    [Fact]
    public void TheReport_MeasuresFromTheTrueGround()
    {
        var flight = Fly(place => Math.Clamp((place.East - 60) / 5, 0, 3));
        var report = flight.Scene.Report();

        Assert.Null(Broken(flight));
        Assert.Equal(6, report.LeastHeight!.Value, 0.5);
        Assert.InRange(report.NearestTarget!.Value, 6, double.Hypot(10, 6) + 1);
    }

    [Fact]
    public void TheReport_ListsWhatTheCameraRecorded()
    {
        var camera = JsonElement.Parse(Fly(_ => 0).Scene.Report().ToJson()).GetProperty("drones")[0].GetProperty("camera");
        var during = camera.EnumerateArray().Where(row => row[0].GetDouble() is >= 40 and < 60).ToList();

        Assert.InRange(during.Count, 199, 201);
        Assert.All(during, row =>
        {
            Assert.Equal(90, row[1].GetDouble(), 5.0);
            Assert.Equal(-39, row[2].GetDouble(), 5.0);
            Assert.Equal((80.0, "chase"), (row[3].GetDouble(), row[4].GetString()));
        });
    }

    [Fact]
    public void APad_StandsOnTheTrueGround_SoOneThatIsLowerThanStatedLowersTheWholeFlight() =>
        Assert.Equal(6, Fly(place => -Math.Clamp((-place.North - 10) / 5, 0, 3)).Scene.Report().LeastHeight!.Value, 1.5);

    [Fact]
    public void APilot_StepsOffTheCourseToLand()
    {
        var flight = new ScenarioFlight(ScenarioFile.Parse($"{AlongTheRoad}\nx-scenario: {{faults: ['pilot:red@45']}}"));

        Assert.Empty(flight.Fly().Breaks);
        Assert.InRange(Math.Abs(flight.Flight["red"].Copter.Truth.Position.North), 7, 12);
    }

    private static string? Broken(VirtualFlight flight) => Invariants.Broken(MissionLoader.Parse(AlongTheRoad), flight);

    private static VirtualFlight Fly(Func<Flat, double> trueHeightAt)
    {
        var flight =
            new VirtualFlight(MissionLoader.Parse(AlongTheRoad), new() { Land = new(trueHeightAt, OverrulesBases: true) });
        Assert.True(flight.RunToEnd());
        return flight;
    }
}
