namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>GPX 1.0 and 1.1, which do not differ in anything that we read.</summary>
internal static class Gpx
{
    public static void Read(Drawing drawing, Element gpx)
    {
        foreach (var item in gpx.Children)
        {
            var name = item.Value("name") ?? "";
            if (item.Is("trk"))
            {
                drawing.AddLine(name, item.All("trkseg").Append(item).Select(segment => segment.All("trkpt").Select(Point).ToArray()));
            }
            else if (item.Is("rte"))
            {
                drawing.AddLine(name, [[.. item.All("rtept").SelectMany(WithRoadPoints).Select(Point)]], planned: true);
            }
            else if (item.Is("wpt"))
            {
                // A waypoint's time says when it was made, not when anyone passes it.
                drawing.Markers.Add(new(name, Point(item) with { TimeS = null }));
            }
        }

        RoutePoint Point(Element point)
        {
            var (lat, lon) = (Degrees(point, "lat"), Degrees(point, "lon"));
            return drawing.Admit(lat, lon) is { } fault
                ? throw drawing.File.Fault(point.Line, fault)
                : new(lat, lon, Optional(point, "ele", text => Typed.Number(text)), Optional(point, "time", Timestamps.Iso));
        }

        double Degrees(Element point, string key) => Typed.Number(point.Attribute(key)) ?? throw drawing.File.Fault(
            point.Line, point.Attribute(key) is { } text ? $"{key} is {Typed.Quoted(text)}, not degrees." : $"a point has no {key}.");

        double? Optional(Element point, string key, Func<string, double?> read) =>
            point.Value(key) is not { } text || text.Equals("NaN", StringComparison.OrdinalIgnoreCase)
                ? null
                : read(text) ?? throw drawing.File.Fault(point[key]!.Line, $"<{key}> is {Typed.Quoted(text)}, " + (key == "time"
                    ? "not a time such as 2026-05-17T09:30:00Z."
                    : "not a number of metres."));
    }

    // Garmin's planners keep only the turns as route points, and the road between them in an extension.
    private static IEnumerable<Element> WithRoadPoints(Element turn) =>
        (turn["extensions"]?["RoutePointExtension"]?.All("rpt") ?? []).Prepend(turn);
}
