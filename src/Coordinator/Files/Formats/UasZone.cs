using System.Text.Json;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>What ED-269, ED-318 and plain GeoJSON properties say of a zone, apart from its outline.</summary>
internal static class UasZone
{
    public static string? NameOf(JsonElement properties) =>
        properties.Get("name")?.Text()
        ?? properties.Get("name").Items().Select(name => name.Get("text")?.Text()).FirstOrDefault(text => text is not null)
        ?? (properties.Get("identifier") ?? properties.Get("id") ?? properties.Get("title"))?.Text();

    public static bool IsRestricted(JsonElement properties, string name, FileNotes notes)
    {
        if ((properties.Get("restriction") ?? properties.Get("type"))?.Text()?.ToUpperInvariant() == "NO_RESTRICTION")
        {
            return false;
        }

        if (properties.Get("limitedApplicability").Items().Length > 0
            || properties
                .Get("applicability")
                .Items()
                .Any(period => period.Get("permanent")?.Text()?.ToUpperInvariant() is "NO" or "FALSE"))
        {
            notes.Add("zones that hold only at certain times are taken to hold always", name);
        }

        return true;
    }

    public static bool InFeet(JsonElement layer) => UnitOf(layer) is "FT" or "FEET" or "FOOT";

    public static GeoZone WithLayer(GeoZone zone, JsonElement layer, FileNotes notes) => zone with
    {
        Floor = Limit(layer, "lower", "floor", zone.Name, notes) ?? zone.Floor,
        Ceiling = Limit(layer, "upper", "ceiling", zone.Name, notes) ?? zone.Ceiling,
    };

    private static string? UnitOf(JsonElement layer) =>
        (layer.Get("uom") ?? layer.Get("uomDimensions"))?.Text()?.ToUpperInvariant();

    private static ZoneLimit? Limit(JsonElement layer, string side, string plainKey, string name, FileNotes notes)
    {
        var given = layer.Get(side) ?? layer.Get(side + "Limit") ?? layer.Get(plainKey);
        if (given?.Number() is not { } value)
        {
            if (given is not null)
            {
                notes.Add("ignored height limits that are not numbers", name);
            }

            return null;
        }

        var datum = (layer.Get(side + "Reference") ?? layer.Get(side + "VerticalReference"))?.Text()?.ToUpperInvariant() switch
        {
            "AGL" or "SFC" or "GND" => HeightDatum.Ground,
            "AMSL" or "MSL" => HeightDatum.Sea,
            "WGS84" or "W84" => HeightDatum.Ellipsoid,
            _ => HeightDatum.Unstated,
        };

        // ED-318 and plain properties default to metres. ED-269 must name its unit.
        var inMetres = UnitOf(layer) is "M" or "METERS" or "METRES"
            || (UnitOf(layer) is null && layer.Get(side + "Limit") is null);
        if (inMetres || InFeet(layer) || value == 0)
        {
            return new(inMetres ? value : value * ZoneLimit.FootM, datum);
        }

        if (UnitOf(layer) is { } unit)
        {
            notes.Add($"ignored height limits in the unknown unit {ValueParser.Quoted(unit)}", name);
            return null;
        }

        notes.Add("heights with no unit may be feet or metres, and take the safer reading", name);
        return new(Math.Min(value, value * ZoneLimit.FootM), Math.Max(value, value * ZoneLimit.FootM), datum);
    }
}
