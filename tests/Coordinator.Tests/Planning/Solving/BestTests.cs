using Cinefleet.Coordinator.Experiments;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Coordinator.Planning.Solving;
using Cinefleet.Coordinator.Tests.Planning.Solving.Support;

namespace Cinefleet.Coordinator.Tests.Planning.Solving;

public sealed class BestTests
{
    private const double LiveEffort = 0.004;

    private static CancellationToken Never => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void SmallProblems_AreSolvedAsByBruteForce_AndTheBoundsHold(int drones)
    {
        var (seeds, proven, fewestHandOvers, leastFlying) = (300, 0, 0, 0);
        Assert.All(Enumerable.Range(1, seeds), seed =>
        {
            var problem = SmallProblems.Of(seed, drones);
            var ((exact, mostS), solution) = (Exhaustive.Solve(problem), problem.Best());
            var merit = solution.MeritIn(problem);
            Assert.Empty(SolutionRules.Broken(problem, solution));
            Assert.Equal(exact.Worth, merit.Worth, 1e-6);
            Assert.InRange(solution.WeightedBound, exact.Worth - 1e-6, double.MaxValue);
            Assert.InRange(solution.BoundS, mostS - 1e-6, problem.Schedule.RequestedS + 1e-6);
            proven += solution.WeightedBound - merit.Worth < 0.005 ? 1 : 0;
            fewestHandOvers += merit.HandOvers == exact.HandOvers ? 1 : 0;
            leastFlying += Math.Abs(merit.AirS - exact.AirS) < 1e-3 ? 1 : 0;
        });

        Assert.InRange(proven, 0.95 * seeds, seeds);
        Assert.InRange(fewestHandOvers, 0.99 * seeds, seeds);
        Assert.InRange(leastFlying, 0.95 * seeds, seeds);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.00002)]
    [InlineData(LiveEffort)]
    public void AnyEffort_GivesAValidPlanNoWorseThanGreedy_AndATrueBound(double effort) =>
        Assert.All(Enumerable.Range(1000, 150), seed =>
        {
            var problem = SmallProblems.Of(seed, drones: 3);
            var ((exact, mostS), solution) = (Exhaustive.Solve(problem), problem.Best(effort));
            Assert.Empty(SolutionRules.Broken(problem, solution));
            Assert.InRange(solution.MeritIn(problem).Worth, problem.Greedy().MeritIn(problem).Worth - 1e-6, exact.Worth + 1e-6);
            Assert.InRange(solution.WeightedBound, exact.Worth - 1e-6, double.MaxValue);
            Assert.InRange(solution.BoundS, mostS - 1e-6, double.MaxValue);
        });

    [Fact]
    public void BatteriesThatNeverBind_GiveTheOptimumOfTheFlow_AndProveIt() => Assert.All(Enumerable.Range(1, 20), seed =>
    {
        var problem = PaperScenarios.Paper(seed).AsProblem();
        var (solution, optimumS) = (problem.Best(), FlowOptimum.MostSeconds(problem)[^1]);
        Assert.Equal(optimumS, solution.FilmedS(), 1e-6);
        Assert.Equal(optimumS, solution.BoundS, 1e-6);
    });

    [Fact]
    public void LiveEffort_ComesWithinTwoPerCentOfItsBoundOnACircuit() => Assert.All(Enumerable.Range(1, 5), seed =>
    {
        var problem = PaperScenarios.Circuit(seed).AsProblem();
        var solution = problem.Best(LiveEffort);
        Assert.Empty(SolutionRules.Broken(problem, solution));
        Assert.InRange(solution.FilmedS() / solution.BoundS, 0.98, 1);
    });

    [Fact]
    public void RealMarginsZonesAndAMovingBase_GiveValidSolutionsFromAnyState() => Assert.All(Enumerable.Range(1, 25), seed =>
    {
        var whole = PlanningProblem.Of(Schedule.Of(SeededEvents.Of(seed)));
        var midway = Midway.Of(
            whole, Planner.Plan(whole, new(SolverKind.Greedy), Never), whole.Schedule.Shots.Average(shot => shot.StartS));
        foreach (var problem in (PlanningProblem[])[whole, midway])
        {
            var travel = MotionModel.For(problem);
            var (greedy, best) = (
                Solver.Solve(problem, travel, [], new(SolverKind.Greedy), Never),
                Solver.Solve(problem, travel, [], new(Effort: LiveEffort), Never));
            Assert.Empty(SolutionRules.Broken(problem, best, travel));
            Assert.Empty(
                SolutionRules.Broken(problem, greedy with { BoundS = best.BoundS, WeightedBound = best.WeightedBound }, travel));
            Assert.InRange(WorthAfterRelays(problem, best), WorthAfterRelays(problem, greedy) - 1e-6, best.WeightedBound + 1e-6);
        }
    });

    [Fact]
    public void SameEffort_GivesTheSamePlan_HoweverTheThreadsRun()
    {
        var problem = PaperScenarios.Circuit(2).AsProblem();
        var plans = new string[4];

        Parallel.For(0, plans.Length, run => plans[run] = Spelt(problem.Best(0.01)));

        Assert.All(
            plans, plan => Assert.Equal(Spelt(problem.Solve(new(Effort: 0.01, TimeLimit: TimeSpan.FromDays(1)), Never)), plan));

        static string Spelt(Solution solution) =>
            $"{solution.BoundS} "
            + string.Join(
                '|',
                solution.Sorties.Select(own =>
                    string.Concat(own.Select(s => $"{s.LaunchS}{string.Concat(s.Clips)}{s.ToBaseId}"))));
    }

    [Fact]
    public void Progress_RisesToThePlanAndFallsToTheBound()
    {
        List<SolverProgress> heard = [];

        var solution = PaperScenarios.Circuit(1).AsProblem().Solve(new(Effort: 0.01, Progress: heard.Add), Never);

        Assert.True(heard[0].Worth < heard[^1].Worth && heard[0].Bound > heard[^1].Bound);
        Assert.All(heard.Zip(heard.Skip(1)), pair =>
            Assert.True(pair.First.Worth <= pair.Second.Worth && pair.First.Bound >= pair.Second.Bound));
        Assert.Equal(new(solution.FilmedS(), solution.BoundS), heard[^1]);
    }

    [Fact]
    public void Cancelling_EndsAnEndlessSearchWithThePlanSoFar()
    {
        var problem = PaperScenarios.Circuit(3).AsProblem();
        using var source = new CancellationTokenSource();
        List<SolverProgress> heard = [];

        var solution = problem.Solve(new(Effort: double.PositiveInfinity, Progress: Hear), source.Token);

        Assert.Empty(SolutionRules.Broken(problem, solution));
        Assert.Equal(heard[1], new(solution.FilmedS(), solution.BoundS));

        void Hear(SolverProgress progress)
        {
            heard.Add(progress);
            if (heard.Count == 2)
            {
                source.Cancel();
            }
        }
    }

    [Fact]
    public void NoTime_GivesGreedysPlan()
    {
        var problem = PaperScenarios.Circuit(3).AsProblem();

        var solution = problem.Solve(new(TimeLimit: TimeSpan.Zero), Never);

        Assert.Empty(SolutionRules.Broken(problem, solution));
        Assert.Equal(problem.Greedy().FilmedS(), solution.FilmedS());
    }

    [Fact]
    public void NoDronesOrNoShots_GiveAnEmptyPlanAndABoundOfZero()
    {
        var problem = PaperScenarios.Paper(1).AsProblem();

        Assert.All([problem with { Starts = [] }, problem with { FromS = 1e5 }], empty =>
            Assert.Equal((0, 0), (empty.Best().FilmedS(), empty.Best().BoundS)));
    }

    [Fact]
    public void DroneWithNoWayDown_LeavesTheOthersPlanAndBoundAlone()
    {
        var problem = PaperScenarios.Paper(1).AsProblem();
        var lost = new DroneStart.InAir(problem.Starts[0].Drone with { Id = "lost" }, 1, new(1e200, 0, 0), default, null);

        var solution = (problem with { Starts = [lost, .. problem.Starts] }).Best();

        Assert.Empty(solution.Sorties[0]);
        Assert.Equal((problem.Best().FilmedS(), problem.Best().BoundS), (solution.FilmedS(), solution.BoundS));
    }

    private static double WorthAfterRelays(PlanningProblem problem, Solution solution) =>
        solution.MeritIn(problem).Worth
        - solution
            .Clips()
            .Where(clip => solution.Clips().Any(other => other.Shot == clip.Shot && other.ToS == clip.FromS))
            .Sum(clip => 3 * problem.Schedule.Shots[clip.Shot].Request.Priority);
}
