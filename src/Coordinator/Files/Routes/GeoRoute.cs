using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Files.Routes;

/// <param name="Points">Smoothed.</param>
/// <param name="Pace">
/// The file's own timing from t = 0, in distances along <paramref name="Points"/>. Null if it has none.
/// </param>
/// <param name="Remarks">Those that the <see cref="GeoRoute"/> did not already make.</param>
internal sealed record LocalRoute(Enu[] Points, Pace? Pace, string[] Remarks);

/// <summary>
/// A route as its file gives it. Either every point has an elevation or none has, and so for times, which start at zero.
/// </summary>
internal sealed record GeoRoute(string Name, RoutePoint[] Points, string[] Remarks)
{
    private const double FarM = 20_000;
    private const double HeightMismatchM = 30;

    public required string FileName { get; init; }

    public GeoPoint Start => new(Points[0].LatDeg, Points[0].LonDeg, Points[0].AmslM ?? 0);

    public bool IsTimed => Points[0].TimeS is not null;

    public bool HasHeights => Points[0].AmslM is not null;

    /// <exception cref="BadInputException">The route lies too far from the origin, or is too long.</exception>
    /// <param name="heightOf">The height that a point is to have, if not the file's.</param>
    public LocalRoute ToLocal(LocalFrame frame, Func<Enu, double>? heightOf = null)
    {
        var notes = new FileNotes(FileName);
        var places = Array.ConvertAll(Points, point => new GeoPoint(point.LatDeg, point.LonDeg));
        var nearest = places.MinBy(frame.RangeM);
        var farthest = places.MaxBy(frame.RangeM);
        if (frame.RangeM(farthest) > FileLimits.RangeM)
        {
            throw new BadInputException(
                $"{FileName}: the route goes {Wording.Length(frame.RangeM(farthest))} from the origin, and the limit is "
                    + $"{Wording.Length(FileLimits.RangeM)}.{CoordinateChecks.SwapHint(farthest, frame)}");
        }

        if (Series.Running(Points, RoutePoint.DistanceM)[^1] > FileLimits.RouteLengthM)
        {
            throw new BadInputException(
                $"{FileName}: the route is longer than the limit of {Wording.Length(FileLimits.RouteLengthM)}.");
        }

        if (frame.RangeM(nearest) > FarM)
        {
            var range = Wording.Length(frame.RangeM(nearest));
            notes.Add(
                $"the route comes no nearer than {range} to the origin.{CoordinateChecks.SwapHint(nearest, frame)}".TrimEnd('.'));
        }

        var local = AsRecorded(frame);
        if (heightOf is null
            && local.MinBy(point => point.Flat.Length) is var beside
            && Math.Abs(beside.Up) > HeightMismatchM + (beside.Flat.Length / 4))
        {
            notes.Add($"{beside.Flat.Length:0} m from the origin, "
                + $"the route is {Math.Abs(beside.Up):0} m {(beside.Up > 0 ? "above" : "below")} it. Check the origin's amsl");
        }

        var (points, pace) =
            RouteSmoothing.Of(local, IsTimed ? Array.ConvertAll(Points, point => point.TimeS!.Value) : null, heightOf);
        return new(points, pace, notes.ToLines());
    }

    /// <summary>Not smoothed. With no heights, it lies at zero.</summary>
    public Enu[] AsRecorded(LocalFrame frame) => Array.ConvertAll(
        Points, point => frame.ToLocal(new(point.LatDeg, point.LonDeg, point.AmslM ?? frame.Origin.AmslM)));
}
