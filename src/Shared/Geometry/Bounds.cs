namespace Cinefleet.Geometry;

/// <summary>The upright box round a path or some points.</summary>
internal readonly record struct Bounds(Enu Low, Enu High)
{
    public static Bounds Of(Trajectory path)
    {
        var bounds = new Bounds(path.First, path.First);
        foreach (var (_, position) in path.Points)
        {
            bounds = bounds.With(position);
        }

        return bounds;
    }

    public static Bounds Of(params ReadOnlySpan<Enu> points)
    {
        var bounds = new Bounds(points[0], points[0]);
        foreach (var point in points)
        {
            bounds = bounds.With(point);
        }

        return bounds;
    }

    public Bounds With(Enu point) => new(
        new(double.MinNative(Low.East, point.East), double.MinNative(Low.North, point.North), double.MinNative(Low.Up, point.Up)),
        new(
            double.MaxNative(High.East, point.East),
            double.MaxNative(High.North, point.North),
            double.MaxNative(High.Up, point.Up)));

    public bool IsWithin(double reachM, in Bounds other) =>
        Low.East - other.High.East < reachM && other.Low.East - High.East < reachM
        && Low.North - other.High.North < reachM && other.Low.North - High.North < reachM
        && Low.Up - other.High.Up < reachM && other.Low.Up - High.Up < reachM;

    public Enu[] Corners() =>
    [
        Low, Low with { East = High.East }, Low with { North = High.North }, High with { Up = Low.Up },
        Low with { Up = High.Up }, High with { North = Low.North }, High with { East = Low.East }, High,
    ];
}
