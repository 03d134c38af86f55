using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Flight;
using Cinefleet.Agent.Mavlink;
using Cinefleet.Messages;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Chaos;

/// <summary>A real agent wired to a simulated copter by MAVLink bytes, with no socket between.</summary>
internal sealed class VirtualDrone : IStateStore
{
    private readonly IOutbox outbox;
    private readonly Safeguard disabled;
    private ArduPilot? autopilot;
    private byte[]? stored;
    private double nowS;
    private double bootS;

    public VirtualDrone(CopterSetup setup, IOutbox outbox, Safeguard disabled)
    {
        Id = setup.Drone.Id;
        this.outbox = outbox;
        this.disabled = disabled;
        Copter = new(setup, bytes => (AutopilotUnplugged ? null : autopilot)?.Receive(AgentS, bytes));
    }

    public string Id { get; }

    public SimulatedCopter Copter { get; }

    /// <summary>Null while it is dead.</summary>
    public FlightAgent? Agent { get; private set; }

    /// <summary>Neither hears the other.</summary>
    public bool AutopilotUnplugged { get; set; }

    // Each life of the agent has a steady clock of its own, as after a reboot.
    private double AgentS => nowS - bootS;

    public void Kill(double downForS)
    {
        Agent = null;
        autopilot = null;
        bootS = nowS + downForS;
    }

    public void StepCopter(double toS)
    {
        nowS = toS;
        if (Agent is null && nowS >= bootS)
        {
            autopilot = new(ToCopter);
            Agent = new(Id, disabled.Blindfold(autopilot), new CameraOperator(new MavlinkRig(autopilot)), outbox, this);
        }

        Copter.Step(nowS);
    }

    public void Receive(Message message)
    {
        if (disabled.Censor(message) is { } heard)
        {
            Agent?.Receive(AgentS, heard);
        }
    }

    public void Tick() => Agent?.Tick(AgentS);

    public byte[]? Load() => stored;

    public void Save(byte[] state) => stored = state;

    private void ToCopter(ReadOnlySpan<byte> bytes)
    {
        if (!AutopilotUnplugged)
        {
            Copter.Receive(nowS, bytes);
        }
    }
}
