using Cinefleet.Coordinator.Control.State;
using Cinefleet.Messages;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Control;

/// <summary>Compares what each drone holds with what it should, and sends the most urgent thing that it lacks.</summary>
internal sealed class Dispatcher(RunState run, IOutbox outbox)
{
    private const double OrderLifeS = 3;
    private const double BriefingLifeS = 30;

    /// <summary>
    /// Further than this from where it is planned to work, an agent has only the coarse ground, which is higher.
    /// </summary>
    private const double FineGroundM = 200;

    private TerrainGrid? agentsTerrain;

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
                PendingOrderKind.Briefing => BriefingFor(member, stamp, pending.Revision),
                PendingOrderKind.Plan => PlanExcerpt.For(member, stamp, run.Briefings.Current, pending.UntilS),
                _ => new DroneCommand(
                    member.Id, stamp, pending.Command, pending.Command == CommandKind.Start ? run.EpochS : null)
                {
                    Spot = pending.Command == CommandKind.LandNow ? member.LandingSpot : null,
                },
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

    /// <summary>
    /// Only on the ground, where taking a plan cannot disturb a flight. In the air it holds the next sortie already.
    /// </summary>
    private static bool NeedsTopUp(FleetMember member, PendingOrder plan) =>
        member is { Heard.Airborne: false, NextFlight: not null }
        && !member.Heard.Lacks(AgentFeatures.NextSorties)
        && !member.Orders.Holds(plan.Revision, plan.UntilS);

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
        var restraint = member.Status.InTouch is DroneStatus.Stranded ? member.OrderIfStranded(run) : member.Restraint;
        if (heard.Airborne && heard.Report.Phase is not (FlightPhase.Manual or FlightPhase.Landing)
            && heard.Report.Diversion < restraint)
        {
            return PendingOrder.Of(CommandFor(restraint));
        }

        // On the ground the plan goes before the start and the crew's word, either of which could launch it on an old one.
        var revision = member.Assignment?.Revision ?? 0;
        var plan = new PendingOrder(PendingOrderKind.Plan, Revision: revision, UntilS: PlanExcerpt.UntilS(member));
        var unstarted = run.Started && !orders.IsStarted;
        return orders switch
        {
            { Passing.Kind: CommandKind.HandBack } => PendingOrder.Of(CommandKind.HandBack),
            { IsBriefed: false } => new(PendingOrderKind.Briefing, Revision: run.Briefings.Current),
            _ when unstarted && heard.Airborne => PendingOrder.Of(CommandKind.Start),
            _ when orders.HeldPlan != revision && CanTakePlan(member) => plan,
            _ when unstarted => PendingOrder.Of(CommandKind.Start),
            { Passing: { } passing } => PendingOrder.Of(passing.Kind),
            _ when NeedsTopUp(member, plan) && CanTakePlan(member) => plan,
            { Deaf: true } => PendingOrder.Of(CommandKind.Preflight),
            _ => null,
        };
    }

    private bool CanTakePlan(FleetMember member) =>
        member.Heard.Report!.Phase != FlightPhase.Manual
            && (!member.Heard.Airborne || member.Assignment?.FromS > run.MissionS)
            && (member.Assignment is null or { IsHomeOnly: true } || member.Shortfall(run) is null);

    /// <summary>A plan for a drone in the air is good only until the instant at which it takes effect.</summary>
    private double DeadlineOf(PendingOrder pending, FleetMember member) => pending.Kind switch
    {
        PendingOrderKind.Briefing => run.ClockS + BriefingLifeS,
        PendingOrderKind.Plan when member.Heard.Airborne => run.EpochS!.Value + member.Assignment!.FromS,
        _ => run.ClockS + OrderLifeS,
    };

    private Briefing BriefingFor(FleetMember member, OrderStamp stamp, long revision)
    {
        var mission = run.Mission;
        var routes = Array.ConvertAll(
            mission.Targets, t => new TargetRoute(t.Id, t.Route.Points, t.Route.TurnDistanceM, t.Virtual));
        return new(
            member.Id,
            stamp,
            revision,
            mission.Origin!.Value,
            mission.Margins,
            mission.Drones,
            mission.Bases,
            mission.Airspace,
            member.Heard.Lacks(AgentFeatures.Laps) ? routes : Array.ConvertAll(routes, route => route.Rolled()))
        {
            GivesClearances = true,
            LandingSpots = mission.LandingSpots,
            Terrain = member.Heard.Lacks(AgentFeatures.Terrain) ? null : agentsTerrain ??= CutTerrain(),
        };
    }

    private TerrainGrid? CutTerrain()
    {
        var paths = run.Mission.Bases.Select(home => home.Path).Concat(run.Order.Schedule.Shots.Select(shot => shot.Path));
        return run.Mission.Grid?.CutTo(
            [
                .. run.Mission.Targets.Select(target => target.Route.Points),
                .. paths.Select(path => Array.ConvertAll(path.Points, point => point.Position)),
            ],
            FineGroundM);
    }
}
