using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Guidance;
using Cinefleet.Agent.Safety;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>Tells the coordinator and the other drones what this one is doing and means to do.</summary>
internal sealed class Reporter(Aircraft aircraft, FlightCore core, HeldPlan plan, Steering steering, CameraOperator camera)
{
    private const double TelemetryS = 0.1;
    private const double GuessAfterS = 0.3;
    private const double PingS = 0.5;
    private const double IntentS = 4;
    private const double IntentToleranceM = 0.3;

    /// <summary>A launch is announced this long before, so that a drone that has the air to itself gives it up in time.</summary>
    private const double LaunchNoticeS = 6;

    private double telemetryDueS = double.NegativeInfinity;
    private double pingDueS = double.NegativeInfinity;
    private double intentDueS = double.NegativeInfinity;
    private (SortiePath? Sortie, long? Revision) announced;

    public void Tick()
    {
        if (IsDue(ref pingDueS, PingS))
        {
            aircraft.Send(new ClockPing(aircraft.DroneId, aircraft.NowS));
        }

        // An aircraft that has stopped reporting may be braking. Silence makes the others allow for that, and a guess would not.
        if (IsDue(ref telemetryDueS, TelemetryS) && aircraft.Vehicle.PositionAgeS < GuessAfterS)
        {
            aircraft.Send(Telemetry());
            SendIntent();
        }

        while (aircraft.Autopilot.TryTakeRemark(out var remark))
        {
            aircraft.Send(new Notice(aircraft.DroneId, remark.Severity, "autopilot", remark.Text));
        }
    }

    private bool IsDue(ref double dueS, double everyS)
    {
        const double JitterS = 0.01;
        var due = aircraft.NowS >= dueS - JitterS;
        dueS = due ? Math.Max(dueS + everyS, aircraft.NowS + (everyS / 2)) : dueS;
        return due;
    }

    private Telemetry Telemetry()
    {
        var (vehicle, link) = (aircraft.Vehicle, aircraft.Link);
        var position = vehicle.Connected ? vehicle.Position : null;
        return new(aircraft.DroneId, link.ClockAt(aircraft.NowS), core.Phase, position, vehicle.Velocity, vehicle.Battery)
        {
            Airborne = core.IsAirborne,
            Diversion = core.Status.Diversion,
            OwnDecision = core.OwnDecision,
            HeadingDeg = vehicle.HeadingDeg,
            VoltageV = vehicle.VoltageV,
            BatteryToHome = aircraft.Briefed?.Battery.ToHome ?? 0,
            BaseId = core.Sortie is { } sortie ? sortie.Landing.BaseId : core.BaseId,
            ShotId = core.ShotId,
            Recording = steering.Recording,
            OnShot = steering.OnShot,
            Camera = camera.Pointing,
            RunId = link.RunId,
            EpochS = plan.EpochS,
            BriefingRevision = aircraft.Venue?.Briefing is { } briefing && briefing.Stamp.RunId == link.RunId
                ? briefing.Revision
                : 0,
            PlanRevision = plan.Plan?.Revision ?? 0,
            LastSequence = link.LastSequence,
            Faults = aircraft.Faults.Codes,
            Guard = steering.Verdict.Acting.Name(),
            OffShot = steering.OffShotCause,
            LimitsUnmet = steering.Verdict.LimitsUnmet,
            Features = AgentFeatures.All,
        };
    }

    private void SendIntent()
    {
        var current = (core.Sortie, plan.Plan?.Revision);
        if (aircraft.Link.ClockAt(aircraft.NowS) is not { } clockS || (current == announced && aircraft.NowS < intentDueS)
            || (core.Sortie ?? ImminentLaunch(clockS)) is not { } sortie)
        {
            return;
        }

        var then = plan.Waiting;
        var points = sortie.PointsBetween(clockS, then is null ? double.PositiveInfinity : then.EpochS + then.StartS);
        points = [.. points, .. then?.PointsBetween(clockS, double.PositiveInfinity).Where(p => p.T >= points[^1].T) ?? []];
        aircraft.Send(new Intent(aircraft.DroneId, clockS, new Trajectory(points).Simplified(IntentToleranceM)));

        // A new intent is soon said again, in case the first telling was lost.
        intentDueS = aircraft.NowS + (current == announced ? IntentS : PingS);
        announced = current;
    }

    private SortiePath? ImminentLaunch(double clockS) => core.State == FlightState.Ground && plan.EpochS is not null
        && plan.NextLaunch(clockS) is { } next && next.StartS - core.MissionS < LaunchNoticeS
        ? next
        : null;
}
