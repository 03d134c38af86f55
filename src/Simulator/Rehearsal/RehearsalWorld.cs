using System.Collections.Concurrent;
using System.Diagnostics;
using Cinefleet.Agent.Hosting;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Link;
using Cinefleet.Messages;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.World;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>
/// The fleet and the world round it, on real sockets. A step ends only when every agent has taken its turn, every message
/// has arrived and every plan is made, so a busy machine slows the rehearsal and does not change it.
/// </summary>
internal sealed class RehearsalWorld : ISystemUnderTest, IDisposable
{
    private const int StepsPerLook = 10;
    private const int MostLosses = 10;
    private const double LastWordsS = SimulatedOperator.DelayS + 5;
    private const double RequestLifeS = 10;

    private static readonly TimeSpan MessagePatience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan PlanPatience = TimeSpan.FromMinutes(10);

    private readonly TemporaryFolder scratch = new();
    private readonly CancellationTokenSource closing = new();
    private readonly ConcurrentQueue<Fault> thrown;
    private readonly List<RehearsalDrone> drones = [];
    private readonly Dictionary<string, MqttLink> beacons = [];
    private readonly List<Task> running = [];
    private readonly RehearsalSettings settings;
    private readonly IGroundStation ground;
    private readonly SteppedTime time;
    private readonly MessagesInFlight air;
    private readonly Pacer pacer;
    private long steps;
    private long requests;
    private int losses;
    private double? overSinceS;

    /// <param name="mission">One that may be flown.</param>
    public RehearsalWorld(
        Mission mission, RehearsalSettings settings, IGroundStation ground, SteppedTime time, MessagesInFlight air)
    {
        this.settings = settings;
        this.ground = ground;
        this.time = time;
        this.air = air;
        thrown = new(settings.Faults);
        Speed = settings.Speed;
        var surface = new Surface(mission, settings.Land ?? Land.Of(mission));
        try
        {
            foreach (var (i, drone) in mission.Drones.Index())
            {
                var setup = surface.CopterFor(i, settings.Seed, time.UtcAtZeroS) with { Wind = settings.Wind ?? mission.Wind };
                drones.Add(new(setup, ground.LinkOf(new(Role.Drone, drone.Id)), scratch.Folder, settings, time, air));
            }
        }
        catch
        {
            Dispose();
            throw;
        }

        Scene = new(mission, surface, [.. drones.Select(drone => drone.Aircraft)], this, settings.Seed)
        {
            Directs = settings.Directs,
        };
        pacer = new(settings.FreeRunning);
    }

    public SimulatedWorld Scene { get; }

    /// <summary>The coordinator's state, at most half a second old while it can be reached.</summary>
    public MissionView? View { get; private set; }

    /// <summary>The scene is over, and the coordinator has heard of the last landing or is not going to.</summary>
    public bool IsOver => overSinceS is { } sinceS && (View!.Phase == MissionPhase.Finished || NowS - sinceS > LastWordsS);

    public double NowS => time.NowS;

    public double Speed { get; set; }

    /// <inheritdoc cref="Pacer.LagS"/>
    public double LagS => pacer.LagS;

    /// <inheritdoc cref="Pacer.WorstLagS"/>
    public double WorstLagS => pacer.WorstLagS;

    /// <summary>Safe on any thread. A fault whose time has passed happens at the next step.</summary>
    public void Throw(Fault fault) => thrown.Enqueue(fault);

    /// <exception cref="RehearsalFailedException">Some part has died or is stuck.</exception>
    public void Step(CancellationToken stop)
    {
        // Connecting takes real time, however fast the clock runs.
        var connecting = !settings.FreeRunning && (!air.AllConnected || drones.Exists(drone => drone.IsBooting));
        pacer.Wait(AgentHost.TickPeriod, connecting ? Math.Min(Speed, 1) : Speed);
        stop.ThrowIfCancellationRequested();
        time.Advance(AgentHost.TickPeriod);
        drones.ForEach(drone => drone.Step());
        StepScene();
        time.Fire();
        drones.ForEach(drone => drone.AwaitTurn(stop));
        if (steps++ % StepsPerLook == 0 && ground.Look() is var (view, edited))
        {
            Scene.Observe(NowS, View = view, edited);
        }

        overSinceS = Scene.IsOver ? overSinceS ?? NowS : null;
        if (!settings.FreeRunning)
        {
            Settle(stop);
        }
    }

    public void Dispose()
    {
        drones.ForEach(drone => drone.Dispose());
        closing.Cancel();
        Task.WaitAll(running);
        closing.Dispose();
        scratch.Dispose();
    }

    void IOutbox.Send(Message message)
    {
        var id = ((TargetFix)message).TargetId;
        if (!beacons.TryGetValue(id, out var beacon))
        {
            beacons[id] = beacon =
                MqttLink.ForBeacon(ground.LinkOf(new(Role.Beacon, id)) with { Tap = air.Join() }, id, time, NullLogger.Instance);
            running.Add(beacon.RunAsync(closing.Token));
        }

        beacon.Send(message);
    }

    void ISystemUnderTest.Ask(OperatorAction action, string? drone, string? eventId, double inS) =>
        ground.Ask(
            new("rehearsal-crew", ++requests, View!.ClockS + RequestLifeS, action) { Drone = drone, Event = eventId, InS = inS });

    Outage ISystemUnderTest.OutageOf(int drone) => drones[drone].Outage;

    void ISystemUnderTest.Suffer(Fault fault)
    {
        var drone = drones.First(drone => drone.Id == fault.Id);
        switch (fault.Kind)
        {
            case FaultKind.Link:
                drone.CutOff();
                ground.CutLink(drone.Id);
                break;
            case FaultKind.Restart:
                drone.KillAgent(FaultKinds.RestartS);
                break;
            case FaultKind.Dead:
                drone.KillAgent(double.PositiveInfinity);
                break;
            case FaultKind.Unplug:
                drone.Unplug();
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(fault), fault, "A rehearsal has no such fault.");
        }
    }

    private void StepScene()
    {
        while (thrown.TryDequeue(out var fault))
        {
            Scene.Inject(fault);
        }

        Scene.Step(NowS, time.UtcAtZeroS + NowS);
    }

    private void Settle(CancellationToken stop)
    {
        for (var began = Stopwatch.GetTimestamp(); ; Thread.Sleep(1))
        {
            // A message may bring a plan, and a plan brings messages.
            var wasPlanning = ground.IsPlanning;
            if (!air.Settle(MessagePatience) && ++losses > MostLosses)
            {
                throw new RehearsalFailedException("The broker keeps losing messages.");
            }

            if (!wasPlanning && !ground.IsPlanning)
            {
                return;
            }

            stop.ThrowIfCancellationRequested();
            if (Stopwatch.GetElapsedTime(began) > PlanPatience)
            {
                throw new RehearsalFailedException($"The planner has not finished in {PlanPatience.TotalMinutes} minutes.");
            }
        }
    }
}
