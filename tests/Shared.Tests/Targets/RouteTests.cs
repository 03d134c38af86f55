using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Tests.Targets;

public sealed class RouteTests
{
    private static readonly Route LeftTurn = new([new(0, 0, 0), new(100, 0, 10), new(100, 100, 10)], turnDistanceM: 20);

    [Fact]
    public void DistanceIsOnTheMap_AndHeightRidesAlong() => Assert.Equal(new(50, 0, 5), LeftTurn.PositionAt(50));

    [Fact]
    public void ThroughACorner_TheCourseTurnsWithNoStep()
    {
        double[] degrees = [.. Enumerable.Range(0, 2001).Select(i => double.RadiansToDegrees(LeftTurn.CourseRadAt(i * 0.1)))];

        Assert.Equal([0, 0, 45, 90, 90], [.. ((int[])[0, 800, 1000, 1200, 2000]).Select(i => Math.Round(degrees[i], 6))]);
        Assert.All(degrees.Zip(degrees.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, -1e-9, 0.46));
    }

    [Fact]
    public void ATurnAcrossDueWest_GoesTheShortWayRound()
    {
        var route = new Route([new(0, 0, 0), new(-100, 10, 0), new(-200, 0, 0)], 20);

        Assert.Equal(0, Angles.WrapRad(route.CourseRadAt(route.DistanceOf(1)) - Math.PI), 1e-9);
    }

    [Fact]
    public void RepeatedPoints_AreDropped() =>
        Assert.Equal(2, new Route([Enu.Zero, Enu.Zero, new(5, 0, 0), new(5, 0, 1)], 5).Points.Length);

    [Theory]
    [InlineData(40, 30)]
    [InlineData(160, 171)]
    public void WhereTheWayBackOverlaps_TheExpectedLegWins(double expectedM, double foundM)
    {
        var outAndBack = new Route([new(0, 0, 0), new(100, 0, 0), new(100, 1, 0), new(0, 1, 0)], 5);

        Assert.Equal(foundM, outAndBack.Locate(new(30, 0.5), expectedM, 500), 1e-6);
    }

    [Fact]
    public void APaceWithAPause_GivesTheFirstTimeThatADistanceIsReached()
    {
        var pace = new Pace([new(0, 0), new(10, 50), new(30, 50), new(40, 100)]);

        Assert.Equal((10, 50, 40), (pace.TimeAt(50), pace.DistanceAt(20), pace.TimeAt(999)));
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(20, 0.5)]
    [InlineData(50, 1)]
    public void AsATargetStrays_ItsOwnCourseTakesOver(double offRouteM, double courseRad) =>
        Assert.Equal(courseRad, TargetFrame.Of(new(0, offRouteM, 0), ownCourseRad: 1, new(Enu.Zero, 0)).CourseRad, 1e-9);
}
