using System.Text.Json;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>GeoJSON (RFC 7946), and the two UAS zone formats that borrow its geometry: ED-269 and ED-318.</summary>
internal sealed class GeoJsonReader(MapFeatures drawing)
{
    private int featureCount;
    private string place = "";

    public void Read(JsonElement json)
    {
        if (json.Get("crs").Get("properties").Get("name")?.Text() is { } system && !IsDegrees(system))
        {
            throw drawing.File.Fault($"its coordinates are in {ValueParser.Quoted(system)}. Export it as WGS84 (EPSG:4326).");
        }

        if (json.ValueKind == JsonValueKind.Array)
        {
            Array.ForEach(json.Items(), Read);
        }
        else if ((json.Get("features") ?? json.Get("UASZoneList") ?? json.Get("UASZones")) is { } features)
        {
            Read(features);
        }
        else if (json.Get("geometry") is not null || json.Get("identifier") is not null || TypeOf(json) == "FEATURE")
        {
            ReadFeature(json.Get("geometry"), json.Get("properties") ?? json, json.Get("id")?.Text());
        }
        else if (json.Get("coordinates") is not null || json.Get("geometries") is not null)
        {
            ReadFeature(json, default, null);
        }
        else
        {
            throw drawing.File.Fault(
                $"{LenientJson.Shown(json)} is not GeoJSON, an ED-269 or ED-318 zone, or a QGroundControl plan.");
        }
    }

    // WGS84, and ETRS89 and NAD83, which lie within two metres of it.
    private static bool IsDegrees(string system) =>
        system.Split(':', '/')[^1].ToUpperInvariant() is "CRS84" or "CRS84H" or "4326" or "4979" or "4258" or "4269";

    private static string? TypeOf(JsonElement json) => json.Get("type")?.Text()?.ToUpperInvariant();

    private void ReadFeature(JsonElement? geometry, JsonElement properties, string? id)
    {
        var name = UasZone.NameOf(properties) ?? id ?? "";
        place = name.Length > 0 ? $"feature {++featureCount} ({ValueParser.Quoted(name)})" : $"feature {++featureCount}";
        if (UasZone.IsRestricted(properties, name, drawing.ZoneNotes) is var restricted
            && geometry is { ValueKind: JsonValueKind.Object } one)
        {
            var zone = UasZone.WithLayer(new(name) { Unrestricted = !restricted }, properties, drawing.ZoneNotes);
            var obstacle = ObstacleTags.Of(properties, zone.Ceiling, name, drawing.ZoneNotes);
            ReadGeometry(one, zone with { Obstacle = obstacle, Ceiling = zone.Ceiling ?? obstacle?.Top }, properties);
        }
        else if (geometry.Items() is [_, ..] volumes)
        {
            foreach (var volume in volumes)
            {
                var outline = volume.Get("horizontalProjection") ?? throw Fault("a volume has no horizontalProjection.");
                ReadGeometry(
                    outline, UasZone.WithLayer(new(name) { Unrestricted = !restricted }, volume, drawing.ZoneNotes), volume);
            }
        }
        else
        {
            drawing.Skip("features with no geometry", name);
        }
    }

