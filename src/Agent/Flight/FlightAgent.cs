using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Guidance;
using Cinefleet.Agent.Monitors;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>The whole of a drone's decisions. Time and messages go in; commands and messages come out.</summary>
internal sealed class FlightAgent
{
    private readonly CameraOperator camera;
    private readonly IStateStore store;
    private readonly StateWriter writer = new();
    private readonly Aircraft aircraft;
    private readonly HeldPlan plan;
    private readonly FlightCore core;
    private readonly CrashLoopMonitor crashLoop;
    private readonly ControlWatch control;
    private readonly FlightMonitors monitors;
    private readonly FlightDriver driver;
    private readonly ClearanceRequester clearances;
    private readonly OrderHandler orders;
    private readonly Reporter reporter;
    private (FlightStatus, SortiePath?, Clearance?, int) saved;

    public FlightAgent(string droneId, IAutopilot autopilot, CameraOperator camera, IOutbox outbox, IStateStore store)
    {
        this.camera = camera;
        this.store = store;
        var stored = StateReader.Read(store.Load(), out var unread);
        stored = stored.Briefing is null || stored.Briefing.DroneId == droneId ? stored : StateReader.Read(null, out _);

        // Counted before anything that was stored is used, since that may be what crashes it.
        crashLoop = new(stored.ShortLives);
        if (stored.Briefing is not null)
        {
            store.Save(writer.Write(stored with { ShortLives = crashLoop.ShortLives }));
        }

        aircraft = new(droneId, autopilot, outbox, stored);
        plan = new(stored);
        core = new(aircraft, plan, stored);
        var launcher = new Launcher(aircraft, core, plan, camera);
        var steering = new Steering(aircraft, core, plan, camera);
        control = new(aircraft, core);
        monitors = new(aircraft, core, plan, crashLoop);
        driver = new(aircraft, core, control, launcher, steering);
        clearances = new(aircraft, core, launcher, steering);
        orders = new(aircraft, core, plan, launcher);
        reporter = new(aircraft, core, plan, steering, camera);
        if (unread is not null)
        {
            aircraft.Faults.Set(FaultCodes.StateUnread, detail: $"The agent's stored state was not used: {unread}.");
        }

        if (stored.Briefing is { } briefing)
        {
            aircraft.Brief(briefing);
            autopilot.RestoreHeightCorrection(stored.HeightCorrectionM);
        }

        saved = Milestone();
    }

    /// <inheritdoc cref="FlightDriver.HasStopped"/>
    public bool HasStopped => driver.HasStopped;

    /// <param name="nowS">Any steady clock.</param>
    public void Receive(double nowS, Message message)
    {
        switch (message)
        {
            case TargetFix fix:
                aircraft.Venue?.Trackers.Add(nowS, aircraft.Vehicle.UtcS + (nowS - aircraft.NowS), fix);
                break;
            case Telemetry report when aircraft.Link.ClockAt(nowS) is { } clockS:
                aircraft.Briefed?.Neighbours.Hear(clockS, report);
                break;
            case ImageOffset offset when offset.DroneId == aircraft.DroneId:
                camera.Refine(nowS, offset);
                break;
            case ClockPong pong when pong.DroneId == aircraft.DroneId:
                Hear(nowS, pong);
                break;
            case ClearanceReply reply when reply.DroneId == aircraft.DroneId && aircraft.Link.ClockAt(nowS) is { } clockS:
                clearances.Hear(clockS, reply);
                break;
            case Order order when order.DroneId == aircraft.DroneId && aircraft.Link.Admit(nowS, order.Stamp):
                var refusal = orders.Take(order);
                Save();
                aircraft.Send(new Acknowledgement(aircraft.DroneId, order.Stamp.Sequence, refusal));
                break;
        }
    }

    /// <summary>Call 20 times a second. It ticks the autopilot too.</summary>
    public void Tick(double nowS)
    {
        aircraft.Sense(nowS);
        Locate();
        control.Tick();
        monitors.Tick();
        driver.Tick();
        aircraft.Clearance.ChooseStored(nowS, store.IsSaved);
        if (Milestone() != saved)
        {
            Save();
        }

        clearances.Tick();
        reporter.Tick();
    }

    /// <summary>Begins to bring the aircraft to rest. Keep ticking until <see cref="HasStopped"/>.</summary>
    public void Stop()
    {
        crashLoop.Excuse();
        driver.Stop();
    }

    private void Hear(double nowS, ClockPong pong)
    {
        var runId = aircraft.Link.RunId;
        if (aircraft.Link.Hear(nowS, pong) is not 0 and var jumpS)
        {
            core.ShiftClock(jumpS);
            aircraft.Briefed?.Neighbours.ShiftClock(jumpS);
            aircraft.Clearance.Pause();
        }

        // A flight that is under way carries on to its landing.
        if (aircraft.Link.RunId != runId)
        {
            plan.BeginRun();
        }
    }

    private void Locate()
    {
        if (aircraft.Venue is not { } venue || core.Sortie is not { } sortie)
        {
            return;
        }

        venue.AdvanceTo(core.MissionS);
        foreach (var target in venue.Targets)
        {
            var seen = venue.Trackers.Estimate(target.Id, aircraft.NowS);
            var heardSlowly = venue.Trackers.IsHeardSlowly(target.Id, aircraft.NowS);
            target.Update(aircraft.ClockS, seen, sortie.PaceOf(target.Id), sortie.EpochS, heardSlowly);
        }
    }

    /// <summary>What must be stored as soon as it changes.</summary>
    private (FlightStatus, SortiePath?, Clearance?, int) Milestone() =>
        (core.Status, core.Sortie, aircraft.Clearance.Stored, crashLoop.ShortLives);

    private void Save()
    {
        saved = Milestone();
        store.Save(writer.Write(new()
        {
            Format = AgentState.CurrentFormat,
            RunId = aircraft.Link.RunId,
            LastSequence = aircraft.Link.LastSequence,
            ClockLessUptimeS = aircraft.ClockLessUptimeS,
            HeightCorrectionM = aircraft.HeightCorrectionM,
            Briefing = aircraft.Venue?.Briefing,
            Plan = plan.Plan,
            PlanWaits = plan.Waits,
            EpochS = plan.EpochS,
            LastLaunchS = plan.LastLaunchS,
            Stage = core.State,
            Diversion = core.Status.Diversion,
            Sortie = core.Sortie,
            AwaitsCrew = core.AwaitsCrew,
            BaseId = core.BaseId,
            ClimbTo = core.ClimbTo,
            OwnDecision = core.OwnDecision,
            Spot = core.Spot,
            Clearance = aircraft.Clearance.Stored,
            Faults = aircraft.Faults.ToStore,
            ShortLives = crashLoop.ShortLives,
        }));
    }
}
