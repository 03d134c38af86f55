using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Tests.Routing;

public sealed class RouterTests
{
    private static readonly Enu West = new(-100, 0, 10);
    private static readonly Enu East = new(100, 0, 10);

    [Fact]
    public void RandomConcaveOverlappingZones_GiveWaysAsShortAsAGridFinds()
    {
        // A way over eight neighbours is at most this much longer than the true one.
        const double GridExcess = 1.083;
        var (found, shut) = (0, 0);
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var airspace =
                new Airspace([.. Enumerable.Range(0, random.Next(3, 10)).Select(_ => Star(random))], [Box(-120, -70, 120, 70)]);
            if (Math.Min(airspace.RoomM(West), airspace.RoomM(East)) < 7)
            {
                continue;
            }

            var way = RouterOf(airspace).Find(West, East);

            // The grid is asked with more and with less clearance, as a cell may just close a passage or just slip through one.
            var (cautiousM, boldM) =
                (GridSearch.LengthM(airspace, 5.7, West, East, 2, 120), GridSearch.LengthM(airspace, 3.5, West, East, 2, 120));
            Assert.InRange(way is null ? double.PositiveInfinity : LengthM(way), (boldM / GridExcess) - 2, cautiousM);
            KeepsClear(airspace, way ?? []);
            (found, shut) = way is null ? (found, shut + 1) : (found + 1, shut);
        }

        Assert.True(found > 25 && shut > 1, $"{found} found and {shut} shut");
    }

    [Fact]
    public void RandomZonesWithFloorsAndCeilings_GiveWaysThatKeepClearAndBeatGoingRound()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            Zone[] walls = [.. Enumerable.Range(0, random.Next(2, 8)).Select(_ => Star(random))];
            var layered = new Airspace(
                [.. walls.Select(zone =>
                    zone with { FloorM = random.Next(3) == 0 ? random.Next(10, 30) : null, CeilingM = random.Next(30, 70) })],
                []);
            var (from, to) =
                (West with { East = -130, Up = random.Next(8, 60) }, East with { East = 130, Up = random.Next(8, 60) });

            var way = RouterOf(layered).Find(from, to)!;

            KeepsClear(layered, way);
            Assert.All(way, corner => Assert.InRange(corner.Up, 8 - 1e-6, 120));
            Assert.InRange(LengthM(way), from.DistanceTo(to), 1.1 * LengthM(RouterOf(new(walls, [])).Find(from, to)!));
        }
    }

    [Fact]
    public void OpenAir_IsAStraightLine() => Assert.Equal([West, East], RouterOf(Airspace.Open).Find(West, East)!);

    [Fact]
    public void LongLowWall_IsFlownOver()
    {
        var way = RouterOf(new([Box(-5, -500, 5, 500) with { CeilingM = 20 }], [])).Find(West, East)!;

        Assert.Equal(25, way.Max(corner => corner.Up), 0.01);
        Assert.InRange(LengthM(way), 200, 203);
    }

    [Fact]
    public void TallMast_IsFlownRound() =>
        Assert.All(RouterOf(new([Box(-5, -5, 5, 5) with { CeilingM = 80 }], [])).Find(West, East)!, corner =>
            Assert.Equal(10, corner.Up, 0.01));

    [Fact]
    public void ZoneWithAFloor_IsFlownUnder()
    {
        var way = RouterOf(new([Box(-20, -500, 20, 500) with { FloorM = 20 }], []))
            .Find(West with { Up = 30 }, East with { Up = 30 })!;

        Assert.Equal(15, way.Min(corner => corner.Up), 0.01);
    }

    [Fact]
    public void FromUnderAZoneToOverIt_LeadsRoundItsRim()
    {
        var airspace = new Airspace([Box(-30, -30, 30, 30) with { FloorM = 20, CeilingM = 40 }], []);

        KeepsClear(airspace, RouterOf(airspace).Find(new(0, 0, 10), new(5, 0, 60))!);
    }

    [Theory]
    [InlineData(30.0, true)]
    [InlineData(null, false)]
    public void HoleInAZone_IsReachedOnlyFromAbove(double? ceilingM, bool isReached)
    {
        var ring = Box(50, -50, 150, 50) with { Holes = [Box(80, -20, 120, 20).Polygon], CeilingM = ceilingM };

        Assert.Equal(isReached, RouterOf(new([ring], [])).Find(West, East) is not null);
    }

    [Fact]
    public void ConcaveFence_IsFollowedOnItsInside()
    {
        Flat[] horseshoe =
        [
            new(-120, -20), new(-80, -20), new(-80, 80), new(80, 80), new(80, -20), new(120, -20), new(120, 120), new(-120, 120),
        ];
        var airspace = new Airspace([], [new("fence", horseshoe, [])]);

        var way = RouterOf(airspace).Find(West, East)!;

        KeepsClear(airspace, way);
        Assert.InRange(LengthM(way), 325, 342);
    }

    [Fact]
    public void EndInAZone_HasNoWayButAStartThereIsLedOut()
    {
        var router = RouterOf(new([Box(80, -20, 120, 20)], []));

        Assert.Null(router.Find(West, East));
        Assert.Equal(West, router.Find(East, West)![^1]);
    }

    [Fact]
    public void Hill_IsCrossedAtTheLeastHeightOverIt()
    {
        var terrain = new TerrainModel([[new(-100, 0, 0), new(0, 0, 30), new(100, 0, 0)]]);

        var way = new Router(Airspace.Open, terrain, Margins.Safe).Find(West, East)!;

        Assert.All(Samples(way), point => Assert.InRange(point.Up - terrain.HeightAt(point.Flat), 7, 120));
    }

    private static Router RouterOf(Airspace airspace) => new(airspace, new([]), Margins.Safe);

    private static Zone Box(double west, double south, double east, double north) =>
        new("box", [new(west, south), new(east, south), new(east, north), new(west, north)], []);

    private static Zone Star(Random random)
    {
        var (centre, corners, radiusM, turn) = (
            new Flat(random.Next(-70, 70), random.Next(-60, 60)),
            random.Next(5, 14),
            random.Next(15, 45),
            random.Next(2) == 0 ? 1 : -1);
        return new(
            "star",
            [.. Enumerable.Range(0, corners).Select(i =>
                centre + (Flat.Towards(turn * Math.Tau * i / corners) * (radiusM * (0.25 + (0.75 * random.NextDouble())))))],
            []);
    }

    private static double LengthM(Enu[] way) => way.Zip(way.Skip(1), (a, b) => a.DistanceTo(b)).Sum();

    private static IEnumerable<Enu> Samples(Enu[] way) =>
        way.Zip(way.Skip(1)).SelectMany(leg => Enumerable.Range(0, 101).Select(i => Enu.Lerp(leg.First, leg.Second, i / 100.0)));

    private static void KeepsClear(Airspace airspace, Enu[] way) =>
        Assert.All(Samples(way), point => Assert.True(airspace.RoomM(point) > 4.99, $"{point} is too near"));
}
