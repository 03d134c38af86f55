using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>One attempt at a new plan: the problem as it stood, and who was in it.</summary>
/// <param name="Schedule">The real shots. The problem's own has the waits too, and favours the shots on air.</param>
/// <param name="Busy">Those that keep their plans.</param>
/// <param name="Avoids">The lost drones whose air it keeps clear of.</param>
internal sealed record ReplanAttempt(
    ReplanCause Cause, PlanningJob Job, Schedule Schedule, PlannedDrone[] Planned, FleetMember[] Busy, string[] Avoids)
{
    /// <summary>Breaking into a shot on air has to gain more than this many seconds of it.</summary>
    private const double OnAirS = 10;

    private const double LeastGainS = 4;
    private const double LeastGainShare = 0.02;

    public double FromS => Job.Problem.FromS;

    public static ReplanAttempt BeforeStart(RunState run, ReplanCause cause)
    {
        var schedule = run.Order.Schedule;
        var reserved = new Commitments(run, 0);
        PlannedDrone[] planned = [.. run.Fleet.Where(member => member.MayStart(run)).Select(m => PlannedDrone.Of(m, run, 0))];
        Array.ForEach(Array.FindAll(run.Fleet, member => member.Status.IsLost), reserved.AddAbsent);
        var problem = new PlanningProblem(Posed(schedule, schedule.Shots, reserved), 0, StartsOf(planned), []);
        return new(cause, new(problem, run.Settings.FirstPlan), schedule, planned, [], LostIn(run));
    }

    public static ReplanAttempt InFlight(RunState run, ReplanCause cause, double fromS)
    {
        var schedule = run.Order.Schedule;
        var reserved = new Commitments(run, fromS);
        var free = Array.FindAll(run.Fleet, member => member.IsFreeAt(run, fromS));
        FleetMember[] busy = [.. run.Fleet.Except(free).Where(m => m.Assignment is not null && m.Hindrance(run) is null)];
        Array.ForEach(busy, reserved.AddBusy);
        Array.ForEach([.. run.Fleet.Except(free).Except(busy)], reserved.AddAbsent);

        var planned = Array.ConvertAll(free, member => PlannedDrone.Of(member, run, fromS));
        var starts = StartsOf(planned);
        var onAir = starts.OfType<DroneStart.InAir>().Select(start => start.ShotId).ToHashSet();
        TimedShot[] shots = [.. schedule.Shots.Select(
            shot => onAir.Contains(shot.Id) ? Favoured(shot, fromS) : shot), .. new StandbyPlanner(run).Waits(fromS)];
        var problem = new PlanningProblem(Posed(schedule, shots, reserved), fromS, starts, [.. reserved.Paths])
        {
            Taken = [.. reserved.Taken],
        };
        return new(cause, new(problem, run.Settings.Replan), schedule, planned, busy, LostIn(run));
    }

    public static Segment[] PartOf(Plan plan, FleetMember member) =>
        Array.ConvertAll(Array.Find(plan.Drones, part => part.DroneId == member.Id)?.Segments ?? [], StandbyPlanner.Unmarked);

    /// <summary>Every drone that it counts on is still as it was, and no air has closed since.</summary>
    public bool StillHolds(RunState run) =>
        Array.TrueForAll(Planned, planned => planned.IsUnchanged(run))
        && ReferenceEquals(Schedule.Mission.Airspace, run.Mission.Airspace)
        && !LostIn(run).Except(Avoids).Any();

    /// <summary>Whether the plan films enough more than the present one to be worth the change.</summary>
    public bool IsClearlyBetter(Plan plan)
    {
        var before = 0.0;
        var after = 0.0;
        var tollS = 0.0;
        foreach (var member in Planned.Select(planned => planned.Member))
        {
            var part = new DroneTimeline(PartOf(plan, member));
            before += Worth(member.Timeline);
            after += Worth(part);
            if (member.Timeline.FilmAt(FromS) is { } live
                && !(part.FilmAt(FromS) is { } next && next.ShotId == live.ShotId && next.Path.EndS > live.Path.EndS - 1))
            {
                tollS += OnAirS * PriorityOf(live);
            }
        }

        return after - before > LeastGainS + (LeastGainShare * before) + tollS;
    }

    private static string[] LostIn(RunState run) =>
        [.. run.Fleet.Where(member => member.Status.IsLost).Select(member => member.Id)];

    private static DroneStart[] StartsOf(PlannedDrone[] planned) => Array.ConvertAll(planned, entry => entry.Start);

    private static Schedule Posed(Schedule schedule, TimedShot[] shots, Commitments reserved)
    {
        var airspace = schedule.Mission.Airspace;
        var mission = schedule.Mission with
        {
            Shots = Array.ConvertAll(shots, shot => shot.Request),
            Airspace = reserved.Zones is [] ? airspace : airspace with { NoFly = [.. airspace.NoFly, .. reserved.Zones] },
        };
        return new(mission, schedule.Targets, shots);
    }

    /// <summary>Spreads the price of breaking into it over what is left of it.</summary>
    private static TimedShot Favoured(TimedShot shot, double fromS) => shot with
    {
        Request =
            shot.Request with { Priority = shot.Request.Priority * (1 + (OnAirS / Math.Max(shot.EndS - fromS, OnAirS / 4))) },
    };

    private double Worth(DroneTimeline timeline) =>
        timeline.Films.Sum(film => Math.Max(0, film.Path.EndS - Math.Max(FromS, film.Path.StartS)) * PriorityOf(film));

    private double PriorityOf(Segment film) => Array.Find(Schedule.Shots, shot => shot.Id == film.ShotId)?.Request.Priority ?? 0;
}
