using Cinefleet.Coordinator.Dashboard.Design;
using Cinefleet.Coordinator.Dashboard.Ground;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Tests.Files;
using Cinefleet.Coordinator.Tests.Missions;
using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Tests.Dashboard;

public sealed class GroundTests
{
    [Fact]
    public void Relief_LightsTheNorthWestOfAHill_AndShadesItsSouthEast()
    {
        var top = new Flat(200, -100);
        var relief = Relief.Of(Over(1000, 20, place => Math.Max(0, 150 - (place.DistanceTo(top) / 2))))!;

        Assert.InRange(ShadeAt(top + new Flat(-100, 100)), Relief.Level + 60, Relief.Level + 80);
        Assert.InRange(ShadeAt(top + new Flat(100, -100)), Relief.Level - 80, Relief.Level - 60);
        Assert.InRange(ShadeAt(top + new Flat(100, 100)), Relief.Level - 5, Relief.Level + 5);
        Assert.Equal(Relief.Level, ShadeAt(new(-600, 600)));

        int ShadeAt(Flat place)
        {
            var pixel = (place - relief.SouthWest) * (1 / relief.PixelM);
            return relief.Shades[((int)pixel.North * relief.Columns) + (int)pixel.East];
        }
    }

    [Fact]
    public void Relief_OfALargeSite_IsBounded_AndMadeOnce()
    {
        var terrain = Over(20_000, 120, place => place.East / 10);
        var relief = Relief.Of(terrain)!;

        Assert.Equal(Relief.MostPixelsASide * Relief.MostPixelsASide, relief.Shades.Length);
        Assert.Equal(40_000, relief.Columns * relief.PixelM, 1.0);
        Assert.Same(relief, Relief.Of(new TerrainModel([], terrain.Grid)));
    }

    [Fact]
    public void Relief_IsNotInventedFromRoutes() => Assert.Null(Relief.Of(new TerrainModel([[Enu.Zero, new(500, 0, 90)]])));

    [Fact]
    public async Task DraftsHeights_AreItsTerrains_WithTheErrorAndThePadsLift()
    {
        var file = Hill.Ascii("slope.asc", 200, 0.0005, place => place.East / 4);
        var (scene, terrain) = await ReadAsync(Hill.Text("{file: slope.asc, error: 3}", home: "[0, 0, 8]"), file);
        var heights = GroundHeight.At([new(10, 0), new(400, 0), new(3500, 0)], terrain);

        Assert.False(scene.Ground.IsLevel);
        Assert.Contains("8 m above the terrain", Assert.Single(scene.Warnings));
        Assert.Equal(8, heights[0].GroundM, 0.2);
        Assert.Equal(2.5, heights[0].FootM, 0.2);
        Assert.Equal(100, heights[1].GroundM, 0.2);
        Assert.Equal(111, heights[1].SafeM, 0.2);
        Assert.Equal([false, false, true], heights.Select(height => height.BeyondGrid));
    }

    [Fact]
    public async Task DraftWithNoTerrain_HasTheGroundOfItsRoute_AndAWarning()
    {
        var (scene, terrain) =
            await ReadAsync(Sample.Fleet + "targets: [{id: rider, route: [[0, 0, 0], [2000, 0, 400]], speed: 5}]");

        Assert.Contains("no terrain file", Assert.Single(scene.Warnings));
        Assert.Equal([new(268, 268, 268, BeyondGrid: false)], GroundHeight.At([new(1340, 30)], terrain));
    }

    [Fact]
    public void Heights_AreRefused_ForTooManyPlaces_OrOneOffAnyMap()
    {
        var terrain = Over(100, 20, _ => 0);
        Assert.Throws<BadInputException>(() => GroundHeight.At(new Flat[GroundHeight.MostAtOnce + 1], terrain));
        Assert.Throws<BadInputException>(() => GroundHeight.At([new(1e300, 1e300)], terrain));
    }

    [Fact]
    public void RecentTerrains_ForgetTheOneThatWasLongestUnused()
    {
        var terrains = new RecentTerrains();
        var used = terrains.Keep("used", new([]));
        for (var i = 0; i < RecentTerrains.MostKept; i++)
        {
            terrains.Keep($"edit {i}", new([]));
            Assert.Same(used, terrains.Find("used"));
        }

        Assert.Null(terrains.Find("edit 0"));
        Assert.NotNull(terrains.Find("edit 1"));
    }

    [Fact]
    public void DroppedTerrainFile_IsKnownAsOne() =>
        Assert.Equal("terrain", Assert.Single(DroppedFiles.Examine([Hill.Ascii("slope.asc", 4, 0.001, _ => 0)])).Kind);

    private static TerrainModel Over(double reachM, double cellM, Func<Flat, double> heightAt) =>
        new([], TerrainGrid.Of(new(-reachM, -reachM), new(reachM, reachM), cellM, heightAt, errorM: 3));

    private static async Task<(DesignScene Scene, TerrainModel Terrain)> ReadAsync(string text, params NamedFile[] files)
    {
        var terrains = new RecentTerrains();
        var draft = new MissionDraft(text, [.. files.Select(file => new Attachment(file.Name, file.Bytes))]);
        var stop = TestContext.Current.CancellationToken;
        var step = await DesignSteps.OfAsync(draft, terrains, () => false, stop).FirstAsync(stop);
        Assert.Empty(step.Problems!);
        return (step.Scene!, terrains.Find(step.Scene!.Ground.Id)!);
    }
}
