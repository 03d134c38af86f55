using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Routes;
using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Files.Given;

namespace Cinefleet.Coordinator.Tests.Files;

public sealed class ZoneFileTests
{
    /// <summary>Known ground from 10 m below the origin to 30 m above it, and 5 km of reach.</summary>
    private static readonly EventArea Hillside = EventArea.Of([new(0, 0, -10), new(50, 50, 30)], [], 5000);

    private static readonly string Stand = Placemark("stand", Polygon(Square(0, 0, 100)));

    [Fact]
    public void GoogleEarthFile_GivesEveryPolygonAndSaysWhatItSkipped()
    {
        var holes = $"<innerBoundaryIs><LinearRing>{Coordinates(Square(10, 10, 10))}</LinearRing>"
            + $"<LinearRing>{Coordinates(Square(50, 50, 20))}</LinearRing></innerBoundaryIs>";
        var nested = $"<MultiGeometry>{Polygon(Square(200, 0, 50))}</MultiGeometry>";
        var zones = Local(File(Kml(
            $"<Folder>{Placemark("park", $"<MultiGeometry>{Polygon(Square(0, 0, 100), holes)}{nested}</MultiGeometry>")}"
                + "</Folder>",
            Placemark("airport", Polygon(Square(40_000, 0, 1000))),
            Placemark("wall", Polygon([At(0, 0), At(9, 9), At(0, 0)])),
            Placemark("pin", $"<Point>{Coordinates([At(0, 0)])}</Point>"),
            Placemark("lap", $"<LineString>{Coordinates([.. Square(0, 0, 300), At(0, 0)])}</LineString>"),
            "<NetworkLink><Link><href>https://zones.invalid/more.kml</href></Link></NetworkLink>")));

        Assert.Equal(
            [("park", 10_000, 2), ("park-2", 2500, 0)],
            zones.NoFly.Select(zone => (zone.Id, (int)Math.Round(AreaM2(zone.Polygon)), zone.Holes.Length)));
        Assert.Equal("given: read 3 zones: 2 to keep out of, 0 to keep inside, 1 out of reach, 0 skipped.", zones.Remarks[0]);
        Assert.All(["'wall'", "'pin'", "'lap'", "more.kml"], name =>
            Assert.Contains(zones.Remarks, remark => remark.Contains("skipped") && remark.Contains(name)));
    }

    [Fact]
    public void Kmz_GivesTheZonesOfEveryDocumentUnderAnyName()
    {
        var zones = Local(Zip(
            ("Zonen.KML", Kml(Stand, "<NetworkLink><Link><href>files/more.kml</href></Link></NetworkLink>")),
            ("__MACOSX/._Zonen.kml", "\0\u0005"),
            ("files/more.kml", Kml(Placemark("mast", Polygon(Square(200, 0, 10)))))));

        Assert.Equal(["stand", "mast"], zones.NoFly.Select(zone => zone.Id));
        Assert.Single(zones.Remarks);
    }

    [Fact]
    public void ClosedLineAlone_IsAnOutline() =>
        Assert.Equal(
            10_000,
            AreaM2(Local(File(Kml(
                Placemark("a", $"<LineString>{Coordinates([.. Square(0, 0, 100), At(0, 0)])}</LineString>")))).NoFly[0].Polygon),
            0.1);

    [Fact]
    public void OutlineThatCrossesItself_CoversBothLobes()
    {
        var zones = Local(File(Kml(Placemark("bow", Polygon([At(0, 0), At(100, 100), At(100, 0), At(0, 100)])))));

        Assert.All(new Flat[] { new(10, 50), new(90, 50) }, point =>
            Assert.Contains(zones.NoFly, zone => zone.OutsideOutlineM(point) < 0));
    }

    [Theory]
    [InlineData("<extrude>1</extrude><altitudeMode>relativeToGround</altitudeMode>", 25, 55.0)]
    [InlineData("<extrude>1</extrude><altitudeMode>absolute</altitudeMode>", 460, 60.0)]
    [InlineData("<altitudeMode>absolute</altitudeMode>", 460, null)]
    [InlineData("<extrude>1</extrude>", 25, null)]
    public void KmlPolygon_HasACeilingOnlyIfExtrudedToIt(string keys, double altitude, double? ceilingM) =>
        Assert.Equal(ceilingM, Local(File(Kml(Placemark("a", Polygon(Square(0, 0, 100), keys, altitude))))).NoFly[0].CeilingM);

