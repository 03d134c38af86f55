using Cinefleet.Geometry;

namespace Cinefleet.Targets;

/// <summary>The line that a target is expected to follow. Distances along it are measured on the map.</summary>
internal sealed class Route
{
    private const double SamePlaceM = 1e-6;

    private readonly double[] distances;
    private readonly double[] courses;

    /// <param name="points">One point or more. Repeats are dropped.</param>
    /// <param name="turnDistanceM">How far before and after a corner a shot's frame is turning.</param>
    public Route(Enu[] points, double turnDistanceM)
    {
        // A long route is much of an agent's memory, so it is copied only if it has to be.
        var kept = points.Where((p, i) => i == 0 || p.Flat.DistanceTo(points[i - 1].Flat) > SamePlaceM);
        Points = kept.Count() == points.Length ? points : [.. kept];
        TurnDistanceM = turnDistanceM;
        distances = new double[Points.Length];
        courses = new double[Math.Max(1, Points.Length - 1)];
        for (var leg = 0; leg < Points.Length - 1; leg++)
        {
            var step = Points[leg + 1].Flat - Points[leg].Flat;
            distances[leg + 1] = distances[leg] + step.Length;

            // Unwrapped, so that averaging neighbours takes the short way round.
            courses[leg] = leg == 0 ? step.CourseRad : courses[leg - 1] + Angles.WrapRad(step.CourseRad - courses[leg - 1]);
        }
    }

    public Enu[] Points { get; }

    public double TurnDistanceM { get; }

    public double LengthM => distances[^1];

    public double DistanceOf(int point) => distances[point];

    /// <summary>The distances of its points between two others.</summary>
    public IEnumerable<double> CornersBetween(double fromM, double toM) =>
        distances.Skip(LegAt(fromM) + 1).TakeWhile(distanceM => distanceM < toM);

    public Enu PositionAt(double distanceM)
    {
        if (Points.Length == 1)
        {
            return Points[0];
        }

        var leg = LegAt(distanceM);
        var share = (distanceM - distances[leg]) / (distances[leg + 1] - distances[leg]);
        return Enu.Lerp(Points[leg], Points[leg + 1], Math.Clamp(share, 0, 1));
    }

    /// <summary>
    /// The direction of travel, turning smoothly through corners: the legs' courses averaged under a triangular window.
    /// The window narrows at the route's ends, so that those keep the course of their own leg.
    /// </summary>
    public double CourseRadAt(double distanceM)
    {
        var reachM = Math.Min(TurnDistanceM, Math.Min(distanceM, LengthM - distanceM));
        if (reachM <= SamePlaceM)
        {
            return courses[LegAt(distanceM)];
        }

        var course = 0.0;
        var weighed = 0.0;
        for (var leg = LegAt(distanceM - reachM); leg < courses.Length && weighed < 1; leg++)
        {
            var u = Math.Clamp((distances[leg + 1] - distanceM) / reachM, -1, 1);
            var upToLegEnd = 0.5 + u - (u * Math.Abs(u) / 2);
            course += courses[leg] * (upToLegEnd - weighed);
            weighed = upToLegEnd;
        }

        return course / weighed;
    }

    public TargetFrame FrameAt(double distanceM) => new(PositionAt(distanceM), CourseRadAt(distanceM), distanceM);

    /// <summary>
    /// The distance along the route of the point nearest to <paramref name="position"/>, within <paramref name="reachM"/>
    /// of <paramref name="expectedM"/>. Where laps or a return leg overlap, the one nearer to the expected distance wins.
    /// </summary>
    public double Locate(Flat position, double expectedM, double reachM)
    {
        const double CostPerMetreAlong = 0.02;
        var best = 0.0;
        var bestCost = double.PositiveInfinity;
        for (var leg = LegAt(expectedM - reachM); leg <= LegAt(expectedM + reachM) && leg < Points.Length - 1; leg++)
        {
            var a = Points[leg].Flat;
            var b = Points[leg + 1].Flat;
            var share = position.ShareAlong(a, b);
            var along = double.Lerp(distances[leg], distances[leg + 1], share);
            var cost = position.DistanceTo(a + ((b - a) * share)) + (CostPerMetreAlong * Math.Abs(along - expectedM));
            (best, bestCost) = cost < bestCost ? (along, cost) : (best, bestCost);
        }

        return best;
    }

    private int LegAt(double distanceM)
    {
        var found = Array.BinarySearch(distances, distanceM);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, courses.Length - 1);
    }
}
