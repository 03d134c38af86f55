using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Files.Hill;

namespace Cinefleet.Coordinator.Tests.Files;

public sealed class ObstacleTests
{
    /// <summary>A valley that runs north through the origin, between slopes of one in two. Its error is 1 m.</summary>
    private static readonly NamedFile Valley =
        Ascii("valley.asc", 120, 0.0002, place => Math.Max(0, Math.Abs(place.East) - 100) / 2);

    [Fact]
    public void Cable_SpansTheValley_AndItsPylonsNeedNoZonesOfTheirOwn()
    {
        var airspace = With(
            Line("'power': 'line'", new(-400, 200), new(300, 200)),
            Point("'power': 'tower', 'height': '70'", new(300, 200))).Airspace;

        // From 150 + 50 m down to 100 + 70 m.
        Assert.All(airspace.NoFly, zone => Assert.StartsWith("power line", zone.Id));
        Assert.True(airspace.RoomM(new(0, 200, 182)) < 0);
        Assert.True(airspace.RoomM(new(0, 200, 10)) < 0);
        Assert.True(airspace.RoomM(new(300, 200, 170)) < 0);
        Assert.True(airspace.RoomM(new(0, 200, 205)) > 0);
        Assert.True(airspace.RoomM(new(0, 235, 100)) > 0);
    }

    [Theory]
    [InlineData("'man_made': 'mast'", 100)]
    [InlineData("'man_made': 'mast', 'height': '32,5 m'", 32.5)]
    [InlineData("'man_made': 'mast', 'height': '100 ft'", 30.5)]
    [InlineData("'man_made': 'mast', 'height': 'tall'", 100)]
    [InlineData("'tags': {'power': 'pole'}", 20)]
    [InlineData("'power': 'generator', 'generator:source': 'wind', 'height': 90", 250)]
    [InlineData("'building': 'yes', 'building:levels': '3'", 17)]
    [InlineData("'name': 'flag', 'height': 12", 12)]
    public void Point_IsACircleOfItsOwnHeightOrThatOfItsKind(string tags, double heightM)
    {
        var zone = Assert.Single(With(Point(tags, new(-300, 300))).Airspace.NoFly);

        Assert.InRange(zone.CeilingM!.Value - 100 - heightM, 1, 3);
        Assert.True(zone.OutsideOutlineM(new(-300, 300)) <= -3.99);
    }

    [Fact]
    public void Building_IsSolid_StandsOnItsHighestGround_AndIsKeptOnlyWithinReach()
    {
        var zone = Assert.Single(With(Building(200), Building(2500)).Airspace.NoFly);

        Assert.True(zone.IsSolid);
        Assert.InRange(zone.CeilingM!.Value, 60 + 30 + 1, 60 + 30 + 5);

        static string Building(double east) =>
            Feature("'building': 'yes'", $"'Polygon', 'coordinates': [{Given.Ring(Given.Square(east, 100, 20))}]");
    }

    [Fact]
    public void RoadsAndBuriedCables_AreNoObstacles() => Assert.Equal(
        "pole",
        Assert.Single(With(
            Line("'highway': 'primary', 'width': 7", new(0, 100), new(0, 500)),
            Line("'power': 'cable'", new(50, 100), new(50, 500)),
            Point("'power': 'pole'", new(90, 90))).Airspace.NoFly).Id);

    [Theory]
    [InlineData("{file: map.json, height: 25, width: 30}")]
    [InlineData("{line: [[-50, 100], [-50, 500]], height: 25, width: 30}")]
    public void PlainLine_TakesTheEntrysHeightAndWidth(string entry)
    {
        var mission =
            Load(Text("{file: valley.asc, error: 1}", $"no_fly: [{entry}]"), Valley, Map(Line("", new(-50, 100), new(-50, 500))));

        var zone = Assert.Single(mission.Airspace.NoFly);
        Assert.Equal(26, zone.CeilingM!.Value, 0.2);
        Assert.Equal(-15, zone.OutsideOutlineM(new(-50, 300)), 0.1);
    }

    [Fact]
    public void HeightAboveGround_CountsFromTheHighestGroundToKeepOut_AndTheLowestToKeepIn()
    {
        const string Zone = "[{polygon: [[0, 100], [300, 100], [300, 200], [0, 200]], height: 120}]";

        var airspace = Load(Text("{file: valley.asc, error: 1}", $"no_fly: {Zone}\nfence: {Zone}"), Valley).Airspace;

        Assert.InRange(airspace.NoFly[0].CeilingM!.Value, 221, 225);
        Assert.InRange(airspace.Fence[0].CeilingM!.Value, 115, 119);
    }

    [Fact]
    public void CableInHillsWithNoTerrain_HoldsAtEveryHeight() => Assert.Null(Assert.Single(Load(
        Text("[]", "no_fly: [{file: map.json}]\ntargets: [{id: rider, route: [[0, 0, 0], [900, 0, 90]], speed: 5}]"),
        Map(Line("'power': 'line'", new(400, -200), new(400, 200)))).Airspace.NoFly).CeilingM);

    [Fact]
    public void EveryRealLineAndPylonNearTheClimb_LiesInAZone()
    {
        var folder = Repository.Reference("terrain");
        var mission = MissionLoader.Read(
            Text(
                "N42E001.hgt.zip",
                "no_fly: [{file: andorra-obstacles.geojson}]\ntargets: [{id: rider, route: beixalis-road.geojson, speed: 5}]",
                origin: "lat: 42.5347, lon: 1.5363"),
            new DiskFiles(folder)).Mission!;
        var frame = new LocalFrame(mission.Origin!.Value);

        Enu[] wires = [.. JsonNode
            .Parse(File.ReadAllText(Path.Combine(folder, "andorra-obstacles.geojson")))!["features"]!
            .AsArray()
            .Where(feature => feature!["properties"]!["power"] is not null)
            .Select(feature => feature!["geometry"]!["coordinates"]!).SelectMany(points =>
                LineSamples.Every(points[0] is JsonArray ? [.. points.AsArray().Select(Top)] : [Top(points)], 10))
            .Where(point => mission.Terrain.DistanceToRouteM(point.Flat) < 1000)];

        Assert.True(wires.Length > 300);
        Assert.All(wires, point => Assert.True(mission.Airspace.RoomM(point) < 0));
        Assert.InRange(mission.Airspace.NoFly.Length, 30, 400);

        Enu Top(JsonNode? point) =>
            frame.ToLocal(new((double)point![1]!, (double)point[0]!)).Flat is var place
                ? place.AtHeight(mission.Terrain.HeightAt(place) + 45)
                : default;
    }

    private static Mission With(params string[] features) =>
        Load(Text("{file: valley.asc, error: 1}", "no_fly: [{file: map.json}]"), Valley, Map(features));

    private static NamedFile Map(params string[] features) =>
        NamedFile.OfText("map.json", $"{{'features': [{string.Join(',', features)}]}}".Replace('\'', '"'));

    private static string Feature(string tags, string geometry) =>
        $"{{'properties': {{{tags}}}, 'geometry': {{'type': {geometry}}}}}";

    private static string Point(string tags, Flat place) => Feature(tags, $"'Point', 'coordinates': {Degrees(place)}");

    private static string Line(string tags, Flat from, Flat to) =>
        Feature(tags, $"'LineString', 'coordinates': [{Degrees(from)}, {Degrees(to)}]");

    private static string Degrees(Flat place) =>
        $"[{Given.At(place.East, place.North).LonDeg}, {Given.At(place.East, place.North).LatDeg}]";
}
