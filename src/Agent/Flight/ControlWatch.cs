using Cinefleet.Agent.Autopilot;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>Notices a landing, and any change of mode or arming that the agent did not ask for. The pilot always wins.</summary>
internal sealed class ControlWatch(Aircraft aircraft, FlightCore core)
{
    private const double ResumingS = 4;

    /// <summary>An arming that was asked for and then given up may still be on its way for this long.</summary>
    private const double AbortingS = 3;

    private FlightState before = core.State;

    /// <summary>In <see cref="FlightState.Touchdown"/>: the autopilot has begun its landing.</summary>
    public bool SawLand { get; private set; }

    public bool IsAborting =>
        core is { State: FlightState.Ground, LastState: FlightState.Arming } && aircraft.NowS - core.SinceS < AbortingS;

    public void Tick()
    {
        var vehicle = aircraft.Vehicle;
        if (vehicle is { Connected: true, Armed: false })
        {
            core.Raise(FlightEvent.Disarmed);
        }

        SawLand = core.State == FlightState.Touchdown && (SawLand || vehicle.Mode == ControlMode.Land);
        if (vehicle.Connected && !IsOurs(vehicle))
        {
            core.Raise(FlightEvent.TakenOver);
        }

        if (core.State == FlightState.Manual && before != FlightState.Manual)
        {
            var text =
                $"The pilot or a failsafe has the aircraft, in {vehicle.ModeName}. The agent stays out until it is handed back.";
            aircraft.Send(new Notice(aircraft.DroneId, Severity.Alarm, "manual", text));
        }

        before = core.State;
    }

    public void Resume()
    {
        if (aircraft is { Vehicle.Mode: ControlMode.Guided, Position: not null })
        {
            aircraft.Autopilot.CancelCommands();
            core.Raise(FlightEvent.GuidedAgain);
        }
        else if (aircraft.NowS - core.SinceS > ResumingS || aircraft.Autopilot.EnterGuided() == CommandResult.Denied)
        {
            core.Raise(FlightEvent.TakenOver);
        }
    }

    private bool IsOurs(in VehicleState vehicle) => core.State switch
    {
        FlightState.Ground => !vehicle.Armed || (IsAborting && vehicle.OnGround),
        FlightState.Arming or FlightState.Manual or FlightState.Resuming => true,
        FlightState.Touchdown when SawLand => vehicle.Mode == ControlMode.Land,
        _ => vehicle.Mode == ControlMode.Guided,
    };
}
