using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>
/// The solver may hand a shot over at the very end of a battery, which leaves no time to keep the two drones apart.
/// This moves each hand-over to where both have some to spare. The same seconds are filmed.
/// </summary>
internal sealed class RelayMargins
{
    private const double EnoughS = 10;
    private const double StrideS = 2;
    private const int MostStrides = 12;

    private readonly PlanningProblem problem;
    private readonly MotionModel[] models;
    private readonly Sortie[][] sorties;

    private RelayMargins(PlanningProblem problem, MotionModel[] models, Sortie[][] sorties)
    {
        this.problem = problem;
        this.models = models;
        this.sorties = Array.ConvertAll(sorties, own => own.ToArray());
    }

    private Margins Margins => problem.Schedule.Mission.Margins;

    private double GapS => UsualGapS(models);

    /// <summary>About what the drone that takes over loses of its clip. Keeping two stops apart takes longer.</summary>
    public static double UsualGapS(MotionModel[] models) => Array.Exists(models, model => SweptPath.Stops(model.Agility)) ? 6 : 4;

    public static Sortie[][] Eased(PlanningProblem problem, MotionModel[] models, Sortie[][] sorties)
    {
        var relays = new RelayMargins(problem, models, sorties);
        (int Drone, int Index)[] all = [.. sorties.SelectMany((own, drone) =>
            own.Index().Where(one => one.Item.Clips.Length > 0).Select(one => (drone, one.Index)))];
        var arrivals = all.Where(one => relays[one].FromBaseId is not null)
            .ToLookup(one => (relays[one].Clips[0].Shot, relays[one].Clips[0].FromS));
        foreach (var leaver in all.OrderBy(one => relays[one].Clips[^1].ToS))
        {
            foreach (var joiner in arrivals[(relays[leaver].Clips[^1].Shot, relays[leaver].Clips[^1].ToS)].Where(one =>
                one.Drone != leaver.Drone))
            {
                relays.Ease(leaver, joiner);
            }
        }

        return relays.sorties;
    }

    private ref Sortie this[(int Drone, int Index) place] => ref sorties[place.Drone][place.Index];

    private void Ease((int Drone, int Index) leaver, (int Drone, int Index) joiner)
    {
        var before = this[leaver];
        var after = this[joiner];
        var leaverS = SlackS(leaver, before, isLeaving: true);
        var joinerS = SlackS(joiner, after, isLeaving: false);
        var path = problem.Schedule.Shots[after.Clips[0].Shot].Path;
        var bestS = Math.Min(leaverS, joinerS);

        // The whole of a shot that is on air stays with its drone.
        var earliestS = before.FromBaseId is null ? before.Clips[^1].ToS : before.Clips[^1].FromS + Margins.MinClipS + GapS;
        var latestS = after.Clips[0].ToS - Margins.MinClipS - GapS;
        var sign = after.Clips[0].FromS > latestS || joinerS > leaverS ? -1 : 1;
        bestS = after.Clips[0].FromS > latestS ? Math.Min(bestS, 0) : bestS;
        for (var stride = 1; stride <= MostStrides && bestS < EnoughS; stride++)
        {
            var t = after.Clips[0].FromS + (sign * stride * StrideS);
            if (t < earliestS || t > latestS)
            {
                continue;
            }

            var shorter = before with
            {
                Clips = [.. before.Clips[..^1], before.Clips[^1] with { ToS = t }],
                LandS = models[leaver.Drone].EarliestLandingS(Waypoints.Leaving(path, t), problem.BaseNamed(before.ToBaseId)),
            };
            var longer = after with
            {
                Clips = [after.Clips[0] with { FromS = t }, .. after.Clips[1..]],
                LaunchS = models[joiner.Drone].LatestLaunchS(problem.BaseNamed(after.FromBaseId!), Waypoints.Joining(path, t)),
            };
            var slackS = Math.Min(SlackS(leaver, shorter, isLeaving: true), SlackS(joiner, longer, isLeaving: false));
            var fromS = Math.Min(t, after.Clips[0].FromS);
            var toS = Math.Max(t, after.Clips[0].FromS);
            if (slackS > bestS
                && models[sign > 0 ? leaver.Drone : joiner.Drone].CanFilm(
                    problem.Schedule.Shots[after.Clips[0].Shot], fromS, toS))
            {
                (this[leaver], this[joiner], bestS) = (shorter, longer, slackS);
            }
        }
    }

    /// <summary>How much longer the sortie could be at that end, for its battery and for the drone's other sorties.</summary>
    private double SlackS((int Drone, int Index) place, Sortie sortie, bool isLeaving)
    {
        if (!double.IsFinite(sortie.LandS - sortie.LaunchS))
        {
            return double.NegativeInfinity;
        }

        var own = sorties[place.Drone];
        var sortieStart = place.Index == 0
            ? SortieStart.First(problem, problem.Starts[place.Drone], sortie.LaunchS)
            : SortieStart.After(
                problem, problem.Starts[place.Drone].Drone, own[place.Index - 1].ToBaseId, own[place.Index - 1].LandS);
        var nextS = place.Index + 1 < own.Length
            ? own[place.Index + 1].LaunchS - problem.BaseNamed(sortie.ToBaseId).SwapS
            : double.PositiveInfinity;
        return Math.Min(
            sortieStart.LastsS - (sortie.LandS - sortie.LaunchS),
            isLeaving ? nextS - sortie.LandS : sortie.LaunchS - sortieStart.EarliestS);
    }
}
