using System.Text.Json;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>What a file says of something that stands on the ground or hangs over it.</summary>
/// <param name="Top">Null where it could be of any height.</param>
/// <param name="WidthM">Of a line's corridor, or across a point's circle.</param>
internal sealed record ObstacleTraits(ZoneLimit? Top, double? WidthM)
{
    /// <summary>What OpenStreetMap's tags make it. Null for a feature that only states a height or a width.</summary>
    public string? Kind { get; init; }

    public bool IsSolid { get; init; }

    public bool IsBuried { get; init; }
}

/// <summary>Reads obstacles from GeoJSON properties. OpenStreetMap seldom states a height, so each kind has a high one.</summary>
internal static class ObstacleTags
{
    private const double StoreyM = 4;
    private const double RoofM = 5;
    private const double ExtraHighVolts = 200_000;

    private static readonly KnownKind WindTurbine = new("wind turbine", HeightM: 250, WidthM: 170);

    /// <summary>Null for a feature that says nothing of the kind.</summary>
    /// <param name="ceiling">What its airspace keys give, which counts first.</param>
    public static ObstacleTraits? Of(JsonElement properties, ZoneLimit? ceiling, string name, FileNotes notes)
    {
        var tags = properties.Get("tags") ?? properties;
        var kind = KindOf(tags);
        var statedM = Length(tags.Get("height") ?? tags.Get("building:height"));
        if (statedM is null && tags.Get("height") is not null)
        {
            notes.Add("ignored heights that are not lengths", name);
        }

        if (kind is null)
        {
            var top = ceiling ?? (statedM is { } ownM ? new ZoneLimit(ownM, HeightDatum.Ground) : null);
            var widthM = Length(tags.Get("width"));

            // A road's width does not make it an obstacle.
            return (top is not null || widthM is not null) && tags.Get("highway") is null ? new(top, widthM) : null;
        }

        // A turbine's stated height is often that of its hub.
        var heightM = kind == WindTurbine ? Math.Max(statedM ?? 0, kind.HeightM)
            : statedM ?? (StoreyM * Length(tags.Get("building:levels")) is { } wallsM && kind.IsSolid ? wallsM + RoofM : null);
        if (heightM is null && ceiling is null)
        {
            notes.Add("obstacles that state no height take that of their kind", $"{kind.Name}, {kind.HeightM} m");
        }

        return new(ceiling ?? new(heightM ?? kind.HeightM, HeightDatum.Ground), kind.WidthM)
        {
            Kind = kind.Name,
            IsSolid = kind.IsSolid,
            IsBuried = Tag(tags, "location") is "underground" or "underwater"
                || (Tag(tags, "power") == "cable" && Tag(tags, "location") is not ("overhead" or "overground")),
        };
    }

    private static string? Tag(JsonElement tags, string key) =>
        tags.Get(key)?.Text()?.ToLowerInvariant() is { } value and not ("no" or "false") ? value : null;

    // Of a thing that is several at once, such as a tower that is also a building, the tallest reading counts.
    private static KnownKind? KindOf(JsonElement tags)
    {
        var building = Building(Tag(tags, "building") ?? Tag(tags, "building:part"));
        KnownKind?[] kinds =
            [building, Power(tags), Cableway(Tag(tags, "aerialway")), Structure(Tag(tags, "man_made")), Other(tags)];
        return kinds.OfType<KnownKind>().MaxBy(kind => kind.HeightM) is { } tallest
            ? building is null ? tallest : tallest with { IsSolid = true }
            : null;
    }

    private static KnownKind? Building(string? value) => value switch
    {
        null => null,
        "garage" or "garages" or "shed" or "hut" or "cabin" or "carport" or "kiosk" or "greenhouse" or "bungalow" =>
            new("small building", 8, 10),
        "house" or "detached" or "semidetached_house" or "terrace" or "farm" or "barn" or "farm_auxiliary" =>
            new("house", 15, 20),
        "church" or "cathedral" or "mosque" or "temple" or "tower" or "stadium" => new("tall building", 80, 30),
        "apartments" or "office" or "hotel" or "hospital" or "commercial" => new("block of flats or offices", 50, 30),
        _ => new("building", 30, 20),
    };

    private static KnownKind? Power(JsonElement tags) => Tag(tags, "power") switch
    {
        null => null,
        "generator" when Tag(tags, "generator:source") == "wind" => WindTurbine,
        "line" when Tag(tags, "voltage")?.Split(';').Max(volts => ValueParser.Number(volts)) > ExtraHighVolts =>
            new("power line of over 200 kV", 75, 40),
        "line" or "cable" => new("power line", 50, 24),
        "tower" or "portal" => new("pylon", 50, 24),
        "minor_line" => new("minor power line", 20, 8),
        "pole" or "catenary_mast" => new("pole", 20, 8),
        _ => new("power installation", 25, 10),
    };

    private static KnownKind? Cableway(string? value) => value switch
    {
        null => null,
        "cable_car" => new("cable car", 100, 24),
        "gondola" or "mixed_lift" or "goods" or "zip_line" or "yes" => new("cableway", 60, 16),
        "drag_lift" or "t-bar" or "j-bar" or "platter" or "rope_tow" or "magic_carpet" => new("drag lift", 20, 10),
        "pylon" => new("cableway pylon", 35, 10),
        "station" => new("cableway station", 25, 30),
        _ => new("chair lift", 35, 14),
    };

    private static KnownKind? Structure(string? value) => value switch
    {
        null or "survey_point" or "manhole" or "cutline" or "clearcut" or "embankment" or "dyke" or "pier" or "breakwater"
            or "pipeline" or "cairn" or "water_well" or "water_tap" or "street_cabinet" or "surveillance" => null,
        "communications_tower" => new("communications tower", 300, 60),

        // As wide as its guys may reach.
        "mast" or "antenna" => new("mast", 100, 80),
        "chimney" or "cooling_tower" => new("chimney", 150, 30),
        "crane" => new("crane", 100, 140),
        "tower" or "water_tower" or "lighthouse" or "silo" => new("tower", 70, 20),
        "utility_pole" or "flagpole" => new("pole", 20, 8),
        _ => new("structure", 30, 20),
    };

    private static KnownKind? Other(JsonElement tags) =>
        Tag(tags, "natural") is "tree" or "tree_row" ? new("tree", 35, 16)
        : Tag(tags, "communication") == "line" || Tag(tags, "telecom") == "line" ? new("telephone line", 15, 6)
        : Tag(tags, "highway") == "street_lamp" ? new("street lamp", 15, 4)
        : null;

    /// <summary>As in 12, "12,5 m", "40 ft" or 40'6". Of several, the greatest.</summary>
    private static double? Length(JsonElement? json) => json?.Text()?.ToLowerInvariant().Split(';').Max(text => text.Trim() switch
    {
        var feet when feet.Split('\'') is [var whole, var inches] =>
            ZoneLimit.FootM * (ValueParser.Number(whole) + ((ValueParser.Number(inches.TrimEnd('"')) ?? 0) / 12)),
        [.. var feet, 'f', 't'] => ZoneLimit.FootM * ValueParser.Number(feet.Trim()),
        var metres => ValueParser.Number(metres.TrimEnd('m').Trim()),
    }) is > 0 and < FileLimits.ObstacleM and var lengthM ? lengthM : null;

    private sealed record KnownKind(string Name, double HeightM, double WidthM, bool IsSolid = false);
}
