using Cinefleet.Geometry;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Rehearsal;

internal sealed record RehearsalSettings
{
    /// <summary>Simulated seconds to a real one, at most.</summary>
    public double Speed { get; init; } = 1;

    public int Seed { get; init; } = 1;

    public Fault[] Faults { get; init; } = [];

    /// <summary>Null takes the mission's forecast.</summary>
    public Flat? Wind { get; init; }

    /// <summary>Null takes the mission's word for the ground.</summary>
    public Land? Land { get; init; }

    /// <summary>False leaves the start and the events to a person.</summary>
    public bool Directs { get; init; } = true;

    /// <summary>A program to run as each drone's agent. Null runs the agents in this process.</summary>
    public string? AgentCommand { get; init; }

    /// <summary>Where each drone's MAVLink is logged. Null keeps none.</summary>
    public string? TlogFolder { get; init; }

    /// <summary>Hears each line of each agent's log, with its drone's id, on any thread.</summary>
    public Action<string, string> AgentLog { get; init; } = (_, _) => { };

    /// <summary>
    /// Makes an aircraft, given where its bytes go. Its step may block. It is disposed at the end if it can be.
    /// </summary>
    public Func<CopterSetup, Action<ReadOnlySpan<byte>>, IAircraft> Aircraft { get; init; } = (setup, send) =>
        new SimulatedCopter(setup, send);

    /// <summary>
    /// Some part follows the wall clock by itself, so the rehearsal's clock must not wait for messages or plans.
    /// </summary>
    public bool FreeRunning { get; init; }
}
