using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Tests.Zones;

public sealed class AirspaceTests
{
    private static readonly Zone Stadium = new("stadium", Square(50), [Square(20)], FloorM: 10, CeilingM: 40);

    [Theory]
    [InlineData(60, 20, 10)]
    [InlineData(45, 20, -5)]
    [InlineData(12, 20, 8)]
    [InlineData(35, 47, 7)]
    [InlineData(35, 4, 6)]
    [InlineData(35, 38, -2)]
    public void AZone_HasAnOutlineAHoleAFloorAndACeiling(double east, double up, double outsideM) =>
        Assert.Equal(outsideM, Stadium.OutsideM(new(east, 0, up)), 1e-9);

    [Fact]
    public void TheWindingOfARing_MakesNoDifference() =>
        Assert.Equal(-5, (Stadium with { Polygon = [.. Square(50).Reverse()] }).OutsideOutlineM(new(45, 0)), 1e-9);

    [Fact]
    public void LevelWithACorner_APointIsStillPlacedRightly()
    {
        var notched = new Zone("notched", [new(0, -10), new(30, -10), new(10, 0), new(30, 10), new(0, 10)], []);

        Assert.Equal([1, -1, 1], [.. ((double[])[-5, 5, 20]).Select(east => Math.Sign(notched.OutsideOutlineM(new(east, 0))))]);
    }

    [Fact]
    public void SeveralFences_Intersect()
    {
        var airspace = new Airspace([], [new("wide", Square(100), []), new("low", Square(200), [], CeilingM: 30)]);

        Assert.Equal(
            [10, -50, -5], [airspace.RoomM(new(0, 0, 20)), airspace.RoomM(new(150, 0, 20)), airspace.RoomM(new(0, 0, 35))]);
    }

    private static Flat[] Square(double halfM) =>
        [new(-halfM, -halfM), new(halfM, -halfM), new(halfM, halfM), new(-halfM, halfM)];
}
