using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Files.Formats;

internal enum ZoneUse { NoFly, Fence }

/// <summary>What a height is measured from.</summary>
internal enum HeightDatum { Ground, Sea, Ellipsoid, Unstated }

/// <summary>A height limit. The two readings differ where a file leaves room for doubt.</summary>
internal sealed record ZoneLimit(double LowM, double HighM, HeightDatum Datum)
{
    public const double FootM = 0.3048;

    public ZoneLimit(double metres, HeightDatum datum)
        : this(metres, metres, datum)
    {
    }
}

/// <summary>The two radii differ where a file leaves the unit in doubt.</summary>
internal sealed record GeoCircle(GeoPoint Centre, double LeastRadiusM, double RadiusM);

/// <summary>A zone as its file gives it: a circle, or an outline with holes. Rings are not closed.</summary>
internal sealed record GeoZone(string Name)
{
    public GeoPoint[] Outline { get; init; } = [];

    public GeoPoint[][] Holes { get; init; } = [];

    public GeoCircle? Circle { get; init; }

    public ZoneLimit? Floor { get; init; }

    public ZoneLimit? Ceiling { get; init; }

    /// <summary>Null unless the file itself says whether to keep out or in.</summary>
    public ZoneUse? Use { get; init; }

    /// <summary>Its authority lists it as a place where flight is free.</summary>
    public bool Unrestricted { get; init; }

    /// <summary>Null for airspace, as against something that stands there.</summary>
    public ObstacleTraits? Obstacle { get; init; }

    public GeoPoint Anchor => Circle?.Centre ?? Outline[0];
}
