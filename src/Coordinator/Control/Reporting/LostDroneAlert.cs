using Cinefleet.Coordinator.Control.State;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Printing;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>Says what is known of a lost drone, and no more, and what the crew has to do.</summary>
internal sealed class LostDroneAlert(RunState run, FleetMember member)
{
    private readonly ContactFault fault = ContactWatch.FaultOf(member);

    public string Code => fault switch
    {
        ContactFault.TakesNoOrders => "orders_lost",
        ContactFault.NoPosition => Heard.HearsAutopilot ? FaultCodes.PositionLost : FaultCodes.AutopilotLost,
        _ => "link_lost",
    };

    public string Text => fault switch
    {
        ContactFault.TakesNoOrders =>
            $"{member.Id} is heard{At(Heard.LastSeen?.Position)}, but does not answer orders. It may be {OwnWay}. "
            + "Its air is kept clear. Pilot: watch it, and land it if it hovers.",
        ContactFault.NoPosition when Heard.HearsAutopilot =>
            $"{member.Id} has lost its position. "
            + $"It may be drifting or landing, and was last{At(Heard.LastSeen?.Position)}. {ToDo}",
        ContactFault.NoPosition => $"{member.Id} cannot hear its autopilot. It may be hovering{At(Rest)}. {ToDo}",
        _ when !Heard.Airborne => $"{member.Id} is silent, and may have taken off. It was last{At(Rest)}. {ToDo}",
        _ when Heard.Report?.Phase == FlightPhase.Manual =>
            $"{member.Id} is silent. Its pilot or a failsafe had it{At(Heard.LastSeen?.Position)}, and no plan can allow for "
            + "where it goes. Pilot: land it clear of the others. Confirm when it is down.",
        _ => $"{member.Id} is silent. It may be hovering{At(Rest)}, or {OwnWay}. {ToDo}",
    };

    private ReportedState Heard => member.Heard;

    /// <summary>Where its last setpoint ran out, which is where its autopilot comes to hover.</summary>
    private Enu? Rest => Heard.LastSeen is { } seen ? seen.Position + (seen.Velocity * SafetyContract.GuidedTimeoutS) : null;

    /// <summary>What it does if its agent lives and hears nothing.</summary>
    private string OwnWay => run.Air.MayFilmOn(member.Id)
        ? "flying its sortie to the end"
        : run.Air.WayOutOf(member.Id) switch
        {
            { BaseId: { } baseId } => $"flying its way out to {baseId}",
            { Corners: [.., var ground] } => $"flying its way out to land at {CrewWording.Place(ground.Flat)}",
            _ => "on its way out",
        };

    private string ToDo => $"Its air is kept clear. {PilotsPart} Confirm when it is down.";

    private string PilotsPart
    {
        get
        {
            if (Heard.LastSeen is not { } seen || !run.Clock.IsSettled)
            {
                return "Pilot: find it, and land it if it hovers.";
            }

            var spare = seen.Charge - SafetyContract.FailsafeCharge(run.Mission.Margins);
            var leftS = (spare * Heard.Drain.ForPlanningS) - (run.ClockS - seen.ClockS);
            return leftS > 0
                ? $"Pilot: find it, and land it if it hovers, within about {TimeText.Of(leftS)} of battery."
                : "If it hovered, its battery's failsafe should have landed it there by now. Pilot: find it.";
        }
    }

    private static string At(Enu? position) =>
        position is { } known
            ? $" at {CrewWording.Place(known.Flat)}, {Math.Round(known.Up) + 0.0:0} m up"
            : " at an unknown place";
}
