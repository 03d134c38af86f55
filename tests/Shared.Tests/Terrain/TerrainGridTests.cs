using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Tests.Terrain;

public sealed class TerrainGridTests
{
    private static readonly Flat Corner = new(1000, 1000);

    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    [InlineData(90)]
    public void HighestNear_IsNeverTooLow_AndLittleTooHigh(double cellM)
    {
        var random = new Random((int)cellM);
        var terrain =
            new TerrainModel([], TerrainGrid.Of(Corner * -1, Corner, cellM, _ => 0.6 * cellM * random.NextDouble(), errorM: 2));
        var excessM = 0.0;
        const int Rounds = 150;
        for (var round = 0; round < Rounds; round++)
        {
            var start = Anywhere(random, 600);
            var to = round % 5 == 0 ? start : start + Anywhere(random, 4 * cellM);
            var reachM = round % 3 * cellM / 4;
            var trueM = (
                from step in Enumerable.Range(0, 121)
                from ring in Enumerable.Range(0, 4)
                from turn in Enumerable.Range(0, 16)
                select terrain.SafeHeightAt(
                    start + ((to - start) * (step / 120.0)) + (Flat.Towards(turn * Math.Tau / 16) * (reachM * ring / 3))))
                .Max();

            var boundM = terrain.HighestNear(start, to, reachM);

            Assert.True(boundM >= trueM - 1e-6, $"round {round}");
            excessM += boundM - trueM;
        }

        Assert.InRange(excessM / Rounds, 0, 0.02 * cellM);
    }

    [Fact]
    public void Questions_AllocateNothing()
    {
        var terrain = Slope(new GroundLine([new(0, 0, 0)], GroundLineKind.Base));
        Ask();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Ask();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Ask()
        {
            terrain.HighestNear(new(-500, 3), new(400, 70));
            terrain.FirstGroundOn(new(-500, 0, 10), new(500, 0, 10));
        }
    }

    [Fact]
    public void LineOfSight_MeetsTheSlope()
    {
        Assert.Equal(100, Slope().FirstGroundOn(new(-500, 0, 50), new(500, 0, 50))!.Value.East, 6.0);
        Assert.Null(Slope().FirstGroundOn(new(-500, 0, 50), new(90, 0, 50)));
    }

    [Fact]
    public void OffTheGrid_TheGroundIsAsHighAsItsHighest()
    {
        Assert.False(Slope().IsMapped(new(-1200, 0)));
        Assert.True(Slope().SafeHeightAt(new(-1200, 0)) >= 500);
        Assert.True(Slope().HighestNear(new(-900, 0), new(-1200, 0)) >= 500);
    }

    [Theory]
    [InlineData(false, 22)]
    [InlineData(true, 2)]
    public void BridgeOverTheGrid_RaisesTheSafeGround_UnlessItsTargetIsVirtual(bool isVirtual, double safeM)
    {
        var terrain = Slope(GroundLine.OfRoute([new(0, -200, 20), new(0, 200, 20)], isVirtual));

        Assert.Equal(safeM, terrain.SafeHeightAt(new(0, 37)), 0.15);
        Assert.Equal(2, terrain.SafeHeightAt(new(0, 400)), 0.15);
    }

    [Fact]
    public void CutGrid_KeepsItsDetailOnlyNearTheLines()
    {
        var fine = TerrainGrid.Of(Corner * -1, Corner, 5, _ => 10, 1);
        var grid = fine with { Layers = [.. fine.Layers, .. TerrainGrid.Of(Corner * -1, Corner, 100, _ => 30, 1).Layers] };

        var cut = grid.CutTo([[new(-500, 0, 0), new(500, 0, 0)]], reachM: 100);

        Assert.True(cut.IsSound());
        Assert.InRange(cut.Layers[0].Tiles.Length, 30, fine.Layers[0].Tiles.Length / 6);
        Assert.Equal((10, 30), (new GridSurface(cut).HeightAt(new(490, 99)), new GridSurface(cut).HeightAt(new(0, 600))));
    }

    private static TerrainModel Slope(params GroundLine[] lines) =>
        new(lines, TerrainGrid.Of(Corner * -1, Corner, 25, place => place.East / 2, errorM: 2));

    private static Flat Anywhere(Random random, double withinM) =>
        new Flat(random.NextDouble() - 0.5, random.NextDouble() - 0.5) * (2 * withinM);
}