    private void ReadGeometry(JsonElement geometry, GeoZone zone, JsonElement properties)
    {
        zone = geometry.Get("layer") is { } layer ? UasZone.WithLayer(zone, layer, drawing.ZoneNotes) : zone;
        var coordinates = geometry.Get("coordinates");
        var radius = geometry.Get("extent").Get("radius") ?? geometry.Get("radius") ?? properties.Get("radius");
        switch (TypeOf(geometry))
        {
            case "GEOMETRYCOLLECTION":
                Array.ForEach(List(geometry.Get("geometries")), part => ReadGeometry(part, zone, properties));
                break;
            case "POLYGON":
                drawing.AddArea(zone, List(coordinates).Select(Points));
                break;
            case "MULTIPOLYGON":
                Array.ForEach(List(coordinates) is [_, ..] parts ? parts : [coordinates!.Value], part =>
                    drawing.AddArea(zone, List(part).Select(Points)));
                break;
            case "CIRCLE":
                AddCircle(zone, geometry.Get("center") ?? coordinates, radius, UasZone.InFeet(properties));
                break;
            case "POINT" when radius is not null || geometry.Get("extent") is not null:
                AddCircle(zone, coordinates, radius, maybeFeet: false);
                break;
            case "POINT":
                var timeS = Time(properties.Get("time") ?? properties.Get("timestamp"));
                var point = Point(coordinates);
                drawing.Markers.Add(
                    new(
                        zone.Name,
                        point with { TimeS = timeS, AmslM = point.AmslM ?? properties.Get("ele")?.Number() },
                        zone.Obstacle));
                break;
            case "MULTIPOINT" when radius is not null:
                Array.ForEach(List(coordinates), centre => AddCircle(zone, centre, radius, maybeFeet: false));
                break;
            case "MULTIPOINT":
                drawing.Markers.AddRange(List(coordinates).Select(each => new MapMarker(zone.Name, Point(each), zone.Obstacle)));
                break;
            case "LINESTRING":
                AddLine(zone, [[.. List(coordinates).Select(each => Point(each))]], properties);
                break;
            case "MULTILINESTRING":
                AddLine(zone, [.. List(coordinates).Select(Points)], properties);
                break;
            default:
                drawing.Skip($"geometry of the unknown type {geometry.Get("type").Shown()}", zone.Name);
                break;
        }
    }

    private void AddCircle(GeoZone zone, JsonElement? centre, JsonElement? radius, bool maybeFeet)
    {
        var point = Point(centre);
        var radiusM = radius?.Number() is > 0 and var given
            ? given
            : throw Fault($"a circle's radius is {radius.Shown()}, not a length.");
        if (maybeFeet)
        {
            drawing.ZoneNotes.Add(
                "a radius beside heights in feet may be feet or metres, and takes the safer reading", zone.Name);
        }

        drawing.AddArea(zone with
        {
            Circle = new(new(point.LatDeg, point.LonDeg), maybeFeet ? radiusM * ZoneLimit.FootM : radiusM, radiusM),
        });
    }

    // GeoJSON has no times of its own. These are the keys that the common converters put them under.
    private void AddLine(GeoZone zone, RoutePoint[][] segments, JsonElement properties)
    {
        var listed = properties.Get("coordinateProperties").Get("times")
            ?? properties.Get("coordTimes")
            ?? properties.Get("times");
        var times = listed.Items().SelectMany(item => item.ValueKind == JsonValueKind.Array ? item.Items() : [item]).ToArray();
        if (times.Length == segments.Sum(segment => segment.Length))
        {
            var next = 0;
            segments =
                [.. segments.Select(segment => Array.ConvertAll(segment, point => point with { TimeS = Time(times[next++]) }))];
        }
        else if (times.Length > 0)
        {
            drawing.RouteNotes.Add("ignored times that are not one for each point", zone.Name);
        }

        drawing.AddLine(zone.Name, segments, obstacle: zone.Obstacle);
    }

    private static double? Time(JsonElement? time) => Timestamps.Counted(time?.Number()) ?? Timestamps.Iso(time?.Text());

    private JsonElement[] List(JsonElement? json) =>
        json is { ValueKind: JsonValueKind.Array } ? json.Items() : throw Fault($"{json.Shown()} stands where a list is needed.");

    private RoutePoint[] Points(JsonElement list) => Array.ConvertAll(List(list), each => Point(each));

    private RoutePoint Point(JsonElement? json)
    {
        if (json is not { ValueKind: JsonValueKind.Array } list
            || list.GetArrayLength() < 2
            || list[0].Number() is not { } lon
            || list[1].Number() is not { } lat)
        {
            throw Fault($"{json.Shown()} is not [longitude, latitude].");
        }

        return drawing.Admit(lat, lon) is { } fault
            ? throw Fault(fault)
            : new(lat, lon, list.GetArrayLength() > 2 ? list[2].Number() : null);
    }

    private BadInputException Fault(string cause) => drawing.File.Fault($"{place}: {cause}");
}
