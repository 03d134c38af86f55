using System.Diagnostics;
using Cinefleet.Coordinator.Planning.Explaining;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Coordinator.Planning.Solving;
using Cinefleet.Coordinator.Planning.Trajectories;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning;

/// <summary>Solves who films what, draws the paths and keeps them apart, and explains what is left.</summary>
internal static class Planner
{
    /// <summary>A shorter clash frees no drone for anything else, so a re-plan does not search again for it.</summary>
    private const double BriefClashS = 10;

    /// <summary>
    /// Cancelling ends the search early, and still gives a valid plan. Its seconds count from the problem's start,
    /// and those that a reserved drone has taken count as filmed.
    /// </summary>
    public static Plan Plan(PlanningProblem problem, PlannerOptions options, CancellationToken stop = default)
    {
        var started = Stopwatch.GetTimestamp();
        problem = Tidied(problem);
        var models = MotionModel.For(problem);
        var reserved = ShotConflicts.WithReserved(problem);
        var (solution, trajectories, crossed) = Attempt(problem, models, reserved, options, stop);

        // Keeping drones apart may cost the better solution more than it costs greedy's. A re-plan has no time to look.
        if (solution.Greedy is { } greedy
            && problem.FromS == 0
            && WorthOf(problem, trajectories.Filmed) < WorthOf(problem, ClipsOf(solution)) - 1e-6
            && Attempt(problem, models, reserved, new(SolverKind.Greedy), stop, solution with { Sorties = greedy }) is var plain
            && WorthOf(problem, plain.Drawn.Filmed) > WorthOf(problem, trajectories.Filmed))
        {
            (_, trajectories, crossed) = plain;
        }

        var gaps = new GapFinder(problem, models, trajectories, [.. reserved, .. crossed]).Find();
        return new(
            trajectories.Drones,
            CoverageOf(solution.BoundS, clips => clips.Sum(clip => clip.ToS - clip.FromS)),
            CoverageOf(solution.WeightedBound, clips => WorthOf(problem, clips)),
            gaps,
            Stopwatch.GetElapsedTime(started).TotalMilliseconds)
        {
            Bends = PlanRemarks.BendsOf(problem.Schedule, problem.FromS),
            Lifts = PlanRemarks.LiftsOf(problem.Schedule, problem.FromS),
            InFrame = PlanRemarks.IntrudersOf(problem.Schedule, trajectories.Drones),
            Warnings = PlanRemarks.WarningsOf(problem.Schedule.Mission, trajectories.Drones),
        };

        Coverage CoverageOf(double bound, Func<IEnumerable<Clip>, double> measure)
        {
            // The second search may also cut a shot where a clash ends, off the step, and so film a little more
            // than any plan on it.
            var taken = measure(problem.Taken);
            var filmed = measure(trajectories.Filmed);
            return new(measure(Wanted(problem)), filmed + taken, (crossed.Count > 0 ? Math.Max(bound, filmed) : bound) + taken);
        }
    }

    /// <summary>
    /// Where the solution films shots that pass too close, a second search puts the drone that must give way to other use.
    /// Only the first one's bounds hold for every plan.
    /// </summary>
    private static (Solution First, FleetTrajectories Drawn, List<ShotConflict> Crossed) Attempt(
        PlanningProblem problem, MotionModel[] models, List<ShotConflict> reserved, PlannerOptions options,
        CancellationToken stop, Solution? first = null)
    {
        Clip[] barred = [.. problem.Taken, .. reserved.Select(conflict => conflict.Clip)];
        var share = ShotConflicts.Among(problem, Wanted(problem)).Count > 0 ? 0.5 : 1;
        options = options with { Effort = options.Effort * share, TimeLimit = options.TimeLimit * share };
        first ??= Solver.Solve(problem, models, barred, options, stop);
        var crossed = share < 1 ? ShotConflicts.Among(problem, ClipsOf(first)) : [];
        var trajectories = FleetTrajectoryBuilder.Draw(problem, models, Without(first, crossed, problem));
        if (crossed.Count == 0
            || (problem.FromS > 0 && crossed.TrueForAll(conflict => conflict.Clip.ToS - conflict.Clip.FromS < BriefClashS)))
        {
            return (first, trajectories, crossed);
        }

        var second = Solver.Solve(
            problem, models, [.. barred, .. crossed.Select(conflict => conflict.Clip)], options with { Progress = null }, stop);
        var more = ShotConflicts.Among(problem, ClipsOf(second));
        var redrawn = FleetTrajectoryBuilder.Draw(problem, models, Without(second, more, problem));
        return WorthOf(problem, redrawn.Filmed) > WorthOf(problem, trajectories.Filmed)
            ? (first, redrawn, [.. crossed, .. more])
            : (first, trajectories, crossed);
    }

    private static IEnumerable<Clip> Wanted(PlanningProblem problem) => problem.Schedule.Shots
        .Select((shot, index) => new Clip(index, Math.Max(shot.StartS, problem.FromS), shot.EndS))
        .Where(clip => clip.ToS > clip.FromS);

    private static IEnumerable<Clip> ClipsOf(Solution solution) =>
        solution.Sorties.SelectMany(sorties => sorties).SelectMany(sortie => sortie.Clips);

    private static double WorthOf(PlanningProblem problem, IEnumerable<Clip> clips) =>
        clips.Sum(clip => (clip.ToS - clip.FromS) * problem.Schedule.Shots[clip.Shot].Request.Priority);

    private static Solution Without(Solution solution, List<ShotConflict> conflicts, PlanningProblem problem)
    {
        if (conflicts.Count == 0)
        {
            return solution;
        }

        var lost =
            conflicts.ToLookup(conflict => conflict.Clip.Shot, conflict => new Period(conflict.Clip.FromS, conflict.Clip.ToS));
        return solution with
        {
            Sorties = Array.ConvertAll(solution.Sorties, sorties =>
                Array.ConvertAll(sorties, sortie => sortie with { Clips = [.. sortie.Clips.SelectMany(Left)] })),
        };

        IEnumerable<Clip> Left(Clip clip) => clip.Without(lost[clip.Shot]).Where(part =>
            part == clip || part.FromS <= problem.FromS
                || (!problem.Schedule.Shots[clip.Shot].Request.Whole
                    && part.ToS - part.FromS >= problem.Schedule.Mission.Margins.MinClipS));
    }

    /// <summary>Measurements may be wild, and two reserved drones may claim the same seconds.</summary>
    private static PlanningProblem Tidied(PlanningProblem problem)
    {
        List<Clip> taken = [];
        foreach (var clip in problem.Taken)
        {
            var shot = problem.Schedule.Shots[clip.Shot];
            var within =
                new Clip(clip.Shot, Math.Max(clip.FromS, Math.Max(shot.StartS, problem.FromS)), Math.Min(clip.ToS, shot.EndS));
            taken.AddRange(within.Without(
                [.. taken.Where(other => other.Shot == clip.Shot).Select(other => new Period(other.FromS, other.ToS))]));
        }

        return problem with
        {
            Schedule = ShotJoins.Closed(problem.Schedule),
            Taken = [.. taken],
            Starts = Array.ConvertAll(problem.Starts, Believable),
        };

        static DroneStart Believable(DroneStart start) => start switch
        {
            _ when double.IsNaN(start.Charge) => Believable(start with { Charge = 0 }),
            DroneStart.InAir air =>
                air with { Velocity = air.Velocity.IsFinite ? air.Drone.WithinSpeed(air.Velocity) : Enu.Zero },
            _ => start,
        };
    }
}
