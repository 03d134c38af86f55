using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fitting;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning;

public sealed class PeopleOnTheCourseTests
{
    private const string Red = "drones: [{id: red, speed: 14, endurance: 900}]";
    private const string Rider = "targets: [{id: rider, route: [[0, 40], [600, 40]], speed: 6, start: 40}]";

    [Theory]
    [InlineData("type: lead, ahead: 6, height: 2", "{}", 6)]
    [InlineData("type: chase, behind: 1, height: 2", "{}", 6)]
    [InlineData("type: lateral, right: 6, height: 3", "{}", 6)]
    [InlineData("type: lateral, right: 12, height: 3", "{course_width: 20}", 6)]
    [InlineData("type: lateral, right: 12, height: 3", "{}", 3)]
    [InlineData("type: lead, ahead: 6, height: 5", "{}", 5)]
    [InlineData("type: lead, ahead: 6, height: 2", "none", 2)]
    public void ShotThatWouldStopInARidersWay_IsLiftedAndNoOtherIs(string shot, string margins, double flownUpM)
    {
        var planned = Of($"margins: {margins}", Pit, Red, Rider, Shot(shot));

        Assert.Equal(30, planned.FilmedS, 3);
        Assert.All(planned.Problem.Schedule.Shots[0].Path.Points, point => Assert.Equal(flownUpM, point.Position.Up, 6));
        Assert.Equal(flownUpM == 6 ? [LiftCause.People] : [], planned.Plan.Lifts.Select(lift => lift.Cause));
    }

    [Theory]
    [InlineData("type: lead, ahead: 6, height: 2")]
    [InlineData("type: fly_through, route: [[100, 0, 3], [100, 120, 3]]")]
    public void ExpandedMission_HasThePathThatIsFlownAndReadsBackTheSame(string shot)
    {
        var mission = MissionLoader.Parse(Text(Pit, Red, Rider, Shot(shot)));

        var expanded = MissionWriter.Expanded(mission);
        var again = MissionLoader.Read(expanded, new MemoryFiles([]));

        Assert.Equal(6, MissionWriter.Tree(mission)["shots"]![0]!["path"]!.AsArray().Max(point => (double)point![3]!), 0);
        Assert.Empty(again.Remarks);
        Assert.Equal(expanded, MissionWriter.Expanded(again.Mission!));
    }

    [Fact]
    public void PlanFile_KeepsItsLiftsAndWarnings()
    {
        var plan = Of("bases: [{id: pit, position: [0, 38, 0]}]", Red, Rider, Shot("type: lead, ahead: 6, height: 2")).Plan;

        var read = PlanFile.Parse(PlanFile.Of(plan).ToJson(), "plan").ToPlan();

        Assert.Equal(new("s", 60, 90, 4, LiftCause.People), Assert.Single(read.Lifts));
        Assert.Contains("on the course at 'pit'", Assert.Single(read.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("type: lateral, right: 15", 30)]
    [InlineData("type: lateral, left: 15", 30)]
    [InlineData("type: chase", 0)]
    public void CourseThatMayNotBeOverflown_IsFlownRoundAndFilmedFromTheSide(string shot, double filmedS)
    {
        var planned = Of("margins: {over_course: false}", Pit, Red, Rider, Shot(shot));

        Assert.Equal(filmedS, planned.FilmedS, 3);
        Assert.All(planned.Plan.Gaps, gap => Assert.Contains("'course of rider'", gap.Advice, StringComparison.Ordinal));
        Assert.All(Flown(planned), place => Assert.True(place.DistanceTo(place.NearestOn(new(0, 40), new(600, 40))) > 4));
    }

    [Theory]
    [InlineData("", 10)]
    [InlineData(", {id: top, position: [300, 0, 0], range: 200}", 30)]
    [InlineData(", {id: top, position: [900, 0, 0], range: 200}", 10)]
    public void Range_KeepsDronesNearSomeBase(string otherBase, double filmedS)
    {
        var planned = Of(
            $"bases: [{{id: pit, position: [0, 0, 0], range: 210}}{otherBase}]",
            "drones: [{id: red, base: pit, speed: 14, endurance: 900}]", Rider, Shot("type: lateral, right: 15"));

        Assert.Equal(filmedS, planned.FilmedS, 3);
        Assert.All(Flown(planned), place =>
            Assert.Contains(planned.Problem.Schedule.Mission.Bases, home => home.Path.First.Flat.DistanceTo(place) < 210));
    }

    [Theory]
    [InlineData("{id: pit, position: [0, 0, 0], range: 200}, {id: top, position: [300, 0, 0]}", "'top' needs one too")]
    [InlineData("{id: pit, path: [[0, 0, 0, 0], [99, 300, 0, 0]], range: 200}", "'pit' moves")]
    [InlineData("{id: pit, position: [0, 0, 0], range: 4}", "leave no air")]
    public void RangeThatCannotBeKept_IsRefused(string bases, string cause) => Assert.Contains(
        cause,
        Assert.Throws<BadInputException>(() => MissionLoader.Parse(
            Text($"bases: [{bases}]", "drones: [{id: red, base: pit, endurance: 900}]", Rider, Shot("type: chase")))).Message,
        StringComparison.Ordinal);

    private static string Shot(string keys) => $"shots: [{{id: s, target: rider, start: 60, duration: 30, {keys}}}]";

    private static IEnumerable<Flat> Flown(Planned planned) => planned.Segments.SelectMany(segment => Enumerable.Range(0, 101)
        .Select(i => segment.Path.At(segment.Path.StartS + (segment.Path.DurationS * i / 100)).Flat));
}
