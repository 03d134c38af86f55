using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Simulator.Scoring;

/// <summary>
/// What a camera really recorded. Each instant goes to the shot that wanted a camera nearest, in place and time.
/// </summary>
internal static class CameraLog
{
    /// <summary>A shot that is not due yet, or is over, counts as this much further away, and more for each second.</summary>
    private const double UndueM = 3;
    private const double UndueMps = 1;

    public static CameraInstant[] Of(int drone, Schedule due, IReadOnlyList<TruthSnapshot> record)
    {
        var shots = due.Shots.Select(timed =>
            (timed.Shot, Start: timed.StartS, Target: Array.FindIndex(due.Targets, t => t.Id == timed.Shot.TargetId))).ToList();
        return
        [
            .. record.Where(now => now.Drones[drone].Recording && shots.Count > 0).Select(now => new CameraInstant(
                now.T, now.Drones[drone].Camera, now.Drones[drone].WidthDeg, NearestShot(now, now.Drones[drone].Position))),
        ];

        string NearestShot(TruthSnapshot now, Enu place) => shots.MinBy(one =>
        {
            var intoS = Math.Clamp(now.T - one.Start, 0, one.Shot.DurationS);
            var undueS = Math.Max(one.Start - now.T, now.T - one.Start - one.Shot.DurationS);
            var wanted = one.Shot.PositionAt(intoS, one.Target < 0 ? default : now.Targets[one.Target].Frame);
            return place.DistanceTo(wanted) + (undueS >= 0 ? UndueM + (UndueMps * undueS) : 0);
        }).Shot.Id;
    }
}
