using Cinefleet.Coordinator.Planning.Flying;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Answers;

/// <summary>The shortest sortie on which one kind of drone could film a stretch, if it had nothing else to do.</summary>
/// <param name="LaunchesS">By base.</param>
internal readonly record struct RoundTrip(double[] LaunchesS, double LaunchS, double LandS)
{
    public static RoundTrip None { get; } = new([], double.NegativeInfinity, double.PositiveInfinity);

    public static RoundTrip Of(MotionModel model, Base[] bases, in Waypoint joining, in Waypoint leaving)
    {
        var (launchesS, launchS, landS) = (new double[bases.Length], double.NegativeInfinity, double.PositiveInfinity);
        for (var i = 0; i < bases.Length; i++)
        {
            launchesS[i] = model.LatestLaunchS(bases[i], joining);
            (launchS, landS) = (Math.Max(launchS, launchesS[i]), Math.Min(landS, model.EarliestLandingS(leaving, bases[i])));
        }

        return new(launchesS, launchS, landS);
    }

    /// <summary>Why that drone could not fly it, or null if it could.</summary>
    public Cause? WhyNot(PlanningProblem problem, DroneStart start, MotionModel model, in Waypoint joining)
    {
        var mission = problem.Schedule.Mission;
        if (LaunchesS.Length == 0)
        {
            return new(CauseKind.NoRoute);
        }

        var lastsS = start.Drone.EnduranceS * (1 - mission.Margins.Reserve);
        if (double.IsInfinity(LandS))
        {
            return FarOrShut(mission.Bases, model, joining, lastsS);
        }

        var home = start is DroneStart.OnGround ground ? Math.Max(0, Array.FindIndex(mission.Bases, b => b.Id == ground.BaseId)) : -1;
        var inTime = start is DroneStart.InAir air
            ? model.CanReach(new(problem.FromS, air.Position, air.Velocity), joining)
            : LaunchesS[home] >= problem.FromS - 1e-6 || LaunchS >= problem.FromS + lastsS;
        if (!inTime)
        {
            var late = joining with { T = joining.T + lastsS };
            var hasWay = double.IsFinite(LaunchS) || Array.Exists(mission.Bases, b => double.IsFinite(model.LatestLaunchS(b, late)));
            return hasWay ? new(CauseKind.TooSoon) : FarOrShut(mission.Bases, model, joining, lastsS);
        }

        return double.IsFinite(LaunchS) && LandS - LaunchS > lastsS ? new(CauseKind.TooFar) : null;
    }

    private static Cause FarOrShut(Base[] bases, MotionModel model, Waypoint at, double lastsS) =>
        Array.TrueForAll(bases, home => 2 * home.Path.At(at.T).DistanceTo(at.Position) > lastsS * model.SpeedMps) || model.Sky.Air.Obstacles.Length == 0
            ? new(CauseKind.TooFar)
            : new(model.Transits.HasRoomAt(at) ? CauseKind.NoRoute : CauseKind.NoRoom);
}
