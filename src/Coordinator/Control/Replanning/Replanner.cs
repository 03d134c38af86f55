using Cinefleet.Coordinator.Control.Drones;
using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>Decides when to plan, sets the instant at which each plan takes effect, and whether the result is used.</summary>
internal sealed class Replanner(Situation situation, PlanBook book, Checkpoint? resume)
{
    private const double LongestLeadS = 12;
    private const double LeadGrowth = 1.5;
    private const double LeadDecay = 0.95;

    /// <summary>The part of the lead that must be left for sending and acknowledging.</summary>
    private const double SendingShare = 0.3;

    private const double RetryS = 3;

    /// <summary>How long a plan waits for a drone that has just been diverted to say where it is going.</summary>
    private const double IntentWaitS = 0.7;

    private readonly Lookout lookout = new(situation);
    private readonly Standby standby = new(situation);
    private Cause? wanted = resume?.Wanted is { } text ? new(Urgency.Needed, text) : null;
    private Draft? draft;
    private double leadS = situation.Settings.LeadS;
    private double effectS = double.NegativeInfinity;
    private double notBeforeS = double.NegativeInfinity;
    private double? soughtS;
    private double? watchedSinceS;
    private double? waitedSinceS;
    private bool hasNews = true;

    /// <summary>Why the last job failed, until one succeeds.</summary>
    public string? Failure { get; private set; }

    /// <summary>The cause of a plan that is needed and not yet made.</summary>
    public string? Wanted =>
        wanted?.Urgency > Urgency.Review ? wanted.Text : draft?.Cause.Urgency > Urgency.Review ? draft.Cause.Text : null;

    private double SinceS => situation.NowS - (soughtS ??= situation.NowS);

    public void Want(string why) => Want(new Cause(Urgency.Needed, why));

    /// <summary>Something has been heard that should not wait for the next tick.</summary>
    public void Heed(FleetMember member)
    {
        hasNews = true;
        if (situation.Clock.IsSettled && !situation.Finished && lookout.Reconcile(member) is { } cause)
        {
            leadS = member.Orders.Deaf ? Math.Min(leadS * LeadGrowth, LongestLeadS) : leadS;
            Want(cause);
        }
    }

    public void Heed(TargetWatch watch)
    {
        if (draft is null && !situation.Finished && lookout.Reforecast(watch, SinceS) is { } cause)
        {
            Want(cause);
            soughtS = situation.NowS;
        }
    }

    public void Tick()
    {
        foreach (var member in situation.Fleet)
        {
            Heed(member);
        }

        if (situation is { Started: true, Finishing: false } && standby.PostponeOverdue(leadS + 0.2) is { } eventId)
        {
            Want($"{eventId} has not come yet");
        }
    }

    public PlanningJob? TakeJob()
    {
        if (!hasNews || draft is not null || situation.NowS < notBeforeS || !situation.Clock.IsSettled || situation.Finishing
            || situation.Finished)
        {
            return null;
        }

        hasNews = false;
        draft = situation.Started ? DraftInFlight() : DraftBeforeStart();
        if (draft is not null)
        {
            (wanted, soughtS, waitedSinceS) = (null, situation.NowS, null);
            Array.ForEach(draft.Planned, member => member.Heard.Plunged = false);
        }

        return draft?.Job;
    }

    public void Complete(PlanningJob job, Plan plan)
    {
        if (Close(job) is not { } done)
        {
            return;
        }

        Failure = null;
        var late = situation.Started && done.FromS - situation.MissionS < leadS * SendingShare;
        leadS = Math.Clamp(
            leadS * (late ? LeadGrowth : LeadDecay), situation.Settings.LeadS, Math.Max(LongestLeadS, situation.Settings.LeadS));
        if (late || situation.Finished || !done.StillHolds(situation))
        {
            Want(done.Cause);
            return;
        }

        if (done.Cause.Urgency == Urgency.Review && !done.IsClearlyBetter(plan))
        {
            foreach (var member in done.Planned)
            {
                member.OwedPlan &= !ReferenceEquals(member.Assignment?.Schedule, done.Schedule);
                member.IsSpare = member.Assignment is null;
            }

            return;
        }

        book.Adopt(done, plan);
        effectS = situation.Started ? done.FromS : effectS;
    }

    public void Fail(PlanningJob job, string why)
    {
        if (Close(job) is { } failed)
        {
            (Failure, notBeforeS) = (why, situation.NowS + RetryS);
            Want(failed.Cause);
        }
    }

    private Draft? Close(PlanningJob job)
    {
        var closed = ReferenceEquals(job, draft?.Job) ? draft : null;
        (draft, hasNews) = (closed is null ? draft : null, true);
        return closed;
    }

    private void Want(Cause cause)
    {
        wanted = wanted?.Urgency >= cause.Urgency ? wanted : cause;
        hasNews = situation.Unsaved = true;
    }

    private Draft? DraftBeforeStart()
    {
        var cause = book.Revision == 0 ? new(Urgency.Needed, "the first plan") : wanted ?? lookout.BeforeStart();
        return cause is not null && Draft.BeforeStart(situation, cause) is { Planned: not [] } made ? made : null;
    }

    private Draft? DraftInFlight()
    {
        var (fleet, fromS) = (situation.Fleet, Math.Max(situation.MissionS + leadS, 0));
        var seen = lookout.InFlight(fromS, SinceS);
        if ((seen?.Urgency > wanted?.Urgency ? seen : wanted ?? seen) is not { } cause)
        {
            return null;
        }

        // A drone that is handed a plan before the last has taken effect would never fly that one.
        var mayOvertake = cause.Urgency == Urgency.Urgent
            && Array.TrueForAll(fleet, m => m.HasPlan || m.Assignment is null || !m.Heard.Online);
        if ((situation.MissionS < effectS && !mayOvertake) || IsStillListening()
            || !Array.Exists(fleet, m => m.WantsPlanAt(situation, fromS)))
        {
            return null;
        }

        if (Array.Exists(fleet, OwesIntent) && situation.NowS - (waitedSinceS ??= situation.NowS) < IntentWaitS)
        {
            return null;
        }

        return Draft.InFlight(situation, cause, fromS);
    }

    /// <summary>After a restart, every drone is given time to speak before any is planned round.</summary>
    private bool IsStillListening() => resume is not null
        && situation.NowS - (watchedSinceS ??= situation.NowS) < DroneNews.SilentAfterS
        && Array.Exists(situation.Fleet, member => member.Assignment is not null && member.Heard.Report is null);

    private static bool OwesIntent(FleetMember member) =>
        member.Heard is { Online: true, Airborne: true, Report: { Phase: not FlightPhase.Manual } report } heard
        && (report.Diversion == Diversion.None
            ? member.Restraint != Diversion.None && report.Phase != FlightPhase.Landing
            : !(heard.Intent?.ClockS >= heard.DivertedClockS));
}
