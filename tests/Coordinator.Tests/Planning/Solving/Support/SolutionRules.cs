using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Tests.Planning.Solving.Support;

/// <summary>Judges a solution by the problem and the travel times alone.</summary>
internal static class SolutionRules
{
    private const double SlackS = 1e-5;

    public static List<string> Broken(PlanningProblem problem, Solution solution, IReadOnlyList<ITravelTimes>? travel = null)
    {
        travel ??= StraightFlight.For(problem);
        List<string> broken = [.. problem.Starts.SelectMany((start, drone) =>
            OfDrone(problem, start, solution.Sorties[drone], travel[drone]).Select(fault => $"{start.Drone.Id} {fault}"))];
        foreach (var clips in solution.Clips().Concat(problem.Taken).OrderBy(clip => clip.FromS).GroupBy(clip => clip.Shot))
        {
            broken.AddRange(clips.Zip(clips.Skip(1))
                .Where(pair => pair.First.ToS > pair.Second.FromS + 2e-3).Select(pair => $"{pair} overlap"));
        }

        if (solution.FilmedS() > solution.BoundS + SlackS || solution.MeritIn(problem).Worth > solution.WeightedBound + SlackS)
        {
            broken.Add("the plan is above its bound");
        }

        return broken;
    }

    private static IEnumerable<string> OfDrone(PlanningProblem problem, DroneStart start, Sortie[] sorties, ITravelTimes travel)
    {
        var (mission, ground) = (problem.Schedule.Mission, start as DroneStart.OnGround);
        var home = ground is null ? null : BaseOf(ground.BaseId);
        var (usedFromS, freshS) = (
            Math.Max(problem.FromS, ground?.ReadyS ?? 0),
            ground?.FreshS ?? problem.FromS + home?.SwapS ?? double.PositiveInfinity);
        foreach (var sortie in sorties)
        {
            if (sortie.FromBaseId != home?.Id || sortie.LaunchS < Math.Min(usedFromS, freshS) - SlackS)
            {
                yield return $"is not ready to launch at {sortie.LaunchS}";
            }

            var (charge, to) = (sortie.LaunchS >= freshS - SlackS ? 1 : start.Charge, BaseOf(sortie.ToBaseId));
            Waypoint? here = home is null && start is DroneStart.InAir air
                ? new(problem.FromS, air.Position, air.Velocity)
                : null;
            var isForced = here is { } now
                && sortie.Clips.Length == 0
                && sortie.LandS <= mission.Bases.Min(b => travel.EarliestLandingS(now, b));
            if (sortie.LandS - sortie.LaunchS > (start.Drone.EnduranceS * (charge - mission.Margins.Reserve)) + SlackS
                && !isForced)
            {
                yield return $"outlasts its battery before {sortie.LandS}";
            }

            foreach (var (index, clip) in sortie.Clips.Index())
            {
                var shot = problem.Schedule.Shots[clip.Shot];
                var carriesOn =
                    home is null && index == 0 && clip.Shot == Staged.CarriedShot(problem, start) && clip.FromS == problem.FromS;
                var joining = new Waypoint(clip.FromS, shot.Path.At(clip.FromS), shot.Path.VelocityAt(clip.FromS + 1e-7));
                if (!carriesOn
                    && !(here is { } from
                        ? travel.CanReach(from, joining)
                        : travel.LatestLaunchS(home!, joining) >= sortie.LaunchS - SlackS))
                {
                    yield return $"cannot reach {clip}";
                }

                if (!IsUsable(problem, clip, travel, carriesOn, flyOn: index + 1 < sortie.Clips.Length))
                {
                    yield return $"may not film {clip}";
                }

                here = new(clip.ToS, shot.Path.At(clip.ToS), shot.Path.VelocityAt(clip.ToS - 1e-7));
            }

            if ((here is { } last ? travel.EarliestLandingS(last, to) : travel.EarliestLandingS(home!, sortie.LaunchS, to))
                > sortie.LandS + SlackS)
            {
                yield return $"cannot land by {sortie.LandS}";
            }

            (home, usedFromS, freshS) = (to, double.PositiveInfinity, sortie.LandS + to.SwapS);
        }

        if (home is null)
        {
            yield return "never lands";
        }

        Base BaseOf(string id) => mission.Bases.Single(b => b.Id == id);
    }

    private static bool IsUsable(PlanningProblem problem, Clip clip, ITravelTimes travel, bool carriesOn, bool flyOn)
    {
        var (mission, shot) = (problem.Schedule.Mission, problem.Schedule.Shots[clip.Shot]);
        var leastS = carriesOn ? 0
            : shot.Request.Whole ? shot.Path.DurationS
            : Math.Min(mission.Margins.MinClipS, shot.Path.DurationS);
        var couldGoOn = clip.ToS < shot.EndS - SlackS
            && !problem.Taken.Any(taken => taken.Shot == clip.Shot && taken.FromS == clip.ToS)
            && travel.CanFilm(shot, clip.ToS, Math.Min(shot.EndS, clip.ToS + mission.Planner.StepS));
        return clip.FromS >= Math.Max(shot.StartS, problem.FromS) - SlackS && clip.ToS <= shot.EndS + SlackS
            && clip.ToS - clip.FromS >= leastS - SlackS && travel.CanFilm(shot, clip.FromS, clip.ToS)
            && !(couldGoOn && (shot.Request.Whole || (flyOn && mission.Planner.StayToEnd)));
    }
}
