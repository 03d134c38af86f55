using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Camera;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>The whole of a drone's decisions. Time and messages go in; commands and messages come out.</summary>
internal sealed class FlightAgent
{
    private readonly Cockpit cockpit;
    private readonly CameraOperator camera;
    private readonly IStateStore store;
    private readonly Aviator aviator;
    private readonly OrderDesk orders;
    private readonly Reporter reporter;
    private (Stage, Diversion, Sortie?, long) saved;
    private string? unreadState;

    public FlightAgent(string droneId, IAutopilot autopilot, CameraOperator camera, IOutbox outbox, IStateStore store)
    {
        (this.camera, this.store) = (camera, store);
        var state = StateFormat.Read(store.Load(), out unreadState);
        cockpit = new(droneId, autopilot, outbox, state.Briefing?.DroneId is { } owner && owner != droneId ? StateFormat.Read(null, out _) : state);
        var (launcher, diversions) = (new Launcher(cockpit, camera), new Diversions(cockpit));
        aviator = new(cockpit, camera, launcher, diversions);
        orders = new(cockpit, launcher, diversions);
        reporter = new(cockpit, camera, aviator, launcher, diversions);

        cockpit.Link.Restore(State.RunId, State.LastSequence);
        if (State.Briefing is { } briefing)
        {
            cockpit.Brief(briefing);
            autopilot.RestoreHeightCorrection(State.HeightCorrectionM);
        }

        saved = Milestone();
    }

    /// <summary>After <see cref="Stop"/>: the aircraft is on the ground, at rest or not ours, so the process may end.</summary>
    public bool HasStopped => aviator.HasStopped;

    private AgentState State => cockpit.State;

    /// <param name="nowS">Any steady clock.</param>
    public void Receive(double nowS, Message message)
    {
        var utcS = cockpit.Vehicle.UtcS + (nowS - cockpit.NowS);
        cockpit.HeardS = message is ImageOffset ? cockpit.HeardS : nowS;
        switch (message)
        {
            case TargetFix fix:
                cockpit.Venue?.Trackers.Add(nowS, utcS, fix);
                break;
            case DroneReport report when cockpit.Link.ClockAt(nowS) is { } clockS:
                cockpit.Traffic?.Hear(clockS, report);
                break;
            case ImageOffset offset when offset.DroneId == cockpit.DroneId:
                camera.Refine(nowS, offset);
                break;
            case ClockPong pong when pong.DroneId == cockpit.DroneId:
                Hear(nowS, pong);
                break;
            case Order order when order.DroneId == cockpit.DroneId && cockpit.Link.Admit(nowS, order.Stamp):
                var refusal = orders.Take(order);
                Save();
                cockpit.Send(new Acknowledgement(cockpit.DroneId, order.Stamp.Sequence, refusal));
                break;
        }
    }

    /// <summary>Call 20 times a second. It ticks the autopilot too.</summary>
    public void Tick(double nowS)
    {
        cockpit.Autopilot.Tick(nowS);
        var vehicle = cockpit.Autopilot.State;
        (cockpit.NowS, cockpit.Vehicle) = (nowS, vehicle);
        cockpit.Battery.Update(nowS, vehicle.Armed, vehicle.Battery);
        cockpit.Link.Slew(nowS);

        // An autopilot that is still armed has not restarted, so its uptime still tells the fleet's time.
        if (cockpit.Link.ClockAt(nowS) is null && vehicle.Armed && vehicle.UptimeS + State.ClockLessUptimeS is { } clockS)
        {
            cockpit.Link.Assume(nowS, clockS);
        }

        LocateTargets();
        aviator.Tick();
        reporter.Tick();
        if (Milestone() != saved)
        {
            Save();
        }
    }

    /// <summary>Begins to bring the aircraft to rest. Keep ticking until <see cref="HasStopped"/>.</summary>
    public void Stop() => aviator.Stop();

    private void Hear(double nowS, ClockPong pong)
    {
        var runId = cockpit.Link.RunId;
        var jumpS = cockpit.Link.Hear(nowS, pong);
        if (jumpS != 0)
        {
            // The flight under way keeps its own time, whatever the coordinator's clock does.
            State.Sortie = State.Sortie is { } sortie ? sortie with { EpochS = sortie.EpochS + jumpS } : null;
            cockpit.Traffic?.ShiftClock(jumpS);
        }

        if (cockpit.Link.RunId != runId)
        {
            orders.BeginRun();
        }

        if (unreadState is not null)
        {
            cockpit.Say(Severity.Warning, "state_unread", $"The agent's stored state was not used: {unreadState}.");
            unreadState = null;
        }
    }

    private void LocateTargets()
    {
        if (cockpit.Venue is not { } venue || State.Sortie is not { } sortie)
        {
            return;
        }

        foreach (var target in venue.Targets)
        {
            var expectedM = sortie.PaceOf(target.Id)?.DistanceAt(cockpit.MissionS) ?? 0;
            target.Update(cockpit.ClockS, venue.Trackers.Estimate(target.Id, cockpit.NowS), expectedM, cockpit.Link.LostForS(cockpit.NowS));
        }
    }

    private (Stage, Diversion, Sortie?, long) Milestone() => (State.Stage, State.Diversion, State.Sortie, cockpit.Link.LastSequence);

    private void Save()
    {
        (State.RunId, State.LastSequence) = (cockpit.Link.RunId, cockpit.Link.LastSequence);
        State.ClockLessUptimeS = (cockpit.Link.ClockAt(cockpit.NowS) - cockpit.Vehicle.UptimeS) ?? State.ClockLessUptimeS;
        store.Save(StateFormat.Write(State));
        saved = Milestone();
    }
}
