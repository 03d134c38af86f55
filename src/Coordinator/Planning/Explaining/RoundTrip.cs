using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Explaining;

/// <summary>The shortest sortie on which one kind of drone could film a stretch, if it had nothing else to do.</summary>
/// <param name="IsFilmable">False where this kind of drone is too slow for it.</param>
internal readonly record struct RoundTrip(bool IsFilmable, double LaunchS, double LandS)
{
    public static RoundTrip None { get; } = new(false, double.NegativeInfinity, double.PositiveInfinity);

    public static RoundTrip Of(MotionModel model, Base[] bases, in Waypoint joining, in Waypoint leaving)
    {
        var launchS = double.NegativeInfinity;
        var landS = double.PositiveInfinity;
        foreach (var home in bases)
        {
            launchS = Math.Max(launchS, model.LatestLaunchS(home, joining));
            landS = Math.Min(landS, model.EarliestLandingS(leaving, home));
        }

        return new(true, launchS, landS);
    }

    /// <summary>Why that drone could not fly it, or null if it could.</summary>
    public GapCause? WhyNot(PlanningProblem problem, DroneStart start, MotionModel model, in Waypoint joining)
    {
        var mission = problem.Schedule.Mission;
        if (!IsFilmable)
        {
            return new(GapCauseKind.NoRoute);
        }

        var lastsS = start.Drone.EnduranceS * (1 - mission.Margins.Reserve);
        if (double.IsInfinity(LandS))
        {
            return FarOrShut(mission.Bases, model, joining, lastsS);
        }

        var inTime = start is DroneStart.InAir air
            ? model.CanReach(new(problem.FromS, air.Position, air.Velocity), joining)
            : LaunchS >= problem.FromS + lastsS
                || model.LatestLaunchS(problem.BaseNamed(((DroneStart.OnGround)start).BaseId), joining) >= problem.FromS - 1e-6;
        if (LandS - LaunchS > lastsS && double.IsFinite(LaunchS) && LaunchS >= problem.FromS)
        {
            return new(GapCauseKind.TooFar);
        }

        if (!inTime)
        {
            return double.IsFinite(LaunchS) || HasWayLater(mission.Bases, model, joining with { T = joining.T + lastsS })
                ? new(GapCauseKind.TooSoon)
                : FarOrShut(mission.Bases, model, joining, lastsS);
        }

        return null;
    }

    private static bool HasWayLater(Base[] bases, MotionModel model, Waypoint late) =>
        Array.Exists(bases, home => double.IsFinite(model.LatestLaunchS(home, late)));

    private static GapCause FarOrShut(Base[] bases, MotionModel model, Waypoint at, double lastsS) =>
        Array.TrueForAll(bases, home => 2 * home.Path.At(at.T).DistanceTo(at.Position) > lastsS * model.SpeedMps)
        || (model.Airspace.Air.Obstacles.Length == 0 && model.Transits.HasRoomAt(at))
            ? new(GapCauseKind.TooFar)
            : new(model.Transits.HasRoomAt(at) ? GapCauseKind.NoRoute : GapCauseKind.NoRoom);
}
