using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Guidance;
using Cinefleet.Agent.Safety;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>From standing on the pad to being clear of it: preflight, the decision to launch, arming and lift-off.</summary>
internal sealed class Launcher(Aircraft aircraft, FlightCore core, HeldPlan plan, CameraOperator camera)
{
    private const double CheckS = 1;
    private const double RepeatS = 5;
    private const double ArmingS = 6;
    private const double LiftingS = 15;

    /// <summary>It asks for the air over its pad this long before it is due, so that others can make way.</summary>
    private const double AskAheadS = 3;

    /// <summary>A launch that is held up for no longer than this is nothing to tell of.</summary>
    private const double HiccupS = 1;

    /// <summary>From this height on, setpoints take over from the autopilot's take-off.</summary>
    private const double ClearOfGroundM = 1;

    private PreflightCheck[] checks = [];
    private double checkedS = double.NegativeInfinity;
    private double reportedS = double.NegativeInfinity;
    private (Venue? Venue, double HighestM) prepared;
    private bool sawGuided;

    /// <summary>It will launch within moments, if it is cleared to.</summary>
    public bool IsAboutToLaunch { get; private set; }

    private IAutopilot Autopilot => aircraft.Autopilot;

    public void ReportAfresh() => checkedS = reportedS = double.NegativeInfinity;

    /// <summary>
    /// The air that the autopilot's own take-off may use, whatever becomes of the agent: up to the top of the climb, from
    /// wherever a moving deck may have carried it before it lifts.
    /// </summary>
    public Enu[] Column(Enu position)
    {
        const double LateLiftS = 1;
        var venue = aircraft.Venue!;
        var pad = Pad();
        var top = position with { Up = pad.Position.Up + FlightCore.ClimbM(venue.Margins) };
        var carried = aircraft.Vehicle.OnGround ? pad.Velocity * (venue.Margins.TakeoffS + LateLiftS) : Enu.Zero;
        return carried == Enu.Zero ? [position, top] : [position, top, position + carried, top + carried];
    }

    public MotionState Pad() => aircraft.Venue!.BaseNamed(core.BaseId) is { } home
        ? aircraft.Venue.Pad(home, aircraft.NowS, core.MissionS)
        : MotionState.Still(core.Sortie?.Segments[0].Path.First ?? aircraft.Vehicle.Position ?? Enu.Zero);

    public void Stand(bool mayLaunch)
    {
        IsAboutToLaunch = false;
        if (aircraft.Vehicle.Armed)
        {
            Autopilot.Disarm();
            return;
        }

        var next = plan.NextLaunch(aircraft.ClockS);
        var lateS = mayLaunch && plan.EpochS is not null ? core.MissionS - next?.StartS : null;
        if (lateS >= 0 || aircraft.NowS - checkedS >= CheckS)
        {
            Check(next);
        }

        var unfit = lateS >= -AskAheadS ? Unfitness() : null;
        IsAboutToLaunch = lateS >= -AskAheadS && unfit is null;
        var objection = lateS >= 0 ? unfit ?? Obstruction() : null;
        aircraft.Faults.Set(
            FaultCodes.LaunchHeld,
            objection is not null && (unfit is not null || lateS > HiccupS),
            objection is null ? null : $"It is due to take off and cannot. {objection}");
        if (lateS >= 0 && objection is null)
        {
            var pad = Pad();
            sawGuided = false;
            core.Launch(next!, Venue.IsMoving(pad) ? default : aircraft.Position!.Value.Flat - pad.Position.Flat);
        }
    }

