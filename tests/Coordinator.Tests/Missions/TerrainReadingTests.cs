using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Coordinator.Starter;
using Cinefleet.Coordinator.Tests.Files;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Files.Hill;

namespace Cinefleet.Coordinator.Tests.Missions;

public sealed class TerrainReadingTests
{
    private const string Rider = "targets: [{id: rider, route: ride.csv, speed: 5}]";

    /// <summary>A ridge 40 m high that runs north, 200 m east of the origin.</summary>
    private static readonly NamedFile Ridge = Ascii("ridge.asc", 100, 0.0002, place => RidgeM(place));

    [Fact]
    public void OriginWithNoHeight_TakesTheTerrains() => Assert.Equal(
        440, Load(Text("ridge.asc", origin: $"lat: 47, lon: {Given.At(200, 0).LonDeg}"), Ridge).Origin!.Value.AmslM, 0.5);

    [Theory]
    [InlineData("ride.csv")]
    [InlineData("[[0, 0], [400, 0]]")]
    public void RouteWithNoHeights_IsLaidOnTheTerrain(string route)
    {
        var mission = Load(Text("ridge.asc", Rider.Replace("ride.csv", route)), Ridge, Ride(upM: null));

        Assert.All(
            Enumerable.Range(0, 41).Select(i => mission.Targets[0].Route.PositionAt(10 * i)),
            point => Assert.Equal(RidgeM(point.Flat), point.Up, 0.5));
        Assert.Empty(mission.Warnings);
    }

    [Theory]
    [InlineData("", 15, 40)]
    [InlineData(", heights: own", 15, 15)]
    public void RouteThatDisagrees_TakesTheSaferReading_AndIsReportedWithItsPlace(string key, double startM, double topM)
    {
        var mission = Load(Text("ridge.asc", Rider.Replace("speed: 5", $"speed: 5{key}")), Ridge, Ride(upM: 15));

        Assert.Equal(startM, mission.Targets[0].Route.PositionAt(0).Up, 0.5);
        Assert.Equal(topM, mission.Targets[0].Route.PositionAt(200).Up, 0.5);
        Assert.InRange(mission.Terrain.SafeHeightAt(new(20, 0)), 16, 20);
        Assert.InRange(mission.Terrain.SafeHeightAt(new(200, 0)), 41, 45);
        Assert.Contains(mission.Warnings, text => text.Contains("25 m below the terrain at 47.00000, 8.00263, 200 m along"));
        Assert.Contains(mission.Warnings, text => text.Contains("15 m above the terrain"));
    }

    [Fact]
    public void OriginThatIsTooHigh_LowersNoGround()
    {
        var right = Load(Text("ridge.asc", home: "[0, 0, 0]"), Ridge);

        var wrong = Load(Text("ridge.asc", origin: "lat: 47, lon: 8, amsl: 408", home: "[0, 0, 0]"), Ridge);

        Assert.Equal(right.Terrain.SafeHeightAt(new(200, 300)), wrong.Terrain.SafeHeightAt(new(200, 300)), 0.2);
        Assert.Equal(0, wrong.Terrain.HeightAt(new(5, 5)));
        Assert.StartsWith("'pit' is 8 m above the terrain", Assert.Single(wrong.Warnings));
    }

    [Fact]
    public void Error_GrowsWithSlope_UnlessItIsStated()
    {
        var usual = Load(Text("ridge.asc"), Ridge).Terrain;
        var stated = Load(Text("{file: ridge.asc, error: 7}"), Ridge).Terrain;

        Assert.Equal(2.2, usual.SafeHeightAt(new(-300, 0)) - usual.HeightAt(new(-300, 0)), 0.15);
        Assert.Equal(3.4, usual.SafeHeightAt(new(140, 0)) - usual.HeightAt(new(140, 0)), 0.2);
        Assert.Equal(7, stated.SafeHeightAt(new(140, 0)) - stated.HeightAt(new(140, 0)), 0.01);
    }

