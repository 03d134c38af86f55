using System.Runtime.ExceptionServices;
using Cinefleet.Agent.Configuration;
using Cinefleet.Agent.Flight;
using Cinefleet.Link;
using Cinefleet.Messages;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Agent.Hosting;

/// <summary>The thin shell round <see cref="FlightAgent"/>: one thread that turns it 20 times a second, and its links.</summary>
/// <param name="log">Called on any thread. It must not block.</param>
internal sealed class AgentHost(AgentSettings settings, TimeProvider time, ILogger log)
{
    public static readonly TimeSpan TickPeriod = TimeSpan.FromMilliseconds(50);

    private const int TicksPerWatch = 20;

    private readonly long startedAt = time.GetTimestamp();
    private readonly Inbox inbox = new();
    private long ticks;
    private long tickedAt;

    /// <summary>Called by the control loop at the end of each tick.</summary>
    public Action? Ticked { get; init; }

    public long Ticks => Volatile.Read(ref ticks);

    /// <summary>The timestamp at which the last finished tick began.</summary>
    public long TickedAt => Volatile.Read(ref tickedAt);

    /// <summary>Starts the agent, once. The task fails if the flight logic did, after the aircraft has been stopped.</summary>
    /// <param name="stop">Brings the aircraft to rest, then ends.</param>
    /// <param name="kill">Ends at once, with no word to the autopilot.</param>
    /// <exception cref="BadInputException">Thrown at once, if the state folder cannot be used.</exception>
    public Task RunAsync(CancellationToken stop, CancellationToken kill = default)
    {
        var link = MqttLink.ForDrone(settings.Link, settings.DroneId, ProductVersion.Text, time, Receive, log);
        var outbox = new AgentLog(settings.DroneId, link, log);
        var store = new FileStateStore(settings.StateFolder, settings.DroneId, text => outbox.Warn("state_unsaved", text));
        return FlyAsync(link, outbox, store, stop, kill);
    }

    private async Task FlyAsync(
        MqttLink link, AgentLog outbox, FileStateStore ownStore, CancellationToken stop, CancellationToken kill)
    {
        using var store = ownStore;
        using var hardware = new Hardware(settings, time, Receive);
        var agent = new FlightAgent(settings.DroneId, hardware.Autopilot, new(hardware.Rig, settings.Lens), outbox, store);
        var loop = new AgentLoop(agent, hardware.Autopilot, inbox, hardware.Read);
        using var beat = new LoopTimer(time, TickPeriod, kill);
        using var hangUp = new CancellationTokenSource();
        var linking = link.RunAsync(hangUp.Token);
        var flying = Task.Factory.StartNew(Pump, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        await flying.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (loop.Fault is { } broken)
        {
            link.Send(new Notice(
                settings.DroneId,
                Severity.Alarm,
                "agent_failed",
                $"The agent failed, and stopped the aircraft: {broken.Message}"));
        }

        await hangUp.CancelAsync();
        await Task.WhenAll(flying, linking);
        if (loop.Fault is { } fault)
        {
            ExceptionDispatchInfo.Throw(fault);
        }

        void Pump()
        {
            for (var flies = true; flies && beat.Wait();)
            {
                var began = time.GetTimestamp();
                flies = loop.Turn(SecondsAt(began), stop.IsCancellationRequested);
                hardware.Flush();
                if (ticks % TicksPerWatch == TicksPerWatch - 1)
                {
                    outbox.Watch(hardware);
                }

                Volatile.Write(ref tickedAt, began);
                Interlocked.Increment(ref ticks);
                Ticked?.Invoke();
            }
        }
    }

    private void Receive(Message message) => inbox.Add(SecondsAt(time.GetTimestamp()), message);

    private double SecondsAt(long timestamp) => time.GetElapsedTime(startedAt, timestamp).TotalSeconds;
}