    public void Arm()
    {
        var vehicle = aircraft.Vehicle;
        var guided = vehicle.Mode == ControlMode.Guided;
        if ((sawGuided || vehicle.Armed) && !guided)
        {
            core.Raise(FlightEvent.TakenOver);
            return;
        }

        if (core.IsAsRestored && (!vehicle.Connected || vehicle.Armed))
        {
            // The stored state may be seconds behind, so the take-off may have been ordered, and be under way.
            if (vehicle.Armed)
            {
                core.Raise(FlightEvent.Armed);
            }

            return;
        }

        sawGuided = guided;
        var result = vehicle.Armed ? CommandResult.Done : guided ? Autopilot.Arm() : Autopilot.EnterGuided();
        if (aircraft.NowS - core.SinceS > ArmingS)
        {
            aircraft.Faults.Set(FaultCodes.ArmingFailed, detail: result == CommandResult.Denied
                ? "The autopilot refused to arm. It stays on the ground."
                : null);
            core.Raise(FlightEvent.LaunchAborted);
        }
        else if (vehicle.Armed && aircraft.Position is not null && Obstruction() is null
            && Autopilot.TakeOff(core.ClimbTo.Up) != CommandResult.HeldBack)
        {
            core.Raise(FlightEvent.Armed);
        }
    }

    public void Lift()
    {
        if (aircraft.Position is not { } position)
        {
            return;
        }

        if (!aircraft.Vehicle.OnGround && position.Up - Pad().Position.Up >= ClearOfGroundM)
        {
            core.Raise(FlightEvent.LiftedOff);
        }
        else if (aircraft.NowS - core.SinceS > LiftingS)
        {
            aircraft.Faults.Set(FaultCodes.TakeoffFailed);
            core.Raise(FlightEvent.LaunchAborted);
        }
    }

    private string? Unfitness() => aircraft switch
    {
        _ when core.AwaitsCrew => "The crew has not confirmed that they are clear.",
        _ when aircraft.Faults.Has(FaultCodes.CrashLoop) => "Its agent keeps crashing.",
        { Vehicle.FailsafeActive: true } => "A failsafe of its autopilot stands.",
        _ when Array.Find(checks, check => check.Grade == Grade.Fail) is { } failed => failed.Text,
        { Position: null } => "It has no position.",
        _ => null,
    };

    /// <summary>The take-off is the autopilot's, and avoids nothing.</summary>
    private string? Obstruction()
    {
        var position = aircraft.Position!.Value;
        if (aircraft.NeedsClearances && !aircraft.Clearance.Covers(Column(position)))
        {
            return "It is not cleared for the air over its pad.";
        }

        var (venue, _, neighbours, _) = aircraft.Briefed!;
        if (venue.IsAboutToBePassed(Pad()))
        {
            return "Someone on the course is about to pass its pad.";
        }

        var watch = aircraft.NeedsClearances ? Neighbours.Watch.Uncleared : Neighbours.Watch.All;
        return neighbours.Around(position, FlightPhase.TakingOff, aircraft.ClockS, watch)
            .Exists(other => other.Position.DistanceTo(position) < venue.Margins.SeparationM)
            ? "Another drone is over its pad."
            : null;
    }

    private void Check(SortiePath? next)
    {
        var venue = aircraft.Venue;
        var home = venue?.BaseNamed(next?.Segments[0].BaseId ?? core.BaseId) ?? venue?.BaseNamed(venue.Drone.BaseId);
        var pad = PreflightChecks.Pad(aircraft, home, core.MissionS);
        if (pad.Grade != Grade.Fail)
        {
            core.StandsAt(home!);
            aircraft.CalibrateHeight(home!.PadAt(venue!.Drone, core.MissionS).Up);
        }

        if (next?.Segments.Max(s => s.Path.Points.Max(p => p.Position.Up - venue!.Terrain.HeightAt(p.Position.Flat)))
            is { } highestM
            && (venue, highestM) != prepared)
        {
            prepared = (venue, highestM);
            Autopilot.Prepare(venue!.Site with { HighestM = highestM });
        }

        PreflightCheck[] fresh =
        [
            .. Autopilot.Check(), PreflightChecks.Battery(aircraft, next, home, core.MissionS), pad, camera.Check(),
            PreflightChecks.Clock(aircraft), .. PreflightChecks.Clearances(aircraft),
        ];
        if (!fresh.Select(c => c.Grade).SequenceEqual(checks.Select(c => c.Grade)) || aircraft.NowS - reportedS >= RepeatS)
        {
            reportedS = aircraft.NowS;
            aircraft.Send(new Preflight(aircraft.DroneId, fresh));
        }

        checks = fresh;
        checkedS = aircraft.NowS;
    }
}
