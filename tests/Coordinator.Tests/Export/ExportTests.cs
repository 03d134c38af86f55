using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Cinefleet.Coordinator.Cli;
using Cinefleet.Coordinator.Export;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Routes;
using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Tests.Files;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Tests.Export;

public sealed class ExportTests : IDisposable
{
    private const string Text = """
        cinefleet: 1
        name: "../Race <b>day</b>"
        origin: {lat: 47, lon: 8, amsl: 400}
        bases: [{id: pit, position: [0, 0, 0], swap_time: 60}]
        drones: [{id: red, endurance: 900}]
        no_fly: [{id: stand, polygon: [[50, 20], [50, 60], [90, 60], [90, 20]],
          holes: [[[60, 30], [70, 30], [70, 40]]], ceiling: 25}]
        fence: [{id: site, polygon: [[-200, -200], [200, -200], [200, 200], [-200, 200]]}]
        events: [{id: go, time: 30}]
        shots: [{id: "=1+1", type: path, path: [[30, 0, -50, 20], [70, 100, -50, 20]]}]
        """;

    private static readonly Mission Mission = MissionLoader.Parse(Text);

    private static readonly Plan Plan = new(
        [new("red", [
            Leg(SegmentKind.Ground, 0, 10, default, default),
            Leg(SegmentKind.Transit, 10, 30, default, new(0, -50, 20)),
            Leg(SegmentKind.Film, 30, 60, new(0, -50, 20), new(75, -50, 20)),
            Leg(SegmentKind.Landing, 60, 90, new(75, -50, 20), default),
            Leg(SegmentKind.Ground, 90, 3700, default, default),
            Leg(SegmentKind.Takeoff, 3700, 3710, default, new(0, 0, 8)),
            Leg(SegmentKind.Landing, 3710, 3720, new(0, 0, 8), default),
            Leg(SegmentKind.Ground, 3720, 3720, default, default)])],
        default,
        default,
        [new("=1+1", 60, 70, GapReason.Battery, "Add a drone, or shorten it.")],
        0);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cinefleet-export-");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("  @sum", "  '@sum")]
    [InlineData("-2", "'-2")]
    [InlineData("a-b+c", "a-b+c")]
    [InlineData("a;=1", "\"a;'=1\"")]
    [InlineData("\t+1", "\"\t'+1\"")]
    [InlineData("say \"a, b\"", "\"say \"\"a, b\"\"\"")]
    public void CsvText_IsQuotedAndNeverAFormula(string text, string written)
    {
        using var output = new StringWriter();

        new CsvWriter(output).Row(text, -1.5, (string?)null, double.NaN);

        Assert.Equal($"{written},-1.5,,\r\n", output.ToString());
    }

    [Fact]
    public void CallSheet_ListsWhoDoesWhatInOrderOfTime()
    {
        var file = Exporter.Render(ExportFormat.CallSheet, Mission, Plan);

        Assert.Equal("race--b-day--b.csv", file.Name);
        Assert.Equal(
            [
                "\uFEFFtime,drone,action,shot,base,start_s,end_s,duration_s,note",
                "0:00:10,red,take off,,pit,10,10,0,",
                "0:00:30,,event,,,30,30,0,go",
                "0:00:30,red,film,'=1+1,,30,60,30,",
                "0:01:00,,not filmed,'=1+1,,60,70,10,\"Add a drone, or shorten it.\"",
                "0:01:30,red,land,,pit,90,90,0,",
                "0:01:30,red,swap battery,,pit,90,150,60,flies again at 1:01:40",
                "1:01:40,red,take off,,pit,3700,3700,0,",
                "1:02:00,red,land,,pit,3720,3720,0,",
                "",
            ],
            Encoding.UTF8.GetString(file.Bytes).Split("\r\n"));
    }

    [Theory]
    [InlineData(".kml", "0:00:30 film =1+1")]
    [InlineData(".geojson", "red: film =1+1")]
    public void MapExport_ReadsBackWithTheSameFlightAndZones(string extension, string track)
    {
        var file = new NamedFile(
            "export", Exporter.Render(extension == ".kml" ? ExportFormat.Kml : ExportFormat.GeoJson, Mission, Plan).Bytes);

        var end = RouteFile.Read(file, track).Points[^1];
        var stand = Zones(file).NoFly[0];

        Assert.InRange(Given.Frame.ToLocal(new(end.LatDeg, end.LonDeg, end.AmslM!.Value)).DistanceTo(new(75, -50, 20)), 0, 0.01);
        Assert.Equal(("stand", 25, 1), (stand.Id, stand.CeilingM, stand.Holes.Length));
        Assert.Equal(1600, Given.AreaM2(stand.Polygon), 0.1);
    }

