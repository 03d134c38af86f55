using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Flight;
using Cinefleet.Agent.Mavlink;
using Cinefleet.Messages;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Chaos;

/// <summary>A real agent wired to a simulated copter by MAVLink bytes, with no socket between.</summary>
internal sealed class VirtualDrone
{
    private const double ShortestLifeS = 0.2;
    private const double LongestLifeS = 3;

    private readonly IOutbox outbox;
    private readonly Safeguard disabled;
    private readonly Random lives;
    private ArduPilot? autopilot;
    private double nowS;
    private double bootS;
    private double unpluggedUntilS;

    /// <summary>Set once it is in a crash loop.</summary>
    private double? nextCrashS;

    public VirtualDrone(CopterSetup setup, IOutbox outbox, Safeguard disabled)
    {
        Id = setup.Drone.Id;
        this.outbox = outbox;
        this.disabled = disabled;
        lives = new(setup.Seed);
        Copter = new(disabled.Weaken(setup), bytes => (IsUnplugged ? null : autopilot)?.Receive(AgentS, bytes));
    }

    public string Id { get; }

    public SimulatedCopter Copter { get; }

    public VirtualDisk Disk { get; } = new();

    /// <summary>Null while it is dead.</summary>
    public FlightAgent? Agent { get; private set; }

    /// <summary>It hears the targets' fixes by a radio of its own too, which needs no network.</summary>
    public bool HasReceiver { get; set; }

    public Outage Outage => (Agent is null ? Outage.Agent : Outage.None)
        | (nextCrashS is null ? Outage.None : Outage.CrashLoop)
        | (IsUnplugged ? Outage.Cable : Outage.None);

    private bool IsUnplugged => nowS < unpluggedUntilS;

    // Each life of the agent has a steady clock of its own, as after a reboot.
    private double AgentS => nowS - bootS;

    public void Kill(double downForS)
    {
        Agent = null;
        autopilot = null;
        Disk.LoseUnwritten();
        bootS = Math.Max(bootS, nowS + downForS);
    }

    /// <summary>The agent crashes now, and again soon after every start.</summary>
    public void CrashForEver() => nextCrashS = nowS;

    /// <summary>Neither the agent nor the autopilot hears the other.</summary>
    public void Unplug(double forS) => unpluggedUntilS = Math.Max(unpluggedUntilS, nowS + forS);

    public void StepCopter(double toS)
    {
        nowS = toS;
        Disk.Step(nowS);
        if (Agent is not null && nowS >= nextCrashS)
        {
            Kill(FaultKinds.RestartS);
        }
        else if (Agent is null && nowS >= bootS)
        {
            autopilot = new(ToCopter);
            Agent = new(Id, disabled.Blindfold(autopilot), new CameraOperator(new MavlinkRig(autopilot)), outbox, Disk);
            nextCrashS = nextCrashS is null ? null : nowS + lives.Between(ShortestLifeS, LongestLifeS);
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

    private void ToCopter(ReadOnlySpan<byte> bytes)
    {
        if (!IsUnplugged)
        {
            Copter.Receive(nowS, bytes);
        }
    }
}
