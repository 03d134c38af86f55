namespace Cinefleet.Coordinator.Files.Formats;

/// <param name="TimeS">Seconds on any one clock.</param>
internal readonly record struct RoutePoint(double LatDeg, double LonDeg, double? AmslM = null, double? TimeS = null)
{
    public static double DistanceM(RoutePoint a, RoutePoint b) =>
        CoordinateChecks.DistanceM(a.LatDeg, a.LonDeg, b.LatDeg, b.LonDeg);

    public bool SamePlace(RoutePoint other) => LatDeg == other.LatDeg && LonDeg == other.LonDeg;
}
