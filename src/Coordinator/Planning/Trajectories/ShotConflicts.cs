using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>A stretch of a shot that is too close to something else for both to be flown.</summary>
/// <param name="With">The other shot, or the reserved drone.</param>
internal readonly record struct ShotConflict(Clip Clip, string With, bool IsReserved);

/// <summary>Finds the footage that no height or timing can save, so that the solver can put its drones to better use.</summary>
internal static class ShotConflicts
{
    /// <summary>Nobody owns a reservation, and no drone has this index.</summary>
    private const int Stranger = -1;

    public static TrafficIndex Reserved(PlanningProblem problem)
    {
        var traffic = new TrafficIndex(problem.Schedule.Mission.Margins.SeparationM, problem.FromS);
        foreach (var reservation in problem.Reserved)
        {
            var drone = Array.Find(problem.Schedule.Mission.Drones, drone => drone.Id == reservation.DroneId);
            var swept = SweptPath.Of(reservation.Path, drone?.Agility ?? SlowestToStop(problem));
            traffic.Add(new(Stranger, reservation.DroneId, swept) { ExtraM = reservation.ExtraM });
        }

        return traffic;
    }

    /// <summary>Which drone films a shot may change, so shots are kept apart for the one that needs most room.</summary>
    public static Agility SlowestToStop(PlanningProblem problem) =>
        problem.Schedule.Mission.Drones.MinBy(drone => drone.Agility.AccelerationMps2)?.Agility ?? Agility.Stock;

    /// <summary>What is found here no drone can film, so a bound on the rest holds for every plan.</summary>
    public static List<ShotConflict> WithReserved(PlanningProblem problem)
    {
        List<ShotConflict> conflicts = [];
        if (problem.Reserved.Length > 0 && problem.Schedule.Mission.Margins.SeparationM > 0)
        {
            var traffic = Reserved(problem);
            var quickest = problem.Starts.MaxBy(start => start.Drone.Agility.AccelerationMps2)?.Drone.Agility ?? Agility.Stock;
            for (var shot = 0; shot < problem.Schedule.Shots.Length; shot++)
            {
                foreach (var (when, who) in traffic.Clashes(shot, SweptPath.Of(problem.Schedule.Shots[shot].Path, quickest)))
                {
                    conflicts.Add(new(new(shot, when.FromS, when.ToS), who.Name, IsReserved: true));
                }
            }
        }

        return conflicts;
    }

    /// <summary>Wherever two of the clips are too close, the stretch of the one that matters less.</summary>
    public static List<ShotConflict> Among(PlanningProblem problem, IEnumerable<Clip> clips)
    {
        var shots = problem.Schedule.Shots;
        var separationM = problem.Schedule.Mission.Margins.SeparationM;
        List<ShotConflict> conflicts = [];
        if (separationM <= 0)
        {
            return conflicts;
        }

        var kept = new TrafficIndex(separationM, problem.FromS);
        var agility = SlowestToStop(problem);
        var ranked = clips
            .OrderByDescending(clip => shots[clip.Shot].Request.Priority)
            .ThenByDescending(clip => shots[clip.Shot].Request.Whole)
            .ThenBy(clip => shots[clip.Shot].StartS)
            .ThenBy(clip => clip.Shot);
        foreach (var clip in ranked)
        {
            var shot = shots[clip.Shot];
            var swept = SweptPath.Part(shot.Path.Slice(clip.FromS, clip.ToS), shot.Path, agility);

            // One shot that runs on into the next meets it for an instant only.
            var found = kept.Clashes(clip.Shot, swept).FindAll(clash => clash.When.DurationS > 1e-3);
            conflicts.AddRange(found.Select(clash =>
                new ShotConflict(new(clip.Shot, clash.When.FromS, clash.When.ToS), clash.Who.Name, IsReserved: false)));
            foreach (var part in clip.Without(found.Select(clash => clash.When)))
            {
                kept.Add(new(clip.Shot, shot.Id, part == clip ? swept : swept.Slice(part.FromS, part.ToS)));
            }
        }

        return conflicts;
    }
}
