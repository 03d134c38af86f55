using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>What a stretch of a shot asks of the air and of a drone.</summary>
/// <param name="SpeedMps">On its fastest leg.</param>
/// <param name="ClimbMps">
/// Over the whole stretch, since a route's heights are too rough to judge by one leg. Negative going down.
/// </param>
/// <param name="Blocker">A zone or fence that it comes too near to.</param>
internal readonly record struct ShotDemand(double SpeedMps, double ClimbMps, Obstacle? Blocker, bool IsTooHigh)
{
    private const double RoundingMps = 1e-6;

    public bool IsPermitted => Blocker is null && !IsTooHigh;

    public static ShotDemand Of(Trajectory path, double fromS, double toS, PlanningAirspace airspace)
    {
        var points = path.Points;
        var first = path.At(fromS);
        var at = first;
        var speedMps = 0.0;
        var blocker = (Obstacle?)null;
        var isTooHigh = airspace.Heights.IsTooHigh(first);
        for (var i = Math.Max(1, path.IndexAfter(fromS + 1e-6)); i < points.Length && points[i - 1].T < toS - 1e-6; i++)
        {
            var a = points[i - 1];
            var b = points[i];
            var next = b.T <= toS ? b.Position : Enu.Lerp(a.Position, b.Position, (toS - a.T) / (b.T - a.T));
            speedMps = Math.Max(speedMps, a.Position.DistanceTo(b.Position) / Math.Max(b.T - a.T, 1e-9));
            blocker ??= airspace.Zones.Blocker(new(Math.Max(a.T, fromS), at), new(Math.Min(b.T, toS), next));
            isTooHigh |= airspace.Heights.IsTooHigh(next);
            at = next;
        }

        return new(speedMps, toS > fromS ? (at.Up - first.Up) / (toS - fromS) : 0, blocker, isTooHigh);
    }

    public bool IsWithin(Drone drone) => SpeedMps <= drone.SpeedMps + RoundingMps
        && ClimbMps <= drone.Agility.ClimbMps + RoundingMps && -ClimbMps <= drone.Agility.DescentMps + RoundingMps;
}
