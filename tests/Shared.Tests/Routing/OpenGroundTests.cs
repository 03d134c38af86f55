using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Tests.Routing;

public sealed class OpenGroundTests
{
    private const double ClearanceM = 5;

    private static readonly TerrainModel Road = new([[new(0, 0, 0), new(1000, 0, 0)], [new(100, -40, 0)]]);

    [Fact]
    public void OnASlope_ItStepsToTheLevelGroundNearby()
    {
        var grid = TerrainGrid.Of(new(-200, -200), new(200, 200), 2, place => 0.6 * Math.Max(0, place.East), 1);

        var place = OpenGround.Near(new(15, 0, 30), Airspace.Open, new([], grid), ClearanceM);

        Assert.InRange(place.East, -6, 0);
    }

    [Fact]
    public void OverARoad_ItStepsOff()
    {
        var place = OpenGround.Near(new(500, 1, 10), Airspace.Open, Road, ClearanceM);

        Assert.InRange(Math.Abs(place.North), OpenGround.OffRouteM, 13);
        Assert.InRange(place.East, 490, 510);
    }

    [Theory]
    [InlineData(500, 30, 40)]
    [InlineData(103, -40, 7)]
    [InlineData(500, 1, 2)]
    public void OffTheRoad_OverABase_OrAtHeadHeight_ItComesStraightDown(double east, double north, double up) =>
        Assert.Equal(new(east, north), OpenGround.Near(new(east, north, up), Airspace.Open, Road, ClearanceM));

    [Fact]
    public void BetweenTwoWalls_ItDoesNotStepThroughOne()
    {
        var walls = new Airspace([Wall(8), Wall(-9)], []);

        Assert.Equal(new(500, 0), OpenGround.Near(new(500, 0, 10), walls, Road, ClearanceM));
    }

    [Fact]
    public void OverAZoneOnTheRoad_ItLandsClearOfBoth()
    {
        var zone = new Zone("stand", [new(480, -2), new(520, -2), new(520, 60), new(480, 60)], [], CeilingM: 20);

        var place = OpenGround.Near(new(500, 3, 40), new([zone], []), Road, ClearanceM);

        Assert.InRange(place.North, -13, -OpenGround.OffRouteM);
    }

    private static Zone Wall(double north) =>
        new("wall", [new(0, north), new(1000, north), new(1000, north + 1), new(0, north + 1)], []);
}
