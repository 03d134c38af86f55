using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Files;

/// <summary>Counts and lists for remarks.</summary>
internal static class Wording
{
    private const int MostListed = 6;

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Length(double metres) => metres < 10_000 ? $"{metres:0} m" : $"{metres / 1000:0.0} km";

    public static string Place(GeoPoint place) => $"{place.LatDeg:0.00000}, {place.LonDeg:0.00000}";

    public static string Some(IEnumerable<string> items) => items.ToArray() is var all && all.Length > MostListed
        ? $"{string.Join(", ", all[..MostListed])} and {all.Length - MostListed} more"
        : string.Join(", ", all);
}
