using System.Text.Json;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>The fence of a QGroundControl <c>.plan</c> file. Its positions put latitude first.</summary>
internal static class GroundControlPlan
{
    public static void Read(MapFeatures features, JsonElement plan)
    {
        var fence = plan.Get("geoFence") ?? plan;
        if (fence.Get("version")?.Number() > 2)
        {
            throw features.File.Fault($"a fence of version {fence.Get("version").Shown()}. Versions 1 and 2 are read.");
        }

        // Version 1 has one polygon, to stay inside.
        if (fence.Get("polygon").Items() is [_, ..] corners)
        {
            features.AddArea(new("fence") { Use = ZoneUse.Fence }, [Points(corners, "fence")]);
        }

        foreach (var (index, polygon) in fence.Get("polygons").Items().Index())
        {
            var zone = Named($"polygon {index + 1}", polygon);
            features.AddArea(zone, [Points(polygon.Get("polygon").Items(), zone.Name)]);
        }

        foreach (var (index, item) in fence.Get("circles").Items().Index())
        {
            var zone = Named($"circle {index + 1}", item);
            var circle = item.Get("circle");
            var centre = Point(circle.Get("center"), zone.Name);
            var radiusM = circle.Get("radius")?.Number() is > 0 and var given
                ? given
                : throw features.File.Fault($"{zone.Name}: its radius is {circle.Get("radius").Shown()}, not a length.");
            features.AddArea(zone with { Circle = new(new(centre.LatDeg, centre.LonDeg), radiusM, radiusM) });
        }

        var items = plan.Get("mission").Get("items").Items().Length;
        var rallies = plan.Get("rallyPoints").Get("points").Items().Length;
        if (items + rallies > 0)
        {
            features.ZoneNotes.Add($"skipped {Wording.Count(items, "mission item")} and {Wording.Count(rallies, "rally point")}: "
                + "only the fence is read");
        }

        GeoZone Named(string name, JsonElement shape) => new(name)
        {
            Use = shape.Get("inclusion")?.Text()?.ToUpperInvariant() switch
            {
                "TRUE" or "1" => ZoneUse.Fence,
                "FALSE" or "0" => ZoneUse.NoFly,
                _ => throw features.File.Fault($"{name}: 'inclusion' must be true (keep in) or false (keep out)."),
            },
        };

        RoutePoint[] Points(JsonElement[] list, string name) => Array.ConvertAll(list, each => Point(each, name));

        RoutePoint Point(JsonElement? json, string name)
        {
            if (json.Items() is not [var first, var second, ..]
                || first.Number() is not { } lat
                || second.Number() is not { } lon)
            {
                throw features.File.Fault($"{name}: {json.Shown()} is not [latitude, longitude].");
            }

            return features.Admit(lat, lon) is { } fault ? throw features.File.Fault($"{name}: {fault}") : new(lat, lon);
        }
    }
}
