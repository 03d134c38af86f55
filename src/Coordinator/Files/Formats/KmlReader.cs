using System.Text.RegularExpressions;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>KML 2.0 to 2.3, with Google's track extensions.</summary>
/// <param name="packed">The names of the documents in the same archive.</param>
internal sealed partial class KmlReader(MapFeatures features, NamedFile file, IReadOnlySet<string>? packed = null)
{
    public void Read(LenientXml feature)
    {
        var name = feature.Value("name") ?? "";
        if (feature.Is("Placemark"))
        {
            if (!ReadGeometries(feature, name, feature))
            {
                features.Skip("placemarks with no point, line or polygon", name);
            }
        }
        else if (feature.Is("NetworkLink"))
        {
            var address = (feature["Link"] ?? feature["Url"])?.Value("href") ?? name;
            if (address.Contains("://") || packed?.Contains(Path.GetFileName(address.Replace('\\', '/'))) != true)
            {
                features.Skip("network links, which are never fetched: save what they show into a file", address);
            }
        }
        else if (feature.Is("GroundOverlay"))
        {
            features.Skip("image overlays", name);
        }
        else
        {
            foreach (var child in feature.Children)
            {
                Read(child);
            }
        }
    }

    private static string ModeOf(LenientXml geometry) => geometry.Value("altitudeMode")?.ToUpperInvariant() ?? "";

    /// <returns>Whether there was any. All are read.</returns>
    private bool ReadGeometries(LenientXml parent, string name, LenientXml placemark) =>
        parent.Children.Aggregate(false, (found, child) => ReadGeometry(child, name, placemark) || found);

    private bool ReadGeometry(LenientXml geometry, string name, LenientXml placemark)
    {
        switch (geometry.Name.ToUpperInvariant())
        {
            case "MULTIGEOMETRY" or "GEOMETRYCOLLECTION":
                return ReadGeometries(geometry, name, placemark);
            case "POINT":
                var timeS = Timestamps.Iso(placemark["TimeStamp"]?.Value("when"));
                var points = OnGround(geometry, Coordinates(geometry));
                features.Markers.AddRange(points.Select(point => new MapMarker(name, point with { TimeS = timeS })));
                return points.Length > 0;
            case "LINESTRING":
                features.AddLine(name, [OnGround(geometry, Coordinates(geometry))]);
                return true;
            case "TRACK":
                features.AddLine(name, [Track(geometry)]);
                return true;
            case "MULTITRACK":
                features.AddLine(name, geometry.All("Track").Select(track => OnGround(geometry, Track(track))));
                return true;
            case "LINEARRING":
                AddPolygon(name, geometry, Coordinates(geometry), []);
                return true;
            case "POLYGON":
                foreach (var outline in Rings(geometry, "outerBoundaryIs").DefaultIfEmpty([]))
                {
                    AddPolygon(name, geometry, outline, Rings(geometry, "innerBoundaryIs"));
                }

                return true;
            default:
                return false;
        }
    }

    private IEnumerable<RoutePoint[]> Rings(LenientXml polygon, string side) =>
        polygon.All(side).SelectMany(boundary => boundary.All("LinearRing")).Select(Coordinates);

    // Only an extruded polygon is a volume, from the ground up. Any other is a sheet, whose height says nothing of a top.
    private void AddPolygon(string name, LenientXml polygon, RoutePoint[] outline, IEnumerable<RoutePoint[]> holes)
    {
        var area = new GeoZone(name);
        var lowM = outline.Min(point => point.AmslM) ?? 0;
        var highM = outline.Max(point => point.AmslM) ?? 0;
        if (highM > 0 && ModeOf(polygon) is "ABSOLUTE" or "RELATIVETOGROUND" or "RELATIVETOSEAFLOOR")
        {
            if (polygon.Value("extrude")?.ToUpperInvariant() is "1" or "TRUE")
            {
                area = area with
                {
                    Ceiling = new(lowM, highM, ModeOf(polygon) == "ABSOLUTE" ? HeightDatum.Sea : HeightDatum.Ground),
                };
                features.ZoneNotes.Add("extruded polygons reach from the ground to their drawn height", name);
            }
            else
            {
                features.ZoneNotes.Add("polygons drawn at a height but not extruded hold at every height", name);
            }
        }

        features.AddArea(area, holes.Prepend(outline));
    }

    private RoutePoint[] OnGround(LenientXml geometry, RoutePoint[] points)
    {
        if (!ModeOf(geometry).StartsWith("RELATIVE", StringComparison.Ordinal))
        {
            return points;
        }

        features.RouteNotes.Add("heights relative to the ground say nothing of its elevation, and are ignored");
        return Array.ConvertAll(points, point => point with { AmslM = null });
    }

    private RoutePoint[] Track(LenientXml track)
    {
        var times = track.All("when").ToArray();
        var places = track.All("coord").ToArray();
        if (times.Length > 0 && times.Length != places.Length)
        {
            throw file.Fault(track.Line, $"a track has {times.Length} times for {places.Length} positions.");
        }

        // An empty position is how a track marks an instant with no fix.
        return OnGround(
            track,
            [.. places.Index().Where(place => place.Item.Text.Length > 0).Select(place =>
                Point(Blanks().Replace(place.Item.Text, ","), place.Item.Line) with
                {
                    TimeS = times.Length > 0 ? Time(times[place.Index]) : null,
                })]);
    }

    private double? Time(LenientXml when) => when.Text.Length == 0
        ? null
        : Timestamps.Iso(when.Text)
            ?? throw file.Fault(when.Line, $"{ValueParser.Quoted(when.Text)} is not a time such as 2026-05-17T09:30:00Z.");

    private RoutePoint[] Coordinates(LenientXml geometry)
    {
        if (geometry["coordinates"] is not { } list)
        {
            return [];
        }

        // Google Earth forgives blanks round the commas, and so files have them.
        var text = BlanksAtComma().Replace(list.Text, ",").AsSpan();
        var points = new List<RoutePoint>();
        foreach (var tuple in text.SplitAny(" \t\n\u00A0"))
        {
            if (!text[tuple].IsEmpty)
            {
                points.Add(Point(text[tuple].TrimEnd(','), list.Line));
            }
        }

        return [.. points];
    }

    private RoutePoint Point(ReadOnlySpan<char> tuple, int line)
    {
        Span<Range> parts = stackalloc Range[4];
        var count = tuple.Split(parts, ',');
        var height = count == 3 ? ValueParser.Number(tuple[parts[2]]) : null;
        var isPairOrHasHeight = count == 2 || height is not null;
        if (!isPairOrHasHeight
            || ValueParser.Number(tuple[parts[0]]) is not { } lon
            || ValueParser.Number(tuple[parts[1]]) is not { } lat)
        {
            throw file.Fault(
                line, $"{ValueParser.Quoted(tuple.ToString())} is not longitude,latitude[,altitude] with decimal points.");
        }

        return features.Admit(lat, lon) is { } fault ? throw file.Fault(line, fault) : new(lat, lon, height);
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"(?<!\s)\s+,\s*|,\s+")]
    private static partial Regex BlanksAtComma();
}
