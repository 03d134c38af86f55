using Cinefleet.Coordinator.Control.Drones;
using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.Reporting;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>Hands each new plan out to the fleet, and joins the drones' timelines into the one plan that people see.</summary>
internal sealed class PlanBook(Situation situation, Checkpoint? resume)
{
    private Plan? latest = resume?.Plan?.ToPlan();
    private (Timeline[] Timelines, long OrderRevision) shown = ([], 0);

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
                Show(latest, proven: !situation.Started && shown.OrderRevision == situation.Order.Revision);
            }

            return latest;
        }
    }

    public void Adopt(Draft draft, Plan plan)
    {
        // A plan that was sent just before a crash may not have been saved, and its number must not be used again.
        Revision = Math.Max(Revision, situation.Fleet.Max(member => member.Orders.HeldPlan)) + 1;
        foreach (var (member, start) in draft.Planned.Zip(draft.Job.Problem.Starts))
        {
            var part = Draft.PartOf(plan, member);
            member.Stranded = part is [] && start is DroneStart.InAir;
            if (member.Stranded)
            {
                member.Withdraw();
            }
            else
            {
                member.Assign(new(Revision, draft.FromS, draft.Schedule, start.Drone), part);
            }
        }

        Array.ForEach(draft.Busy, member => member.OwedPlan = true);
        Array.ForEach([.. situation.Fleet.Except(draft.Planned).Except(draft.Busy)], LeaveOut);
        if (situation.Started)
        {
            (Replans, LastReplan) = (Replans + 1, draft.Cause.Text);
        }

        Show(plan with { Gaps = JoinedGaps(draft, plan) }, proven: !situation.Started);
        situation.Unsaved = true;
        var (requestedS, filmedS, _) = latest!.Seconds;
        situation.Log(EntryKind.Plan, null, $"Plan {Revision} films {filmedS:0} of {requestedS:0} s: {draft.Cause.Text}.");
    }

    private void LeaveOut(FleetMember member)
    {
        var fliesOn = Reservations.CarriedOn(member, situation) is not null;
        member.Withdraw(fliesOn);
        member.HoldsAir = member.Heard.Airborne;
        if (!fliesOn && member.Heard is { Airborne: true, Report.Diversion: not Diversion.None, IntendedPath: { } path }
            && path.EndS > situation.MissionS)
        {
            member.Timeline = member.Timeline.Then(
                situation.MissionS, new Segment(SegmentKind.Transit, path.Slice(situation.MissionS, path.EndS)));
        }
    }

    private Gap[] JoinedGaps(Draft draft, Plan plan)
    {
        var past = (latest?.Gaps ?? []).Where(gap => gap.FromS < draft.FromS)
            .Select(gap => gap with { ToS = Math.Min(gap.ToS, draft.FromS) });
        var ahead = plan.Gaps.Where(gap => gap.ToS > draft.FromS && !Standby.IsWait(gap.ShotId))
            .Select(gap => gap with { FromS = Math.Max(gap.FromS, draft.FromS) });
        return [.. past, .. ahead];
    }

    /// <param name="proven">Its bounds hold for the whole mission as it stands. Otherwise the only bound is what is requested.</param>
    private void Show(Plan plan, bool proven)
    {
        var films = situation.Fleet.SelectMany(member => member.Timeline.Films)
            .ToLookup(film => film.ShotId, film => (film.Path.StartS, film.Path.EndS));
        var (requestedS, filmedS, requested, filmed) = (0.0, 0.0, 0.0, 0.0);
        foreach (var shot in situation.Order.Schedule.Shots)
        {
            var seconds = TakeLog.Covered(films[shot.Id], shot.StartS, shot.EndS);
            (requestedS, filmedS) = (requestedS + shot.Shot.DurationS, filmedS + seconds);
            (requested, filmed) =
                (requested + (shot.Shot.DurationS * shot.Request.Priority), filmed + (seconds * shot.Request.Priority));
        }

        latest = plan with
        {
            Drones = Array.ConvertAll(situation.Fleet, member => new DronePlan(member.Id, member.Timeline.Segments)),
            Seconds = new(requestedS, filmedS, proven ? plan.Seconds.Bound : requestedS),
            Weighted = new(requested, filmed, proven ? plan.Weighted.Bound : requested),
        };
        shown = (Array.ConvertAll(situation.Fleet, member => member.Timeline), situation.Order.Revision);
    }

    private bool IsShown() =>
        shown.OrderRevision == situation.Order.Revision && shown.Timelines.SequenceEqual(situation.Fleet.Select(m => m.Timeline));
}
