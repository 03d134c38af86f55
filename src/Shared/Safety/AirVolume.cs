using Cinefleet.Geometry;
using Nerdbank.MessagePack;

namespace Cinefleet.Safety;

/// <summary>One side of a plane: the points that lie at least <paramref name="Offset"/> metres along the unit normal.</summary>
internal readonly record struct Wall([property: Key(0)] Enu Normal, [property: Key(1)] double Offset)
{
    /// <summary>Metres from the wall. Negative on its wrong side.</summary>
    public double RoomM(Enu point) => point.Dot(Normal) - Offset;

    public double RoomM(ReadOnlySpan<Enu> points) => RoomM(ConvexGap.Farthest(points, -Normal));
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
            outsideM = Math.Max(outsideM, ConvexGap.Between(points.Slice(i, 1), Points).DistanceM - RadiusM);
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
            var facing = new Wall(-own.Normal, keepM - own.Offset);
            if (facing.RoomM(others) is var roomM && roomM > bestRoomM)
            {
                best = facing;
                bestRoomM = roomM;
            }
        }

        return best;
    }

    public Wall WallFacing(Enu normal, double keepM) =>
        new(normal, ConvexGap.Farthest(Points, normal).Dot(normal) + RadiusM + keepM);

    /// <summary>At least how far it is from the other volume. Zero or less if they may touch.</summary>
    public double DistanceTo(AirVolume other) => Math.Max(
        WallTowards(other.Points, other.RadiusM).RoomM(other.Points),
        Math.Max(other.WallTowards(Points, RadiusM).RoomM(Points), BetweenWalls(other)));

    private double BetweenWalls(AirVolume other)
    {
        var apartM = double.NegativeInfinity;
        foreach (var own in Walls)
        {
            foreach (var theirs in other.Walls)
            {
                apartM = own.Normal == -theirs.Normal ? Math.Max(apartM, own.Offset + theirs.Offset) : apartM;
            }
        }

        return apartM;
    }
}
