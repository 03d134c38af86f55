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

    public static CameraInstant[] Of(int drone, Schedule due, IReadOnlyList<TruthSnapshot> record) =>
    [
        .. record.Where(now => now.Drones[drone].Recording && due.Shots.Length > 0).Select(now => new CameraInstant(
            now.T, now.Drones[drone].Camera, now.Drones[drone].WidthDeg, NearestShot(due, now, now.Drones[drone].Position).Id)),
    ];

    public static TimedShot NearestShot(Schedule due, TruthSnapshot now, Enu place) => due.Shots.MinBy(timed =>
    {
        var target = Array.FindIndex(due.Targets, one => one.Id == timed.Shot.TargetId);
        var intoS = Math.Clamp(now.T - timed.StartS, 0, timed.Shot.DurationS);
        var undueS = Math.Max(timed.StartS - now.T, now.T - timed.StartS - timed.Shot.DurationS);
        var wanted = timed.Shot.PositionAt(intoS, target < 0 ? default : now.Targets[target].Frame);
        return place.DistanceTo(wanted) + (undueS >= 0 ? UndueM + (UndueMps * undueS) : 0);
    })!;
}
