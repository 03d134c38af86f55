using System.Text.RegularExpressions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Trajectories;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning.Trajectories;

public sealed partial class StopSafeTests
{
    private const string RaceDrones = "drones: [{id: red, speed: 16, endurance: 900}, {id: blue, speed: 16, endurance: 900}, "
        + "{id: green, speed: 16, endurance: 900}]";

    [Fact]
    public void SeededRaces_KeepEveryStopApartAndFilmMostOfTheirBound()
    {
        var (filmedS, boundS) = (0.0, 0.0);
        foreach (var seed in Enumerable.Range(4001, 15))
        {
            var (problem, plan) = Of(SeededEvents.AtRaceSpeed(seed));
            Of(Midway.Of(problem, plan, new Random(seed).Between(40, 150)));
            filmedS += plan.Seconds.Filmed;
            boundS += plan.Seconds.Bound;
        }

        Assert.InRange(filmedS / boundS, 0.85, 1);
    }

    [Fact]
    public void PlanThatKeepsOnlyPositionsApart_BreaksTheRule()
    {
        var problem = LeadAndChase(12);
        var mission = problem.Schedule.Mission;
        var ideal = mission with { Drones = [.. mission.Drones.Select(drone => drone with { Agility = Agility.Ideal })] };

        var plan = Of(ideal).Plan;

        Assert.Equal(80, plan.Seconds.Filmed, 3);
        Assert.NotEmpty(StopRule.Broken(problem, plan));
    }

    [Fact]
    public void HeldAir_IsNeverFartherThanItsHullAndSkipsNothing()
    {
        var random = new Random(2);
        for (var i = 0; i < 200; i++)
        {
            var (one, other) = (Any(), Any());

            var closestM = StopApproach.ClosestM(one, other, new(1, 19), mostM: 1000, refusedM: 0);

            var everyStepM = Enumerable.Range(4, 73)
                .Min(n => ConvexGap.Between(Hull(one, n / 4.0), Hull(other, n / 4.0)).DistanceM);
            Assert.InRange(closestM, everyStepM - 3, everyStepM + 0.35);
        }

        SweptPath Any()
        {
            var (position, velocity, push) = (Within(60), Within(10), Enu.Zero);
            List<TimedPoint> points = [];
            for (var n = 0; n <= 44; n++)
            {
                points.Add(new(n / 2.0, position));
                push = n % 6 == 0 ? Within(1.7) : push;
                velocity += push / 2;
                position += velocity / 2;
            }

            return SweptPath.Of(new([.. points]), Agility.Stock);
        }

        Enu Within(double size) => new Enu(random.Between(-1, 1), random.Between(-1, 1), random.Between(-0.1, 0.1)) * size;

        static Enu[] Hull(SweptPath swept, double t)
        {
            var (path, soonS) = (swept.Path, t + SafetyContract.HeldAheadS);
            var soon = MotionState.Through(path.At(soonS - 0.5), path.At(soonS), path.At(soonS + 0.5), 0.5);

            // The last corner, the doubt about a stop in a turn, is left to the clearances.
            return [path.At(t - SafetyContract.HeldBehindS), .. Stopping.Outline(soon, Agility.Stock)[..^1]];
        }
    }

    [Fact]
    public void LeadAndChaseAtAJog_AreBothFilmed() => Assert.Equal(80, Of(LeadAndChase(3)).FilmedS, 3);

    [Fact]
    public void LeadAndChaseAtRaceSpeed_LoseTheLesserAndTheBoundStands()
    {
        var plan = Of(LeadAndChase(12)).Plan;

        var gap = Assert.Single(plan.Gaps);
        Assert.Equal(("chase", 60, 100, GapReason.TooClose), (gap.ShotId, gap.FromS, gap.ToS, gap.Reason));
        Assert.Contains("'lead'", gap.Advice);
        Assert.Equal(80, plan.Seconds.Bound, 3);
    }

    [Theory]
    [InlineData(0, 0, "chase", 6)]
    [InlineData(0, 3, "lead", 3)]
    [InlineData(-0.06, 0, "chase", 8)]
    [InlineData(0.06, 0, "chase", 8)]
    public void AdviceToFlyHigher_IsTheLeastThatFilmsBoth(double slope, double leadUpM, string shot, double byM)
    {
        var advice = Assert.Single(Of(LeadAndChase(12, slope, leadUpM: leadUpM)).Plan.Gaps).Advice;

        Assert.Equal((shot, byM), Lift(advice));
        Assert.Equal(80, Of(Raised(byM)).FilmedS, 3);
        Assert.True(Of(Raised(byM - 2)).FilmedS < 80);

        PlanningProblem Raised(double upM) =>
            LeadAndChase(12, slope, shot == "chase" ? upM : 0, leadUpM + (shot == "lead" ? upM : 0));
    }

