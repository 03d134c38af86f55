using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>How a sortie begins: on a base from <paramref name="EarliestS"/> on, or in the air at that instant.</summary>
/// <param name="LastsS">What the battery gives before its reserve.</param>
internal readonly record struct SortieStart(Base? Home, DroneStart.InAir? Air, double EarliestS, double LastsS)
{
    /// <param name="launchS">Decides whether a drone on the ground has had a fresh battery.</param>
    public static SortieStart First(PlanningProblem problem, DroneStart start, double launchS)
    {
        if (start is not DroneStart.OnGround ground)
        {
            return new(null, (DroneStart.InAir)start, problem.FromS, Lasts(problem, start.Drone, start.Charge));
        }

        var home = problem.BaseNamed(ground.BaseId);
        var readyS = Math.Max(ground.ReadyS, problem.FromS);
        var freshS = Math.Max(ground.FreshS ?? problem.FromS + home.SwapS, problem.FromS);
        return readyS < freshS && (start.Charge >= 1 || launchS < freshS - 1e-6)
            ? new(home, null, readyS, Lasts(problem, start.Drone, start.Charge))
            : new(home, null, freshS, Lasts(problem, start.Drone, 1));
    }

    public static SortieStart After(PlanningProblem problem, Drone drone, string baseId, double landedS) =>
        new(problem.BaseNamed(baseId), null, landedS + problem.BaseNamed(baseId).SwapS, Lasts(problem, drone, 1));

    private static double Lasts(PlanningProblem problem, Drone drone, double charge) =>
        drone.EnduranceS * (Math.Min(charge, 1) - problem.Schedule.Mission.Margins.Reserve);
}
