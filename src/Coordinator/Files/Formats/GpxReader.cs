namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>GPX 1.0 and 1.1, which do not differ in anything that we read.</summary>
internal static class GpxReader
{
    public static void Read(MapFeatures features, LenientXml gpx)
    {
        foreach (var item in gpx.Children)
        {
            var name = item.Value("name") ?? "";
            if (item.Is("trk"))
            {
                features.AddLine(
                    name, item.All("trkseg").Append(item).Select(segment => segment.All("trkpt").Select(Point).ToArray()));
            }
            else if (item.Is("rte"))
            {
                features.AddLine(name, [[.. item.All("rtept").SelectMany(WithRoadPoints).Select(Point)]], planned: true);
            }
            else if (item.Is("wpt"))
            {
                // A waypoint's time says when it was made, not when anyone passes it.
                features.Markers.Add(new(name, Point(item) with { TimeS = null }));
            }
        }

        RoutePoint Point(LenientXml point)
        {
            var lat = Degrees(point, "lat");
            var lon = Degrees(point, "lon");
            return features.Admit(lat, lon) is { } fault
                ? throw features.File.Fault(point.Line, fault)
                : new(
                    lat, lon, Optional(point, "ele", text => ValueParser.Number(text)), Optional(point, "time", Timestamps.Iso));
        }

        double Degrees(LenientXml point, string key) => ValueParser.Number(point.Attribute(key)) ?? throw features.File.Fault(
            point.Line,
            point.Attribute(key) is { } text ? $"{key} is {ValueParser.Quoted(text)}, not degrees." : $"a point has no {key}.");

        double? Optional(LenientXml point, string key, Func<string, double?> read) =>
            point.Value(key) is not { } text || text.Equals("NaN", StringComparison.OrdinalIgnoreCase)
                ? null
                : read(text)
                    ?? throw features.File.Fault(
                        point[key]!.Line,
                        $"<{key}> is {ValueParser.Quoted(text)}, "
                            + (key == "time"
                                ? "not a time such as 2026-05-17T09:30:00Z."
                                : "not a number of metres."));
    }

    // Garmin's planners keep only the turns as route points, and the road between them in an extension.
    private static IEnumerable<LenientXml> WithRoadPoints(LenientXml turn) =>
        (turn["extensions"]?["RoutePointExtension"]?.All("rpt") ?? []).Prepend(turn);
}
