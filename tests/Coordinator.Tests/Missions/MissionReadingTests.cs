using System.Text;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Tests.Missions;

public sealed class MissionReadingTests
{
    [Fact]
    public void LeftOutMargins_AreTheSafeOnes()
    {
        var mission = Sample.Load(Sample.Fleet);

        Assert.Equal((Margins.Safe, Agility.Stock, 1), (mission.Margins, mission.Drones[0].Agility, mission.Drones[0].Charge));
        Assert.Equal(Margins.Safe with { Reserve = 0.3 }, Sample.Load($"{Sample.Fleet}margins: {{reserve: 30%}}").Margins);
    }

    [Fact]
    public void NoMargins_IsThePapersIdealModel()
    {
        var mission = Sample.Load(Sample.Fleet.Replace("900}", "900}, {id: b, endurance: 9}") + "margins: none");

        Assert.Equal((Margins.None, 0), (mission.Margins, mission.Bases[0].RadiusM));
        Assert.All(mission.Drones, drone => Assert.Equal((Agility.Ideal, default(Flat)), (drone.Agility, drone.Pad)));
    }

    [Fact]
    public void DefaultPads_LieTheSeparationAndTwoMetresApart()
    {
        var random = new Random(1);
        foreach (var count in Enumerable.Range(2, 40).Append(MissionLimits.Drones))
        {
            Flat?[] chosen = [.. Enumerable.Range(0, count).Select(_ =>
                count % 3 == 0 && random.Next(2) == 0 ? new Flat(random.Next(-30, 30), random.Next(-30, 30)) : (Flat?)null)];

            var pads = PadLayout.Lay(chosen, separationM: 5);

            Assert.All(Enumerable.Range(0, count), i =>
                Assert.True(chosen[i] is { } own ? own == pads[i] : pads.Count(pad => pad.DistanceTo(pads[i]) < 7) == 1));
        }
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("latin1")]
    public void SavedOnWindows_ReadsTheSame(string name)
    {
        var (text, encoding) = ($"{Sample.Stage}name: Vuelta a España", Encoding.GetEncoding(name));
        var file = new NamedFile(
            "m.yaml", [.. encoding.Preamble, .. encoding.GetBytes(text.Replace("\n", "\r\n").Replace("endurance", "Endurance"))]);

        Assert.Equal(
            MissionWriter.Expanded(Sample.Load(text)),
            MissionWriter.Expanded(MissionLoader.Load(file, new MemoryFiles([]), TextWriter.Null)));
    }

    [Fact]
    public void MergeKeys_FillInWhatAnEntryLacks()
    {
        var drones = Sample.Load(Sample.Fleet.Replace(
            "{id: red, endurance: 900}",
            "&quad {id: red, endurance: 900, speed: 36 km/h}, {<<: *quad, id: b, endurance: 5:00}")).Drones;

        Assert.Equal(("b", 300, 10), (drones[1].Id, drones[1].EnduranceS, Math.Round(drones[1].SpeedMps, 9)));
    }

    [Fact]
    public void AccentSavedAfterItsLetter_NamesTheSameId()
    {
        var mission = Sample.Load(Sample.Fleet
            + "targets: [{id: E\u0301loi, position: [0, 0]}]\nshots: [{type: orbit, target: \u00C9loi, start: 0, duration: 9}]");

        Assert.Equal("\u00C9loi", mission.Targets[0].Id);
    }

    [Theory]
    [InlineData("name: ''", "Mission")]
    [InlineData("name: |\n  Two\n  lines", "Two lines")]
    [InlineData("x-title: &title Mine\nname: *title", "Mine")]
    public void Name_IsOneLine(string keys, string name) => Assert.Equal(name, Sample.Load(Sample.Fleet + keys).Name);

    [Fact]
    public void JsonWithCommentsAndTrailingCommas_IsRead() => Assert.Equal("no", Sample.Load("""
        // From an editor.
        {"cinefleet": 1, "bases": [{"id": "pit", "position": [0, 0, 0]},],
         "drones": [{"id": "no", "endurance": 9, "charge": null}]}
        """).Drones[0].Id);

    [Fact]
    public void LatitudeAndLongitude_BecomeLocal() =>
        Sample.Near(
            88.78,
            110.98,
            12,
            Sample.Load(Sample.Fleet.Replace("[0, -50, 0]", "{lat: 37.201, lon: -5.879, amsl: 42}")).Bases[0].Path.First);

    [Theory]
    [InlineData("", 200)]
    [InlineData(", speed: 11.098", 100)]
    [InlineData(", duration: 50, start: 10", 60)]
    public void RouteFile_KeepsItsOwnTimingUnlessGivenAnother(string keys, double arrivesS)
    {
        var target =
            Sample.Load($"{Sample.Fleet}targets: [{{id: a, route: hill.gpx{keys}}}]", ("hill.gpx", Sample.Gpx())).Targets[0];

        Assert.Equal(arrivesS, target.ForecastPath().EndS, 0.1);
        Sample.Near(0, 1109.8, 120, target.ForecastPath().Last, withinM: 1);
    }

