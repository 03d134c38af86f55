using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>
/// How a drone leaves a slow shot that another takes over. It drops back gently, which shortens its stop and keeps its picture
/// usable while its camera rolls on. The other can then wait ahead, all but still, for the shot to come to it.
/// </summary>
internal static class DropBack
{
    /// <summary>As long as a camera rolls on after its clip.</summary>
    public const double LastsS = 2;

    public const double BehindM = 2.7;

    /// <summary>A slower shot would be too long in reaching a drone that waits for it.</summary>
    private const double LeastMps = 1;

    /// <summary>In separations. With a longer stop it is quicker to part sideways.</summary>
    private const double LongestStop = 2;

    /// <summary>Null where it is not the way to leave.</summary>
    public static TrapezoidalMove? From(in Waypoint leaving, Agility agility, double separationM)
    {
        const double ChangeMps = 2 * BehindM / LastsS;
        var speedMps = leaving.Velocity.Flat.Length;
        var suits = SweptPath.Stops(agility)
            && agility.AccelerationMps2 >= ChangeMps / LastsS
            && speedMps >= LeastMps
            && speedMps * Stopping.LevelS(speedMps, agility) <= LongestStop * separationM;

        // Along the shot's own line, so that on a hill it keeps its height over the ground.
        return suits ? TrapezoidalMove.Change(leaving.Velocity, leaving.Velocity * (1 - (ChangeMps / speedMps)), LastsS) : null;
    }
}
