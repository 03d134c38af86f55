using Cinefleet.Agent.Autopilot;
using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>Carries out an order, or says why not.</summary>
internal sealed class OrderHandler(Aircraft aircraft, FlightCore core, HeldPlan held, Launcher launcher)
{
    private const string NotAnswering = "the autopilot is not answering";

    /// <returns>The refusal, or null.</returns>
    public string? Take(Order order) => order switch
    {
        Briefing briefing => Take(briefing),
        FlightPlan plan => Take(plan),
        DroneCommand command => Take(command),
        _ => "this agent does not know that order",
    };

    private static bool IsWhole(FlightPlan plan) => plan.Segments
        .Select((segment, i) => segment.Kind is SegmentKind.Ground or SegmentKind.Landing
            || (i + 1 < plan.Segments.Length && plan.Segments[i + 1].Kind != SegmentKind.Ground))
        .All(joins => joins);

    private string? Take(Briefing briefing)
    {
        var old = aircraft.Venue?.Briefing;
        if (!briefing.Fleet.Any(drone => drone.Id == aircraft.DroneId))
        {
            return "the briefing's fleet does not include this drone";
        }

        if (aircraft.Vehicle.Armed && old is not null && old.Origin != briefing.Origin)
        {
            return "the origin cannot change in flight";
        }

        if (old?.Revision != briefing.Revision || old.Stamp.RunId != briefing.Stamp.RunId)
        {
            aircraft.Brief(briefing);
        }

        return null;
    }

    private string? Take(FlightPlan plan)
    {
        if (!IsWhole(plan))
        {
            return "the plan has a flight that does not end in a landing";
        }

        // The same plan again brings its later sorties, and leaves the flight under way alone.
        var fromGround = plan.Segments is [] or [{ Kind: SegmentKind.Ground or SegmentKind.Takeoff }, ..];
        if (plan.Revision == held.Plan?.Revision)
        {
            if (fromGround && !held.Waits)
            {
                held.Take(plan, waits: false);
            }

            return null;
        }

        var refusal = core.Status switch
        {
            _ when plan.BriefingRevision != aircraft.Venue?.Briefing.Revision => "the plan is for another briefing",
            { State: FlightState.Ground } when fromGround => null,
            { IsWithPilot: false } when fromGround => "the plan starts on the ground, and the drone has launched",
            { IsSteered: true } when held.EpochS is null => "the mission has not started",
            { IsSteered: true } when aircraft.Faults.Has(FaultCodes.NoClearance) => "the drone gets no clearance",
            { IsSteered: true } when aircraft.Faults.Has(FaultCodes.WayBlocked) || aircraft.Faults.Has(FaultCodes.CrashLoop) =>
                "the drone has to land",
            _ => core.Raise(plan.Release ? FlightEvent.ReleaseOffered : FlightEvent.PlanOffered),
        };
        if (refusal is null)
        {
            held.Take(plan, waits: !fromGround);
        }

        return refusal;
    }

    private string? Take(DroneCommand command)
    {
        switch (command.Kind)
        {
            case CommandKind.Preflight:
                launcher.ReportAfresh();
                return null;
            case CommandKind.Start when command.EpochS is { } epochS:
                held.Start(epochS);
                return null;
            case CommandKind.Start:
                return "the start has no epoch";
            case CommandKind.ConfirmSwap:
                return ConfirmSwap();
            case CommandKind.HandBack:
                return HandBack();
            case CommandKind.Hold:
                return core.Order(FlightEvent.Hold);
            case CommandKind.Recall:
                return core.Order(FlightEvent.Recall);
            case CommandKind.LandNow when core.Status.IsSteered && aircraft.Vehicle is { Connected: true, Position: null }:
                return core.Order(FlightEvent.LandBlind);
            case CommandKind.LandNow:
                return core.Order(FlightEvent.LandNow, command.Spot);
            default:
                return "this agent does not know that command";
        }
    }

    private string? ConfirmSwap()
    {
        if (aircraft.Vehicle.Armed)
        {
            return "the drone is armed";
        }

        if (!aircraft.Vehicle.Connected || aircraft.Autopilot.ResetBattery() == CommandResult.HeldBack)
        {
            return NotAnswering;
        }

        core.ConfirmCrew();
        return null;
    }

    private string? HandBack() => aircraft.Vehicle switch
    {
        _ when core.State != FlightState.Manual => null,
        { Connected: false } => NotAnswering,
        { Armed: false } => core.Raise(FlightEvent.HandedBackOnGround),
        { OnGround: true } => "the drone is armed on the ground: disarm it first",
        { Position: null } => "the drone has no position",

        // Going back to GUIDED would cancel it for good.
        { FailsafeActive: true } => "a failsafe of the autopilot stands: the pilot must land it",
        _ => core.Raise(FlightEvent.HandedBackInFlight),
    };
}
