using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Tests.Planning.Solving.Support;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Tests.Planning.Solving;

public sealed class GreedyTests
{
    [Fact]
    public void OneDrone_FilmsAsMuchAsBruteForce() => Assert.All(Enumerable.Range(1, 1000), seed =>
    {
        var problem = SmallProblems.Of(seed, drones: 1);
        var solution = problem.Greedy();
        Assert.Empty(SolutionRules.Broken(problem, solution));
        Assert.Equal(Exhaustive.Solve(problem).Best.Worth, solution.MeritIn(problem).Worth, 1e-6);
    });

    [Fact]
    public void UnlikeDrones_TheOneThatCanFilmMostKeepsItsBestRoute() => Assert.All(Enumerable.Range(1, 200), seed =>
    {
        var problem = SmallProblems.Of(seed, drones: 3);
        var solution = problem.Greedy();
        var alone = problem.Starts.Select(start => problem with { Starts = [start] }).ToArray();
        Assert.Equal(
            alone.Max(one => Exhaustive.Solve(one).Best.Worth),
            alone.Select((one, drone) => (solution with { Sorties = [solution.Sorties[drone]] }).MeritIn(one).Worth).Max(),
            1e-6);
    });

    [Fact]
    public void ShotsBeyondOneBattery_AreReachedByWayOfOtherBases()
    {
        var mission = Staged.Mission([Staged.Drone("red", enduranceS: 120)], Staged.Shot("far", 400, 40, new(2100, 0, 0))) with
        {
            Bases =
            [
                Staged.Base("pit", new(0, 0, 0), 60),
                Staged.Base("half", new(1000, 0, 0), 60),
                Staged.Base("end", new(2000, 0, 0), 60),
            ],
        };

        var sorties = mission.AsProblem().Greedy().Sorties[0];

        Assert.Equal(
            [("pit", "half"), ("half", "end"), ("end", "end")], sorties.Select(sortie => (sortie.FromBaseId!, sortie.ToBaseId)));
        Assert.Equal([new Clip(0, 400, 440)], sorties[2].Clips);
    }

    [Fact]
    public void ShotThatStartsWhereAnotherEnds_IsFilmedWithoutABreak()
    {
        var spot = new Enu(100, 0, 20);
        var mission =
            Staged.Mission([Staged.Drone("red")], Staged.Shot("second", 50, 20, spot), Staged.Shot("first", 30, 20, spot));

        Assert.Equal([new(1, 30, 50), new(0, 50, 70)], mission.AsProblem().Greedy().Clips());
    }

    [Fact]
    public void StepTooFineForTheMachine_IsRefusedWithAdvice()
    {
        var mission = Staged.Mission([Staged.Drone("red")], Staged.Shot("long", 0, 10_000, default)) with { Planner = new(0.01) };

        Assert.Contains("Raise planner.step", Assert.Throws<BadInputException>(() => mission.AsProblem().Greedy()).Message);
    }
}