    [Fact]
    public void Kml_IsInItsNamespaceAndShowsNoMarkup()
    {
        XNamespace kml = "http://www.opengis.net/kml/2.2";

        var document = XDocument
            .Load(new MemoryStream(Exporter.Render(ExportFormat.Kml, Mission, Plan).Bytes))
            .Root!
            .Element(kml + "Document")!;

        Assert.Equal("../Race ‹b›day‹/b›", document.Element(kml + "name")!.Value);
        Assert.Empty(document
            .Descendants(kml + "styleUrl")
            .Select(url => url.Value[1..])
            .Except(document.Elements(kml + "Style").Select(style => style.Attribute("id")!.Value)));
    }

    [Fact]
    public void GeoJsonRings_FollowTheRightHandRule()
    {
        using var json = JsonDocument.Parse(Exporter.Render(ExportFormat.GeoJson, Mission, Plan).Bytes);

        var rings = json.RootElement
            .GetProperty("features")
            .EnumerateArray()
            .First(feature => feature.GetProperty("properties").GetProperty("kind").ValueEquals("no_fly"))
            .GetProperty("geometry")
            .GetProperty("coordinates")
            .EnumerateArray()
            .Select(ring => ring.EnumerateArray().Select(p => new Flat(p[0].GetDouble(), p[1].GetDouble())).ToArray());

        Assert.Equal([1, -1], rings.Select(ring => Math.Sign((ring[1] - ring[0]).Cross(ring[2] - ring[1]))));
    }

    [Fact]
    public void Fence_ReadsBackAndSaysWhatItCouldNotHold()
    {
        var file = Exporter.Render(ExportFormat.Fence, Mission, null);

        var zones = Zones(new("export", file.Bytes));

        Assert.Equal(1600, Given.AreaM2(zones.NoFly.Single().Polygon), 0.1);
        Assert.Equal(160_000, Given.AreaM2(zones.Fence.Single().Polygon), 2.0);
        Assert.Collection(
            file.Remarks, remark => Assert.Contains("no heights", remark), remark => Assert.Contains("no holes", remark));
    }

    [Fact]
    public void MissionWithNoOrigin_CannotBeMapped() =>
        Assert.Contains(
            "no 'origin'", Given.Refusal(() => Exporter.Render(ExportFormat.Kml, Mission with { Origin = null }, Plan)));

    [Fact]
    public async Task Command_WritesByTheFilesEndingButNeverOverAnInput()
    {
        var zones = Given.Kml(Given.Placemark("mast", Given.Polygon(Given.Square(-100, 100, 10))));
        File.WriteAllText(In("zones.kml"), zones);
        File.WriteAllText(In("race.yaml"), Text.Replace("no_fly: [", "no_fly: [{file: zones.kml}, "));
        File.WriteAllText(In("plan.json"), PlanFile.Of(Plan).ToJson());

        Assert.Equal(0, await Export("-o", In("sheet.CSV"), "--plan", In("plan.json")));
        Assert.Equal(0, await Export("-o", In("plan.kml")));
        Assert.Equal(2, await Export("-o", In("zones.kml")));
        Assert.Equal(2, await Export("-o", In("sheet.txt")));

        Assert.Contains("swap battery", File.ReadAllText(In("sheet.CSV")));
        Assert.Contains("film =1+1", File.ReadAllText(In("plan.kml")));
        Assert.Equal(zones, File.ReadAllText(In("zones.kml")));

        string In(string name) => Path.Combine(folder.FullName, name);

        Task<int> Export(params string[] options) =>
            CommandRunner.RunAsync(Program.Commands(), ["export", In("race.yaml"), .. options]);
    }

    private static LocalZones Zones(NamedFile file) =>
        ZoneFile.Read(file).ToLocal(Given.Frame, ZoneUse.NoFly, EventArea.Of([], [], 1000));

    private static Segment Leg(SegmentKind kind, double fromS, double toS, Enu from, Enu to) => new(
        kind,
        new([new(fromS, from), new(toS, to)]),
        kind == SegmentKind.Film ? "=1+1" : null,
        kind == SegmentKind.Ground ? "pit" : null);
}
