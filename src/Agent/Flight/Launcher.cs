using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Camera;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>From standing on the pad to being clear of it: preflight, the decision to launch, arming and lift-off.</summary>
internal sealed class Launcher(Cockpit cockpit, CameraOperator camera)
{
    private const double CheckS = 1;
    private const double RepeatS = 5;
    private const double LatestS = 3;
    private const double ArmingS = 6;
    private const double LiftingS = 15;
    private const double AbortS = 3;

    /// <summary>From this height on, setpoints take over from the autopilot's take-off.</summary>
    private const double ClearOfGroundM = 1;
    private const double LeastClimbM = 3;

    private PreflightCheck[] checks = [];
    private double checkedS = double.NegativeInfinity;
    private double reportedS = double.NegativeInfinity;
    private double abortedS = double.NegativeInfinity;
    private bool sawGuided;

    private AgentState State => cockpit.State;

    private IAutopilot Autopilot => cockpit.Autopilot;

    /// <summary>An arming that we asked for and then gave up may still be on its way.</summary>
    public bool IsAborting => cockpit.NowS - abortedS < AbortS;

    public void ReportAfresh() => checkedS = reportedS = double.NegativeInfinity;

    /// <summary>The next flight of the plan that is not yet too late to start.</summary>
    public Sortie? Next()
    {
        var afterS = Math.Max(State.LastLaunchS ?? double.NegativeInfinity, cockpit.MissionS - LatestS);
        var segments = State.Plan?.Segments ?? [];
        for (var i = 0; i < segments.Length; i++)
        {
            if (segments[i].Kind == SegmentKind.Takeoff && segments[i].Path.StartS > afterS)
            {
                return Sortie.Of(State.Plan!, i, cockpit.EpochS);
            }
        }

        return null;
    }

    public void Stand(bool mayLaunch)
    {
        if (cockpit.Vehicle.Armed)
        {
            Autopilot.Disarm();
            return;
        }

        var next = Next();
        var due = mayLaunch && State.EpochS is not null && next?.StartS <= cockpit.MissionS;
        if (due || cockpit.NowS - checkedS >= CheckS)
        {
            Check(next);
        }

        if (!due)
        {
            return;
        }

        if (Objection() is { } objection)
        {
            cockpit.Say(Severity.Warning, "launch_held", $"The drone is due to take off and cannot. {objection}");
            return;
        }

        var (takeoff, venue) = (next!.Segments[0], cockpit.Venue!);
        var pad = venue.Pad(venue.BaseNamed(takeoff.BaseId)!, cockpit.NowS, cockpit.MissionS);
        var standing = Venue.IsMoving(pad) ? default : cockpit.Vehicle.Position!.Value.Flat - pad.Position.Flat;
        (State.Sortie, State.LastLaunchS, State.BaseId) = (next, next.StartS, takeoff.BaseId);
        State.ClimbTo = standing.AtHeight(Math.Max(LeastClimbM, venue.Margins.MinHeightM));
        sawGuided = false;
        cockpit.Enter(Stage.Arming);
    }

    /// <returns>False if the pilot has changed the mode.</returns>
    public bool Arm()
    {
        var guided = cockpit.Vehicle.Mode == ControlMode.Guided;
        if ((sawGuided || cockpit.Vehicle.Armed) && !guided)
        {
            return false;
        }

        sawGuided = guided;
        if (cockpit.NowS - cockpit.StageSinceS > ArmingS)
        {
            cockpit.Say(Severity.Alarm, "arming_failed", "The autopilot would not arm. The drone stays on the ground.");
            Abort();
        }
        else if (cockpit.Vehicle.Armed)
        {
            State.AwaitsCrew = true;
            Autopilot.TakeOff(State.ClimbTo.Up);
            cockpit.Enter(Stage.Lifting);
        }
        else if (guided)
        {
            Autopilot.Arm();
        }
        else
        {
            Autopilot.EnterGuided();
        }

        return true;
    }

    public void Lift(Enu position, in MotionState pad)
    {
        if (!cockpit.Vehicle.OnGround && position.Up - pad.Position.Up >= ClearOfGroundM)
        {
            cockpit.Enter(Stage.Climbing);
        }
        else if (cockpit.NowS - cockpit.StageSinceS > LiftingS)
        {
            cockpit.Say(Severity.Alarm, "takeoff_failed", "The drone did not leave the ground. It is being disarmed.");
            Abort();
        }
    }

    public void Abort()
    {
        if (State.Stage is not (Stage.Arming or Stage.Lifting))
        {
            return;
        }

        Autopilot.CancelCommands();
        abortedS = cockpit.NowS;
        State.Sortie = State.Stage == Stage.Lifting ? State.Sortie : null;
        cockpit.Enter(State.Stage == Stage.Lifting ? Stage.Touchdown : Stage.Ground);
    }

    private string? Objection()
    {
        if (State.AwaitsCrew)
        {
            return "The crew has not confirmed that they are clear.";
        }

        if (Array.Find(checks, check => check.Grade == Grade.Fail) is { } failed)
        {
            return failed.Text;
        }

        // The first metre is the autopilot's, and avoids nothing.
        var position = cockpit.Vehicle.Position!.Value;
        return cockpit.Traffic!.Around(position, FlightPhase.TakingOff, cockpit.ClockS, null)
            .Exists(other => other.Position.DistanceTo(position) < cockpit.Venue!.Margins.SeparationM)
            ? "Another drone is over its pad."
            : null;
    }

    private void Check(Sortie? next)
    {
        var venue = cockpit.Venue;
        var home = venue?.BaseNamed(next?.Segments[0].BaseId ?? State.BaseId) ?? venue?.BaseNamed(venue.Drone.BaseId);
        var pad = PreflightChecks.Pad(cockpit, home);
        if (pad.Grade != Grade.Fail)
        {
            State.BaseId = home!.Id;
            State.HeightCorrectionM = Autopilot.CalibrateHeight(home.PadAt(venue!.Drone, cockpit.MissionS).Up);
        }

        PreflightCheck[] fresh = [.. Autopilot.Check(), PreflightChecks.Battery(cockpit, next, home), pad, camera.Check(), PreflightChecks.Clock(cockpit)];
        if (!fresh.Select(c => c.Grade).SequenceEqual(checks.Select(c => c.Grade)) || cockpit.NowS - reportedS >= RepeatS)
        {
            reportedS = cockpit.NowS;
            cockpit.Send(new Preflight(cockpit.DroneId, fresh));
        }

        (checks, checkedS) = (fresh, cockpit.NowS);
    }
}
