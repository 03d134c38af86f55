using System.Text.Json;
using System.Xml.Linq;
using Cinefleet.Coordinator.Export;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Missions.Sample;

namespace Cinefleet.Coordinator.Tests.Missions;

public sealed class ZoneWindowAndLandingSpotTests
{
    private const string Circle = "center: [300, 200], radius: 50";

    private const string Both = Stage + """
        no_fly: [{id: podium, center: [300, 200], radius: 50, from: 2:00, until: 5m}, {id: mast, center: [900, 90], radius: 9}]
        landing_spots: [{id: meadow, position: [500, -80], radius: 30 ft}, {id: lay-by, position: {lat: 37.201, lon: -5.88}}]
        """;

    [Fact]
    public void WindowsAndSpots_AreRead_AndSurviveExpansion()
    {
        var expanded = MissionWriter.Expanded(Load(Both));
        var mission = MissionLoader.Parse(expanded);

        Assert.Equal([(120, 300), (null, null)], mission.Airspace.NoFly.Select(zone => (zone.FromS, zone.UntilS)));
        Assert.Equal(new LandingSpot("meadow", new(500, -80, 0), 9.144), mission.LandingSpots[0]);
        Near(0, 110.98, 0, mission.LandingSpots[1].Position, withinM: 0.05);
        Assert.Equal(3, mission.LandingSpots[1].RadiusM);
        Assert.Equal(expanded, MissionWriter.Expanded(mission));
    }

    [Fact]
    public void WindowOnAFilesEntry_HoldsForEachOfItsZones()
    {
        const string Zones = """
            {"type": "MultiPolygon", "coordinates": [
              [[[-5.879, 37.201], [-5.878, 37.201], [-5.878, 37.202], [-5.879, 37.201]]],
              [[[-5.876, 37.201], [-5.875, 37.201], [-5.875, 37.202], [-5.876, 37.201]]]]}
            """;

        var mission = Load(Stage + "no_fly: [{file: zones.geojson, from: 60, until: 90}]", ("zones.geojson", Zones));

        Assert.Equal([(60, 90), (60, 90)], mission.Airspace.NoFly.Select(zone => (zone.FromS, zone.UntilS)));
    }

    [Theory]
    [InlineData($"no_fly: [{{{Circle}, from: 90, until: 1:30}}]", "no_fly[0].until", "must end after it begins")]
    [InlineData($"no_fly: [{{{Circle}, start: 90}}]", "no_fly[0].start", "Did you mean 'from'?")]
    [InlineData("fence: [{center: [0, 0], radius: 3000, until: 90}]", "fence[0].until", "A fence holds all the time")]
    [InlineData(
        $"no_fly: [{{id: z, {Circle}}}]\nlanding_spots: [{{id: a, position: [300, 200]}}]",
        "landing_spots[0].position",
        "zone 'z'")]
    [InlineData(
        $"no_fly: [{{{Circle}}}]\nlanding_spots: [{{id: a, position: [370, 200], radius: 30}}]",
        "landing_spots[0].position",
        "30 m")]
    [InlineData(
        "fence: [{center: [0, 0], radius: 300}]\nlanding_spots: [{id: a, position: [0, 298]}]",
        "landing_spots[0].position",
        "fence")]
    [InlineData(
        "landing_spots: [{id: a, position: [0, 90]}, {id: A, position: [0, 70]}]", "landing_spots[1].id", "has this id too")]
    [InlineData("landing_spots: [{id: a}]", "landing_spots[0].position", "missing")]
    public void Mistake_IsNamedWithItsKey(string lines, string key, string cause)
    {
        var problem = Assert.Single(Read(Stage + lines).Problems);

        Assert.Equal(key, problem.Key);
        Assert.Contains(cause, problem.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        $"no_fly: [{{id: z, {Circle}, from: 60}}]\nlanding_spots: [{{id: a, position: [300, 200]}}]",
        "while the no-fly zone 'z'")]
    [InlineData($"no_fly: [{{{Circle}, floor: 60}}]\nlanding_spots: [{{id: a, position: [300, 200]}}]", null)]
    [InlineData("landing_spots: [{id: a, position: [700, 4]}]", "The route of 'rider'")]
    [InlineData("no_fly: [{id: z, center: [0, -50], radius: 20, from: 60}]", "at 'pit' while the no-fly zone 'z'")]
    public void WhatIsOnlyDoubtful_GetsANote(string lines, string? note)
    {
        var reading = Read(Stage + lines);

        Assert.Empty(reading.Problems);
        Assert.Equal(note is null ? 0 : 1, reading.Remarks.Length);
        Assert.All(reading.Remarks, remark => Assert.Contains(note!, remark.Cause, StringComparison.Ordinal));
    }

    [Fact]
    public void Exports_CarryWindowsAndSpots_AndTheFenceLeavesOutAZoneWithAWindow()
    {
        var mission = Load(Both);
        var frame = new LocalFrame(mission.Origin!.Value);
        var plan = new Plan([], default, default, [], 0);
        List<string> remarks = [];

        var features = JsonElement.Parse(GeoJsonExport.Of(mission, plan, frame)).GetProperty("features").EnumerateArray()
            .Select(feature => feature.GetProperty("properties")).ToDictionary(keys => keys.GetProperty("name").GetString()!);
        var names = XDocument.Load(new MemoryStream(KmlExport.Of(mission, plan, frame))).Descendants()
            .Where(tag => tag.Name.LocalName == "name").Select(tag => tag.Value).ToArray();
        var fence = JsonElement.Parse(FenceExport.Of(mission, frame, remarks)).GetProperty("geoFence").GetProperty("polygons");

        Assert.Equal(120, features["podium"].GetProperty("start").GetDouble());
        Assert.Equal(300, features["podium"].GetProperty("end").GetDouble());
        Assert.Equal("landing_spot", features["meadow"].GetProperty("kind").GetString());
        Assert.Contains("podium, from 0:02:00 until 0:05:00", names);
        Assert.Contains("lay-by", names);
        Assert.Equal(1, fence.GetArrayLength());
        Assert.Contains("podium", Assert.Single(remarks), StringComparison.Ordinal);
    }
}
