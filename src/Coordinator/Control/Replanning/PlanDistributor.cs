using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>Hands each new plan out to the fleet, and joins the drones' timelines into the one plan that people see.</summary>
internal sealed class PlanDistributor(RunState run, Checkpoint? resume)
{
    private Plan? latest = resume?.Plan?.ToPlan();
    private (DroneTimeline[] Timelines, long OrderRevision) shown = ([], 0);

    public long Revision { get; private set; } = resume?.PlanRevision ?? 0;

    public int Replans { get; private set; } = resume?.Replans ?? 0;

    public string? LastReplan { get; private set; } = resume?.LastReplan;

    /// <summary>A new object whenever it changes.</summary>
    public Plan? Plan
    {
        get
        {
            if (latest is not null && !IsShown())
            {
                Show(latest, proven: !run.Started && shown.OrderRevision == run.Order.Revision);
            }

            return latest;
        }
    }

    public void Adopt(ReplanAttempt attempt, Plan plan)
    {
        // A plan that was sent just before a crash may not have been saved, and its number must not be used again.
        Revision = Math.Max(Revision, run.Fleet.Max(member => member.Orders.HeldPlan)) + 1;
        foreach (var (member, start) in attempt.Planned.Zip(attempt.Job.Problem.Starts))
        {
            var part = ReplanAttempt.PartOf(plan, member);
            member.Stranded = part is [] && start is DroneStart.InAir;
            if (member.Stranded)
            {
                member.Withdraw();
            }
            else
            {
                member.Assign(new(Revision, attempt.FromS, attempt.Schedule, start.Drone), part);
            }
        }

        Array.ForEach(attempt.Busy, member => member.OwedPlan = true);
        Array.ForEach([.. run.Fleet.Except(attempt.Planned).Except(attempt.Busy)], LeaveOut);
        if (run.Started)
        {
            Replans = Replans + 1;
            LastReplan = attempt.Cause.Text;
        }

        Show(plan with { Gaps = JoinedGaps(attempt, plan) }, proven: !run.Started);
        run.Unsaved = true;
        var (requestedS, filmedS, _) = latest!.Seconds;
        run.Log(JournalEntryKind.Plan, null, $"Plan {Revision} films {filmedS:0} of {requestedS:0} s: {attempt.Cause.Text}.");
    }

    private void LeaveOut(FleetMember member)
    {
        var fliesOn = Commitments.CarriedOn(member, run) is not null;
        member.Withdraw(fliesOn);
        member.HoldsAir = member.Heard.Airborne;
        if (!fliesOn && member.Heard is { Airborne: true, Report.Diversion: not Diversion.None, IntendedPath: { } path }
            && path.EndS > run.MissionS)
        {
            member.Timeline = member.Timeline.Then(
                run.MissionS, new Segment(SegmentKind.Transit, path.Slice(run.MissionS, path.EndS)));
        }
    }

    private Gap[] JoinedGaps(ReplanAttempt attempt, Plan plan)
    {
        var past = (latest?.Gaps ?? []).Where(gap => gap.FromS < attempt.FromS)
            .Select(gap => gap with { ToS = Math.Min(gap.ToS, attempt.FromS) });
        var ahead = plan.Gaps.Where(gap => gap.ToS > attempt.FromS && !StandbyPlanner.IsWait(gap.ShotId))
            .Select(gap => gap with { FromS = Math.Max(gap.FromS, attempt.FromS) });
        return [.. past, .. ahead];
    }

    /// <param name="proven">
    /// Its bounds hold for the whole mission as it stands. Otherwise the only bound is what is requested.
    /// </param>
    private void Show(Plan plan, bool proven)
    {
        var films = run.Fleet.SelectMany(member => member.Timeline.Films)
            .ToLookup(film => film.ShotId, film => (film.Path.StartS, film.Path.EndS));
        var requestedS = 0.0;
        var filmedS = 0.0;
        var requested = 0.0;
        var filmed = 0.0;
        foreach (var shot in run.Order.Schedule.Shots)
        {
            var seconds = TakeLog.Covered(films[shot.Id], shot.StartS, shot.EndS);
            requestedS = requestedS + shot.Shot.DurationS;
            filmedS = filmedS + seconds;
            requested = requested + (shot.Shot.DurationS * shot.Request.Priority);
            filmed = filmed + (seconds * shot.Request.Priority);
        }

        latest = plan with
        {
            Drones = Array.ConvertAll(run.Fleet, member => new DronePlan(member.Id, member.Timeline.Segments)),
            Seconds = new(requestedS, filmedS, proven ? plan.Seconds.Bound : requestedS),
            Weighted = new(requested, filmed, proven ? plan.Weighted.Bound : requested),
        };
        shown = (Array.ConvertAll(run.Fleet, member => member.Timeline), run.Order.Revision);
    }

    private bool IsShown() =>
        shown.OrderRevision == run.Order.Revision && shown.Timelines.SequenceEqual(run.Fleet.Select(m => m.Timeline));
}
