using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Control.Traffic;

/// <summary>
/// Cuts the air that a drone asks for down to what is free. Each piece of another's air is either far off or put behind a wall,
/// so the volume is safe whichever way the walls face. Their facing decides only how much of it is left.
/// </summary>
internal sealed class WallBuilder(Enu[] stop, Enu[] wanted, double radiusM, double separationM)
{
    /// <summary>The least room that a drone is left beyond what it asks for, if that much is free.</summary>
    private const double LeastRoomM = 0.5;

    /// <summary>Round a drone that may be coming straight down.</summary>
    private const double ShadowRadiusM = 1;

    private readonly Bounds bounds = Bounds.Of(wanted);
    private readonly List<Wall> walls = [];
    private readonly List<Wall> cautions = [];

    public AirVolume Volume => new(wanted, radiusM, [.. walls]);

    public Wall[] Cautions => [.. cautions];

    /// <summary>Leaves only that much room above, below and behind. A stop swings wide, but not in those directions.</summary>
    public void Trim(double roomM)
    {
        var ahead = (stop[1] - stop[0]) with { Up = 0 };
        if (ahead.Length > roomM)
        {
            foreach (var inward in (ReadOnlySpan<Enu>)[Enu.Skyward, -Enu.Skyward, ahead / ahead.Length])
            {
                walls.Add(new(inward, new Wall(inward, 0).RoomM(wanted) - roomM));
            }
        }
    }

    public void KeepClearOf(BoundedVolume piece)
    {
        if (WallAgainst(piece) is { } wall)
        {
            Add(Sharing(wall, piece.Volume));
        }
    }

    /// <summary>A drone with no clearance may have come near already. Then a wall would only shut this one in.</summary>
    public void KeepClearIfItCan(BoundedVolume piece)
    {
        if (WallAgainst(piece) is { } wall)
        {
            (wall.RoomM(stop) >= 0 ? walls : cautions).Add(wall);
        }
    }

    /// <summary>
    /// Leaves a neighbour its half of the air between them, so that the wall between two can turn as they pass.
    /// </summary>
    public void ShareWith(ClearanceRequest neighbour)
    {
        ReadOnlySpan<Enu> theirs = [.. neighbour.Stop, .. neighbour.Ahead];
        if (!bounds.IsWithin((2 * radiusM) + separationM, Bounds.Of(theirs)))
        {
            return;
        }

        var gap = ConvexGap.Between(wanted, theirs);
        var away = gap.DistanceM > 0 ? gap.Away : ConvexGap.Between(stop, neighbour.Stop).Away;
        if (away != Enu.Zero && OwnShareM(gap.DistanceM) < radiusM)
        {
            Add(new(away, new Wall(away, 0).RoomM(wanted) - OwnShareM(gap.DistanceM)));
        }
    }

    /// <summary>Its failsafe or its pilot may take a drone straight down from anywhere in its stop.</summary>
    public void KeepFromUnder(Enu[] theirStop)
    {
        if (Bounds.Of(theirStop).High.Up <= stop[0].Up)
        {
            return;
        }

        Enu[] own = [.. stop.Select(point => point with { Up = 0 })];
        var shadow = new AirVolume([.. theirStop.Select(point => point with { Up = 0 })], ShadowRadiusM, []);
        var gap = ConvexGap.Between(own, shadow.Points);
        var wall = shadow.WallFacing(gap.DistanceM > 0 ? gap.Away : Across(shadow.Points, own[0]), separationM);
        if (wall.RoomM(wanted) < radiusM)
        {
            cautions.Add(wall);
        }
    }

    /// <summary>The short way out of a long, thin shadow.</summary>
    private static Enu Across(Enu[] shadow, Enu position)
    {
        var side = Flat.Towards((shadow[1] - shadow[0]).Flat.CourseRad).TurnedLeft().AtHeight(0);
        return side.Dot(position - shadow[0]) >= 0 ? side : -side;
    }

    private double OwnShareM(double apartM) => Math.Max(LeastRoomM, (apartM - separationM) / 2);

    private Wall? WallAgainst(BoundedVolume piece)
    {
        if (!piece.IsNear(bounds, radiusM + separationM))
        {
            return null;
        }

        var wall = piece.Volume.WallTowards(wanted, separationM);
        var roomM = wall.RoomM(wanted);
        if (roomM >= 0)
        {
            return roomM < radiusM ? wall : null;
        }

        // It cannot have all that it wants, and must have what it cannot help using.
        var forStop = piece.Volume.WallTowards(stop, separationM);
        return wall.RoomM(stop) < LeastRoomM || forStop.RoomM(wanted) > roomM ? forStop : wall;
    }

    /// <summary>Moves the wall in, to take no more than half of the free air.</summary>
    private Wall Sharing(Wall limit, AirVolume other)
    {
        var nearestM = limit.RoomM(wanted) + limit.Offset;
        var theirsM = Math.Min(ConvexGap.Farthest(other.Points, limit.Normal).Dot(limit.Normal), limit.Offset - separationM);
        return limit with { Offset = Math.Max(limit.Offset, nearestM - OwnShareM(nearestM - theirsM)) };
    }

    private void Add(Wall wall)
    {
        for (var i = 0; i < walls.Count; i++)
        {
            if (walls[i].Normal == wall.Normal)
            {
                walls[i] = walls[i].Offset > wall.Offset ? walls[i] : wall;
                return;
            }
        }

        walls.Add(wall);
    }
}
