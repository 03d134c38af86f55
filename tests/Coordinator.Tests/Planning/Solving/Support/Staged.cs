using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Solving;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Tests.Planning.Solving.Support;

/// <summary>Short ways to write a problem and to solve it.</summary>
internal static class Staged
{
    public static ShotRequest Shot(string id, double startS, double durationS, Enu from, Enu? to = null) => new(
        new(id, ShotType.Path, durationS) { Track = new([new(0, from), new(durationS, to ?? from)]) },
        new ShotStart.AtTime(startS));

    public static Base Base(string id, Enu position, double swapS) => new(id, new([new(0, position)]), swapS, 0);

    public static Drone Drone(
        string id, string baseId = "pit", double enduranceS = 900, double charge = 1, double speedMps = 10) =>
        new(id, baseId, speedMps, enduranceS, charge, Agility.Ideal, default);

    /// <summary>With one base, <c>pit</c>, at the origin.</summary>
    public static Mission Mission(Drone[] drones, params ShotRequest[] shots) =>
        new("Staged", null, Margins.None, new(), [Base("pit", Enu.Zero, 60)], drones, Airspace.Open, [], [], shots);

    public static PlanningProblem AsProblem(this Mission mission) => PlanningProblem.Of(Schedule.Of(mission));

    public static Solution Solve(this PlanningProblem problem, PlannerOptions options, CancellationToken stop) =>
        Solver.Solve(problem, StraightFlight.For(problem), [], options, stop);

    public static Solution Greedy(this PlanningProblem problem) => problem.Solve(new(SolverKind.Greedy), CancellationToken.None);

    public static Solution Best(this PlanningProblem problem, double effort = 1) =>
        problem.Solve(new(Effort: effort), CancellationToken.None);

    public static IEnumerable<Clip> Clips(this Solution solution) =>
        solution.Sorties.SelectMany(own => own).SelectMany(sortie => sortie.Clips);

    public static double FilmedS(this Solution solution) => solution.Clips().Sum(clip => clip.ToS - clip.FromS);

    public static Merit MeritIn(this Solution solution, PlanningProblem problem)
    {
        var begun = problem.Starts.Select(start => CarriedShot(problem, start)).ToArray();
        var fresh = solution.Sorties
            .SelectMany((own, drone) =>
                own.SelectMany(sortie => sortie.Clips).Where(clip => clip.Shot != begun[drone] || clip.FromS != problem.FromS))
            .ToArray();
        return new(
            solution.Clips().Sum(clip => (clip.ToS - clip.FromS) * problem.Schedule.Shots[clip.Shot].Request.Priority),
            fresh.Length - fresh.Select(clip => clip.Shot).Except(begun).Count(),
            solution.Sorties.SelectMany(own => own).Sum(sortie => sortie.LandS - sortie.LaunchS));
    }

    /// <summary>The index of the shot that the drone is filming, or -1.</summary>
    public static int CarriedShot(PlanningProblem problem, DroneStart start) =>
        Array.FindIndex(problem.Schedule.Shots, shot => shot.Id == (start as DroneStart.InAir)?.ShotId);
}

internal readonly record struct Merit(double Worth, int HandOvers, double AirS);
