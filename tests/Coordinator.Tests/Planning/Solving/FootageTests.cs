using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Tests.Planning.Solving.Support;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Planning.Solving.Support.Staged;

namespace Cinefleet.Coordinator.Tests.Planning.Solving;

/// <summary>The rules of footage that can be cut, each on a mission small enough to work out by hand.</summary>
public sealed class FootageTests
{
    private static readonly Enu Here = new(100, 0, 0);
    private static readonly Enu There = new(100, 50, 0);

    /// <summary>One drone, and a short shot 5 s away in the middle of a long one.</summary>
    private static Mission Interrupted =>
        Mission([Drone("red")], Shot("long", 20, 60, Here), Shot("short", 40, 10, There) with { Priority = 3 });

    [Fact]
    public void PrizedShot_InterruptsAPlainOne_AndSecondsHaveTheirOwnBound()
    {
        var solution = Interrupted.AsProblem().Best();

        Assert.Equal([new(0, 20, 35), new(1, 40, 50), new(0, 55, 80)], solution.Clips());
        Assert.Equal((70, 60), (solution.WeightedBound, solution.BoundS));
    }

    [Fact]
    public void StayToEnd_KeepsTheDroneOnItsShot() =>
        Assert.Equal([new Clip(0, 20, 80)], (Interrupted with { Planner = new(StayToEnd: true) }).AsProblem().Best().Clips());

    [Fact]
    public void LeastClipLength_DropsFragments_ButNotShortShots()
    {
        var mission = Interrupted with { Margins = Margins.None with { MinClipS = 20 } };
        mission = mission with { Shots = [mission.Shots[0], mission.Shots[1] with { Priority = 4 }] };

        Assert.Equal([new(1, 40, 50), new(0, 55, 80)], mission.AsProblem().Best().Clips());
    }

    [Theory]
    [InlineData(80, 60)]
    [InlineData(79, 0)]
    public void WholeShot_IsFilmedEntirelyOrNotAtAll(double enduranceS, double filmedS)
    {
        var solution = Mission([Drone("red", enduranceS: enduranceS)], Shot("all", 20, 60, Here) with { Whole = true })
            .AsProblem().Best();

        Assert.Equal((filmedS, filmedS), (solution.FilmedS(), solution.BoundS));
    }

    [Fact]
    public void EqualFootage_IsFilmedWithoutAHandOver()
    {
        var problem =
            Mission([Drone("red"), Drone("blue")], Shot("a", 20, 30, There), Shot("b", 30, 60, Here), Shot("c", 70, 60, There))
                .AsProblem();

        Assert.Equal([new(0, 20, 50), new(1, 30, 90), new(2, 70, 130)], problem.Best().Clips().OrderBy(clip => clip.Shot));
    }

    [Fact]
    public void LongPause_IsSpentOnTheGround()
    {
        var problem = Mission([Drone("red")], Shot("early", 20, 10, Here), Shot("late", 300, 10, Here)).AsProblem();

        Assert.Equal(new(20, 0, 60), problem.Best().MeritIn(problem));
    }

    [Fact]
    public void Relay_IsMadeWhereTheShotPassesNearestToTheBase()
    {
        Drone[] drones = [Drone("red", enduranceS: 100), Drone("blue", enduranceS: 100)];

        var solution = Mission(drones, Shot("past", 30, 100, new(-200, 30, 0), new(300, 30, 0))).AsProblem().Best();

        Assert.Equal([new(0, 30, 70), new(0, 70, 130)], solution.Clips().OrderBy(clip => clip.FromS));
    }

    [Theory]
    [InlineData(0, 62)]
    [InlineData(5, 60)]
    public void RelayThatLosesMoreThanItGains_IsNotMade(double separationM, double filmedS)
    {
        Drone[] drones = [Drone("red", enduranceS: 80), Drone("blue", enduranceS: 23)];
        var mission =
            Mission(drones, Shot("long", 20, 62, Here)) with { Margins = Margins.None with { SeparationM = separationM } };

        Assert.Equal(filmedS, mission.AsProblem().Best().FilmedS());
    }

    [Fact]
    public void DroneInMidShot_CarriesOnUntilAnotherMustTakeOver()
    {
        var problem = Mission([Drone("red", enduranceS: 100), Drone("blue", enduranceS: 50)], Shot("long", 20, 60, Here))
            .AsProblem();
        problem = problem with
        {
            FromS = 32,
            Starts = [new DroneStart.InAir(problem.Starts[0].Drone, 0.28, Here, default, "long"), problem.Starts[1]],
        };

        var sorties = problem.Best().Sorties;

        Assert.Equal([[new(0, 32, 50)], [new(0, 50, 80)]], sorties.Select(own => Assert.Single(own).Clips));
        Assert.Null(sorties[0][0].FromBaseId);
    }

    [Fact]
    public void TakenStretch_IsLeftAlone_AndOutOfTheBound()
    {
        var solution = (Mission([Drone("red")], Shot("long", 20, 60, Here)).AsProblem() with { Taken = [new(0, 20, 43)] }).Best();

        Assert.Equal([new Clip(0, 43, 80)], solution.Clips());
        Assert.Equal(37, solution.BoundS);
    }
}
