using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Trajectories;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning.Trajectories;

public sealed class SeparationTests
{
    [Fact]
    public void TwoPaths_AreAsCloseAsSamplingFinds()
    {
        var random = new Random(1);
        for (var i = 0; i < 100; i++)
        {
            var (one, other) = (Any(), Any());
            List<Period> periods = [];

            var closestM = ClosestApproach.ClosestM(one, other, 1, 9, 8, periods);

            var gapsM =
                Enumerable.Range(0, 4001).Select(n => 1 + (n / 500.0)).Select(t => one.At(t).DistanceTo(other.At(t))).ToArray();
            Assert.InRange(closestM, gapsM.Min() - 0.1, gapsM.Min() + 1e-9);
            Assert.Equal(gapsM.Count(gapM => gapM < 8) / 500.0, periods.Sum(period => period.DurationS), 0.03);
        }

        Trajectory Any() => new([.. Enumerable.Range(0, 6).Select(n => new TimedPoint(
            (2 * n) + random.Between(0, 1), new(random.Between(0, 20), random.Between(0, 20), random.Between(0, 5))))]);
    }

    [Fact]
    public void TransitThroughAnotherShot_GivesWayWithAMetreToSpareAndLosesNothing()
    {
        var planned = Of(Pit, TwoDrones, "shots:", Hold("near", 30, 200, "60, 0, 12"), Hold("far", 100, 120, "160, 0, 12"));

        Assert.Equal(190, planned.FilmedS, 3);
        Assert.InRange(ClosestM(planned.Plan), 5.99, 20);
    }

    [Fact]
    public void TransitsThatMeetHeadOn_PassAndLoseNothing()
    {
        var field =
            ProblemOf(Pit, TwoDrones, "shots:", Hold("west", 125, 150, "50, 0, 12"), Hold("east", 125, 150, "350, 0, 12"));
        DroneStart[] starts =
        [
            new DroneStart.InAir(field.Starts[0].Drone, 0.9, new(230, 0, 12), new(-9, 0, 0), null),
            new DroneStart.InAir(field.Starts[1].Drone, 0.9, new(170, 0, 12), new(9, 0, 0), null),
        ];

        var planned = Of(field with { FromS = 100, Starts = starts });

        Assert.Equal(50, planned.FilmedS, 3);
        Assert.InRange(ClosestM(planned.Plan), 5.6, 20);
    }

    [Fact]
    public void ShotOverThePads_KeepsTheOtherDroneUpUntilItIsOver()
    {
        var planned = Of(Pit, TwoDrones, "shots:", Hold("over", 60, 110, "0, 0, 9"), Hold("away", 40, 80, "70, 0, 12"));

        // Landing on time would cut the shot in two. Waiting costs at most the seconds that its drone needs to move aside.
        Assert.InRange(planned.FilmedS, 88, 90);
        Assert.All(planned.Segments.Where(s => s.Kind == SegmentKind.Landing), landing => Assert.True(landing.Path.StartS > 110));
    }

    [Fact]
    public void ShotsSideBySide_AreBothFilmedAtTheBareSeparation() =>
        Assert.Equal(
            80, Of(Pit, TwoDrones, "shots:", Hold("a", 60, 100, "80, 0, 12"), Hold("b", 60, 100, "80, 5.2, 12")).FilmedS, 3);

    [Fact]
    public void ShotsTooClose_LoseTheLesserAndItsDroneFilmsSomethingElse()
    {
        var planned = Of(
            Pit,
            TwoDrones,
            "shots:",
            Hold("lesser", 60, 100, "80, 0, 12", ", priority: 2"),
            Hold("greater", 60, 100, "80, 3, 12", ", priority: 3"),
            Hold("else", 60, 100, "-80, 0, 12"));

        var gap = Assert.Single(planned.Plan.Gaps);
        Assert.Equal(("lesser", GapReason.TooClose), (gap.ShotId, gap.Reason));
        Assert.Contains("'greater'", gap.Advice);
        Assert.Equal(160, planned.Plan.Weighted.Filmed, 3);
    }

    [Fact]
    public void ShotsThatCross_LoseOnlySecondsRoundTheCrossing()
    {
        var planned = Of(
            Pit,
            TwoDrones,
            "shots:",
            "  - {id: a, type: path, path: [[60, 50, 60, 12], [120, 230, 60, 12]]}",
            "  - {id: b, type: path, path: [[60, 140, -30, 12], [120, 140, 150, 12]]}");

        Assert.InRange(planned.FilmedS, 108, 117.7);
        Assert.All(planned.Plan.Gaps, gap => Assert.Equal(GapReason.TooClose, gap.Reason));
    }

    [Fact]
    public void LongHoldOnShortBatteries_IsRelayedWithGapsOfAtMostSixSeconds()
    {
        var planned = Of(
            Pit,
            "drones: [{id: red, speed: 10, endurance: 200}, {id: blue, speed: 10, endurance: 200}]",
            "shots:",
            Hold("a", 40, 440, "60, 0, 12"));

        Assert.InRange(planned.Plan.Gaps.Length, 3, 4);
        Assert.All(
            planned.Plan.Gaps, gap => Assert.True(gap.Reason == GapReason.HandOver && gap.ToS - gap.FromS <= 6, gap.ToString()));
    }

    private static double ClosestM(Plan plan) => (
        from one in plan.Drones[0].Segments
        from other in plan.Drones[1].Segments
        where one.Kind != SegmentKind.Ground && other.Kind != SegmentKind.Ground
        let fromS = Math.Max(one.Path.StartS, other.Path.StartS)
        let toS = Math.Min(one.Path.EndS, other.Path.EndS)
        where fromS < toS
        select ClosestApproach.ClosestM(one.Path, other.Path, fromS, toS)).Min();
}
