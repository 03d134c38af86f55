using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>Refuses a graph that would exhaust the machine, before it is built.</summary>
internal static class SizeLimits
{
    public const int MostCuts = 400_000;

    /// <summary>Cuts, times the square of the bases, times the kinds of drone.</summary>
    public const long MostLandings = 40_000_000;

    /// <summary>Pairs of cuts that lie too near in time for one to be plainly in reach of the other.</summary>
    public const long MostPairs = 1_000_000_000;

    private const string Advice = "Raise planner.step, or split the event into several missions.";

    public static void CheckCuts(PlanningProblem problem)
    {
        var stepS = problem.Schedule.Mission.Planner.StepS;
        var cuts = 0.0;
        foreach (var shot in problem.Schedule.Shots)
        {
            if (shot.EndS > problem.FromS)
            {
                cuts += ((shot.EndS - Math.Max(shot.StartS, problem.FromS)) / stepS)
                    + (shot.Shot.Type == ShotType.Path ? shot.Path.Points.Length / 2 : 1);
            }
        }

        if (!(cuts <= MostCuts))
        {
            throw new BadInputException(
                $"The mission is too large to plan: a step of {stepS} s and the points of its paths cut its shots about "
                + $"{cuts:N0} times, and the limit is {MostCuts:N0}. {Advice}");
        }
    }

    public static void CheckLandings(int cuts, int bases, int kinds)
    {
        if ((double)cuts * bases * bases * kinds > MostLandings)
        {
            throw new BadInputException(
                $"The mission is too large to plan: {cuts:N0} cuts, {bases} bases and {kinds} kinds of drone. "
                + $"Use fewer bases or kinds. Otherwise: {Advice}");
        }
    }

    public static void CheckPairs(long pairs)
    {
        if (pairs > MostPairs)
        {
            throw new BadInputException(
                $"The mission is too large to plan: too many shots run at once, far apart, for so fine a step. {Advice}");
        }
    }
}
