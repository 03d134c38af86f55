using Cinefleet.Coordinator.Control.State;
using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control;

/// <summary>Compares what each drone holds with what it should, and sends the most urgent thing that it lacks.</summary>
internal sealed class Dispatcher(RunState run, IOutbox outbox)
{
    private const double OrderLifeS = 3;
    private const double BriefingLifeS = 30;

    public void Serve(FleetMember member)
    {
        var orders = member.Orders;
        if (orders.Passing is { } passing && run.NowS > passing.UntilS)
        {
            orders.Passing = null;
            run.Alerts.Flash(
                Severity.Warning,
                "order_lapsed",
                member.Id,
                $"{member.Id} did not take {PendingOrder.Of(passing.Kind)}. Give it again.");
        }

        if (Lacking(member) is { } pending && orders.Stamp(pending, DeadlineOf(pending, member)) is { } stamp)
        {
            outbox.Send(pending.Kind switch
            {
                PendingOrderKind.Briefing => BriefingFor(member, stamp),
                PendingOrderKind.Plan => PlanFor(member, stamp),
                _ => new DroneCommand(
                    member.Id, stamp, pending.Command, pending.Command == CommandKind.Start ? run.EpochS : null),
            });
        }
    }

    public void Hear(FleetMember member, Acknowledgement answer)
    {
        if (member.Orders.Hear(answer) is not { } pending)
        {
            return;
        }

        if (answer.Refusal is { } why)
        {
            var text = $"{member.Id} refused {pending}: {why}.";
            run.Log(JournalEntryKind.Refusal, member.Id, text);

            // A refused plan is made again, and a swap is offered again while the autopilot starts.
            if (pending.Kind != PendingOrderKind.Plan && pending != PendingOrder.Of(CommandKind.ConfirmSwap))
            {
                run.Alerts.Flash(pending.Restrains ? Severity.Alarm : Severity.Warning, "order_refused", member.Id, text);
            }
        }
        else if (pending == PendingOrder.Of(CommandKind.ConfirmSwap))
        {
            member.Heard.SwapConfirmed();
        }

        Serve(member);
    }

    private static CommandKind CommandFor(Diversion restraint) => restraint switch
    {
        Diversion.Hold => CommandKind.Hold,
        Diversion.Recall => CommandKind.Recall,
        _ => CommandKind.LandNow,
    };

    private PendingOrder? Lacking(FleetMember member)
    {
        var orders = member.Orders;
        var heard = member.Heard;

        // Even a silent drone may hear.
        if (orders.Untold != Diversion.None && (heard.Online || heard.Airborne || orders.HeldPlan != 0))
        {
            return PendingOrder.Of(CommandFor(orders.Untold));
        }

        if (!heard.Online || heard.Report!.RunId != run.RunId || !run.Clock.IsSettled)
        {
            return null;
        }

        // The diversions are listed from the mildest to the most final.
        var restraint = member.Restraint == Diversion.None && member.Stranded ? Diversion.Recall : member.Restraint;
        if (heard.Airborne && heard.Report.Phase is not (FlightPhase.Manual or FlightPhase.Landing)
            && heard.Report.Diversion < restraint)
        {
            return PendingOrder.Of(CommandFor(restraint));
        }

        // On the ground the plan goes before the start and the crew's word, either of which could launch it on an old one.
        var revision = member.Assignment?.Revision ?? 0;
        var unstarted = run.Started && !orders.IsStarted;
        return orders switch
        {
            { Passing.Kind: CommandKind.HandBack } => PendingOrder.Of(CommandKind.HandBack),
            { IsBriefed: false } => new(PendingOrderKind.Briefing),
            _ when unstarted && heard.Airborne => PendingOrder.Of(CommandKind.Start),
            _ when orders.HeldPlan != revision && CanTakePlan(member) => new(PendingOrderKind.Plan, Revision: revision),
            _ when unstarted => PendingOrder.Of(CommandKind.Start),
            { Passing: { } passing } => PendingOrder.Of(passing.Kind),
            { Deaf: true } => PendingOrder.Of(CommandKind.Preflight),
            _ => null,
        };
    }

    private bool CanTakePlan(FleetMember member) =>
        member.Heard.Report!.Phase != FlightPhase.Manual
            && (!member.Heard.Airborne || member.Assignment?.FromS > run.MissionS);

    /// <summary>A plan for a drone in the air is good only until the instant at which it takes effect.</summary>
    private double DeadlineOf(PendingOrder pending, FleetMember member) => pending.Kind switch
    {
        PendingOrderKind.Briefing => run.ClockS + BriefingLifeS,
        PendingOrderKind.Plan when member.Heard.Airborne => run.EpochS!.Value + member.Assignment!.FromS,
        _ => run.ClockS + OrderLifeS,
    };

    private Briefing BriefingFor(FleetMember member, OrderStamp stamp)
    {
        var mission = run.Mission;
        var routes = Array.ConvertAll(
            mission.Targets, t => new TargetRoute(t.Id, t.Route.Points, t.Route.TurnDistanceM, t.Virtual));
        return new(
            member.Id,
            stamp,
            OrderChannel.BriefingRevision,
            mission.Origin!.Value,
            mission.Margins,
            mission.Drones,
            mission.Bases,
            mission.Airspace,
            routes)
        {
            GivesClearances = true,
        };
    }

    private static FlightPlan PlanFor(FleetMember member, OrderStamp stamp)
    {
        if (member.Assignment is not { Schedule: var schedule } assignment)
        {
            return new(member.Id, stamp, 0, OrderChannel.BriefingRevision, [], [], [], Release: false);
        }

        var fromS = member.Heard.Airborne ? assignment.FromS : member.NextFlight?.StartS ?? double.PositiveInfinity;
        var segments = member.Timeline.From(fromS);
        var filmed = segments.Where(segment => segment.Kind == SegmentKind.Film).Select(segment => segment.ShotId).ToHashSet();
        return new(
            member.Id,
            stamp,
            assignment.Revision,
            OrderChannel.BriefingRevision,
            segments,
            [.. schedule.Shots.Where(shot => filmed.Contains(shot.Id)).Select(shot => new ShotCue(shot.Shot, shot.StartS))],
            Array.ConvertAll(schedule.Targets, target => new TargetPace(target.Id, target.Pace)),
            Release: true);
    }
}
