using System.Text;
using System.Xml;
using System.Xml.Linq;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Printing;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Export;

/// <summary>The plan for Google Earth: a folder for each drone, and the targets, bases and zones.</summary>
internal sealed class KmlExport(LocalFrame frame)
{
    private static readonly XNamespace Space = "http://www.opengis.net/kml/2.2";

    // As KML writes colours: blue, green, red.
    private static readonly string[] Colours = ["3c4ce7", "71cc2e", "db9834", "0fc4f1", "227ee6", "b6599b", "f1f0ec", "9cbc1a"];

    // An origin with no height of its own would put the flights underground.
    private string Mode => frame.Origin.AmslM == 0 ? "relativeToGround" : "absolute";

    public static byte[] Of(Mission mission, Plan plan, LocalFrame frame)
    {
        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, new() { Indent = true, Encoding = new UTF8Encoding(false) }))
        {
            Tag("kml", new KmlExport(frame).Document(mission, plan)).Save(writer);
        }

        return [.. bytes.ToArray(), (byte)'\n'];
    }

    private static XElement Tag(string name, params object?[] content) => new(Space + name, content);

    // Google Earth shows names as HTML, so angle brackets become their look-alikes.
    private static XElement Name(string text) => Tag(
        "name",
        string.Concat(text.EnumerateRunes().Select(letter => letter.Value switch
        {
            '<' => "‹",
            '>' => "›",
            < 0x20 or 0xFFFE or 0xFFFF => " ",
            _ => letter.ToString(),
        })));

    private static XElement? Folder(string name, IEnumerable<XElement> items) =>
        items.ToArray() is [_, ..] all ? Tag("Folder", Name(name), all) : null;

    private static XElement Style(string id, string colour, int width) => Tag(
        "Style",
        new XAttribute("id", id),
        Tag("LineStyle", Tag("color", "ff" + colour), Tag("width", width)),
        Tag("PolyStyle", Tag("color", (id == "fence" ? "00" : "50") + colour)));

    private static XElement Placemark(string name, string style, XElement geometry) =>
        Tag("Placemark", Name(name), Tag("styleUrl", "#" + style), geometry);

    private XElement Document(Mission mission, Plan plan) => Tag(
        "Document",
        Name(mission.Name),
        Colours.Take(plan.Drones.Length)
            .SelectMany((colour, i) => new[] { Style($"film-{i}", colour, 5), Style($"flight-{i}", colour, 1) }),
        Style("ground", "ffffff", 2),
        Style("no-fly", "0000ff", 2),
        Style("fence", "00ff00", 2),
        plan.Drones.Select((drone, i) => Folder(
            drone.DroneId,
            drone.Segments.Where(segment => segment.Kind != SegmentKind.Ground).Select(segment => Placemark(
                $"{TimeText.WithHours(segment.Path.StartS)} {ExportContent.NameOf(segment)}",
                $"{(segment.Kind == SegmentKind.Film ? "film" : "flight")}-{i % Colours.Length}",
                Line(ExportContent.Positions(segment.Path), inAir: true))))),
        Folder(
            "Targets", mission.Targets.Select(target => Placemark(target.Id, "ground", Line(target.Route.Points, inAir: false)))),
        Folder(
            "Bases",
            mission.Bases.Select(home => Placemark(home.Id, "ground", Line(ExportContent.Positions(home.Path), inAir: false)))),
        Folder(
            "Landing spots",
            mission.LandingSpots.Select(spot => Placemark(spot.Id, "ground", Line([spot.Position], inAir: false)))),
        Folder(
            "No-fly zones",
            mission.Airspace.NoFly.Select(zone => Placemark(zone.Id + ExportContent.WindowOf(zone), "no-fly", Polygon(zone)))),
        Folder("Fence", mission.Airspace.Fence.Select(zone => Placemark(zone.Id, "fence", Polygon(zone)))));

    private XElement Line(Enu[] points, bool inAir) => points.Distinct().Count() == 1
        ? Tag("Point", inAir ? Tag("altitudeMode", Mode) : null, Coordinates(points[..1]))
        : Tag("LineString", inAir ? Tag("altitudeMode", Mode) : Tag("tessellate", 1), Coordinates(points));

    private XElement Polygon(Zone zone) => Tag(
        "Polygon",
        zone.CeilingM is null ? Tag("tessellate", 1) : new[] { Tag("extrude", 1), Tag("altitudeMode", Mode) },
        zone.Holes.Prepend(zone.Polygon).Select((ring, i) => Tag(
            i == 0 ? "outerBoundaryIs" : "innerBoundaryIs",
            Tag(
                "LinearRing",
                Coordinates(ExportContent.Closed(ring, anticlockwise: true)
                    .Select(corner => corner.AtHeight(zone.CeilingM ?? 0)))))));

    private XElement Coordinates(IEnumerable<Enu> points) =>
        Tag(
            "coordinates",
            string.Join(
                ' ',
                points.Select(frame.ToGeo)
                    .Select(place => $"{place.LonDeg:0.########},{place.LatDeg:0.########},{place.AmslM:0.##}")));
}