    [Fact]
    public void ExpandedMission_ReadsBackWithItsTerrainAndNoOtherFile()
    {
        var mission = Load(
            Text("ridge.asc", $"{Rider}\nno_fly: [{{center: [200, 90], radius: 9, height: 20, solid: true}}]"),
            Ridge,
            Ride(null));
        var expanded = MissionWriter.Expanded(mission);

        var again = MissionLoader.Parse(expanded);

        Assert.Equal(expanded, MissionWriter.Expanded(again));
        Assert.Equal(
            mission.Terrain.HighestNear(new(90, -300), new(170, 400)),
            again.Terrain.HighestNear(new(90, -300), new(170, 400)),
            1e-6);
        Assert.True(again.Airspace.NoFly[0].IsSolid);
        Assert.InRange(expanded.Length, 1000, 30_000);
        Assert.Contains("damaged", Problem(expanded.Replace("\"grid\": \"eJ", "\"grid\": \"eJAAAA")));
    }

    [Theory]
    [InlineData("ridge.asc", "[5000, 0]", "The site is off the terrain: 46.99998, 8.06574 (line 4) is outside ridge.asc")]
    [InlineData("ridge.asc", "[5000, 0]", "SRTM's N46E008")]
    [InlineData("{file: ridge.asc, crs: 'EPSG:27700'}", "[0, 0]", "The projection 'EPSG:27700' is not known")]
    [InlineData("absent.tif", "[0, 0]", "absent.tif: no such file")]
    [InlineData("{error: 3}", "[0, 0]", "Name its 'file'")]
    public void FaultyTerrain_GetsOneClearProblem(string terrain, string home, string expected) =>
        Assert.Contains(expected, Problem(Text(terrain, home: home), Ridge));

    [Theory]
    [InlineData(15, 0)]
    [InlineData(60, 1)]
    public void HillyRouteWithNoTerrain_GetsAWarningThatNamesItsTile(int riseM, int warnings)
    {
        var mission = Sample.Load($"{Sample.Fleet}targets: [{{id: rider, route: [[0, 0, 0], [900, 0, {riseM}]], speed: 5}}]");

        Assert.Equal(warnings, mission.Warnings.Length);
        Assert.All(mission.Warnings, text => Assert.Contains("SRTM's N37W006", text));
    }

    [Fact]
    public void FirstMission_PutsItsBaseOnLevelGroundOffTheCourse_AndItsShotsOverTheSafeGround()
    {
        var ride = Ride(upM: null);
        var text = FirstMission.Write(
            ride,
            new(ride.Name, 2, TargetSpeedMps: 2) { TerrainNames = [Ridge.Name], Files = new MemoryFiles([Ridge]) },
            TextWriter.Null);

        var mission = Load(text, Ridge, ride);

        var home = Assert.Single(mission.Bases).Path.First;
        Assert.InRange(home.Up, -1, 1);
        Assert.True(mission.Terrain.DistanceToRouteM(home.Flat) >= 25);
        Assert.NotEmpty(mission.Shots);
        Assert.All(
            Cinefleet.Coordinator.Missions.Schedule.Of(mission).Shots.SelectMany(shot => shot.Path.Points),
            point => Assert.True(point.Position.Up > mission.Terrain.SafeHeightAt(point.Position.Flat) + 6));
    }

    [Fact]
    public void FirstMissionWithNoTerrain_NamesTheTileToDownload()
    {
        var remarks = new StringWriter();

        FirstMission.Write(NamedFile.OfText("hill.gpx", Sample.Gpx()), new("hill.gpx", 2), remarks);

        Assert.Contains("N37W006", remarks.ToString());
    }

    private static double RidgeM(Flat place) => 40 * Math.Exp(-Math.Pow((place.East - 200) / 80, 2));

    private static NamedFile Ride(double? upM) => NamedFile.OfText("ride.csv", string.Join('\n', Enumerable.Range(0, 5)
        .Select(i => Given.At(100 * i, 0)).Select(place => $"{place.LatDeg},{place.LonDeg},{400 + upM}").Prepend("lat,lon,ele")));
}
