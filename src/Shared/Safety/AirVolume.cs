using Cinefleet.Geometry;
using Nerdbank.MessagePack;

namespace Cinefleet.Safety;

/// <summary>One side of a plane: the points that lie at least <paramref name="Offset"/> metres along the unit normal.</summary>
internal readonly record struct Wall([property: Key(0)] Enu Normal, [property: Key(1)] double Offset)
{
    /// <summary>Metres from the wall. Negative on its wrong side.</summary>
    public double RoomM(Enu point) => point.Dot(Normal) - Offset;

    public double RoomM(ReadOnlySpan<Enu> points) => RoomM(ConvexGap.Farthest(points, -Normal));

    /// <summary>The wall that stands that far behind this one, and faces the other way.</summary>
    public Wall Behind(double gapM) => new(-Normal, gapM - Offset);
}

/// <summary>A convex body of air: all that is within the radius of the points' hull, and inside every wall.</summary>
internal sealed record AirVolume(Enu[] Points, double RadiusM, Wall[] Walls)
{
    /// <summary>How far outside it the worst of the points is. Zero or less if all are inside.</summary>
    public double OutsideM(ReadOnlySpan<Enu> points)
    {
        var outsideM = -RadiusM;
        foreach (var wall in Walls)
        {
            outsideM = Math.Max(outsideM, -wall.RoomM(points));
        }

        for (var i = 0; i < points.Length; i++)
        {
            // Most points are well inside, which one chord of the hull is enough to show.
            var fromChordM = points[i].DistanceTo(points[i].NearestOn(Points[0], Points[^1]));
            var fromHullM = fromChordM <= RadiusM ? fromChordM : ConvexGap.Between(points.Slice(i, 1), Points).DistanceM;
            outsideM = Math.Max(outsideM, fromHullM - RadiusM);
        }

        return outsideM;
    }

    /// <summary>
    /// A wall with all of this volume at least <paramref name="keepM"/> behind it, facing so as to leave the hull of
    /// <paramref name="others"/> the most room. That room is negative if no wall that it knows will do.
    /// </summary>
    public Wall WallTowards(ReadOnlySpan<Enu> others, double keepM)
    {
        var gap = ConvexGap.Between(others, Points);
        var best = WallFacing(gap.DistanceM > 0 ? gap.Away : Enu.Skyward, keepM);
        var bestRoomM = best.RoomM(others);
        foreach (var own in Walls)
        {
            var facing = own.Behind(keepM);
            if (facing.RoomM(others) is var roomM && roomM > bestRoomM)
            {
                best = facing;
                bestRoomM = roomM;
            }
        }

        return best;
    }

    /// <summary>The wall that faces that way with all of this volume at least <paramref name="keepM"/> behind it.</summary>
    public Wall WallFacing(Enu normal, double keepM)
    {
        var reachM = RoundReachM(normal);
        foreach (var own in Walls)
        {
            // The part of the direction that runs into one of its own walls gets no further than that wall.
            if (-normal.Dot(own.Normal) is > 0 and var into)
            {
                reachM = Math.Min(reachM, RoundReachM(normal + (own.Normal * into)) - (own.Offset * into));
            }
        }

        return new(normal, reachM + keepM);
    }

    private double RoundReachM(Enu direction) =>
        ConvexGap.Farthest(Points, direction).Dot(direction) + (RadiusM * direction.Length);
}
