using Cinefleet.Agent.Configuration;
using Cinefleet.Agent.Mavlink.Transports;
using Cinefleet.Link;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>One drone of a rehearsal: an aircraft, its port, and an agent that can be killed and started again.</summary>
internal sealed class RehearsalDrone : IDisposable
{
    private static readonly TimeSpan TurnPatience = TimeSpan.FromSeconds(60);

    private readonly TelemetryPort port = new();
    private readonly AgentSettings agent;
    private readonly RehearsalSettings settings;
    private readonly SteppedTime time;
    private readonly MessagesInFlight air;
    private ICompanion? companion;
    private MessagesInFlight.ClientTap? tap;
    private double bootS;
    private bool cutOff;

    public RehearsalDrone(
        CopterSetup setup, LinkSettings link, string stateFolder, RehearsalSettings settings, SteppedTime time,
        MessagesInFlight air)
    {
        this.settings = settings;
        this.time = time;
        this.air = air;
        var tlog = settings.TlogFolder is { } folder ? Path.Combine(folder, $"drone-{Topics.Level(setup.Drone.Id)}") : null;
        agent = new(setup.Drone.Id, link, PortAddress.Parse(port.Address), stateFolder) { TlogFolder = tlog };
        Aircraft = settings.Aircraft(setup, port.Write);
    }

    public string Id => agent.DroneId;

    public IAircraft Aircraft { get; }

    /// <summary>Its agent runs, and has yet to open the autopilot's port.</summary>
    public bool IsBooting => companion is not null && !port.IsConnected;

    public Outage Outage => (companion is null ? Outage.Agent : Outage.None)
        | (cutOff ? Outage.Link : Outage.None)
        | (port.IsUnplugged ? Outage.Cable : Outage.None);

    public void Step()
    {
        if (companion is null && time.NowS >= bootS)
        {
            companion = Boot();
        }

        port.Step(Aircraft, time.NowS);
    }

    /// <exception cref="RehearsalFailedException">The agent has died or is stuck.</exception>
    public void AwaitTurn(CancellationToken stop)
    {
        var failure = companion?.AwaitTurn(TurnPatience, stop) == false ? "It is stuck." : companion?.Failure;
        if (failure is not null)
        {
            // Ctrl+C reaches agents in other processes too.
            stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(0.2));
            stop.ThrowIfCancellationRequested();
            throw new RehearsalFailedException($"The agent of {Id} failed. {failure}");
        }
    }

    public void KillAgent(double downForS)
    {
        Kill();
        bootS = Math.Max(bootS, time.NowS + downForS);
    }

    public void Unplug() => port.IsUnplugged = true;

    /// <summary>No message of its own is to be waited for any more.</summary>
    public void CutOff()
    {
        cutOff = true;
        tap?.Leave();
    }

    public void Dispose()
    {
        Kill();
        (Aircraft as IDisposable)?.Dispose();
        port.Dispose();
    }

    private ICompanion Boot()
    {
        if (settings.AgentCommand is { } command)
        {
            return new AgentProcess(command, agent, port.Address, settings.Speed, Log);
        }

        tap = cutOff || settings.FreeRunning ? null : air.Join();
        return new HostedAgent(agent with { Link = agent.Link with { Tap = tap ?? agent.Link.Tap } }, time, Log);

        void Log(string line) => settings.AgentLog(Id, line);
    }

    private void Kill()
    {
        companion?.Dispose();
        tap?.Leave();
        companion = null;
        tap = null;
    }
}
