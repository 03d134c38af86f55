using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>What a stretch of a shot asks of the air and of a drone.</summary>
/// <param name="SpeedMps">On its fastest leg, over the ground or through the air.</param>
/// <param name="ClimbMps">
/// Over the whole stretch, since a route's heights are too rough to judge by one leg. Negative going down.
/// </param>
/// <param name="Blocker">A zone or fence that it comes too near to.</param>
internal readonly record struct ShotDemand(double SpeedMps, double ClimbMps, Obstacle? Blocker, bool IsTooHigh)
{
    private const double RoundingMps = 1e-6;

    /// <summary>How far inside a corner a drone may pass, and still be on its shot.</summary>
    private const double CornerCutM = 0.5;
    private const double TurnStepS = 0.5;

    /// <summary>The least with which a drone can keep to its turns and changes of speed.</summary>
    public double AccelerationMps2 { get; init; }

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
            speedMps = Math.Max(speedMps, Winds.SpeedFor((b.Position - a.Position) / Math.Max(b.T - a.T, 1e-9), airspace.Wind));
            blocker ??= airspace.Zones.Blocker(new(Math.Max(a.T, fromS), at), new(Math.Min(b.T, toS), next));
            isTooHigh |= airspace.Heights.IsTooHigh(next);
            at = next;
        }

        return new(speedMps, toS > fromS ? (at.Up - first.Up) / (toS - fromS) : 0, blocker, isTooHigh)
        {
            AccelerationMps2 = airspace.Margins.MinHeightM > 0 ? AccelerationOf(path, fromS, toS) : 0,
        };
    }

    public bool IsWithin(Drone drone) => SpeedMps <= drone.SpeedMps + RoundingMps
        && AccelerationMps2 <= drone.Agility.AccelerationMps2
        && ClimbMps <= drone.Agility.ClimbMps + RoundingMps && -ClimbMps <= drone.Agility.DescentMps + RoundingMps;

    /// <summary>A sharp corner shows over a short time and a long bend over a longer one, so it is read over both.</summary>
    private static double AccelerationOf(Trajectory path, double fromS, double toS)
    {
        var mostMps2 = 0.0;
        for (var spanS = 1.0; spanS <= 2 && path.Points.Length > 2; spanS *= 2)
        {
            for (var t = Math.Max(fromS + (TurnStepS / 2), path.StartS + spanS);
                t <= Math.Min(toS, path.EndS - spanS);
                t += TurnStepS)
            {
                var turn = MotionState.Through(path.At(t - spanS), path.At(t), path.At(t + spanS), spanS).Acceleration.Flat;
                mostMps2 = Math.Max(mostMps2, turn.Length - (4 * CornerCutM / (spanS * spanS)));
            }
        }

        return mostMps2;
    }
}
