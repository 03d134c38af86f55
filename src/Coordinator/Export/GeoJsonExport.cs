using System.Text.Json;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Export;

/// <summary>The plan as one RFC 7946 feature collection. Each feature's <c>kind</c> says what it is.</summary>
internal sealed class GeoJsonExport(LocalFrame frame)
{
    public static byte[] Of(Mission mission, Plan plan, LocalFrame frame) => Bytes(
        new JsonObject
        {
            ["type"] = "FeatureCollection",
            ["name"] = mission.Name,
            ["features"] = List(new GeoJsonExport(frame).Features(mission, plan)),
        },
        indented: false);

    public static JsonArray List(IEnumerable<JsonNode> items) => new([.. items]);

    public static byte[] Bytes(JsonNode json, bool indented)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, new() { Indented = indented }))
        {
            json.WriteTo(writer);
        }

        return [.. bytes.ToArray(), (byte)'\n'];
    }

    private static JsonObject Feature(JsonObject properties, string type, JsonArray coordinates) => new()
    {
        ["type"] = "Feature",
        ["properties"] = properties,
        ["geometry"] = new JsonObject { ["type"] = type, ["coordinates"] = coordinates },
    };

    private IEnumerable<JsonNode> Features(Mission mission, Plan plan) =>
    [
        .. plan.Drones.SelectMany(drone => drone.Segments.Where(segment => segment.Kind != SegmentKind.Ground).Select(segment =>
            Timed(
                new()
                {
                    ["name"] = $"{drone.DroneId}: {ExportContent.NameOf(segment)}",
                    ["kind"] = ExportContent.KindOf(segment),
                    ["drone"] = drone.DroneId,
                    ["shot"] = segment.ShotId,
                },
                segment.Path))),
        .. mission.Targets.Select(target => Timed(new() { ["name"] = target.Id, ["kind"] = "target" }, target.ForecastPath())),
        .. mission.Bases.Select(home => Timed(new() { ["name"] = home.Id, ["kind"] = "base" }, home.Path)),
        .. mission.LandingSpots.Select(spot => Feature(
            new() { ["name"] = spot.Id, ["kind"] = "landing_spot", ["landing_radius"] = spot.RadiusM },
            "Point",
            Position(spot.Position))),
        .. mission.Airspace.NoFly.Select(zone => Area(zone, "no_fly")),
        .. mission.Airspace.Fence.Select(zone => Area(zone, "fence")),
    ];

    private JsonObject Timed(JsonObject properties, Trajectory path)
    {
        properties["start"] = Math.Round(path.StartS, 3);
        properties["end"] = Math.Round(path.EndS, 3);
        if (Array.TrueForAll(path.Points, point => point.Position == path.First))
        {
            return Feature(properties, "Point", Position(path.First));
        }

        properties["times"] = List(path.Points.Select(point => (JsonNode)Math.Round(point.T, 3)));
        return Feature(properties, "LineString", List(path.Points.Select(point => Position(point.Position))));
    }

    // Heights go under ED-318's names, which say their datum.
    private JsonObject Area(Zone zone, string kind)
    {
        var properties = new JsonObject { ["name"] = zone.Id, ["kind"] = kind };
        foreach (var (side, upM) in new[] { ("lower", zone.FloorM), ("upper", zone.CeilingM) }
            .Where(limit => limit.Item2 is not null))
        {
            properties[side] = Math.Round(frame.Origin.AmslM + upM!.Value, 2);
            properties[side + "Reference"] = "AMSL";
            properties["uom"] = "m";
        }

        foreach (var (key, t) in new[] { ("start", zone.FromS), ("end", zone.UntilS) }.Where(end => end.Item2 is not null))
        {
            properties[key] = t;
        }

        return Feature(
            properties,
            "Polygon",
            List(zone.Holes.Prepend(zone.Polygon).Select((ring, i) =>
                List(ExportContent.Closed(ring, anticlockwise: i == 0)
                    .Select(corner => Position(corner.AtHeight(0), withHeight: false))))));
    }

    private JsonArray Position(Enu point, bool withHeight = true)
    {
        var place = frame.ToGeo(point);
        JsonNode[] numbers = [Math.Round(place.LonDeg, 8), Math.Round(place.LatDeg, 8), Math.Round(place.AmslM, 2)];
        return List(withHeight ? numbers : numbers[..2]);
    }
}
