namespace Cinefleet.Coordinator.Planning.Drawing;

/// <summary>A stretch of a shot that is too close to something else for both to be flown.</summary>
/// <param name="With">The other shot, or the reserved drone.</param>
internal readonly record struct Clash(Clip Clip, string With, bool IsReserved);

/// <summary>Finds the footage that no height or timing can save, so that the solver can put its drones to better use.</summary>
internal static class Clashes
{
    /// <summary>Nobody owns a reservation, and no drone has this index.</summary>
    private const int Stranger = -1;

    public static Traffic Reserved(PlanningProblem problem)
    {
        var traffic = new Traffic(problem.Schedule.Mission.Margins.SeparationM, problem.FromS);
        foreach (var reservation in problem.Reserved)
        {
            traffic.Add(new(Stranger, reservation.DroneId, reservation.Path) { ExtraM = reservation.ExtraM });
        }

        return traffic;
    }

    public static List<Clash> WithReserved(PlanningProblem problem)
    {
        List<Clash> clashes = [];
        if (problem.Reserved.Length > 0 && problem.Schedule.Mission.Margins.SeparationM > 0)
        {
            var traffic = Reserved(problem);
            for (var shot = 0; shot < problem.Schedule.Shots.Length; shot++)
            {
                foreach (var (when, who) in traffic.Clashes(shot, problem.Schedule.Shots[shot].Path))
                {
                    clashes.Add(new(new(shot, when.FromS, when.ToS), who.Name, IsReserved: true));
                }
            }
        }

        return clashes;
    }

    /// <summary>Wherever two of the clips are too close, the stretch of the one that matters less.</summary>
    public static List<Clash> Among(PlanningProblem problem, IEnumerable<Clip> clips)
    {
        var (shots, separationM) = (problem.Schedule.Shots, problem.Schedule.Mission.Margins.SeparationM);
        List<Clash> clashes = [];
        if (separationM <= 0)
        {
            return clashes;
        }

        var kept = new Traffic(separationM, problem.FromS);
        var ranked = clips
            .OrderByDescending(clip => shots[clip.Shot].Request.Priority)
            .ThenByDescending(clip => shots[clip.Shot].Request.Whole)
            .ThenBy(clip => shots[clip.Shot].StartS)
            .ThenBy(clip => clip.Shot);
        foreach (var clip in ranked)
        {
            var shot = shots[clip.Shot];

            // One shot that runs on into the next meets it for an instant only.
            var found = kept.Clashes(clip.Shot, shot.Path.Slice(clip.FromS, clip.ToS)).FindAll(clash => clash.When.DurationS > 1e-3);
            clashes.AddRange(found.Select(clash => new Clash(new(clip.Shot, clash.When.FromS, clash.When.ToS), clash.Who.Name, IsReserved: false)));
            foreach (var part in clip.Without(found.Select(clash => clash.When)))
            {
                kept.Add(new(clip.Shot, shot.Id, shot.Path.Slice(part.FromS, part.ToS)));
            }
        }

        return clashes;
    }
}