    [Fact]
    public void AdviceToFlyHigher_KeepsClearOfAThirdShot()
    {
        const string Above =
            "  - {id: above, type: chase, target: rider, start: 60, duration: 40, behind: 5, height: 17, tolerance: 0}";

        var (shot, byM) = Lift(Assert.Single(Of(LeadAndChase(12, more: Above)).Plan.Gaps).Advice);

        Assert.Equal(("chase", 13), (shot, byM));
        Assert.Equal(120, Of(LeadAndChase(12, chaseUpM: byM, more: Above)).FilmedS, 3);
    }

    [Fact]
    public void UnderALowCeiling_NoHeightIsAdvised()
    {
        var advice = Assert.Single(Of(LeadAndChase(12, more: "margins: {max_height: 14}")).Plan.Gaps).Advice;

        Assert.DoesNotContain("higher", advice);
        Assert.Contains("another side or time", advice);
    }

    [Fact]
    public void DronesInLineAtSpeedWhenAPlanTakesEffect_HaveTimeToPartAndLoseNothing()
    {
        var field = ProblemOf(Pit, RaceDrones, "shots:", Hold("a", 135, 160, "500, 0, 12"), Hold("b", 135, 160, "500, 30, 12"));
        DroneStart[] starts =
        [
            new DroneStart.InAir(field.Starts[0].Drone, 0.9, new(100, 0, 12), new(13, 0, 0), null),
            new DroneStart.InAir(field.Starts[1].Drone, 0.9, new(88, 0, 12), new(13, 0, 0), null),
        ];

        Assert.Equal(50, Of(field with { FromS = 100, Starts = starts }).FilmedS, 3);
    }

    [Fact]
    public void DroneOutOfReachAtSpeed_HasItsStopKeptFree()
    {
        var field = ProblemOf(Pit, RaceDrones, "shots:", Hold("a", 60, 100, "200, 0, 12"));
        var turnsAway = new Trajectory([new(50, new(-180, 0, 12)), new(80, new(180, 0, 12)), new(110, new(180, 360, 12))]);

        var plan = Of(field with { Starts = [field.Starts[1]], Reserved = [new("red", turnsAway, 0)] }).Plan;

        Assert.Contains(plan.Gaps, gap => gap.FromS < 78 && gap.ToS > 78 && gap.Advice.Contains("'red'"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(6)]
    [InlineData(12)]
    public void HandOver_LeavesTheStopsRoomAndLosesAtMostSixSeconds(double speedMps)
    {
        var problem = ProblemOf(
            $"bases: [{{id: pit, position: [{60 * speedMps}, -40, 0]}}]",
            "planner: {step: 1}",
            "drones: [{id: red, speed: 16, endurance: 200}, {id: blue, speed: 16, endurance: 200}]",
            "shots:",
            $"  - {{id: a, type: path, path: [[100, 0, 0, 10], [230, {130 * speedMps}, 0, 10]]}}");

        var plan = Of(problem).Plan;

        var gap = Assert.Single(plan.Gaps, gap => gap.Reason == GapReason.HandOver);
        Assert.InRange(gap.ToS - gap.FromS, 2, 6);
        Assert.All(StopRule.Meetings(problem, plan), meeting => Assert.InRange(meeting.RoomM, 0.5, double.PositiveInfinity));
    }

    private static PlanningProblem LeadAndChase(
        double speedMps, double slope = 0, double chaseUpM = 0, double leadUpM = 0, string more = "") => ProblemOf(
        $"bases: [{{id: pit, position: [{60 * speedMps}, -50, {60 * speedMps * slope}]}}]",
        RaceDrones,
        $"targets: [{{id: rider, route: [[0, 0, 0], [1500, 0, {1500 * slope}]], speed: {speedMps}}}]",
        "shots:",
        $"  - {{id: lead, type: lead, target: rider, start: 60, duration: 40, ahead: 12, height: {10 + leadUpM},"
            + " priority: 2, tolerance: 0}",
        $"  - {{id: chase, type: chase, target: rider, start: 60, duration: 40, behind: 12, height: {10 + chaseUpM},"
            + " tolerance: 0}",
        more);

    private static (string Shot, double ByM) Lift(string advice) => FlyHigher().Match(advice) is { Success: true } match
        ? (match.Groups[1].Value, int.Parse(match.Groups[2].Value, null))
        : (advice, 0);

    [GeneratedRegex(@"Fly '(\w+)' (\d+) m higher")]
    private static partial Regex FlyHigher();
}