    [Theory]
    [InlineData("'lower': 50, 'lowerReference': 'AGL', 'upper': 150, 'upperReference': 'AGL', 'uom': 'm'", false, 40.0, 180.0)]
    [InlineData("'lower': 50, 'lowerReference': 'AGL', 'upper': 150, 'upperReference': 'AGL', 'uom': 'm'", true, 80.0, 140.0)]
    [InlineData("'lower': 0, 'lowerReference': 'AGL', 'upper': 2500, 'upperReference': 'AMSL', 'uom': 'ft'", false, null, 362.0)]
    [InlineData("'lower': 600, 'lowerReference': 'WGS84', 'upper': 700, 'upperReference': 'WGS84'", false, 114.0, 407.0)]
    [InlineData("'lower': 450, 'upper': 500", false, 50.0, 530.0)]
    [InlineData("'ceiling': 120", true, null, 110.0)]
    [InlineData(
        "'lowerLimit': '100', 'lowerVerticalReference': 'AGL', 'upperLimit': 200, 'upperVerticalReference': 'AGL'",
        false,
        20.48,
        230.0)]
    [InlineData("'lower': 10, 'upper': 65, 'uom': 'FL'", false, null, null)]
    [InlineData("'lower': 0, 'upper': 0, 'upperReference': 'AGL'", false, null, null)]
    [InlineData("'upper': 120, 'upperReference': 'AMSL'", false, null, null)]
    public void Layer_TakesTheSaferReading(string layer, bool keepIn, double? floorM, double? ceilingM)
    {
        var zones = Local(Layered(layer), keepIn ? ZoneUse.Fence : ZoneUse.NoFly);

        var zone = Assert.Single(keepIn ? zones.Fence : zones.NoFly);
        Assert.Equal((floorM, ceilingM), (Rounded(zone.FloorM), Rounded(zone.CeilingM)));

        static double? Rounded(double? value) => value is { } known ? Math.Round(known, 2) : null;
    }

    [Fact]
    public void SeaLevelHeightsWithNoOriginHeight_HoldAtEveryHeight()
    {
        var sheet = ZoneFile.Read(Layered("'lower': 500, 'lowerReference': 'AMSL', 'upper': 900, 'upperReference': 'AMSL'"));

        var zones = sheet.ToLocal(Frame, ZoneUse.NoFly, Hillside, originHasHeight: false);

        Assert.Equal((null, null), (zones.NoFly[0].FloorM, zones.NoFly[0].CeilingM));
        Assert.Contains(zones.Remarks, remark => remark.Contains("origin's amsl"));
        Assert.Contains("amsl", Refusal(() => sheet.ToLocal(Frame, ZoneUse.Fence, Hillside, originHasHeight: false)));
    }

    [Fact]
    public void Ed269File_GivesCirclesAndVolumesAndSkipsFreeZones()
    {
        var zones = Local(Json($$$"""
            {'title': 'national', 'features': [
              {'identifier': 'A', 'restriction': 'PROHIBITED', 'applicability': [{'permanent': 'NO'}], 'geometry': [
                {'uomDimensions': 'FT', 'lowerLimit': 0, 'upperLimit': 1000, 'upperVerticalReference': 'AGL',
                 'horizontalProjection': {'type': 'Circle', 'center': [8, 47], 'radius': 500}},
                {'uomDimensions': 'M', 'upperLimit': null,
                 'horizontalProjection': {'type': 'Polygon', 'coordinates': [{{{Ring(Square(0, 0, 100))}}}]}}]},
              {'identifier': 'B', 'restriction': 'NO_RESTRICTION',
               'geometry': [{'horizontalProjection': {'type': 'Circle', 'center': [8, 47], 'radius': 50}}]}]}
            """));

        Assert.Equal([("A", 334.8), ("A-2", null)], zones.NoFly.Select(zone => (zone.Id, zone.CeilingM)));
        Assert.InRange(-zones.NoFly[0].OutsideOutlineM(default), 500, 500.3);
        Assert.EndsWith("0 out of reach, 1 skipped.", zones.Remarks[0]);
        Assert.All(["hold always", "feet or metres", "NO_RESTRICTION"], said =>
            Assert.Contains(zones.Remarks, remark => remark.Contains(said)));
    }

