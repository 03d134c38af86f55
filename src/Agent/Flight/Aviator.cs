using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Camera;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>Commands the aircraft, stage by stage, for as long as it is ours to command.</summary>
internal sealed class Aviator(Cockpit cockpit, CameraOperator camera, Launcher launcher, Diversions diversions)
{
    private const double ResumingS = 4;
    private const double AtRestMps = 0.3;
    private const double StoppingS = 10;
    private const double OnShotM = 3;

    private readonly Navigator navigator = new(cockpit, diversions);
    private double? stopAskedS;
    private bool sawLand;

    // Just after a restart in flight, a missing position is no news.
    private bool hasFlown;

    public bool HasStopped { get; private set; }

    public bool Recording { get; private set; }

    public bool OnShot { get; private set; }

    private AgentState State => cockpit.State;

    private IAutopilot Autopilot => cockpit.Autopilot;

    public void Stop() => stopAskedS ??= cockpit.NowS;

    public void Tick()
    {
        var vehicle = cockpit.Vehicle;
        if (vehicle.Connected)
        {
            FollowAircraft(vehicle);
        }

        if (stopAskedS is not null)
        {
            launcher.Abort();
        }

        var flying = State.Stage is Stage.Climbing or Stage.Cruising or Stage.Descending;
        if (flying && vehicle is { Connected: true, Position: { } position } && cockpit.Link.ClockAt(cockpit.NowS) is not null)
        {
            hasFlown = true;
            Fly(position, vehicle);
        }
        else
        {
            cockpit.Envelope?.Release();
            (Recording, OnShot) = (false, false);
            camera.Update(cockpit.NowS, null, vehicle.HeadingDeg);
            Tend(vehicle, flying);
            HasStopped |= stopAskedS is not null && !launcher.IsAborting && (State.Stage != Stage.Touchdown || sawLand);
        }

        HasStopped |= cockpit.NowS - stopAskedS > StoppingS;
    }

    /// <summary>Notices a landing, and any change of mode or arming that we did not ask for.</summary>
    private void FollowAircraft(in VehicleState vehicle)
    {
        if (!vehicle.Armed && State.Stage is not (Stage.Ground or Stage.Arming or Stage.Manual))
        {
            (State.Sortie, State.Diversion, State.AwaitsCrew) = (null, Diversion.None, true);
            (State.Plan, State.PlanWaits) = (State.PlanWaits ? null : State.Plan, false);
            Autopilot.CancelCommands();
            diversions.Reset();
            cockpit.Enter(Stage.Ground);
        }

        sawLand = State.Stage == Stage.Touchdown && (sawLand || vehicle.Mode == ControlMode.Land);
        var ours = State.Stage switch
        {
            Stage.Ground => !vehicle.Armed || (launcher.IsAborting && vehicle.OnGround),
            Stage.Arming or Stage.Manual or Stage.Resuming => true,
            Stage.Touchdown when sawLand => vehicle.Mode == ControlMode.Land,
            _ => vehicle.Mode == ControlMode.Guided,
        };
        if (!ours)
        {
            Yield();
        }
    }

    private void Yield()
    {
        Autopilot.CancelCommands();
        (State.Sortie, State.Plan, State.PlanWaits, State.Diversion, State.AwaitsCrew) = (null, null, false, Diversion.None, true);
        cockpit.Enter(Stage.Manual);
        cockpit.Send(new Notice(
            cockpit.DroneId,
            Severity.Alarm,
            "manual",
            $"The pilot or a failsafe has the aircraft, in {cockpit.Vehicle.ModeName}. The agent stays out until it is handed back."));
    }

    /// <summary>The stages in which no setpoint is sent, and flight without the means to make one.</summary>
    private void Tend(in VehicleState vehicle, bool flying)
    {
        if (flying)
        {
            Autopilot.Halt();
            if (hasFlown)
            {
                cockpit.Say(
                    Severity.Alarm,
                    vehicle.Connected ? "position_lost" : "autopilot_lost",
                    $"{(vehicle.Connected ? "The aircraft has no position" : "The autopilot is not answering")}. It has been told to stop. Pilot, stand by.");
            }

            return;
        }

        switch (State.Stage)
        {
            case Stage.Ground:
                launcher.Stand(mayLaunch: stopAskedS is null);
                break;
            case Stage.Arming when !launcher.Arm():
                Yield();
                break;
            case Stage.Lifting when vehicle.Position is { } position:
                launcher.Lift(position, navigator.HomePad());
                break;
            case Stage.Touchdown when vehicle.Connected && !sawLand:
                Autopilot.Land();
                break;
            case Stage.Resuming:
                Resume(vehicle);
                break;
        }
    }

    private void Resume(in VehicleState vehicle)
    {
        if (vehicle is { Mode: ControlMode.Guided, Position: { } position })
        {
            Autopilot.CancelCommands();
            diversions.Divert(Diversion.Hold, position);
        }
        else if (cockpit.NowS - cockpit.StageSinceS > ResumingS)
        {
            Yield();
        }
        else
        {
            Autopilot.EnterGuided();
        }
    }

    private void Fly(Enu position, in VehicleState vehicle)
    {
        if (State.Stage == Stage.Descending && vehicle.OnGround)
        {
            Autopilot.Disarm();
            return;
        }

        var (venue, nowS, stopping) = (cockpit.Venue!, cockpit.NowS, stopAskedS is not null);
        if (stopping && (HasStopped || vehicle.Velocity.Length < AtRestMps || nowS - stopAskedS > StoppingS - 1))
        {
            Autopilot.Halt();
            HasStopped = true;
            return;
        }

        var wanted = stopping ? MotionState.Still(position) : navigator.Wanted(position);
        var hazards = cockpit.Traffic!.Around(position, cockpit.Phase, cockpit.ClockS, cockpit.DeafSinceS);
        var motion = cockpit.Envelope!.Step(nowS, position, vehicle.Velocity, wanted, hazards, navigator.OverPad);

        var demand = stopping ? null : new ShotGuidance(venue, State.Sortie!, cockpit.MissionS).Camera(position, vehicle.Velocity);
        var nose = camera.Update(nowS, demand, vehicle.HeadingDeg);
        Recording = demand?.Record == true;
        OnShot = Recording && navigator.ShotPosition?.DistanceTo(position) <= OnShotM;
        Autopilot.Fly(new(motion, nose.YawDeg, nose.RateDegS));
    }
}
