using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Monitors;
using Cinefleet.Agent.Safety;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>What a briefing equips a drone with.</summary>
internal sealed record Briefed(Venue Venue, SafetyEnvelope Envelope, Neighbours Neighbours, BatteryMonitor Battery);

/// <summary>The aircraft and its surroundings as the agent finds them at this tick. It decides nothing.</summary>
internal sealed class Aircraft(string droneId, IAutopilot autopilot, IOutbox outbox, AgentState stored)
{
    public string DroneId => droneId;

    public IAutopilot Autopilot => autopilot;

    public GroundLink Link { get; } = new(stored.RunId, stored.LastSequence);

    public FaultSet Faults { get; } = new(droneId, outbox, stored.Faults);

    public HeldClearance Clearance { get; } = new(stored.Clearance);

    public Briefed? Briefed { get; private set; }

    public Venue? Venue => Briefed?.Venue;

    /// <summary>The agent's steady clock.</summary>
    public double NowS { get; private set; }

    public VehicleState Vehicle { get; private set; }

    /// <summary>Fleet time. Before it is known, nothing flies that would read it.</summary>
    public double ClockS => Link.ClockAt(NowS) ?? 0;

    /// <summary>Fleet time less the autopilot's uptime, as last known.</summary>
    public double? ClockLessUptimeS { get; private set; } = stored.ClockLessUptimeS;

    public double HeightCorrectionM { get; private set; } = stored.HeightCorrectionM;

    public bool NeedsClearances => Venue?.Briefing.GivesClearances == true;

    /// <summary>Where it is, if it also knows the place and the time, and so can be flown.</summary>
    public Enu? Position => Vehicle.Connected && Briefed is not null && Link.ClockAt(NowS) is not null ? Vehicle.Position : null;

    public void Sense(double nowS)
    {
        autopilot.Tick(nowS);
        NowS = nowS;
        Vehicle = autopilot.State;
        Link.Slew(nowS);

        // An autopilot that is still armed has not restarted, so its uptime still tells the fleet's time.
        if (Link.ClockAt(nowS) is null && Vehicle.Armed && Vehicle.UptimeS + ClockLessUptimeS is { } clockS)
        {
            Link.Assume(nowS, clockS);
        }

        ClockLessUptimeS = (Link.ClockAt(nowS) - Vehicle.UptimeS) ?? ClockLessUptimeS;
    }

    /// <summary>A briefing that comes in flight, as for a new zone, disturbs nothing that it does not change.</summary>
    public void Brief(Briefing briefing)
    {
        var venue = new Venue(briefing, briefing.Fleet.First(drone => drone.Id == droneId), Venue);
        Briefed = Briefed is { Venue.Briefing: var old }
            && old.Fleet.SequenceEqual(briefing.Fleet)
            && old.Margins == briefing.Margins
            ? Briefed with { Venue = venue }
            : new(venue, new(venue.Drone), new(briefing.Fleet, droneId, briefing.Margins), new(venue.Drone));
        autopilot.Prepare(venue.Site);
    }

    public void CalibrateHeight(double upM) => HeightCorrectionM = autopilot.CalibrateHeight(upM);

    public void Send(Message message) => outbox.Send(message);
}
