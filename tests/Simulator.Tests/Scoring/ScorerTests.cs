using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Simulator.Scoring;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Tests.Scoring;

public sealed class ScorerTests
{
    private static readonly Enu Behind = new(-10, 0, 11);
    private static readonly Bearing AtRider = new(90, -45);
    private static readonly DroneSample Parked = new(new(0, -50, 0), false, 1, default, false);
    private static readonly Zone Stand = new("stand", [new(20, 40), new(40, 40), new(40, 60), new(20, 60)], []);

    [Theory]
    [InlineData(0, 0, true, 10)]
    [InlineData(2.9, 0, true, 10)]
    [InlineData(3.1, 0, true, 0)]
    [InlineData(0, 4.9, true, 10)]
    [InlineData(0, 5.1, true, 0)]
    [InlineData(0, 0, false, 0)]
    public void AnInstantCounts_OnlyIfRecordingWithin3MetresAnd5Degrees(
        double offM, double offDeg, bool recording, double filmedS)
    {
        // Along the line of sight, so that the right bearing stays the same.
        var off = AtRider.Direction() * offM;
        var camera = AtRider with { PitchDeg = AtRider.PitchDeg + offDeg };

        Assert.Equal(
            filmedS, Score(t => [new(new Enu(5 * t, 0, 0) + Behind + off, true, 1, camera, recording), Parked]).Filmed, 0.01);
    }

    [Fact]
    public void TwoCamerasOnOneShot_CountOnce() => Assert.Equal(10, Score(t => [Chasing(5 * t), Chasing(5 * t)]).Filmed, 0.01);

    [Fact]
    public void ADroneThatFollowsTheForecastOfASlowRider_FilmsNothing() =>
        Assert.Equal(
            (0, 10),
            (Score(t => [Chasing(5 * t), Parked], riderMps: 3).Filmed, Score(t => [Chasing(3 * t), Parked], riderMps: 3).Filmed));

    [Fact]
    public void AShotThatWaitsForADistance_WasDueWhenTheRiderReallyGotThere() =>
        Assert.Equal(
            8, Score(_ => [Parked, Parked], riderMps: 2.5, new ShotStart.AtDistance("rider", 20, 0)).Shots[0].Start, 0.01);

    [Fact]
    public void TheClosestApproach_IsFoundBetweenSamples()
    {
        var report = Score(t => [Flying(new(50 * (t - 10.05), 0, 20)), Flying(new(-50 * (t - 10.05), 2, 20))]);

        Assert.Equal(2, report.MinSeparation);
    }

    [Fact]
    public void ADroneOnTheGround_IsNoOnesNeighbour() => Assert.Null(Score(_ => [Flying(Parked.Position), Parked]).MinSeparation);

    [Fact]
    public void TimeInAZone_IsCounted_AndADroneStillUpHasNotLanded()
    {
        var report = Score(t => [Flying(new(5 * t, 50, 20)), Parked]);

        Assert.Equal(4, report.NoFlySeconds, 0.11);
        Assert.Equal([false, true], report.Drones.Select(drone => drone.Landed));
    }

    private static DroneSample Chasing(double riderEastM) => new(new Enu(riderEastM, 0, 0) + Behind, true, 1, AtRider, true);

    private static DroneSample Flying(Enu position) => new(position, true, 1, default, false);

    private static RehearsalReport Score(Func<double, DroneSample[]> drones, double riderMps = 5, ShotStart? start = null)
    {
        var route = new Route([Enu.Zero, new(500, 0, 0)], 10);
        var chase = new Shot("chase", ShotType.Chase, 10)
        {
            TargetId = "rider",
            LookAtTarget = "rider",
            Offset = new(Ramp.Steady(Behind.East), Ramp.Steady(0), Ramp.Steady(Behind.Up)),
        };
        var red = new Drone("red", "pit", 10, 600, 1, Agility.Stock, default);
        var mission = new Mission(
            "Scored", null, Margins.Safe, new(), [], [red, red with { Id = "blue" }], new([Stand], []), [],
            [new("rider", route, Pace.Steady(0, 500, 5))], [new(chase, start ?? new ShotStart.AtTime(5))]);
        var scorer = new Scorer(mission.Margins);
        foreach (var t in Enumerable.Range(0, 201).Select(step => step * 0.1))
        {
            scorer.Add(new(t, drones(t), [new(route.FrameAt(riderMps * t), riderMps * t)]), mission.Airspace);
        }

        return scorer.Report(mission, [], 10, 0);
    }
}