    [Fact]
    public void OriginWithNoHeight_TakesTheRoutesAndBasesStandOnTheKnownGround()
    {
        var text = Sample.Fleet.Replace(", amsl: 30", "").Replace("[0, -50, 0]", "[30, 555]")
            + "targets: [{id: a, route: hill.gpx}]";

        var reading = Sample.Read(text, ("hill.gpx", Sample.Gpx()));

        Assert.Equal(100, reading.Mission!.Origin!.Value.AmslM);
        Sample.Near(30, 555, 25, reading.Mission.Bases[0].Path.First, withinM: 0.5);
        Assert.Contains(reading.Remarks, remark => remark.Key == "origin");
    }

    [Fact]
    public void BaseFarBelowTheRouteBesideIt_GetsARemark() =>
        Assert.Contains(
            Sample.Read($"{Sample.Fleet}targets: [{{id: a, route: hill.gpx}}]", ("hill.gpx", Sample.Gpx())).Remarks,
            remark => remark.Cause.Contains("70 m above"));

    [Fact]
    public void BaseOnARouteFile_WaitsAndThenDrivesIt()
    {
        var van = Sample.Load(
            Sample.Fleet.Replace("position: [0, -50, 0]", "route: hill.gpx, start: 30"), ("hill.gpx", Sample.Gpx())).Bases[0];

        Sample.Near(0, 0, 70, van.Path.At(20), withinM: 1);
        Sample.Near(0, 554.9, 95, van.Path.At(130), withinM: 1);
    }

    [Fact]
    public void Laps_CloseTheRouteAndRepeatIt()
    {
        var target =
            Sample.Load($"{Sample.Fleet}targets: [{{id: a, route: [[0, 0], [30, 0], [30, 40]], laps: 3, speed: 1}}]").Targets[0];

        Assert.Equal(3 * 120, target.Route.LengthM, 6);
        Sample.Near(10, 0, 0, target.FrameAt(250).Position);
    }

    [Fact]
    public void LapsOfATimedFile_KeepItsPace()
    {
        var target =
            Sample.Load($"{Sample.Fleet}targets: [{{id: a, route: hill.gpx, laps: 2}}]", ("hill.gpx", Sample.Gpx())).Targets[0];

        Sample.Near(0, 554.9, 95, target.FrameAt(500).Position, withinM: 1);
    }

    [Fact]
    public void Circle_GrowsAsAZoneAndShrinksAsAFence()
    {
        var airspace = Sample.Load(
            $"{Sample.Fleet}no_fly: [{{center: [500, 0], radius: 100}}]\nfence: [{{center: [500, 0], radius: 900}}]").Airspace;

        Assert.InRange(airspace.NoFly[0].OutsideOutlineM(new(500, 0)), -102, -100 + 1e-9);
        Assert.InRange(airspace.Fence[0].Polygon.Max(corner => corner.DistanceTo(new(500, 0))), 890, 900 + 1e-9);
    }

    [Fact]
    public void ZoneFile_TakesTheEntrysCeilingWhereItHasNone()
    {
        const string Square = """
            {"type": "Polygon",
             "coordinates": [[[-5.879, 37.201], [-5.878, 37.201], [-5.878, 37.202], [-5.879, 37.202], [-5.879, 37.201]]]}
            """;

        var zone = Assert.Single(
            Sample.Load($"{Sample.Fleet}no_fly: [{{file: z.geojson, ceiling: 40}}]", ("z.geojson", Square)).Airspace.NoFly);

        Assert.Equal(40, zone.CeilingM);
        Assert.True(zone.OutsideM(new(130, 160, 10)) < 0);
    }

    [Fact]
    public void OriginWithNoKnownHeight_PutsNoTrustInHeightsAboveSeaLevel()
    {
        const string Layer = """
            {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {}, "geometry": {"type": "Polygon",
              "coordinates": [[[-5.879, 37.201], [-5.878, 37.201], [-5.878, 37.202], [-5.879, 37.201]]],
              "layer": {"lower": 500, "lowerReference": "AMSL", "upper": 900, "upperReference": "AMSL", "uom": "m"}}}]}
            """;
        var (text, levelled) = (Sample.Fleet.Replace(", amsl: 30", ""), Sample.Fleet);

        Assert.NotNull(Sample.Load($"{levelled}no_fly: [{{file: z.json}}]", ("z.json", Layer)).Airspace.NoFly[0].FloorM);
        Assert.Null(Sample.Load($"{text}no_fly: [{{file: z.json}}]", ("z.json", Layer)).Airspace.NoFly[0].FloorM);
        Assert.Contains(
            "origin's 'amsl'",
            Assert.Single(Sample.Read(text.Replace("[0, -50, 0]", "{lat: 37.2, lon: -5.88, amsl: 600}")).Problems).Cause);
    }

    [Fact]
    public void BaseInAZone_GetsARemark() =>
        Assert.Contains(
            "cannot take off",
            Assert.Single(Sample.Read($"{Sample.Fleet}no_fly: [{{center: [0, -50], radius: 9}}]").Remarks).Cause);
}
