using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Messages;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Chaos;

internal sealed record VirtualSettings
{
    public int Seed { get; init; }

    /// <summary>The agents' control period.</summary>
    public double StepS { get; init; } = 0.05;

    /// <summary>How often the people look at the coordinator's state.</summary>
    public double LookEveryS { get; init; } = 0.5;

    public LinkQuality Link { get; init; } = LinkQuality.Perfect;

    /// <summary>How far the coordinator's system clock has stepped each time that a fault has killed it.</summary>
    public double ClockStepS { get; init; }

    /// <summary>False leaves the start and the events to the caller.</summary>
    public bool Directs { get; init; } = true;

    /// <summary>Null takes the mission's word for the ground.</summary>
    public Land? Land { get; init; }

    public Safeguard Disabled { get; init; }

    public ControlSettings Control { get; init; } = new("virtual", 1_800_000_000)
    {
        Rehearsal = true,
        FirstPlan = new(Effort: 0.004),
    };
}

/// <summary>
/// The whole system on virtual time: the real coordinator and agents, seeded, on one thread, as fast as it will go.
/// </summary>
internal sealed class VirtualFlight : ISystemUnderTest
{
    private const double AskAgainS = 1;

    private readonly VirtualSettings settings;
    private readonly IOutbox fromGround;
    private readonly PriorityQueue<Action, (double MissionS, int Order)> agenda = new();
    private int agendaItems;
    private long steps;
    private double observedS = double.NegativeInfinity;

    public VirtualFlight(Mission mission, VirtualSettings settings)
    {
        this.settings = settings;
        var surface = new Surface(mission, settings.Land ?? Land.Of(mission));
        Network = new([.. mission.Drones.Select(drone => drone.Id)], settings.Link, new(settings.Seed));
        fromGround = Network.OutboxOf(VirtualNetwork.Ground);
        Coordinator = new(settings.Disabled.Censor(mission), settings.Control, fromGround);
        Drones = [.. mission.Drones.Select((_, i) =>
            new VirtualDrone(
                surface.CopterFor(i, settings.Seed, settings.Control.UtcAtZeroS), Network.OutboxOf(i), settings.Disabled))];
        Scene =
            new(mission, surface, [.. Drones.Select(drone => drone.Copter)], this, settings.Seed) { Directs = settings.Directs };
    }

    /// <summary>Every message that reaches the coordinator.</summary>
    public event Action<Message>? Heard;

    public event Action? Stepped;

    public VirtualNetwork Network { get; }

    public VirtualCoordinator Coordinator { get; }

    public VirtualDrone[] Drones { get; }

    public SimulatedWorld Scene { get; }

    /// <summary>The coordinator's state at the last look.</summary>
    public MissionView? View { get; private set; }

    public double NowS => steps * settings.StepS;

    public VirtualDrone this[string droneId] => Drones[IndexOf(droneId)];

    /// <summary>Does something when that mission time comes.</summary>
    public void At(double missionS, Action happen) => agenda.Enqueue(happen, (missionS, agendaItems++));

    /// <returns>False if the virtual time ran out first.</returns>
    public bool RunUntil(Func<bool> done, double withinS)
    {
        for (var endS = NowS + withinS; NowS < endS && !done();)
        {
            Step();
        }

        return done();
    }

    public bool RunToEnd(double withinS = 1000) => RunUntil(() => Scene.IsOver, withinS);

    public void Step()
    {
        steps++;
        Network.NowS = NowS;
        Coordinator.Advance(NowS);
        foreach (var drone in Drones)
        {
            drone.StepCopter(NowS);
        }

        Scene.Step(NowS, settings.Control.UtcAtZeroS + NowS);
        while (agenda.TryPeek(out _, out var due) && due.MissionS <= Scene.MissionS)
        {
            agenda.Dequeue()();
        }

        Deliver();
        Array.ForEach(Drones, drone => drone.Tick());
        Deliver();
        Coordinator.Tick();
        if (NowS - observedS >= settings.LookEveryS - 1e-6 && Coordinator.Control is { } control)
        {
            View = control.ViewMission(Coordinator.OwnS);
            observedS = NowS;
            Scene.Observe(NowS, View, control.Schedule.Mission);
        }

        Stepped?.Invoke();
    }

    public void Send(Message message)
    {
        fromGround.Send(message);
        foreach (var drone in Drones)
        {
            if (message is TargetFix && drone.HasReceiver)
            {
                drone.Receive(message);
            }
        }
    }

    public void Ask(OperatorAction action, string? drone = null, string? eventId = null, double inS = 0) =>
        Coordinator.Ask(action, request => request with { Drone = drone, Event = eventId, InS = inS });

    public void CutLink(string droneId) => Network.Cut(IndexOf(droneId), double.PositiveInfinity);

    public Outage OutageOf(int drone) => Drones[drone].Outage
        | (Network.IsOut(drone) ? Outage.Link : Outage.None)
        | (Coordinator.Control is null ? Outage.Coordinator : Outage.None);

    public void Suffer(Fault fault)
    {
        switch (fault.Kind)
        {
            case FaultKind.Link or FaultKind.Mute or FaultKind.Deaf or FaultKind.Stall:
                foreach (var drone in Drones.Where(drone => fault.Id == Fault.All || fault.Id == drone.Id))
                {
                    Network.Fail(IndexOf(drone.Id), fault.Kind, fault.ForS);
                }

                break;
            case FaultKind.Restart:
                this[fault.Id].Kill(FaultKinds.RestartS);
                break;
            case FaultKind.Dead:
                this[fault.Id].Kill(fault.ForS);
                break;
            case FaultKind.CrashLoop:
                this[fault.Id].CrashForEver();
                break;
            case FaultKind.Unplug:
                this[fault.Id].Unplug(fault.ForS);
                break;
            case FaultKind.Coordinator:
                Coordinator.Kill(fault.ForS, settings.ClockStepS);
                break;
            case FaultKind.Broker:
                Network.StopBroker(fault.ForS);
                break;
            case FaultKind.Hold:
                Restrain(OperatorAction.Hold, fault);
                break;
            case FaultKind.Recall:
                Restrain(OperatorAction.Recall, fault);
                break;
            case FaultKind.LandNow:
                Restrain(OperatorAction.LandNow, fault);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(fault), fault, "That is the world's to carry out.");
        }
    }

    private void Restrain(OperatorAction action, Fault fault)
    {
        var droneId = fault.Id == Fault.All ? null : fault.Id;
        OnceCoordinatorIsUp(() =>
        {
            Ask(action, droneId);
            At(Scene.MissionS!.Value + fault.ForS, () => OnceCoordinatorIsUp(() => Ask(OperatorAction.Resume, droneId)));
        });
    }

    private void OnceCoordinatorIsUp(Action ask)
    {
        if (Coordinator.Control is null)
        {
            At(Scene.MissionS!.Value + AskAgainS, () => OnceCoordinatorIsUp(ask));
        }
        else
        {
            ask();
        }
    }

    private int IndexOf(string droneId) => Array.FindIndex(Drones, drone => drone.Id == droneId);

    private void Deliver()
    {
        while (Network.TryDeliver(out var to, out var message))
        {
            if (to == VirtualNetwork.Ground)
            {
                Heard?.Invoke(message);
                Coordinator.Receive(message);
            }
            else
            {
                Drones[to].Receive(message);
            }
        }
    }
}
