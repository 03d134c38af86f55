using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Files;

/// <summary>Checks on latitudes and longitudes, with a hint for the commonest slip.</summary>
internal static class CoordinateChecks
{
    /// <summary>Why these are not a place on Earth, or null if they are.</summary>
    public static string? Fault(double latDeg, double lonDeg) => (Math.Abs(latDeg), Math.Abs(lonDeg)) switch
    {
        ( <= 90, <= 180) => null,
        ( <= 180, <= 90) => $"latitude {latDeg} is beyond 90 degrees. Are latitude and longitude swapped?",
        _ => $"latitude {latDeg}, longitude {lonDeg} is no place on Earth. Positions must be WGS84 degrees (EPSG:4326).",
    };

    /// <summary>
    /// A sentence to append, with its leading space, if the point lies much nearer when swapped. Otherwise empty.
    /// </summary>
    public static string SwapHint(GeoPoint point, LocalFrame frame) =>
        Math.Abs(point.LonDeg) <= 90
        && frame.RangeM(new(point.LonDeg, point.LatDeg)) < Math.Min(FileLimits.RangeM, frame.RangeM(point) / 10)
            ? " Latitude and longitude look swapped, here or in the origin."
            : "";

    /// <summary>The great-circle distance on the mean sphere.</summary>
    public static double DistanceM(double latA, double lonA, double latB, double lonB)
    {
        const double EarthM = 6_371_008.8;
        var north = double.SinPi((latB - latA) / 360);
        var east = double.SinPi((lonB - lonA) / 360);
        var chord = (north * north) + (double.CosPi(latA / 180) * double.CosPi(latB / 180) * east * east);
        return 2 * EarthM * Math.Asin(Math.Min(1, Math.Sqrt(chord)));
    }
}
