using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.Cli;

namespace Cinefleet.Simulator.Tests.Control;

/// <summary>Whole flights at race speed and in wind, and what is said of the pictures.</summary>
public sealed class RaceTests
{
    private const string Straight = """
        drones: [{id: red, speed: 14, endurance: 600}]
        targets: [{id: rider, route: [[0, 0], [900, 0]], speed: 11, start: 30}]
        shots: [{id: chase, type: chase, target: rider, start: 50, duration: 40}]
        """;

    [Fact]
    public void HeadwindThatWasNotForecast_RaisesAnAlert_AndTheReportSaysWhatWasLost()
    {
        var show = new Show(Show.Road + Straight, Show.WithoutReplanning);
        show.To(60).Flight["red"].Copter.Wind = new(-14, 0);

        var report = show.ToEnd();

        Assert.Contains(show.Journal, entry => entry.Kind == JournalEntryKind.Alert && entry.Text.Contains("off its shot"));
        Assert.All(report.Lost, lost => Assert.Equal(("chase", true), (lost.Shot, lost.From > 60)));
        Assert.Equal(report.Requested - report.Filmed, report.Lost.Sum(lost => lost.To - lost.From), tolerance: 1);
    }

    [Fact]
    public void HeadwindOnTheWayHome_TurnsADroneHomeSooner()
    {
        Assert.InRange(TurnsHomeS(new(7, 0)), 0, TurnsHomeS(default) - 5);

        static double TurnsHomeS(Flat wind)
        {
            var show = new Show(
                Show.Road + """
                    drones: [{id: red, speed: 12, endurance: 330}]
                    targets: [{id: rider, route: [[0, 0], [2000, 0]], speed: 6}]
                    shots: [{id: chase, type: chase, target: rider, start: 30, duration: 130}]
                    """,
                Show.WithoutReplanning);
            show.Flight["red"].Copter.Wind = wind;
            show.To(35).Until(() => show.Drone("red").Shot is null, 200);
            var turnedS = show.Flight.Scene.MissionS!.Value;
            show.ToEnd();
            Assert.InRange(show.Flight["red"].Copter.Truth.Position.Flat.DistanceTo(new(130, -35)), 0, 10);
            return turnedS;
        }
    }

    [Fact]
    public void InTheCyclingExample_ThePlanForetellsTheSecondsInFrame_AndOnlyFilmingDronesAreSeen()
    {
        var mission = MissionLoader.Load(Repository.PathOf("examples/cycling.yaml"), TextWriter.Null);
        var plan = Planner.Plan(PlanningProblem.Of(Schedule.Of(mission)), new(), TestContext.Current.CancellationToken);
        var instants = plan.InFrame
            .SelectMany(seen => Enumerable.Range((int)(seen.FromS * 10), (int)((seen.ToS - seen.FromS) * 10))
                .Select(tenth => (seen.ShotId, seen.DroneId, T: tenth / 10.0)))
            .ToList();
        var plannedS = instants.DistinctBy(seen => (seen.ShotId, seen.T)).Count() / 10.0;

        Assert.InRange(new Show(mission).ToEnd().InFrameSeconds / plannedS, 0.9, 1.1);
        Assert.All(instants, seen => Assert.Contains(
            plan.Drones.Single(drone => drone.DroneId == seen.DroneId).Segments,
            film => film.ShotId is not null && seen.T > film.Path.StartS - 0.5 && seen.T < film.Path.EndS + 0.5));
    }

    [Theory]
    [InlineData(0, 0, 456)]
    [InlineData(12, 0, 469)]
    [InlineData(15, 0, 500)]
    [InlineData(0, 2.5, 545)]
    public void SimulatedBattery_FollowsThePublishedPower(double levelMps, double climbMps, double watts) =>
        Assert.Equal(watts, 469 * PowerDraw.Share(new(levelMps, 0, climbMps), droneSpeedMps: 15), tolerance: 1);

    [Fact]
    public void WindOption_IsTheSpeedAndTheBearingThatItBlowsFrom() =>
        Assert.Equal(0, WindOption.Parse("6@270").DistanceTo(new(6, 0)), tolerance: 1e-9);

    [Theory]
    [InlineData("6")]
    [InlineData("-1@0")]
    [InlineData("6@361")]
    [InlineData("NaN@west")]
    public void BadWindOption_IsRefused(string text) =>
        Assert.Contains("SPEED@FROM", Assert.Throws<BadInputException>(() => WindOption.Parse(text)).Message);
}
