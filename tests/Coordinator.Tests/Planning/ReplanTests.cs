using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning;

public sealed class ReplanTests
{
    private static readonly PlanningProblem Field = ProblemOf(
        Pit,
        TwoDrones,
        "no_fly: [{id: stand, polygon: [[100, -80], [140, -80], [140, -40], [100, -40]]}]",
        "shots:",
        Hold("a", 60, 160, "120, 0, 15"));

    private static Drone Red => Field.Starts[0].Drone;

    private static Drone Blue => Field.Starts[1].Drone;

    [Fact]
    public void SeededEventsMidway_KeepEveryRule()
    {
        foreach (var seed in Enumerable.Range(2001, 12))
        {
            var (random, (problem, plan)) = (new Random(seed), Of(SeededEvents.Of(seed)));
            Of(Midway.Of(problem, plan, random.Between(30, 200)));
            Of(Midway.Of(problem, plan, random.Between(30, 200), silentId: "drone-0"));
        }
    }

    [Fact]
    public void DronesInAnyState_GetPlansThatJoinUpAndLand()
    {
        foreach (var seed in Enumerable.Range(3001, 12))
        {
            var (random, (whole, first)) = (new Random(seed), Of(SeededEvents.Of(seed)));
            for (var round = 0; round < 3; round++)
            {
                var problem = Midway.Of(whole, first, random.Between(0, 400)).Shaken(random);

                var plan = Planner.Plan(problem, Quick, TestContext.Current.CancellationToken);

                // One that is deep in a zone may have no way out that keeps off the others.
                var flying = problem.Starts.Zip(plan.Drones).Where(pair =>
                    pair.Second.Segments.Length > 0
                    || whole.Schedule.Mission.Airspace.RoomM(((DroneStart.InAir)pair.First).Position) > 0);
                Assert.Empty(flying.SelectMany(pair => PlanRules.Shape(problem, pair.First, pair.Second.Segments)));
                Assert.Empty(PlanRules.Footage(problem, plan));
            }
        }
    }

    [Fact]
    public void DroneOnAShotButOffItsForecast_CarriesOnWithoutABreak()
    {
        var planned = Of(From(92.3, new DroneStart.InAir(Red, 0.8, new(122, 1, 15), Enu.Zero, "a"), Field.Starts[1]));

        var first = planned.Plan.Drones[0].Segments[0];
        Assert.Equal((SegmentKind.Film, 92.3, 160), (first.Kind, first.Path.StartS, first.Path.EndS));
        Assert.Equal(67.7, planned.Plan.Seconds.Requested, 6);
    }

    [Fact]
    public void BatteryBelowItsReserve_GoesStraightHomeAndASpareTakesOver()
    {
        var plan = Plan(From(70, new DroneStart.InAir(Red, 0.1, new(120, 0, 15), Enu.Zero, "a"), Field.Starts[1]));

        Assert.Equal(
            [SegmentKind.Transit, SegmentKind.Landing, SegmentKind.Ground], plan.Drones[0].Segments.Take(3).Select(s => s.Kind));
        Assert.InRange(plan.Drones[0].Segments[1].Path.EndS, 70, 105);

        // The spare's way out crosses the other's pad, so it waits until that one's stop is below it.
        Assert.InRange(plan.Seconds.Filmed, 50, 65);
    }

    [Fact]
    public void DronesThatAreTooClose_PartWithinSeconds()
    {
        var problem = From(
            200,
            new DroneStart.InAir(Red, 0.6, new(80, 0, 15), Enu.Zero, null),
            new DroneStart.InAir(Blue, 0.6, new(81, 1, 15), Enu.Zero, null));

        var plan = Plan(problem);

        Assert.NotEmpty(PlanRules.Separation(problem, plan, 200));
        Assert.Empty(PlanRules.Separation(problem, plan, 204));
    }

    [Theory]
    [InlineData(-38, 0)]
    [InlineData(-45, 0)]
    [InlineData(-30, -10)]
    public void DroneInOrRushingAtAZone_IsLedOutAndHome(double northM, double northMps)
    {
        var problem = From(200, new DroneStart.InAir(Red, 0.6, new(120, northM, 15), new(0, northMps, 0), null));

        var segments = Plan(problem).Drones[0].Segments;

        Assert.Empty(PlanRules.Shape(problem, problem.Starts[0], segments));
        Assert.All(segments.SelectMany(s => s.Path.Points).Where(point => point.T > 204), point =>
            Assert.True(Field.Schedule.Mission.Airspace.RoomM(point.Position) > 4.95));
    }

    [Fact]
    public void DroneLowOverItsPad_LandsWithoutClimbing()
    {
        var planned = Of(From(200, new DroneStart.InAir(Red, 0.5, Red.Pad.AtHeight(3), new(0, 0, -1), null)));

        Assert.Equal([SegmentKind.Landing, SegmentKind.Ground], planned.Segments.Select(s => s.Kind));
    }

    [Fact]
    public void DroneOnARouteRoundAZone_FliesOnWithoutStopping()
    {
        var whole = Of(
            Pit,
            OneDrone,
            "no_fly: [{id: wood, polygon: [[200, -80], [240, -80], [240, 60], [200, 60]]}]",
            "shots:",
            Hold("a", 90, 100, "400, 0, 15"));

        var again = Of(Midway.Of(whole.Problem, whole.Plan, 108));

        Assert.True(again.Plan.Drones[0].Segments[0].Path.VelocityAt(110).Length > 8);
        Assert.InRange(again.Segments.Last().Path.StartS, 0, whole.Segments.Last().Path.StartS + 1);
    }

    [Fact]
    public void SilentDroneOnAShot_KeepsItsAirAndItsFootage()
    {
        var silent = new CommittedFlight("red", Trajectory.Still(new(120, 0, 15), 70, 120), ExtraM: 3);

        var planned = Of(From(70, Field.Starts[1]) with { Reserved = [silent], Taken = [new(0, 70, 120)] });

        var film = Assert.Single(planned.Segments, s => s.Kind == SegmentKind.Film).Path;
        Assert.InRange(film.StartS, 122, 126);
        Assert.Equal(50 + film.DurationS, planned.FilmedS, 3);
    }

    [Fact]
    public void SilentDroneBesideAShot_IsNamedAsTheReason()
    {
        var silent = new CommittedFlight("red", Trajectory.Still(new(120, 7, 15), 0, 500), ExtraM: 3);

        var gap = Assert.Single(Of(From(0, Field.Starts[1]) with { Reserved = [silent] }).Plan.Gaps);

        Assert.Equal((60, 160, GapReason.TooClose), (gap.FromS, gap.ToS, gap.Reason));
        Assert.Contains("'red'", gap.Advice);
    }

    [Fact]
    public void NoDronesLeft_ExplainsEverySecond() =>
        Assert.Equal(GapReason.NoFreeDrone, Assert.Single(Of(From(100)).Plan.Gaps).Reason);

    private static PlanningProblem From(double t, params DroneStart[] starts) => Field with { FromS = t, Starts = starts };

    private static Plan Plan(PlanningProblem problem) => Planner.Plan(problem, Quick);
}