    [Fact]
    public void GroundControlFence_SaysItselfWhatKeepsInAndOut()
    {
        var zones = Local(Json("""
            {'fileType': 'Plan', 'geoFence': {'version': 2,
              'polygons': [{'inclusion': false, 'polygon': [[47, 8], [47.001, 8], [47, 8.001]]}],
              'circles': [{'inclusion': true, 'circle': {'center': [47, 8], 'radius': 300}}]}}
            """));

        Assert.Equal(111.2, zones.NoFly.Single().Polygon.Max(corner => corner.North), 0.1);
        Assert.All(zones.Fence.Single().Polygon, corner => Assert.Equal(300, corner.Length, 0.01));
    }

    [Fact]
    public void KeepInShapesWithNoPlaceInCommon_AreRefused() =>
        Assert.Contains(
            "no place in common",
            Refusal(() => Local(File(Kml(Stand, Placemark("b", Polygon(Square(500, 0, 100))))), ZoneUse.Fence)));

    [Fact]
    public void SwappedCoordinates_GetAHint()
    {
        var file = Json("{'type': 'Polygon', 'coordinates': [[[47, 8], [47.001, 8], [47, 8.001]]]}");

        Assert.Contains("look swapped", Local(file).Remarks[0]);
        Assert.Contains("look swapped", Refusal(() => Local(file, ZoneUse.Fence)));
    }

    [Theory]
    [InlineData("[[-180, -90], [180, -90], [180, 90], [-180, 90]]", true)]
    [InlineData("[[6, 46.9999], [10, 46.9999], [10, 48], [6, 48]]", true)]
    [InlineData("[[-173, -48], [-171, -48], [-171, -46], [-173, -46]]", false)]
    [InlineData("[[179, 46], [-179, 46], [-179, 48], [179, 48]]", false)]
    public void HugeOrDistantZone_CoversTheEventOnlyIfItDoesOnTheGlobe(string ring, bool covers) =>
        Assert.Equal(
            covers,
            Local(Json($"{{'type': 'Polygon', 'coordinates': [{ring}]}}")).NoFly.Any(zone => zone.OutsideOutlineM(default) < 0));

    [Fact]
    public void ZonesMerelyNumberedFromOne_AreAllKept() =>
        Assert.Equal(
            12,
            Local(File(Kml(
                [.. Enumerable.Range(1, 12).Select(n => Placemark($"{n}", Polygon(Square(200 * n, 0, 100))))]))).NoFly.Length);

    [Theory]
    [InlineData("<!DOCTYPE kml [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;&a;'>]><kml><name>&b;</name></kml>", "entit")]
    [InlineData("<!DOCTYPE kml [<!ENTITY a SYSTEM 'absent.txt'>]><kml><name>&a;</name></kml>", "entit")]
    [InlineData("<kml><Placemark><name>pin</name></Placemark></kml>", "no zone in it")]
    [InlineData("{'type': 'Point', 'coordinates': [8, 47], 'extent': {'radius': -5}}", "radius is '-5'")]
    [InlineData(
        "{'type': 'Feature', 'properties': {'name': 'A'}, 'geometry': {'type': 'Polygon', 'coordinates': [[8, 47]]}}",
        "feature 1 ('A'): '8' is not [longitude, latitude]")]
    [InlineData("{'features': [\n{", "given:2: not valid JSON")]
    [InlineData("{'geoFence': {'polygons': [{'polygon': []}]}}", "'inclusion' must be")]
    public void FaultyFile_IsRefusedWithPlaceAndCause(string text, string expected) =>
        Assert.Contains(expected, Refusal(() => ZoneFile.Read(Json(text))));

    [Theory]
    [InlineData("<kml>", "limit of 64")]
    [InlineData("[", "depth of 64")]
    public void EndlessNesting_IsRefused(string opening, string expected) =>
        Assert.Contains(expected, Refusal(() => ZoneFile.Read(File(string.Concat(Enumerable.Repeat(opening, 100_000))))));

