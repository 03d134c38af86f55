using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>Decides when to plan, sets the instant at which each plan takes effect, and whether the result is used.</summary>
internal sealed class Replanner(RunState run, PlanDistributor book, Checkpoint? resume)
{
    private const double LongestLeadS = 12;
    private const double LeadGrowth = 1.5;
    private const double LeadDecay = 0.95;

    /// <summary>The part of the lead that must be left for sending and acknowledging.</summary>
    private const double SendingShare = 0.3;

    private const double RetryS = 3;

    /// <summary>How long a plan waits for a drone that has just been diverted to say where it is going.</summary>
    private const double IntentWaitS = 0.7;

    private readonly ContactWatch contact = new(run);
    private readonly ReplanTriggers triggers = new(run);
    private readonly StandbyPlanner standby = new(run);
    private ReplanCause? wanted = resume?.Wanted is { } text ? new(Urgency.Needed, text) : null;
    private ReplanAttempt? attempt;
    private double leadS = run.Settings.LeadS;
    private double effectS = double.NegativeInfinity;
    private double notBeforeS = double.NegativeInfinity;
    private double? soughtS;
    private double? watchedSinceS;
    private double? waitedSinceS;
    private bool hasNews = true;

    /// <summary>Why the last plan could not be made or adopted, until one is.</summary>
    public string? Failure { get; private set; }

    /// <summary>The cause of a plan that is needed and not yet made.</summary>
    public string? Wanted =>
        wanted?.Urgency > Urgency.Review ? wanted.Text : attempt?.Cause.Urgency > Urgency.Review ? attempt.Cause.Text : null;

    private double SinceS => run.NowS - (soughtS ??= run.NowS);

    public void Want(string why) => Want(new ReplanCause(Urgency.Needed, why));

    public void Want(ReplanCause cause)
    {
        wanted = wanted?.Urgency >= cause.Urgency ? wanted : cause;
        hasNews = run.Unsaved = true;
    }

    /// <summary>Something has been heard that should not wait for the next tick.</summary>
    public void Heed(FleetMember member)
    {
        hasNews = true;
        if (contact.Review(member))
        {
            HeedFreedAir(member, $"{member.Id} is in touch again");
        }

        if (run.Clock.IsSettled && !run.Finished && triggers.Reconcile(member) is { } cause)
        {
            // One that let a plan pass without a word is lost from this moment, and the next plan must know.
            contact.Review(member);
            leadS = member.Orders.Deaf ? Math.Min(leadS * LeadGrowth, LongestLeadS) : leadS;
            Want(cause);
        }
    }

    public void HeedLanding(FleetMember member)
    {
        member.Orders.ForgetUnconfirmed();
        if (run.Started && run.Settings.Replanning && member.Assignment is null)
        {
            Want(new ReplanCause(Urgency.Review, $"{member.Id} has landed, and its air is free"));
        }
    }

    /// <summary>A drone is lost no longer. That costs nothing unless a plan was made round it.</summary>
    public void HeedFreedAir(FleetMember freed, string why)
    {
        var avoided = Array.Exists(run.Fleet, member => member.Assignment?.Avoids.Contains(freed.Id) == true);
        Array.ForEach(run.Fleet, member => member.Apply(DroneEvent.Reconsidered));
        if (avoided && run.Settings.Replanning)
        {
            Want(new ReplanCause(Urgency.Review, why));
        }
    }

    public void Heed(TargetProgress watch)
    {
        if (attempt is null && !run.Finished && triggers.Reforecast(watch, SinceS) is { } cause)
        {
            Want(cause);
            soughtS = run.NowS;
        }
    }

    public void Tick()
    {
        foreach (var member in run.Fleet)
        {
            Heed(member);
        }

        // A slow feed's fix may have come while a plan was being made, and the next is far off.
        foreach (var watch in run.Targets.Where(watch => watch.Rate.IsSlow))
        {
            Heed(watch);
        }

        if (run is { Started: true, Finishing: false, Finished: false, Clock.IsSettled: true }
            && standby.PostponeOverdue(leadS + 0.2) is { } eventId)
        {
            Want($"{eventId} has not come yet");
        }
    }

