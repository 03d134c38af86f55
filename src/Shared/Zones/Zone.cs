using Cinefleet.Geometry;

namespace Cinefleet.Zones;

/// <summary>
/// A prism of air. Rings are not closed. Without a floor it starts at the ground; without a ceiling it has no top.
/// </summary>
internal sealed record Zone(string Id, Flat[] Polygon, Flat[][] Holes, double? FloorM = null, double? CeilingM = null)
{
    /// <summary>The mission time at which it closes. Null if it always has been closed.</summary>
    public double? FromS { get; init; }

    /// <summary>The mission time at which it opens again. Null if it never does.</summary>
    public double? UntilS { get; init; }

    /// <summary>A building or the like, which also hides what lies behind it.</summary>
    public bool IsSolid { get; init; }

    public bool HasWindow() => FromS is not null || UntilS is not null;

    /// <summary>Whether it is closed at any time in that period.</summary>
    public bool IsClosedDuring(double fromS, double toS) =>
        (FromS ?? double.NegativeInfinity) <= toS && (UntilS ?? double.PositiveInfinity) > fromS;

    /// <summary>Metres outside the zone, level or vertical, whichever is more. Negative inside.</summary>
    public double OutsideM(Enu point) => Math.Max(OutsideOutlineM(point.Flat), OutsideLayerM(point.Up));

    /// <summary>False only if its outline is further than that from the bounds, on the map.</summary>
    public bool MayBeNear(Bounds bounds, double reachM) =>
        Array.Exists(Polygon, corner => corner.East >= bounds.Low.East - reachM)
        && Array.Exists(Polygon, corner => corner.East <= bounds.High.East + reachM)
        && Array.Exists(Polygon, corner => corner.North >= bounds.Low.North - reachM)
        && Array.Exists(Polygon, corner => corner.North <= bounds.High.North + reachM);

    public double OutsideLayerM(double up) =>
        Math.Max(up - (CeilingM ?? double.PositiveInfinity), (FloorM ?? double.NegativeInfinity) - up);

    /// <summary>Metres outside the zone on the map. Negative inside.</summary>
    public double OutsideOutlineM(Flat point) => OutsideOutlineM(point, out _);

    public double OutsideOutlineM(Flat point, out Flat nearest)
    {
        nearest = point;
        var squared = double.PositiveInfinity;
        var inside = Walk(Polygon, point, ref nearest, ref squared);
        foreach (var hole in Holes)
        {
            inside &= !Walk(hole, point, ref nearest, ref squared);
        }

        return inside ? -Math.Sqrt(squared) : Math.Sqrt(squared);
    }

    private static bool Walk(Flat[] ring, Flat point, ref Flat nearest, ref double squared)
    {
        var inside = false;
        var a = ring[^1];
        foreach (var b in ring)
        {
            var onEdge = point.NearestOn(a, b);
            var gap = onEdge - point;
            if (gap.Dot(gap) < squared)
            {
                nearest = onEdge;
                squared = gap.Dot(gap);
            }

            inside ^= (a.North > point.North) != (b.North > point.North) && ((b - a).Cross(point - a) > 0) == (b.North > a.North);
            a = b;
        }

        return inside;
    }
}
