using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning.Explaining;

public sealed class GapFinderTests
{
    private const string Stand = "no_fly: [{id: stand, polygon: [[100, -20], [140, -20], [140, 20], [100, 20]]}]";
    private const string Moat = "no_fly: [{id: moat, polygon: [[100, -60], [220, -60], [220, 60], [100, 60]], holes: [[[130, "
        + "-30], [190, -30], [190, 30], [130, 30]]]}]";
    private const string Fence = "fence: [{id: field, polygon: [[-50, -50], [50, -50], [50, 50], [-50, 50]]}]";

    [Theory]
    [InlineData(Stand, "[[60, 120, 0, 15], [90, 120, 0, 15]]", "InZone", "zone 'stand'")]
    [InlineData(Fence, "[[60, 120, 0, 15], [90, 120, 0, 15]]", "InZone", "fence 'field'")]
    [InlineData("", "[[160, 20, 0, 150], [190, 20, 0, 150]]", "InZone", "more than 120 m")]
    [InlineData("", "[[60, 20, 0, 15], [90, 440, 0, 15]]", "TooFast", "needs 14.0 m/s")]
    [InlineData("", "[[60, 20, 0, 10], [90, 20, 0, 100]]", "TooFast", "climbs at 3.0 m/s")]
    [InlineData("", "[[60, 20, 0, 70], [90, 20, 0, 10]]", "TooFast", "descends at 2.0 m/s")]
    [InlineData(Moat, "[[60, 160, 0, 15], [90, 160, 0, 15]]", "OutOfReach", "No route")]
    [InlineData("", "[[0, 500, 0, 15], [30, 500, 0, 15]]", "OutOfReach", "so soon")]
    [InlineData("", "[[900, 3000, 0, 15], [930, 3000, 0, 15]]", "OutOfReach", "No battery lasts")]
    [InlineData("", "[[2000, 9000, 0, 15], [2030, 9000, 0, 15]]", "OutOfReach", "No battery lasts")]
    public void ShotThatCannotBeFlown_IsNeverPlannedAndSaysWhy(string airspace, string path, string reason, string advice)
    {
        var plan = Of(Pit, OneDrone, airspace, "shots:", $"  - {{id: a, type: path, path: {path}}}").Plan;

        var gap = Assert.Single(plan.Gaps);
        Assert.Equal((reason, 30), (gap.Reason.ToString(), gap.ToS - gap.FromS));
        Assert.Contains(advice, gap.Advice);
        Assert.Single(plan.Drones[0].Segments);
        Assert.True(plan.IsOptimal);
    }

    [Fact]
    public void ShotThroughAZone_IsFilmedOnBothSidesAndLostOnlyToTheZone()
    {
        var planned = Of(Pit, TwoDrones, Stand, "shots:", "  - {id: a, type: path, path: [[60, 20, 0, 15], [160, 220, 0, 15]]}");

        Assert.InRange(planned.FilmedS, 70, 75);
        Assert.All(planned.Plan.Gaps, gap => Assert.Equal("InZone", gap.Reason.ToString()));
    }

    [Fact]
    public void WholeShotThatTouchesAZone_IsLostToTheZoneAltogether()
    {
        var gap = Assert.Single(Of(
            Pit,
            TwoDrones,
            Stand,
            "shots:",
            "  - {id: a, type: path, whole: true, path: [[60, 20, 0, 15], [160, 220, 0, 15]]}").Plan.Gaps);

        Assert.Equal((60, 160, "InZone"), (gap.FromS, gap.ToS, gap.Reason.ToString()));
    }

    [Fact]
    public void TwoShotsAtOnceForOneDrone_LackAFreeDrone()
    {
        var gap = Assert.Single(Of(
            Pit,
            OneDrone,
            "shots:",
            Hold("a", 60, 100, "80, 0, 12", ", priority: 2"),
            Hold("b", 60, 100, "-80, 0, 12")).Plan.Gaps);

        Assert.Equal(("b", "NoFreeDrone"), (gap.ShotId, gap.Reason.ToString()));
    }

    [Theory]
    [InlineData(170)]
    [InlineData(400)]
    public void ShotLongerThanABattery_LacksABattery(double untilS)
    {
        var gaps =
            Of(Pit, "drones: [{id: red, speed: 10, endurance: 200}]", "shots:", Hold("a", 40, untilS, "60, 0, 12")).Plan.Gaps;

        Assert.NotEmpty(gaps);
        Assert.All(gaps, gap => Assert.Equal("Battery", gap.Reason.ToString()));
    }
}
