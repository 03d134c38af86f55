using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>Holds the fleet and the targets against the plan, and says when it is time for a new one.</summary>
internal sealed class ReplanTriggers(RunState run)
{
    /// <summary>The least time between two plans for a cause that comes on gradually.</summary>
    private const double CalmS = 3;

    /// <summary>Before the start, a battery this far from what the plan assumed is planned for as it is.</summary>
    private const double ChargeTolerance = 0.03;

    private bool Replanning => run.Settings.Replanning;

    /// <summary>Takes a drone out of the plan once it is known not to be flying it.</summary>
    /// <returns>The cause for a new plan that this gives.</returns>
    public ReplanCause? Reconcile(FleetMember member)
    {
        var heard = member.Heard;
        var orders = member.Orders;
        member.Stranded &= heard.Airborne;
        member.IsSpare = member.IsSpare && member.Hindrance(run) is null;
        if (member.HoldsAir && !heard.Airborne)
        {
            member.HoldsAir = false;
            member.Unconfirmed = null;
            return Replanning ? new(Urgency.Review, $"{member.Id} has landed, and its air is free") : null;
        }

        if (!run.Started || member.Assignment is not { } assignment || heard.Report is not { } report)
        {
            return null;
        }

        if (report.Phase == FlightPhase.Manual || report.Diversion is Diversion.Battery or Diversion.LandNow)
        {
            member.Withdraw();
            return Replanning ? new(Urgency.Urgent, $"{member.Id} {member.Hindrance(run) ?? "has left its plan"}") : null;
        }

        var refused = orders.RefusedPlan == assignment.Revision;
        if (member.HasPlan || !(refused || (heard.Airborne && run.MissionS >= assignment.FromS)))
        {
            return null;
        }

        orders.Deaf = orders.Unanswered;
        member.Unconfirmed = orders.Deaf ? member.Timeline.FlightAt(run.MissionS)?.Path : null;
        member.Withdraw();
        member.OwedPlan = true;
        return refused
            ? new(Urgency.Needed, $"{member.Id} refused plan {assignment.Revision}")
            : new(Urgency.Urgent, $"{member.Id} is without plan {assignment.Revision}");
    }

    public ReplanCause? BeforeStart()
    {
        foreach (var member in run.Fleet)
        {
            if (member.Assignment is null == member is { InService: true, Restraint: Diversion.None })
            {
                return new(Urgency.Needed, "the fleet has changed");
            }

            if (member.Assignment?.Start is { } assumed && member.Heard is { Online: true, Airborne: false } heard
                && (Math.Abs(heard.Charge - assumed.Charge) > ChargeTolerance
                    || (heard.Base?.Id ?? assumed.BaseId) != assumed.BaseId))
            {
                return new(Urgency.Needed, $"{member.Id} has {heard.Charge:0%} at {heard.BaseId}");
            }
        }

        return null;
    }

    /// <param name="fromS">When a plan made now would take effect.</param>
    /// <param name="sinceS">Since the last plan was looked for.</param>
    public ReplanCause? InFlight(double fromS, double sinceS)
    {
        ReplanCause? found = null;
        foreach (var member in run.Fleet)
        {
            if (Of(member, fromS, sinceS) is { } cause && !(found?.Urgency >= cause.Urgency))
            {
                found = cause;
            }
        }

        var due = Replanning && sinceS >= run.Settings.ReplanEveryS && fromS < run.Order.EndS;
        return found ?? (due ? new(Urgency.Review, "a better plan was found") : null);
    }

    /// <summary>Gives a target a new forecast, if it has left its own and still matters to a shot.</summary>
    public ReplanCause? Reforecast(TargetProgress watch, double sinceS)
    {
        var order = run.Order;
        var id = watch.Target.Id;
        var current = order.Schedule.Targets.First(target => target.Id == id).Pace;
        if (!Replanning || sinceS < CalmS || !PaceForecast.IsOut(watch, current)
            || !order.Schedule.Shots.Any(Matters) || order.StatedPace(watch.Target) is not { } stated)
        {
            return null;
        }

        var here = watch.Passed[^1];
        order.Forecast(id, PaceForecast.Of(watch.Passed, stated, current), run.MissionS);
        return new(Urgency.Needed, $"{id} is running {(here.DistanceM < current.DistanceAt(here.T) ? "late" : "early")}");

        bool Matters(TimedShot shot) => shot.EndS > run.MissionS + CalmS
            && (shot.Shot.TargetId == id || (shot.Request.Start is ShotStart.AtDistance at && at.TargetId == id));
    }

    private ReplanCause? Of(FleetMember member, double fromS, double sinceS)
    {
        var t = run.MissionS;
        var heard = member.Heard;
        if (member.Hindrance(run) is { } hindrance)
        {
            var missed = Replanning && member.Assignment is not null && member.Timeline.FlightFrom(t) is not null;
            return missed ? new(Urgency.Urgent, $"{member.Id} {hindrance}") : null;
        }

        if (!(Replanning || member.OwedPlan) || !member.WantsPlanAt(run, fromS))
        {
            return null;
        }

        return member switch
        {
            { Assignment: null } when heard.Airborne || member.OwedPlan => new(Urgency.Needed, $"{member.Id} is available"),
            { Assignment: null } => member.IsSpare ? null : new(Urgency.Review, $"{member.Id} is available"),
            _ when Replanning && heard.Plunged && RunsShort(member) =>
                new(Urgency.Urgent, $"{member.Id} has suddenly lost charge"),
            { OwedPlan: true } => new(
                ReferenceEquals(member.Assignment.Schedule, run.Order.Schedule) ? Urgency.Review : Urgency.Needed,
                $"{member.Id} can take a new plan"),
            { MissedLaunch: true } => new(Urgency.Needed, $"{member.Id} missed its launch"),
            _ when heard is { AwaitsCrew: false, SwapSinceS: null } && run.NowS > heard.RebootsUntilS && member.NeedsSwap =>
                new(Urgency.Needed, $"{member.Id} has less battery than planned"),
            _ when sinceS >= CalmS && RunsShort(member) => new(Urgency.Needed, $"{member.Id} drains faster than planned"),
            _ => null,
        };
    }

    private bool RunsShort(FleetMember member)
    {
        var t = run.MissionS;
        var heard = member.Heard;
        foreach (var flight in member.Timeline.Flights)
        {
            var lasts = flight.StartS > t
                ? member.Lasts(1, flight.EndS - flight.StartS)
                : !heard.Airborne || flight.FilmEndS < t + CalmS || member.Lasts(heard.Charge, flight.EndS - t);
            if (!lasts)
            {
                return true;
            }
        }

        return false;
    }
}
