using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning;

public sealed class PlannerTests
{
    [Fact]
    public void SeededEvents_KeepEveryRuleAndLoseLittleToKeepingClear()
    {
        var plans = Enumerable.Range(1001, 25).Select(seed => Of(SeededEvents.Of(seed)).Plan).ToArray();

        var lostS = plans.SelectMany(plan => plan.Gaps)
            .Where(gap => gap.Advice.StartsWith("Its drone", StringComparison.Ordinal)).Sum(gap => gap.ToS - gap.FromS);
        Assert.InRange(plans.Sum(plan => plan.Seconds.Filmed) / plans.Sum(plan => plan.Seconds.Bound), 0.93, 1);
        Assert.InRange(lostS / plans.Sum(plan => plan.Seconds.Filmed), 0, 0.01);
    }

    [Fact]
    public void Best_IsNeverWorseThanGreedyOnceDronesAreKeptApart()
    {
        foreach (var problem in Enumerable.Range(1, 15).Select(seed => PlanningProblem.Of(Schedule.Of(SeededEvents.Of(seed)))))
        {
            var (greedy, best) = (Worth(new(SolverKind.Greedy)), Worth(Quick));
            Assert.InRange(greedy.Filmed, 0, best.Filmed + 1e-6);

            Coverage Worth(PlannerOptions options) =>
                Planner.Plan(problem, options, TestContext.Current.CancellationToken).Weighted;
        }
    }

    [Fact]
    public void CyclingExample_IsFilmedWhole()
    {
        var plan = Of(MissionLoader.Load(Repository.PathOf("examples/cycling.yaml"), TextWriter.Null)).Plan;

        Assert.Equal(210, plan.Seconds.Filmed, 3);
        Assert.True(plan.IsOptimal);
    }

    [Fact]
    public void RelayExample_LosesAtMostFiveSeconds()
    {
        var plan = Of(MissionLoader.Load(Repository.PathOf("examples/relay.yaml"), TextWriter.Null)).Plan;

        var gap = Assert.Single(plan.Gaps);
        Assert.Equal(GapReason.HandOver, gap.Reason);
        Assert.InRange(gap.ToS - gap.FromS, 2, 5);
    }

    [Fact]
    public void RelayExample_HasARollingCameraNearTheMarkForAllButHalfASecond()
    {
        const double RollS = 2;
        var (problem, plan) = Of(MissionLoader.Load(Repository.PathOf("examples/relay.yaml"), TextWriter.Null));
        var (gap, mark) = (plan.Gaps.Single(), problem.Schedule.Shots[0].Path);

        var missed = Enumerable.Range(0, (int)((gap.ToS - gap.FromS) * 100)).Select(i => gap.FromS + (i / 100.0)).Count(t =>
            (t > gap.FromS + RollS && t < gap.ToS - RollS)
            || plan.Drones.All(drone => drone.Segments.Last(s => s.Path.StartS <= t).Path.At(t).DistanceTo(mark.At(t)) > 3));

        Assert.InRange(missed / 100.0, 0, 0.55);
    }

    [Fact]
    public void SameMission_GivesTheSamePlan()
    {
        var problem = PlanningProblem.Of(Schedule.Of(SeededEvents.Of(19)));

        Assert.Equal(Json(), Json());

        string Json() => PlanFile.Of(Planner.Plan(problem, Quick) with { PlanningMs = 0 }).ToJson();
    }

    [Fact]
    public void CancelledAtOnce_StillGivesAValidPlan()
    {
        var problem = PlanningProblem.Of(Schedule.Of(SeededEvents.Of(3)));

        var plan = Planner.Plan(problem, new(), new CancellationToken(true));

        PlanRules.Hold(problem, plan);
        Assert.True(plan.Seconds.Filmed > 0);
    }

    [Fact]
    public void NoShots_KeepsEveryDroneOnItsPad()
    {
        var problem = ProblemOf(Pit, TwoDrones, "shots:", Hold("a", 60, 70, "50, 0, 10"));

        var planned = Of(problem with { Schedule = problem.Schedule with { Shots = [] } });

        Assert.Equal(default, planned.Plan.Seconds);
        Assert.All(planned.Segments, segment => Assert.Equal(SegmentKind.Ground, segment.Kind));
    }

    [Fact]
    public void MovingBase_IsMetWhereItIs()
    {
        var planned = Of(
            "bases: [{id: van, path: [[0, 0, 0, 0], [300, 1200, 0, 0]]}]",
            OneDrone,
            "shots:",
            Hold("a", 100, 130, "450, 60, 15"));

        var (takeoff, landing) = (
            planned.Segments.Single(s => s.Kind == SegmentKind.Takeoff).Path,
            planned.Segments.Single(s => s.Kind == SegmentKind.Landing).Path);
        Assert.Equal(30, planned.FilmedS, 3);
        Assert.All(takeoff.Points.Concat(landing.Points), point => Assert.Equal(4 * point.T, point.Position.East, 3));
    }

    [Fact]
    public void BaseFasterThanTheDrone_IsLeftOnlyOnceItHasStopped()
    {
        var planned = Of(
            "bases: [{id: van, path: [[0, 0, 0, 0], [60, 900, 0, 0]]}]", OneDrone, "shots:", Hold("a", 50, 130, "850, 30, 15"));

        Assert.InRange(planned.Segments.Single(s => s.Kind == SegmentKind.Takeoff).Path.StartS, 60, 66);
    }

    [Fact]
    public void OnePadBesideAZone_GroundsOnlyItsOwnDrone()
    {
        var planned = Of(
            Pit,
            "drones: [{id: red, speed: 10, endurance: 600, pad: [-8, 0]}, {id: blue, speed: 10, endurance: 600, pad: [8, 0]}]",
            "no_fly: [{id: tent, polygon: [[-30, -10], [-11, -10], [-11, 10], [-30, 10]]}]",
            "shots:",
            Hold("a", 60, 90, "100, 0, 15"));

        Assert.Equal(30, planned.FilmedS, 3);
        Assert.Single(planned.Plan.Drones[0].Segments);
    }

    [Theory]
    [InlineData(90)]
    [InlineData(90.3)]
    public void ShotThatRunsOnIntoTheNext_NeedsNoTransit(double eastM)
    {
        var planned = Of(
            Pit,
            OneDrone,
            "shots:",
            "  - {id: a, type: path, path: [[60, 50, 0, 10], [80, 90, 0, 10]]}",
            $"  - {{id: b, type: path, path: [[80, {eastM}, 0, 10], [100, 150, 0, 10]]}}");

        Assert.Equal(40, planned.FilmedS, 3);
        Assert.Equal(2, planned.Segments.Count(s => s.Kind == SegmentKind.Transit));
    }
}
