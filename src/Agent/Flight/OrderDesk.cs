using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>Carries out an order, or says why not.</summary>
internal sealed class OrderDesk(Cockpit cockpit, Launcher launcher, Diversions diversions)
{
    private const string NotOurs = "the pilot or a failsafe has the aircraft";

    private AgentState State => cockpit.State;

    /// <returns>The refusal, or null.</returns>
    public string? Take(Order order) => order switch
    {
        Briefing briefing => Take(briefing),
        FlightPlan plan => Take(plan),
        DroneCommand command => Take(command),
        _ => "this agent does not know that order",
    };

    /// <summary>A new run owes nothing to the last one. A flight that is under way carries on to its landing.</summary>
    public void BeginRun() => (State.Plan, State.PlanWaits, State.EpochS, State.LastLaunchS) = (null, false, null, null);

    private string? Take(Briefing briefing)
    {
        if (!briefing.Fleet.Any(drone => drone.Id == cockpit.DroneId))
        {
            return "the briefing's fleet does not include this drone";
        }

        if (State.Briefing is { } held && held.Revision == briefing.Revision && held.Stamp.RunId == briefing.Stamp.RunId)
        {
            return null;
        }

        if (cockpit.Vehicle.Armed && State.Briefing is { } old && old.Origin != briefing.Origin)
        {
            return "the origin cannot change in flight";
        }

        cockpit.Brief(briefing);
        return null;
    }

    private string? Take(FlightPlan plan)
    {
        if (plan.Revision == State.Plan?.Revision)
        {
            return null;
        }

        var fromGround = plan.Segments is [] or [{ Kind: SegmentKind.Ground or SegmentKind.Takeoff }, ..];
        var refusal = State switch
        {
            _ when plan.BriefingRevision != State.Briefing?.Revision => "the plan is for another briefing",
            _ when !IsWhole(plan) => "the plan has a flight that does not end in a landing",
            { Stage: Stage.Manual or Stage.Resuming } => NotOurs,
            { Stage: Stage.Ground } => fromGround ? null : "the plan starts in the air, and the drone is on the ground",
            { Stage: Stage.Descending or Stage.Touchdown } or { Diversion: Diversion.LandNow } => "the drone is landing",
            { Diversion: Diversion.Battery } => "the drone is coming home for its battery",
            { Diversion: Diversion.Hold or Diversion.Recall } when !plan.Release => "the drone is held or recalled",
            { EpochS: null } => "the mission has not started",
            _ => fromGround ? "the plan starts on the ground, and the drone has launched" : null,
        };
        if (refusal is null)
        {
            (State.Plan, State.PlanWaits) = (plan, !fromGround);
        }

        return refusal;
    }

    private static bool IsWhole(FlightPlan plan) => plan.Segments
        .Select((segment, i) => segment.Kind is SegmentKind.Ground or SegmentKind.Landing
            || (i + 1 < plan.Segments.Length && plan.Segments[i + 1].Kind != SegmentKind.Ground))
        .All(joins => joins);

    private string? Take(DroneCommand command)
    {
        switch (command.Kind)
        {
            case CommandKind.Preflight:
                launcher.ReportAfresh();
                return null;
            case CommandKind.Start:
                State.EpochS = command.EpochS ?? State.EpochS;
                return command.EpochS is null ? "the start has no epoch" : null;
            case CommandKind.ConfirmSwap when cockpit.Vehicle is { Connected: true, Armed: false }:
                cockpit.Autopilot.ResetBattery();
                State.AwaitsCrew = false;
                return null;
            case CommandKind.ConfirmSwap:
                return cockpit.Vehicle.Connected ? "the drone is armed" : "the autopilot is not answering";
            case CommandKind.HandBack:
                return HandBack();
            case CommandKind.Hold:
                return Divert(Diversion.Hold);
            case CommandKind.Recall:
                return Divert(Diversion.Recall);
            case CommandKind.LandNow:
                return Divert(Diversion.LandNow);
            default:
                return "this agent does not know that command";
        }
    }

    private string? HandBack()
    {
        if (State.Stage != Stage.Manual)
        {
            return null;
        }

        var refusal = cockpit.Vehicle switch
        {
            { Connected: false } => "the autopilot is not answering",
            { Armed: true, OnGround: true } => "the drone is armed on the ground: disarm it first",
            { Armed: true, Position: null } => "the drone has no position",
            _ => null,
        };
        if (refusal is null)
        {
            cockpit.Enter(cockpit.Vehicle.Armed ? Stage.Resuming : Stage.Ground);
        }

        return refusal;
    }

    private string? Divert(Diversion why)
    {
        switch (State.Stage)
        {
            case Stage.Manual or Stage.Resuming:
                return NotOurs;
            case Stage.Ground or Stage.Arming or Stage.Lifting:
                launcher.Abort();
                State.Plan = null;
                return null;
            case Stage.Touchdown:
            case Stage.Descending when why != Diversion.Hold:
                State.Plan = null;
                return null;
        }

        if (why == State.Diversion)
        {
            (State.Plan, State.PlanWaits) = (null, false);
            return null;
        }

        if (State.Diversion == Diversion.LandNow || (State.Diversion == Diversion.Battery && why != Diversion.LandNow))
        {
            return why == Diversion.Hold ? "the drone has to land" : null;
        }

        if (cockpit.Vehicle.Position is { } position)
        {
            diversions.Divert(why, position);
            return null;
        }

        if (why != Diversion.LandNow || !cockpit.Vehicle.Connected)
        {
            return cockpit.Vehicle.Connected ? "the drone has no position" : "the autopilot is not answering";
        }

        (State.Plan, State.PlanWaits, State.Diversion) = (null, false, why);
        cockpit.Enter(Stage.Touchdown);
        return null;
    }
}
