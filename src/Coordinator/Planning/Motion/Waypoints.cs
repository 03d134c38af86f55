using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>
/// At a corner of a shot, a drone joins at the velocity of the leg after it and leaves at that of the leg before.
/// </summary>
internal static class Waypoints
{
    private const double InstantS = 1e-6;

    public static Waypoint Joining(Trajectory shot, double t) =>
        new(t, shot.At(t), shot.VelocityAt(Math.Min(t + InstantS, shot.EndS - InstantS)));

    public static Waypoint Leaving(Trajectory shot, double t) =>
        new(t, shot.At(t), shot.VelocityAt(Math.Max(t - InstantS, shot.StartS)));
}
