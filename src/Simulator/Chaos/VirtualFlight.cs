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

    public LinkQuality Link { get; init; } = LinkQuality.Perfect;

    /// <summary>False leaves the start and the events to the caller.</summary>
    public bool Directs { get; init; } = true;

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
    private const double ObserveS = 0.5;
    private const double AgentRestartS = 2;

    private readonly VirtualSettings settings;
    private readonly IOutbox fromGround;
    private readonly List<(double MissionS, Action Happen)> agenda = [];
    private long steps;
    private double observedS = double.NegativeInfinity;

    public VirtualFlight(Mission mission, VirtualSettings settings)
    {
        this.settings = settings;
        var surface = new Surface(mission);
        Network = new([.. mission.Drones.Select(drone => drone.Id)], settings.Link, new(settings.Seed));
        fromGround = Network.OutboxOf(VirtualNetwork.Ground);
        Coordinator = new(mission, settings.Control, fromGround);
        Drones = [.. mission.Drones.Select((_, i) =>
            new VirtualDrone(
                surface.CopterFor(i, settings.Seed, settings.Control.UtcAtZeroS), Network.OutboxOf(i), settings.Disabled))];
        Scene =
            new(mission, surface, [.. Drones.Select(drone => drone.Copter)], this, settings.Seed) { Directs = settings.Directs };
    }

    /// <summary>Every message that reaches the coordinator.</summary>
    public event Action<Message>? Heard;

    public VirtualNetwork Network { get; }

    public VirtualCoordinator Coordinator { get; }

    public VirtualDrone[] Drones { get; }

    public SimulatedWorld Scene { get; }

    /// <summary>The coordinator's state, at most half a second old while it lives.</summary>
    public MissionView? View { get; private set; }

    public double NowS => steps * settings.StepS;

    public VirtualDrone this[string droneId] => Drones[IndexOf(droneId)];

    /// <summary>Does something when that mission time comes.</summary>
    public void At(double missionS, Action happen) => agenda.Add((missionS, happen));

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
        while (agenda.FindIndex(item => item.MissionS <= Scene.MissionS) is >= 0 and var due)
        {
            var happen = agenda[due].Happen;
            agenda.RemoveAt(due);
            happen();
        }

        Deliver();
        Array.ForEach(Drones, drone => drone.Tick());
        Deliver();
        Coordinator.Tick();
        if (NowS - observedS >= ObserveS - 1e-6 && Coordinator.Control is { } control)
        {
            (View, observedS) = (control.ViewMission(Coordinator.OwnS), NowS);
            Scene.Observe(NowS, View, control.Schedule.Mission);
        }
    }

    public void Send(Message message) => fromGround.Send(message);

    public void Ask(OperatorAction action, string? drone = null, string? eventId = null, double inS = 0) =>
        Coordinator.Ask(action, request => request with { Drone = drone, Event = eventId, InS = inS });

    public void CutLink(string droneId) => Network.Cut(IndexOf(droneId), double.PositiveInfinity);

    public void RestartAgent(string droneId) => this[droneId].Kill(AgentRestartS);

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
