using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning;

public sealed class FleetSizesTests
{
    private static readonly PlanningProblem ThreeAtOnce = ProblemOf(
        Pit, OneDrone, "shots:", Hold("a", 60, 100, "80, 0, 12"), Hold("b", 60, 90, "-80, 0, 12"),
        Hold("c", 60, 80, "0, 80, 12"));

    [Fact]
    public void Sweep_EndsWithTheFleetThatFilmsEverything() => Assert.Equal(
        [(1, 40, 1), (2, 70, 2), (3, 90, 3)],
        FleetSizes.Sweep(ThreeAtOnce.Schedule, null, Quick, TestContext.Current.CancellationToken)
            .Select(size => (size.Drones, Math.Round(size.Plan.Seconds.Filmed), size.Batteries)));

    [Fact]
    public void Sweep_EndsWhenMoreDronesCannotHelp()
    {
        var problem = ProblemOf(Pit, OneDrone, "shots:", Hold("a", 60, 100, "80, 0, 12"), Hold("far", 0, 10, "900, 0, 12"));

        Assert.Equal(2, FleetSizes.Sweep(problem.Schedule, null, Quick, TestContext.Current.CancellationToken).Count());
    }

    [Fact]
    public void OneMoreDrone_AddsTheNextShot() =>
        Assert.Equal(
            70,
            FleetSizes.WithOneMoreDrone(ThreeAtOnce.Schedule, Quick, TestContext.Current.CancellationToken).Seconds.Filmed,
            3);

    [Fact]
    public void LargerFleet_HasPadsThatKeepEveryRule() =>
        Assert.Equal(90, Of(FleetSizes.Resized(ThreeAtOnce.Schedule.Mission, 8)).FilmedS, 3);

    [Fact]
    public void FewerBatteries_LoseTheSortiesThatFilmLeast()
    {
        var problem = ProblemOf(
            Pit,
            "drones: [{id: red, speed: 10, endurance: 200}]",
            "shots:",
            Hold("a", 60, 90, "60, 0, 12"),
            Hold("b", 400, 480, "60, 0, 12"),
            Hold("c", 800, 850, "60, 0, 12"));

        Assert.Equal(
            [0, 80, 130, 160],
            FleetSizes
                .Of(problem.Schedule, 1, Quick, TestContext.Current.CancellationToken)
                .FilmedByBatteries.Select(s => Math.Round(s)));
    }
}
