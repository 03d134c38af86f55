using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning;

public sealed class FittingTests
{
    private const string Racer = "drones: [{id: red, speed: 18, endurance: 600}]";
    private const string Straight = "targets: [{id: rider, route: [[0, 60], [900, 60]], speed: 12, start: 40}]";
    private const string Corner =
        "targets: [{id: rider, route: [[0, 60], [300, 60], [315, 64], [326, 75], [330, 90], [330, 500]], speed: 12, start: 40}]";

    private static string Lead(string more = "") =>
        $"shots: [{{id: front, type: lead, target: rider, start: 50, duration: 35, ahead: 20, height: 12{more}}}]";

    private static Schedule ScheduleOf(params string[] lines) => Schedule.Of(MissionLoader.Parse(Text(lines)));

    [Fact]
    public void ShotRoundACorner_IsBentIntoOneTake_AndThePlanSaysWhere()
    {
        var planned = Of(Pit, Racer, Corner, Lead());

        Assert.Equal(35, planned.FilmedS, tolerance: 0.01);
        Assert.Single(planned.Segments, segment => segment.ShotId == "front");
        Assert.Contains(planned.Plan.Bends, bend => bend is { ShotId: "front", FromS: < 67, ToS: > 67, MostM: > 2 });
    }

    [Fact]
    public void ShotWithNoTolerance_KeepsItsGeometry_AndLosesTheCornerWithAdvice()
    {
        var plan = Of(Pit, Racer, Corner, Lead(", tolerance: 0")).Plan;

        Assert.Empty(plan.Bends);
        Assert.Contains(plan.Gaps, gap => gap.Reason == GapReason.TooFast && gap.Advice.Contains("`acceleration`"));
    }

    [Fact]
    public void ShotThatNeedsNoFitting_IsLeftExactlyAsAsked() => Assert.Equal(
        ScheduleOf(Pit, Racer, Straight, Lead(", tolerance: 0")).Shots[0].Path.Points,
        ScheduleOf(Pit, Racer, Straight, Lead()).Shots[0].Path.Points);

    [Fact]
    public void ThroughHairpins_EveryFittedShotStaysTheShotThatWasAskedFor()
    {
        var mission = MissionLoader.Load(Repository.PathOf("examples/descent.yaml"), TextWriter.Null);
        var (fitted, asked) = (Schedule.Of(mission), Schedule.AsAsked(mission));
        var leader = fitted.Targets[0];

        Assert.All(fitted.Shots, shot => Assert.NotEmpty(shot.Bent));
        foreach (var (flown, wished) in fitted.Shots.Zip(asked.Shots))
        {
            for (var t = flown.StartS; t < flown.EndS; t += 0.5)
            {
                var feet = leader.Route.PositionAt(leader.Pace.DistanceAt(t));
                var (arm, wishedArm) = (flown.Path.At(t) - feet, wished.Path.At(t) - feet);
                Assert.InRange(arm.Length / wishedArm.Length, 0.6, 1.7);
                Assert.InRange(double.RadiansToDegrees(Angles.WrapRad(arm.Flat.CourseRad - wishedArm.Flat.CourseRad)), -45, 45);
            }
        }
    }

    [Theory]
    [InlineData(270, 35)]
    [InlineData(90, 0)]
    public void Wind_TakesFromADronesSpeedOnlyWhenItIsAhead(double fromDeg, double filmedS)
    {
        var planned = Of(Pit, Racer, Straight, Lead(), $"wind: {{speed: 8, from: {fromDeg}}}");

        Assert.Equal(filmedS, planned.FilmedS, tolerance: 0.01);
        Assert.All(planned.Plan.Gaps, gap => Assert.Contains("m/s in this wind", gap.Advice));
    }

    [Fact]
    public void WindThatADroneCannotStandAgainst_IsRefused()
    {
        var refusal = Assert.ThrowsAny<BadInputException>(() => ScheduleOf(Pit, Racer, "wind: {speed: 18, from: 0}"));

        Assert.Contains("'red' flies 18 m/s", refusal.Message);
    }
}