    [Fact]
    public void ArchiveThatClaimsToUnpackBeyondTheLimit_IsRefused()
    {
        const int SizeInDirectory = 24;
        var bytes = Zip(("doc.kml", Kml(Stand))).Bytes;
        BitConverter.GetBytes(int.MaxValue).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + SizeInDirectory);

        Assert.Contains("limit of 100 MB", Refusal(() => ZoneFile.Read(new("bomb.kmz", bytes))));
        Assert.Contains(
            "larger than the limit", Refusal(() => NamedFile.Read("unpacked", new MemoryStream(new byte[100]), maxBytes: 99)));
    }

    [Fact]
    public void DamagedFiles_AreReadOrRefusedButNeverCrash()
    {
        var (random, refused) = (new Random(6), 0);
        NamedFile[] samples =
        [
            File(Kml(Stand)),
            Zip(("doc.kml", Kml(Stand))),
            Layered("'lower': 50, 'upper': 150, 'uom': 'm'"),
            Json("{'geoFence': {'circles': [{'inclusion': true, 'circle': {'center': [47, 8], 'radius': 300}}]}}"),
            File("lat;lon;ele;time\n47,001;8,0;410;1.2.26 10:00\n47,002;8,0;412;1.2.26 10:01"),
            File("<gpx><rte><rtept lat='47.0' lon='8.0'><time>2026-05-17T09:00:00Z</time></rtept>"
                + "<rtept lat='47.001' lon='8.0'/></rte></gpx>"),
        ];
        for (var round = 0; round < 3000; round++)
        {
            byte[] bytes = [.. samples[round % samples.Length].Bytes];
            bytes[random.Next(bytes.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : bytes[random.Next(bytes.Length)];
            var file = new NamedFile("damaged", bytes);
            var fault = Record.Exception(() => round % samples.Length < 4 ? Local(file) : (object)RouteFile.Read(file));
            Assert.True(fault is null or BadInputException, $"round {round}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 500, 2900);
    }

    [Theory]
    [InlineData("kml/google-earth-zurich.kml", 10, 0, 233_398, null, null)]
    [InlineData("kml/polygon-with-hole.kml", 1, 1, 7562, null, 30.0)]
    [InlineData("geojson/search-area.geojson", 1, 0, 291_174, null, null)]
    [InlineData("geojson/ed318-layers-and-circle.json", 3, 0, 52_127_018, 50.0, 150.0)]
    [InlineData("geojson/ed269-sample.json", 1, 0, 132_982, null, null)]
    [InlineData("plan/mavros-cmac.plan", 2, 0, 1_592_085, null, null)]
    public void PublicFile_GivesItsListedContents(
        string path, int count, int holes, double firstAreaM2, double? floorM, double? ceilingM)
    {
        var sheet = ZoneFile.Read(Shared(path));

        var zones = sheet.ToLocal(new(sheet.Zones[0].Anchor), ZoneUse.NoFly, EventArea.Of([], [], 200_000));

        var all = zones.NoFly.Concat(zones.Fence).ToArray();
        Assert.Equal((count, holes, floorM, ceilingM), (all.Length, all[0].Holes.Length, all[0].FloorM, all[0].CeilingM));
        Assert.InRange(AreaM2(all[0].Polygon) / firstAreaM2, 0.99, 1.01);
        Assert.Equal(path.StartsWith("plan", StringComparison.Ordinal) ? 2 : 0, zones.Fence.Length);
    }

    [Fact]
    public void PublicCircles_HaveTheirListedRadii()
    {
        Assert.Equal(
            new(new(50.122901, 2.636866), 3500, 3500),
            ZoneFile.Read(Shared("geojson/ed318-layers-and-circle.json")).Zones[2].Circle);
        Assert.Equal(463.71, ZoneFile.Read(Shared("plan/mavros-cmac.plan")).Zones[1].Circle!.RadiusM, 2);
    }

    private static NamedFile Json(string text) => File(text.Replace('\'', '"'));

    private static NamedFile Layered(string layer) =>
        Json($"{{'type': 'Feature', 'geometry': {{'type': 'Polygon', 'coordinates': [{Ring(Square(0, 0, 100))}], "
            + $"'layer': {{{layer}}}}}}}");

    private static LocalZones Local(NamedFile file, ZoneUse use = ZoneUse.NoFly) =>
        ZoneFile.Read(file).ToLocal(Frame, use, Hillside);
}