    public PlanningJob? TakeJob()
    {
        if (!hasNews || attempt is not null || run.NowS < notBeforeS || !run.Clock.IsSettled || run.Finishing
            || run.Finished)
        {
            return null;
        }

        hasNews = false;
        try
        {
            attempt = run.Started ? DraftInFlight() : DraftBeforeStart();
        }
        catch (Exception fault)
        {
            RecordFailure(fault.Message);
            throw;
        }

        if (attempt is not null)
        {
            wanted = null;
            soughtS = run.NowS;
            waitedSinceS = null;
        }

        return attempt?.Job;
    }

    public void Complete(PlanningJob job, Plan plan)
    {
        if (Close(job) is not { } done)
        {
            return;
        }

        try
        {
            Use(done, plan);
            Failure = null;
        }
        catch (Exception fault)
        {
            RecordFailure(fault.Message);
            Want(done.Cause);
            throw;
        }
    }

    public void Fail(PlanningJob job, string why)
    {
        if (Close(job) is { } failed)
        {
            RecordFailure(why);
            Want(failed.Cause);
        }
    }

    private void Use(ReplanAttempt done, Plan plan)
    {
        var late = run.Started && done.FromS - run.MissionS < leadS * SendingShare;
        leadS = Math.Clamp(
            leadS * (late ? LeadGrowth : LeadDecay), run.Settings.LeadS, Math.Max(LongestLeadS, run.Settings.LeadS));
        if (late || run.Finished || !done.StillHolds(run))
        {
            Want(done.Cause);
            return;
        }

        if (done.Cause.Urgency == Urgency.Review && !done.IsClearlyBetter(plan))
        {
            foreach (var member in done.Planned.Select(entry => entry.Member))
            {
                if (member.Assignment is null || ReferenceEquals(member.Assignment.Schedule, done.Schedule))
                {
                    member.Apply(DroneEvent.NotNeeded);
                }
            }

            return;
        }

        book.Adopt(done, plan);
        effectS = run.Started ? done.FromS : effectS;
    }

    private ReplanAttempt? Close(PlanningJob job)
    {
        var closed = ReferenceEquals(job, attempt?.Job) ? attempt : null;
        attempt = closed is null ? attempt : null;
        hasNews = true;
        return closed;
    }

    /// <summary>The cause stays wanted, and is tried again in a while.</summary>
    private void RecordFailure(string why)
    {
        Failure = why;
        notBeforeS = run.NowS + RetryS;
        hasNews = true;
    }

    private ReplanAttempt? DraftBeforeStart()
    {
        var cause = book.Revision == 0 ? new(Urgency.Needed, "the first plan") : wanted ?? triggers.BeforeStart();
        return cause is not null && ReplanAttempt.BeforeStart(run, cause) is { Planned: not [] } made ? made : null;
    }

    private ReplanAttempt? DraftInFlight()
    {
        var fleet = run.Fleet;
        var fromS = Math.Max(run.MissionS + leadS, 0);
        var seen = triggers.InFlight(fromS, SinceS);
        if ((seen?.Urgency > wanted?.Urgency ? seen : wanted ?? seen) is not { } cause)
        {
            return null;
        }

        // A drone that is handed a plan before the last has taken effect would never fly that one.
        var mayOvertake = cause.Urgency == Urgency.Urgent
            && Array.TrueForAll(fleet, m => m.HasPlan || m.Assignment is null || !m.Heard.Online || m.Status.IsLost);
        if ((run.MissionS < effectS && !mayOvertake) || IsStillListening()
            || !Array.Exists(fleet, m => m.WantsPlanAt(run, fromS)))
        {
            return null;
        }

        if (Array.Exists(fleet, OwesIntent) && run.NowS - (waitedSinceS ??= run.NowS) < IntentWaitS)
        {
            return null;
        }

        return ReplanAttempt.InFlight(run, cause, fromS);
    }

    /// <summary>After a restart, every drone is given time to speak before any is planned round.</summary>
    private bool IsStillListening() => resume is not null
        && run.NowS - (watchedSinceS ??= run.NowS) < SafetyContract.LinkLostS
        && Array.Exists(run.Fleet, member => member.Assignment is not null && member.Heard.Report is null);

    private static bool OwesIntent(FleetMember member) =>
        !member.Status.IsLost
        && member.Heard is { Online: true, Airborne: true, Report: { Phase: not FlightPhase.Manual } report } heard
        && (report.Diversion == Diversion.None
            ? member.Restraint != Diversion.None && report.Phase != FlightPhase.Landing
            : !(heard.Intent?.ClockS >= heard.DivertedClockS));
}
