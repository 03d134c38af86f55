using Cinefleet.Agent.Camera;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>Tells the coordinator and the other drones what this one is doing and means to do.</summary>
internal sealed class Reporter(Cockpit cockpit, CameraOperator camera, Aviator aviator, Launcher launcher, Diversions diversions)
{
    private const double TelemetryS = 0.1;
    private const double GuessAfterS = 0.3;
    private const double PingS = 0.5;
    private const double IntentS = 4;
    private const double IntentToleranceM = 0.3;

    /// <summary>A launch is announced this long before, so that it is known even if the link then drops.</summary>
    private const double LaunchNoticeS = 6;

    private double telemetryDueS = double.NegativeInfinity;
    private double pingDueS = double.NegativeInfinity;
    private double intentDueS = double.NegativeInfinity;
    private (Sortie? Sortie, long? Revision) announced;
    private (int? Returns, double AtS) told;

    private AgentState State => cockpit.State;

    public void Tick()
    {
        if (IsDue(ref pingDueS, PingS))
        {
            cockpit.Send(new ClockPing(cockpit.DroneId, cockpit.NowS));
        }

        // An aircraft that has stopped reporting may be braking. Silence makes the others allow for that, and a guess would not.
        if (IsDue(ref telemetryDueS, TelemetryS) && cockpit.Vehicle.PositionAgeS < GuessAfterS)
        {
            cockpit.Send(Telemetry());
            SendIntent();
        }

        while (cockpit.Autopilot.TryTakeRemark(out var remark))
        {
            cockpit.Send(new Notice(cockpit.DroneId, remark.Severity, "autopilot", remark.Text));
        }
    }

    private bool IsDue(ref double dueS, double everyS)
    {
        const double JitterS = 0.01;
        var due = cockpit.NowS >= dueS - JitterS;
        dueS = due ? Math.Max(dueS + everyS, cockpit.NowS + (everyS / 2)) : dueS;
        return due;
    }

    private Telemetry Telemetry()
    {
        var vehicle = cockpit.Vehicle;
        var position = vehicle.Connected ? vehicle.Position : null;
        return new(cockpit.DroneId, cockpit.Link.ClockAt(cockpit.NowS), cockpit.Phase, position, vehicle.Velocity, vehicle.Battery)
        {
            Airborne = vehicle.Armed || State.Stage is not (Stage.Ground or Stage.Manual),
            Diversion = State.Diversion,
            HeadingDeg = vehicle.HeadingDeg,
            VoltageV = vehicle.VoltageV,
            BatteryToHome = diversions.BatteryToHome,
            BaseId = State.Sortie is { } sortie ? sortie.Landing.BaseId : State.BaseId,
            ShotId = cockpit.ShotId,
            Recording = aviator.Recording,
            OnShot = aviator.OnShot,
            Camera = camera.Pointing,
            RunId = cockpit.Link.RunId,
            EpochS = State.EpochS,
            BriefingRevision = State.Briefing is { } briefing && briefing.Stamp.RunId == cockpit.Link.RunId ? briefing.Revision : 0,
            PlanRevision = State.Plan?.Revision ?? 0,
            LastSequence = cockpit.Link.LastSequence,
        };
    }

    private void SendIntent()
    {
        var sortie = State.Sortie;
        if (sortie is null && State is { Stage: Stage.Ground, EpochS: not null } && launcher.Next() is { } next && next.StartS - cockpit.MissionS < LaunchNoticeS)
        {
            sortie = next;
        }

        // Sooner for a neighbour that is back, but not so soon as to feed the congestion that may have silenced it.
        if (cockpit.Traffic?.Returns != told.Returns)
        {
            intentDueS = Math.Min(intentDueS, told.AtS + (IntentS / 2));
        }

        var current = (State.Sortie, State.Plan?.Revision);
        if (sortie is null || cockpit.Link.ClockAt(cockpit.NowS) is not { } clockS || (current == announced && cockpit.NowS < intentDueS))
        {
            return;
        }

        var then = State is { PlanWaits: true, Plan: { } plan, EpochS: { } epochS } ? Sortie.Of(plan, 0, epochS) : null;
        var points = sortie.PointsBetween(clockS, then is null ? double.PositiveInfinity : then.EpochS + then.StartS);
        points = [.. points, .. then?.PointsBetween(clockS, double.PositiveInfinity).Where(p => p.T >= points[^1].T) ?? []];
        cockpit.Send(new Intent(cockpit.DroneId, clockS, new Trajectory(points).Simplified(IntentToleranceM)));
        told = (cockpit.Traffic?.Returns, cockpit.NowS);

        // A new intent is soon said again, in case the first telling was lost.
        (intentDueS, announced) = (cockpit.NowS + (current == announced ? IntentS : PingS), current);
    }
}
