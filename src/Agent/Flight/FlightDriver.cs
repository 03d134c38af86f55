namespace Cinefleet.Agent.Flight;

/// <summary>Does at each tick what the flight's state calls for.</summary>
internal sealed class FlightDriver(Aircraft aircraft, FlightCore core, ControlWatch control, Launcher launcher, Steering steering)
{
    private const double AtRestMps = 0.3;
    private const double StoppingS = 10;

    private double? stopAskedS;

    /// <summary>After <see cref="Stop"/>: the aircraft is on the ground, at rest or not ours, so the process may end.</summary>
    public bool HasStopped { get; private set; }

    private bool IsStopping => stopAskedS is not null;

    public void Stop() => stopAskedS ??= aircraft.NowS;

    public void Tick()
    {
        if (IsStopping)
        {
            core.Raise(FlightEvent.LaunchAborted);
        }
        else if (core.Status.IsSteered && core.Instant is not null)
        {
            core.BeginWaitingPlanIfDue();
            steering.Advance(core.Instant.Value);
        }

        if (core.Status.IsSteered
            && core.Instant is { } at
            && !(core.State == FlightState.Descending && aircraft.Vehicle.OnGround))
        {
            HasStopped |= IsStopping && (at.Velocity.Length < AtRestMps || aircraft.NowS - stopAskedS > StoppingS - 1);
            if (!HasStopped)
            {
                steering.Fly(at, IsStopping);
                return;
            }
        }

        steering.Rest();
        Command();
        var isSettled = !control.IsAborting && (core.State != FlightState.Touchdown || control.SawLand);
        HasStopped |= IsStopping && (isSettled || aircraft.NowS - stopAskedS > StoppingS);
    }

    /// <summary>The states in which no setpoint is sent, and flight without the means to make one.</summary>
    private void Command()
    {
        switch (core.State)
        {
            case FlightState.Ground:
                launcher.Stand(mayLaunch: !IsStopping);
                break;
            case FlightState.Arming:
                launcher.Arm();
                break;
            case FlightState.Lifting:
                launcher.Lift();
                break;
            case FlightState.Descending when aircraft.Vehicle is { Connected: true, OnGround: true }:
                aircraft.Autopilot.Disarm();
                break;
            case FlightState.Touchdown when aircraft.Vehicle.Connected && !control.SawLand:
                aircraft.Autopilot.Land();
                break;
            case FlightState.Resuming:
                control.Resume();
                break;
            case var _ when core.Status.IsSteered:
                aircraft.Autopilot.Halt();
                break;
        }
    }
}
