using System.Text.Json;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>The fence of a QGroundControl <c>.plan</c> file. Its positions put latitude first.</summary>
internal static class GroundControlPlan
{
    public static void Read(Drawing drawing, JsonElement plan)
    {
        var fence = plan.Get("geoFence") ?? plan;
        if (fence.Get("version")?.Number() > 2)
        {
            throw drawing.File.Fault($"a fence of version {fence.Get("version").Shown()}. Versions 1 and 2 are read.");
        }

        // Version 1 has one polygon, to stay inside.
        if (fence.Get("polygon").Items() is [_, ..] corners)
        {
            drawing.AddArea(new("fence") { Use = ZoneUse.Fence }, [Points(corners, "fence")]);
        }

        foreach (var (index, polygon) in fence.Get("polygons").Items().Index())
        {
            var zone = Named($"polygon {index + 1}", polygon);
            drawing.AddArea(zone, [Points(polygon.Get("polygon").Items(), zone.Name)]);
        }

        foreach (var (index, item) in fence.Get("circles").Items().Index())
        {
            var (zone, circle) = (Named($"circle {index + 1}", item), item.Get("circle"));
            var centre = Point(circle.Get("center"), zone.Name);
            var radiusM = circle.Get("radius")?.Number() is > 0 and var given
                ? given
                : throw drawing.File.Fault($"{zone.Name}: its radius is {circle.Get("radius").Shown()}, not a length.");
            drawing.AddArea(zone with { Circle = new(new(centre.LatDeg, centre.LonDeg), radiusM, radiusM) });
        }

        var (items, rallies) = (plan.Get("mission").Get("items").Items().Length, plan.Get("rallyPoints").Get("points").Items().Length);
        if (items + rallies > 0)
        {
            drawing.ZoneNotes.Add($"skipped {Wording.Count(items, "mission item")} and {Wording.Count(rallies, "rally point")}: only the fence is read");
        }

        GeoZone Named(string name, JsonElement shape) => new(name)
        {
            Use = shape.Get("inclusion")?.Text()?.ToUpperInvariant() switch
            {
                "TRUE" or "1" => ZoneUse.Fence,
                "FALSE" or "0" => ZoneUse.NoFly,
                _ => throw drawing.File.Fault($"{name}: 'inclusion' must be true (keep in) or false (keep out)."),
            },
        };

        RoutePoint[] Points(JsonElement[] list, string name) => Array.ConvertAll(list, each => Point(each, name));

        RoutePoint Point(JsonElement? json, string name)
        {
            if (json.Items() is not [var first, var second, ..] || first.Number() is not { } lat || second.Number() is not { } lon)
            {
                throw drawing.File.Fault($"{name}: {json.Shown()} is not [latitude, longitude].");
            }

            return drawing.Admit(lat, lon) is { } fault ? throw drawing.File.Fault($"{name}: {fault}") : new(lat, lon);
        }
    }
}
