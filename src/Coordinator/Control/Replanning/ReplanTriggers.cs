using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>Holds the fleet and the targets against the plan, and says when it is time for a new one.</summary>
internal sealed class ReplanTriggers(RunState run)
{
    /// <summary>The least time between two plans for a cause that comes on gradually.</summary>
    private const double CalmS = 3;

    /// <summary>The least time between two plans for a drone that is held back, which the next plan may not cure.</summary>
    private const double HeldBackCalmS = 6;

    /// <summary>How long after a plan takes effect a report may still show the diversion that it ended.</summary>
    private const double TakingUpS = 0.5;

    /// <summary>Before the start, a battery this far from what the plan assumed is planned for as it is.</summary>
    private const double ChargeTolerance = 0.03;

    private bool Replanning => run.Settings.Replanning;

    /// <summary>Takes a drone out of the plan once it is known not to be flying it.</summary>
    /// <returns>The cause for a new plan that this gives.</returns>
    public ReplanCause? Reconcile(FleetMember member)
    {
        var heard = member.Heard;
        var orders = member.Orders;
        var staleVerdict = member.Status switch
        {
            DroneStatus.Stranded => !heard.Airborne,
            DroneStatus.Spare => member.Hindrance(run) is not null,
            _ => false,
        };
        if (staleVerdict)
        {
            member.Apply(DroneEvent.Reconsidered);
        }

        if (member.Assignment is not { } assignment || heard.Report is not { } report)
        {
            return null;
        }

        // This cannot wait for a new plan: only the order to stay down keeps it from launching on the one that it holds.
        if (!heard.Airborne && !member.Status.IsLost && member.Shortfall(run) is { } shortfall)
        {
            var wasToFly = member.NextFlight is not null;
            member.Apply(DroneEvent.MissedPlan);
            return wasToFly && (Replanning || !run.Started) ? new(Urgency.Urgent, $"{member.Id} {shortfall}") : null;
        }

        if (!run.Started)
        {
            return null;
        }

        var turnedHome = report.OwnDecision && report.ClockS - run.EpochS > assignment.FromS + TakingUpS;
        if (turnedHome || report.Phase == FlightPhase.Manual || report.Diversion is Diversion.Battery or Diversion.LandNow)
        {
            member.Apply(DroneEvent.LeftPlan);
            var why = member.Hindrance(run) ?? (turnedHome ? "has turned home by itself" : "has left its plan");
            return Replanning ? new(Urgency.Urgent, $"{member.Id} {why}") : null;
        }

        var refused = orders.RefusedPlan == assignment.Revision;
        if (member.HasPlan || !(refused || (heard.Airborne && run.MissionS >= assignment.FromS)))
        {
            return null;
        }

        orders.GiveUpOn(member.Timeline.FlightAt(run.MissionS)?.Path);
        member.Apply(DroneEvent.MissedPlan);
        return refused
            ? new(Urgency.Needed, $"{member.Id} refused plan {assignment.Revision}")
            : new(Urgency.Urgent, $"{member.Id} is without plan {assignment.Revision}");
    }

    public ReplanCause? BeforeStart()
    {
        foreach (var member in run.Fleet)
        {
            if (member.Assignment is null == member.MayStart(run))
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
        if (member.Hindrance(run) is { } hindrance)
        {
            var missed = Replanning && member.Assignment is not null && member.Timeline.FlightFrom(t) is not null;
            return missed ? new(Urgency.Urgent, $"{member.Id} {hindrance}") : null;
        }

        if (!member.WantsPlanAt(run, fromS))
        {
            return null;
        }

        return OfSafety(member) ?? (Replanning || member.Status.IsOwedPlan ? OfFit(member, sinceS) : null);
    }

    /// <summary>Its plan takes no account of a lost drone, or is more or less than its agent may now fly.</summary>
    private ReplanCause? OfSafety(FleetMember member)
    {
        if (member.Assignment is not { } assignment)
        {
            return null;
        }

        var shortfall = member.Shortfall(run);
        if (shortfall is null && assignment.IsHomeOnly)
        {
            return new(Urgency.Needed, $"{member.Id} may film again");
        }

        // With re-planning off, its clearance keeps a drone out of the lost one's air. An agent without one needs the plan.
        var unavoided = Array.Find(run.Fleet, other => other.Status.IsLost && !assignment.Avoids.Contains(other.Id));
        if (unavoided is not null
            && (Replanning || shortfall is not null)
            && member.Timeline.FlightFrom(run.MissionS) is not null)
        {
            return new(Urgency.Urgent, $"{unavoided.Id} {unavoided.Hindrance(run)}");
        }

        return shortfall is not null && !assignment.IsHomeOnly ? new(Urgency.Urgent, $"{member.Id} {shortfall}") : null;
    }

    private ReplanCause? OfFit(FleetMember member, double sinceS)
    {
        var heard = member.Heard;
        if (member.Assignment is not { } assignment)
        {
            var urgency = heard.Airborne || member.Status.IsOwedPlan ? Urgency.Needed : Urgency.Review;
            return member.Status is DroneStatus.Spare && !heard.Airborne ? null : new(urgency, $"{member.Id} is available");
        }

        // A fall stays a cause until a plan that allows for it is adopted, whatever becomes of the attempts before that.
        var plunged = Replanning && heard.Plunge is { } plunge && !ReferenceEquals(plunge, assignment.Plunge);
        var isCalm = sinceS >= CalmS;
        return member switch
        {
            _ when plunged && (isCalm || !LastsToItsLanding(member)) =>
                new(Urgency.Urgent, $"{member.Id} has suddenly lost charge"),
            _ when Replanning && sinceS >= HeldBackCalmS && member.IsHeldFarBehind(run) =>
                new(Urgency.Needed, $"{member.Id} is held far behind its plan"),
            { Status.IsOwedPlan: true } => new(
                ReferenceEquals(assignment.Schedule, run.Order.Schedule) ? Urgency.Review : Urgency.Needed,
                $"{member.Id} can take a new plan"),
            { MissedLaunch: true } => new(Urgency.Needed, $"{member.Id} missed its launch"),
            _ when heard is { AwaitsCrew: false, SwapSinceS: null } && run.NowS > heard.RebootsUntilS && member.NeedsSwap =>
                new(Urgency.Needed, $"{member.Id} has less battery than planned"),
            _ when isCalm && RunsShort(member) => new(Urgency.Needed, $"{member.Id} drains faster than planned"),
            _ => null,
        };
    }

    private bool LastsToItsLanding(FleetMember member) =>
        member.Timeline.FlightAt(run.MissionS) is not { } flight || member.Lasts(member.Heard.Charge, flight.EndS - run.MissionS);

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
