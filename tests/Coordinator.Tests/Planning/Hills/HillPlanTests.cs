using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fitting;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Terrain;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning.Hills;

public sealed class HillPlanTests
{
    private const string Red = "drones: [{id: red, speed: 15, endurance: 1500}]";
    private const string Rider = "targets: [{id: rider, route: [[0, 100, 0], [600, 100, 0]], speed: 5, start: 100}]";

    [Fact]
    public void SeededHills_KeepClearOfTheTrueGroundAndFilmMost()
    {
        var (filmedS, requestedS, lifts) = (0.0, 0.0, 0);
        Assert.All(Enumerable.Range(1, 30), seed =>
        {
            var (mission, ground) = SeededHills.Of(seed);
            var (problem, plan) = Of(mission);
            GroundRules.Hold(mission, plan, ground);
            GroundRules.Hold(mission, Of(Midway.Of(problem, plan, new Random(seed).Between(150, 330))).Plan, ground);
            filmedS += plan.Seconds.Filmed;
            requestedS += plan.Seconds.Requested;
            lifts += plan.Lifts.Length;
        });

        Assert.InRange(filmedS / requestedS, 0.95, 1);
        Assert.InRange(lifts, 30, int.MaxValue);
    }

    [Fact]
    public void LongRidge_IsCrossedAtTheLeastHeightOverItsError()
    {
        var planned = Over(place => Bump(place.East - 300, 80) * 100, Red, "shots:", Hold("beyond", 300, 320, "600, 0, 20"));

        Assert.Equal(20, planned.FilmedS, 3);
        Assert.InRange(HighestM(planned), 100 + 2 + 8, 114);
    }

    [Fact]
    public void Peak_IsFlownRound()
    {
        var planned = Over(
            place => Bump(place.DistanceTo(new(300, 0)), 60) * 300, Red, "shots:", Hold("beyond", 100, 120, "600, 0, 20"));

        Assert.Equal(20, planned.FilmedS, 3);
        Assert.InRange(HighestM(planned), 20, 100);
    }

    [Theory]
    [InlineData(230, 20)]
    [InlineData(500, 0)]
    public void GreatestHeight_CountsFromTheNearestGround(double eastM, double filmedS)
    {
        var planned = Over(
            place => -150 * Math.Clamp((place.East - 200) / 10, 0, 1), Red, "shots:", Hold("edge", 200, 220, $"{eastM}, 0, 20"));

        Assert.Equal(filmedS, planned.FilmedS, 3);
    }

    [Fact]
    public void ShotThroughASpur_IsLiftedThereAlone()
    {
        var planned = Over(
            place => Bump(place.DistanceTo(new(300, 130)), 12) * 20, Red, Rider,
            "shots: [{id: side, type: lateral, target: rider, start: 110, duration: 100, left: 30, height: 10}]");

        var lift = Assert.Single(planned.Plan.Lifts);
        var path = planned.Problem.Schedule.Shots[0].Path;
        Assert.Equal(100, planned.FilmedS, 3);
        Assert.Equal(LiftCause.Ground, lift.Cause);
        Assert.InRange(lift.MostM, 20 + 2 + 5 - 10, 21);
        Assert.All([path.At(110), path.At(140), path.At(185), path.At(210)], point => Assert.Equal(10, point.Up, 1));
        Assert.All(Enumerable.Range(111, 98), t =>
        {
            var motion = MotionState.Through(path.At(t - 1), path.At(t), path.At(t + 1), 1);
            Assert.InRange(motion.Velocity.Up, -Agility.Stock.DescentMps, Agility.Stock.ClimbMps);
            Assert.InRange(motion.Acceleration.Up, -1.2, 1.2);
        });
    }

    [Fact]
    public void Lift_StaysWithTheSpurWhenTheRiderIsLate()
    {
        var schedule = Over(
            place => Bump(place.DistanceTo(new(300, 130)), 12) * 20, Red, Rider,
            "shots: [{id: side, type: lateral, target: rider, start: 110, duration: 100, left: 30, height: 10}]")
            .Problem.Schedule;

        var late = schedule.Shots[0].Shot.PositionAt(elapsedS: 80, schedule.Targets[0].Route.FrameAt(300));

        Assert.InRange(late.Up, 27, 31);
    }

    [Theory]
    [InlineData(12, 40)]
    [InlineData(60, 0)]
    public void SubjectBehindABank_IsSeenFromHigherOrLeftUnfilmed(double bankM, double filmedS)
    {
        var planned = Over(
            place => Bump(place.North - 70, 12) * bankM, Red, Rider,
            "shots: [{id: side, type: lateral, target: rider, start: 130, duration: 40, right: 70, height: 10}]");

        Assert.Equal(filmedS, planned.FilmedS, 3);
        Assert.Equal(filmedS > 0 ? [LiftCause.Sight] : [], planned.Plan.Lifts.Select(lift => lift.Cause));
        Assert.Equal(filmedS > 0 ? [] : [GapReason.Hidden], planned.Plan.Gaps.Select(gap => gap.Reason));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void Building_HidesTheSubjectButAZoneDoesNot(bool isSolid, int gaps)
    {
        var mission = MissionLoader.Parse(Text(
            Pit, Red, Rider, "no_fly: [{id: mill, polygon: [[200, 70], [260, 70], [260, 85], [200, 85]], ceiling: 50}]",
            "shots: [{id: side, type: lateral, target: rider, start: 120, duration: 60, right: 50, height: 10}]"));

        var plan = Of(mission with { Airspace = new([mission.Airspace.NoFly[0] with { IsSolid = isSolid }], []) }).Plan;

        Assert.Equal(gaps, plan.Gaps.Count(gap => gap.Advice.StartsWith("'mill' hides", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("[[0, 0, 0], [300, 0, 12], [300, 30, 16], [0, 30, 40]]", 0, "type: lateral, left: 30, height: 15", 38)]
    [InlineData("[[0, 0, 40], [400, 0, 40]]", 40, "type: static, position: [150, 15, 12]", 45)]
    public void ShotUnderKnownGround_IsLiftedWithNoTerrainFile(string route, double baseUpM, string shot, double leastUpM)
    {
        var planned = Of(
            $"bases: [{{id: pit, position: [0, -40, {baseUpM}]}}]", Red,
            $"targets: [{{id: t, route: {route}, speed: 5, start: 70}}]",
            $"shots: [{{id: s, target: t, start: 75, duration: 10, {shot}}}]");

        Assert.Equal(10, planned.FilmedS, 3);
        Assert.Equal(LiftCause.Ground, Assert.Single(planned.Plan.Lifts).Cause);
        Assert.All(planned.Problem.Schedule.Shots[0].Path.Points, point => Assert.InRange(point.Position.Up, leastUpM, 47));
    }

    private static double Bump(double awayM, double widthM) => Math.Exp(-Math.Pow(awayM / widthM, 2));

    private static double HighestM(Planned planned) =>
        planned.Segments.SelectMany(segment => segment.Path.Points).Max(point => point.Position.Up);

    private static Planned Over(Func<Flat, double> ground, params string[] lines)
    {
        var mission = MissionLoader.Parse(Text([Pit, .. lines])) with
        {
            Grid = TerrainGrid.Of(new(-400, -800), new(1000, 800), cellM: 5, ground, errorM: 2),
        };
        var planned = Of(mission);
        GroundRules.Hold(mission, planned.Plan, ground);
        return planned;
    }
}
