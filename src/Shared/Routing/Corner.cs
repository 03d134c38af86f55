using Cinefleet.Geometry;

namespace Cinefleet.Routing;

/// <summary>
/// A place where a shortest way may turn: a corner of the polygon that just contains an obstacle and its clearance.
/// </summary>
/// <param name="In">The direction of the side that ends here.</param>
/// <param name="Out">The direction of the side that starts here.</param>
internal readonly record struct Corner(Flat Position, Flat In, Flat Out)
{
    /// <summary>How far a corner may stand outside the arc that it replaces.</summary>
    private const double BulgeM = 0.45;
    private const double SpareM = 0.01;

    public static Corner[] Round(Obstacle obstacle, double clearanceM)
    {
        List<Corner> corners = [];
        AddRing(corners, obstacle.Zone.Polygon, forbiddenInside: !obstacle.IsFence, clearanceM + SpareM);
        foreach (var hole in obstacle.Zone.Holes)
        {
            AddRing(corners, hole, forbiddenInside: obstacle.IsFence, clearanceM + SpareM);
        }

        return [.. corners];
    }

    /// <summary>A shortest way only ever grazes an obstacle, so no other leg is worth a look.</summary>
    public bool IsGrazedBy(Flat leg) => leg.Cross(In) * leg.Cross(Out) <= 1e-9 * leg.Dot(leg);

    private static void AddRing(List<Corner> corners, Flat[] given, bool forbiddenInside, double radiusM)
    {
        var ring = given.Where((point, i) => point != given[(i + 1) % given.Length]).ToArray();
        var area = ring.Select((point, i) => (point - ring[0]).Cross(ring[(i + 1) % ring.Length] - ring[0])).Sum();
        if (area > 0 != forbiddenInside)
        {
            Array.Reverse(ring);
        }

        // Forbidden air now lies on the left, so it juts out wherever the ring turns left.
        var widestRad = Math.Min(Math.PI / 2, 2 * Math.Acos(radiusM / (radiusM + BulgeM))) + 1e-9;
        for (var i = 0; i < ring.Length; i++)
        {
            var inRad = (ring[i] - ring[(i + ring.Length - 1) % ring.Length]).CourseRad;
            var turnRad = Angles.WrapRad((ring[(i + 1) % ring.Length] - ring[i]).CourseRad - inRad);
            turnRad = turnRad < 1e-9 - Math.PI ? Math.PI : turnRad;
            var count = (int)Math.Ceiling(turnRad / widestRad);
            for (var k = 0; k < count; k++)
            {
                var stepRad = turnRad / count;
                var outward = Flat.Towards(inRad + ((k + 0.5) * stepRad) - (Math.PI / 2));
                corners.Add(new(
                    ring[i] + (outward * (radiusM / Math.Cos(stepRad / 2))),
                    Flat.Towards(inRad + (k * stepRad)),
                    Flat.Towards(inRad + ((k + 1) * stepRad))));
            }
        }
    }
}
