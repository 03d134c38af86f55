using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>One attempt at a new plan: the problem as it stood, and who was in it.</summary>
/// <param name="Schedule">The real shots. The problem's own has the waits too, and favours the shots on air.</param>
/// <param name="Planned">In the order of the problem's starts.</param>
/// <param name="Busy">Those that keep their plans.</param>
internal sealed record ReplanAttempt(
    ReplanCause Cause, PlanningJob Job, Schedule Schedule, FleetMember[] Planned, FleetMember[] Busy)
{
    /// <summary>Breaking into a shot on air has to gain more than this many seconds of it.</summary>
    private const double OnAirS = 10;

    private const double LeastGainS = 4;
    private const double LeastGainShare = 0.02;

    public double FromS => Job.Problem.FromS;

    public static ReplanAttempt BeforeStart(RunState run, ReplanCause cause)
    {
        var planned = Array.FindAll(run.Fleet, m => m is { InService: true, Restraint: Diversion.None });
        var schedule = run.Order.Schedule;
        var problem =
            new PlanningProblem(schedule, 0, Array.ConvertAll(planned, member => DroneStarts.Of(member, run, 0)), []);
        return new(cause, new(problem, run.Settings.FirstPlan), schedule, planned, []);
    }

    public static ReplanAttempt InFlight(RunState run, ReplanCause cause, double fromS)
    {
        var schedule = run.Order.Schedule;
        var reserved = new Commitments(run, fromS);
        var planned = Array.FindAll(run.Fleet, member => member.IsFreeAt(run, fromS));
        FleetMember[] busy =
            [.. run.Fleet.Except(planned).Where(m => m.Assignment is not null && m.Hindrance(run) is null)];
        Array.ForEach(busy, reserved.AddBusy);
        Array.ForEach([.. run.Fleet.Except(planned).Except(busy)], reserved.AddAbsent);

        var starts = Array.ConvertAll(planned, member => DroneStarts.Of(member, run, fromS));
        var onAir = starts.OfType<DroneStart.InAir>().Select(start => start.ShotId).ToHashSet();
        TimedShot[] shots = [.. schedule.Shots.Select(
            shot => onAir.Contains(shot.Id) ? Favoured(shot, fromS) : shot), .. new StandbyPlanner(run).Waits(fromS)];
        var posed = new Schedule(
            schedule.Mission with { Shots = Array.ConvertAll(shots, shot => shot.Request) }, schedule.Targets, shots);
        var problem = new PlanningProblem(posed, fromS, starts, [.. reserved.Paths]) { Taken = [.. reserved.Taken] };
        return new(cause, new(problem, run.Settings.Replan), schedule, planned, busy);
    }

    public static Segment[] PartOf(Plan plan, FleetMember member) =>
        Array.ConvertAll(Array.Find(plan.Drones, part => part.DroneId == member.Id)?.Segments ?? [], StandbyPlanner.Unmarked);

    /// <summary>Every drone that it counts on is still as it was.</summary>
    public bool StillHolds(RunState run) => run.Started
        ? Planned.Zip(Job.Problem.Starts).All(pair =>
            pair.First.Hindrance(run) is null && pair.First.Heard.Airborne == pair.Second is DroneStart.InAir)
        : Planned.All(member => member is { InService: true, Restraint: Diversion.None });

    /// <summary>Whether the plan films enough more than the present one to be worth the change.</summary>
    public bool IsClearlyBetter(Plan plan)
    {
        var before = 0.0;
        var after = 0.0;
        var tollS = 0.0;
        foreach (var member in Planned)
        {
            var part = new DroneTimeline(PartOf(plan, member));
            before = before + Worth(member.Timeline);
            after = after + Worth(part);
            if (member.Timeline.FilmAt(FromS) is { } live
                && !(part.FilmAt(FromS) is { } next && next.ShotId == live.ShotId && next.Path.EndS > live.Path.EndS - 1))
            {
                tollS += OnAirS * PriorityOf(live);
            }
        }

        return after - before > LeastGainS + (LeastGainShare * before) + tollS;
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
