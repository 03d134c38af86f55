using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Printing;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Export;

/// <summary>What the map formats and the call sheet share.</summary>
internal static class ExportContent
{
    public static string NameOf(Segment segment) => segment.Kind switch
    {
        SegmentKind.Film => $"film {segment.ShotId}",
        SegmentKind.Takeoff => "take-off",
        _ => KindOf(segment),
    };

    public static string KindOf(Segment segment) => segment.Kind.ToString().ToLowerInvariant();

    /// <summary>What follows a zone's name, such as ", from 0:02:00 until 0:05:00". Empty for one that always holds.</summary>
    public static string WindowOf(Zone zone) => (zone.HasWindow() ? "," : "")
        + (zone.FromS is { } fromS ? $" from {TimeText.WithHours(fromS)}" : "")
        + (zone.UntilS is { } untilS ? $" until {TimeText.WithHours(untilS)}" : "");

    /// <summary>The ring, closed, and turning the way that a format asks for.</summary>
    public static Flat[] Closed(Flat[] ring, bool anticlockwise)
    {
        Flat[] closed = [.. ring, ring[0]];
        return closed.Zip(closed.Skip(1), (a, b) => a.Cross(b)).Sum() > 0 == anticlockwise ? closed : [.. closed.Reverse()];
    }

    public static Enu[] Positions(Trajectory path) => Array.ConvertAll(path.Points, point => point.Position);
}
