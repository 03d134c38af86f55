namespace Cinefleet.Geometry;

/// <summary>How far apart the convex hulls of two sets of points are. It never overstates the distance.</summary>
/// <param name="Away">The unit direction from the other hull to the first. Zero where they touch.</param>
internal readonly record struct ConvexGap(double DistanceM, Enu Away)
{
    private const double PrecisionM = 1e-4;
    private const int MostRounds = 24;

    /// <summary>By the Gilbert-Johnson-Keerthi method: the point nearest to zero of all differences between the two.</summary>
    public static ConvexGap Between(ReadOnlySpan<Enu> one, ReadOnlySpan<Enu> other)
    {
        Span<Enu> simplex = stackalloc Enu[4];
        var nearest = simplex[0] = one[0] - other[0];
        var count = 1;
        var best = default(ConvexGap);
        for (var round = 0; round < MostRounds; round++)
        {
            var atMostM = nearest.Length;
            if (atMostM < PrecisionM)
            {
                break;
            }

            var away = nearest / atMostM;
            var corner = Farthest(one, -away) - Farthest(other, away);
            var atLeastM = corner.Dot(away);
            best = atLeastM > best.DistanceM ? new(atLeastM, away) : best;
            if (atMostM - atLeastM < PrecisionM || count == simplex.Length)
            {
                break;
            }

            nearest = Reduce(simplex, ref count, corner);
        }

        return best;
    }

    /// <summary>The point that lies farthest in that direction.</summary>
    public static Enu Farthest(ReadOnlySpan<Enu> points, Enu direction)
    {
        var farthest = points[0];
        var reach = farthest.Dot(direction);
        foreach (var point in points[1..])
        {
            if (point.Dot(direction) is var along && along > reach)
            {
                farthest = point;
                reach = along;
            }
        }

        return farthest;
    }

    /// <summary>Adds the corner, keeps only the face that is nearest to zero, and returns the nearest point of it.</summary>
    private static Enu Reduce(Span<Enu> simplex, ref int count, Enu corner)
    {
        Span<Enu> edges = stackalloc Enu[3];
        var nearest = corner;
        var bestFace = 0;
        for (var face = 1; face < 1 << count; face++)
        {
            var size = 0;
            for (var i = 0; i < count; i++)
            {
                if ((face & (1 << i)) != 0)
                {
                    edges[size++] = simplex[i] - corner;
                }
            }

            if (Foot(corner, edges[..size]) is { } foot && foot.Dot(foot) < nearest.Dot(nearest))
            {
                nearest = foot;
                bestFace = face;
            }
        }

        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            if ((bestFace & (1 << i)) != 0)
            {
                simplex[kept++] = simplex[i];
            }
        }

        simplex[kept] = corner;
        count = kept + 1;
        return nearest;
    }

    /// <summary>The foot of the perpendicular from zero onto a face, or null if it misses the face.</summary>
    private static Enu? Foot(Enu corner, ReadOnlySpan<Enu> edges)
    {
        var a = edges[0];
        if (edges.Length == 1)
        {
            return -corner.Dot(a) / a.Dot(a) is > 0 and <= 1 and var share ? corner + (a * share) : null;
        }

        // A triangle's third edge is its normal, so that one solution serves for it and for a tetrahedron.
        var b = edges[1];
        var c = edges.Length == 3 ? edges[2] : a.Cross(b);
        var volume = a.Cross(b).Dot(c);
        var (u, v, w) = (-corner.Dot(b.Cross(c)) / volume, -corner.Dot(c.Cross(a)) / volume, -corner.Dot(a.Cross(b)) / volume);
        w = edges.Length == 3 ? w : 0;
        return u >= 0 && v >= 0 && w >= 0 && u + v + w <= 1 ? corner + (a * u) + (b * v) + (c * w) : null;
    }
}
