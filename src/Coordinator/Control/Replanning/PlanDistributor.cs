using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Link;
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
                var timelines = Array.ConvertAll(run.Fleet, member => member.Timeline);
                latest = Joined(latest, timelines, proven: !run.Started && shown.OrderRevision == run.Order.Revision);
                shown = (timelines, run.Order.Revision);
            }

            return latest;
        }
    }

    /// <summary>All or nothing: every drone's part is worked out and checked before any of them changes.</summary>
    /// <exception cref="InvalidDataException">Some drone would not take its part.</exception>
    public void Adopt(ReplanAttempt attempt, Plan plan)
    {
        // A plan that was sent just before a crash may not have been saved, and its number must not be used again.
        var revision = Math.Max(Revision, run.Fleet.Max(member => member.Orders.HeldPlan)) + 1;
        var parts = Array.ConvertAll(run.Fleet, member => PartOf(member, attempt, plan, revision));
        var timelines = Array.ConvertAll(parts, part => part.Timeline);
        var joined = Joined(plan with { Gaps = JoinedGaps(attempt, plan) }, timelines, proven: !run.Started);

        Revision = revision;
        latest = joined;
        shown = (timelines, run.Order.Revision);
        foreach (var (member, part) in run.Fleet.Zip(parts))
        {
            member.Adopt(part);
        }

        if (run.Started)
        {
            Replans++;
            LastReplan = attempt.Cause.Text;
        }

        run.Unsaved = true;
        var (requestedS, filmedS, _) = joined.Seconds;
        run.Log(JournalEntryKind.Plan, null, $"Plan {Revision} films {filmedS:0} of {requestedS:0} s: {attempt.Cause.Text}.");
    }

    private PlanPart PartOf(FleetMember member, ReplanAttempt attempt, Plan plan, long revision)
    {
        if (Array.Find(attempt.Planned, entry => entry.Member == member) is not { } planned)
        {
            return attempt.Busy.Contains(member) && member.Assignment is not null
                ? new(DroneEvent.PassedOver, member.Assignment, member.Timeline)
                : new(DroneEvent.LeftPlan, null, TimelineWithout(member));
        }

        var segments = ReplanAttempt.PartOf(plan, member);
        if (segments is [] && planned.Start is DroneStart.InAir)
        {
            return new(DroneEvent.FoundNoWayHome, null, member.Timeline.Then(member.FlownUntilS));
        }

        var assignment = new Assignment(revision, attempt.FromS, attempt.Schedule, planned.Start.Drone)
        {
            Avoids = attempt.Avoids,
            Plunge = planned.Plunge,
            IsHomeOnly = planned.IsHomeOnly,
        };
        Check(member, assignment, segments);
        var timeline = member.Timeline.Then(member.Heard.Airborne ? attempt.FromS : member.FlownUntilS, segments);
        return new(DroneEvent.Assigned, assignment, timeline);
    }

    /// <summary>An agent drops a plan that is not sound, which would leave it on the old one and the rest on the new.</summary>
    private void Check(FleetMember member, Assignment assignment, Segment[] segments)
    {
        var order = PlanExcerpt.Of(member.Id, new(run.RunId, 0, 0), run.Briefings.Current, assignment, segments);
        var isFinite = Array.TrueForAll(segments, segment =>
            Array.TrueForAll(segment.Path.Points, point => double.IsFinite(point.T) && point.Position.IsFinite));
        if (!isFinite || !MessageValidation.Of(order))
        {
            throw new InvalidDataException($"The planner's part for {member.Id} is not a plan that it could fly.");
        }
    }

    /// <summary>What a drone that the plan does without is taken to fly.</summary>
    private DroneTimeline TimelineWithout(FleetMember member)
    {
        if (Commitments.CarriedOn(member, run) is { } flight)
        {
            return member.Timeline.Then(flight.EndS);
        }

        var flown = member.Timeline.Then(member.FlownUntilS);
        var ownWay = member is { Status.IsLost: false, Heard: { Airborne: true, Report.Diversion: not Diversion.None } }
            ? member.Heard.IntendedPath
            : null;
        return ownWay?.EndS > run.MissionS
            ? flown.Then(run.MissionS, new Segment(SegmentKind.Transit, ownWay.Slice(run.MissionS, ownWay.EndS)))
            : flown;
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
    private Plan Joined(Plan plan, DroneTimeline[] timelines, bool proven)
    {
        var films = timelines.SelectMany(timeline => timeline.Films)
            .ToLookup(film => film.ShotId, film => (film.Path.StartS, film.Path.EndS));
        var requestedS = 0.0;
        var filmedS = 0.0;
        var requested = 0.0;
        var filmed = 0.0;
        foreach (var shot in run.Order.Schedule.Shots)
        {
            var seconds = TakeLog.Covered(films[shot.Id], shot.StartS, shot.EndS);
            requestedS += shot.Shot.DurationS;
            filmedS += seconds;
            requested += shot.Shot.DurationS * shot.Request.Priority;
            filmed += seconds * shot.Request.Priority;
        }

        return plan with
        {
            Drones = [.. run.Fleet.Zip(timelines, (member, timeline) => new DronePlan(member.Id, timeline.Segments))],
            Seconds = new(requestedS, filmedS, proven ? plan.Seconds.Bound : requestedS),
            Weighted = new(requested, filmed, proven ? plan.Weighted.Bound : requested),
        };
    }

    private bool IsShown() =>
        shown.OrderRevision == run.Order.Revision && shown.Timelines.SequenceEqual(run.Fleet.Select(m => m.Timeline));
}
