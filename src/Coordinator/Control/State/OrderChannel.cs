using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

internal enum PendingOrderKind { Command, Briefing, Plan }

/// <summary>One thing to get across to a drone, however many tries it takes.</summary>
/// <param name="UntilS">The mission time up to which a plan is sent.</param>
internal readonly record struct PendingOrder(
    PendingOrderKind Kind, CommandKind Command = default, long Revision = 0, double UntilS = double.PositiveInfinity)
{
    public static PendingOrder Of(CommandKind command) => new(PendingOrderKind.Command, command);

    public bool Restrains =>
        Kind == PendingOrderKind.Command && Command is CommandKind.Hold or CommandKind.Recall or CommandKind.LandNow;

    public override string ToString() => Kind switch
    {
        PendingOrderKind.Briefing => "the briefing",
        PendingOrderKind.Plan => Revision == 0 ? "the order to stay down" : $"plan {Revision}",
        _ => CrewWording.Of(Command),
    };
}

/// <summary>
/// Numbers and repeats the orders to one drone, and knows what the drone holds. One order is under way at a time, since an
/// agent ignores an order that a later one has overtaken.
/// </summary>
internal sealed class OrderChannel(string droneId, RunState run)
{
    private const double RetryS = 0.3;
    private const double BriefingRetryS = 1;
    private const double SlowestRetryS = 3;
    private const double AfterRefusalS = 1;

    /// <summary>Telemetry that was on its way for longer than this is not expected.</summary>
    private const double StaleS = 1;

    /// <summary>More than can have been sent between the last checkpoint and a crash.</summary>
    private const long UnsavedOrders = 1000;

    private PendingOrder? pending;
    private long firstSequence;
    private int tries;
    private double retryS;
    private long heldBriefing;
    private PendingOrder? takenPlan;
    private (long Sequence, double NowS) answered = (0, double.NegativeInfinity);

    public long Sequence { get; private set; }

    public bool IsBriefed => heldBriefing == run.Briefings.Current;

    public bool IsStarted { get; private set; }

    public long HeldPlan { get; private set; }

    /// <summary>The last plan that it refused.</summary>
    public long RefusedPlan { get; private set; }

    /// <summary>The operator's restraint, until the drone has answered it.</summary>
    public Diversion Untold { get; private set; }

    /// <summary>A command that is good only at the moment, and when it lapses on the steady clock.</summary>
    public (CommandKind Kind, double UntilS)? Passing { get; set; }

    /// <summary>It let a plan's moment pass without a word, and has answered nothing since.</summary>
    public bool Deaf { get; private set; }

    /// <summary>The flight that it was sent when it went deaf, and may or may not have received.</summary>
    public Trajectory? Unconfirmed { get; private set; }

    /// <summary>It is known to hold that plan up to that mission time.</summary>
    public bool Holds(long revision, double untilS) => takenPlan?.Revision == revision && takenPlan.Value.UntilS >= untilS;

    /// <summary>The moment for its plan has passed, and it is not known to hold it.</summary>
    public void GiveUpOn(Trajectory? flight)
    {
        Deaf = answered.Sequence < firstSequence;
        Unconfirmed = Deaf ? flight : null;
    }

    public void ForgetUnconfirmed() => Unconfirmed = null;

    public void Restrain(Diversion how)
    {
        Untold = how;
        pending = null;
    }

    public void Restore(long sequence) => Sequence = sequence + UnsavedOrders;

    public void Hear(Telemetry report)
    {
        var ours = report.RunId == run.RunId;
        Sequence = ours ? Math.Max(Sequence, report.LastSequence) : Sequence;
        if (report.LastSequence >= answered.Sequence || run.NowS - answered.NowS > StaleS)
        {
            heldBriefing = ours ? report.BriefingRevision : 0;
            run.Briefings.Hear(heldBriefing);
            IsStarted = ours && run.Started && report.EpochS == run.EpochS;
            HeldPlan = ours ? report.PlanRevision : 0;
        }
    }

    /// <returns>The order that this answers, if it is the one under way.</returns>
    public PendingOrder? Hear(Acknowledgement answer)
    {
        if (answer.Sequence > Sequence || answer.Sequence <= answered.Sequence)
        {
            return null;
        }

        answered = (answer.Sequence, run.NowS);
        Deaf = false;
        Unconfirmed = null;
        if (pending is not { } done || answer.Sequence < firstSequence)
        {
            return null;
        }

        var taken = answer.Refusal is null;
        firstSequence = answer.Sequence;
        retryS = run.NowS + AfterRefusalS;
        pending = taken && !done.Restrains ? null : pending;
        Untold = done.Restrains ? Diversion.None : Untold;
        heldBriefing = taken && done.Kind == PendingOrderKind.Briefing ? done.Revision : heldBriefing;
        IsStarted |= taken && done == PendingOrder.Of(CommandKind.Start);
        Passing = taken && Passing is { } passing && done == PendingOrder.Of(passing.Kind) ? null : Passing;
        if (done.Kind == PendingOrderKind.Plan && taken)
        {
            HeldPlan = done.Revision;
            takenPlan = done;
        }
        else if (done.Kind == PendingOrderKind.Plan)
        {
            RefusedPlan = done.Revision;
        }

        return done;
    }

    /// <returns>The stamp for the next try at that order, or null if it is not yet time for one.</returns>
    public OrderStamp? Stamp(PendingOrder wanted, double deadlineS)
    {
        if (wanted != pending)
        {
            pending = wanted;
            firstSequence = Sequence + 1;
            tries = 0;
            var isTopUp = wanted.Kind == PendingOrderKind.Plan && wanted.Revision == HeldPlan;
            run.Log(JournalEntryKind.Order, droneId, $"Sent {droneId} {(isTopUp ? "the next sorties of " : "")}{wanted}.");
        }
        else if (run.NowS < retryS)
        {
            return null;
        }

        // A large order on a slow link must not be buried under its own repeats.
        var waitS = wanted.Kind == PendingOrderKind.Briefing ? BriefingRetryS : RetryS;
        var backOff = wanted.Kind == PendingOrderKind.Command ? 1 : Math.Max(1, ++tries - 2);
        retryS = run.NowS + Math.Min(waitS * backOff, SlowestRetryS);
        return new(run.RunId, ++Sequence, deadlineS);
    }
}
