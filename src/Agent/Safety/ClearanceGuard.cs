using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Safety;

/// <summary>Brakes for, and slides along, the edge of the drone's clearance.</summary>
internal static class ClearanceGuard
{
    /// <summary>It steers to keep this far inside, so that the envelope seldom has to brake outright.</summary>
    private const double InsetM = 0.4;

    public static void Limit(VelocityLimits limits, in OwnShip ship, Enu velocity, AirVolume volume, Agility agility)
    {
        Limit(limits, ship, volume.Walls);

        // Elsewhere its edge is round, so it is taken as flat where the stop is heading.
        var heading =
            Stopping.Farthest(new(ship.Position, ship.Velocity, (velocity - ship.Velocity) / VelocityLimits.LagS), agility);
        if (ConvexGap.Between([heading], volume.Points) is { DistanceM: > 0, Away: var outward })
        {
            var edge = ConvexGap.Farthest(volume.Points, outward) + (outward * volume.RadiusM);
            limits.KeepStop(-outward, (edge - ship.Position).Dot(outward) - InsetM);
        }
    }

    public static void Limit(VelocityLimits limits, in OwnShip ship, Wall[] walls)
    {
        foreach (var wall in walls)
        {
            limits.KeepStop(wall.Normal, ship.Worse(wall.RoomM(ship.Position), wall.Normal) - InsetM);
        }
    }
}
