using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Tests.Terrain;

public sealed class TerrainModelTests
{
    [Fact]
    public void NothingKnown_IsLevelAtZero() => Assert.Equal(0, new TerrainModel([]).HeightAt(new(5, 5)));

    [Fact]
    public void WindingRoad_GivesTheHeightsThatLookingAtEveryMetreDoes()
    {
        var random = new Random(1);
        Enu[] road = [.. Enumerable.Range(0, 120).Select(i => new Enu(10 * i, 150 * Math.Sin(i / 9.0), 20 * Math.Sin(i / 14.0)))];
        var everywhere = road.Zip(road.Skip(1))
            .SelectMany(leg => Enumerable.Range(0, 41).Select(i => Enu.Lerp(leg.First, leg.Second, i / 40.0))).ToArray();
        var terrain = new TerrainModel([road]);

        for (var i = 0; i < 200; i++)
        {
            var (from, to) = (
                road[random.Next(road.Length)].Flat + new Flat(random.Next(-20, 20), random.Next(-20, 20)),
                new Flat(random.Next(1200), random.Next(-200, 200)));
            Assert.Equal(everywhere.MinBy(point => point.Flat.DistanceTo(to)).Up, terrain.HeightAt(to), 0.1);
            Assert.Equal(
                everywhere.Where(point => point.Flat.DistanceTo(point.Flat.NearestOn(from, to)) < TerrainModel.NearM)
                    .Max(point => point.Up),
                terrain.HighestNear(from, to),
                0.1);
        }
    }
}
