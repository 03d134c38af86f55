using System.Diagnostics.CodeAnalysis;
using Cinefleet.Coordinator.Control.Requests;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control;

/// <summary>The whole of the coordinator's decisions. One thread at a time; <c>nowS</c> is any steady clock.</summary>
internal sealed class MissionControl(Mission mission, ControlSettings settings, IOutbox outbox, IJournal journal, Checkpoint? resume = null)
{
    public MissionPhase Phase => throw new NotImplementedException($"{mission}{settings}{outbox}{journal}{resume}");

    /// <summary>The fleet time of mission time 0, once started.</summary>
    public double? EpochS => throw new NotImplementedException(mission.Name);

    public int Replans => throw new NotImplementedException(mission.Name);

    /// <summary>The plan that the fleet is flying, from mission time 0. A new object whenever it changes.</summary>
    public Plan? Plan => throw new NotImplementedException(mission.Name);

    /// <summary>The mission as edited and as now forecast. A new object whenever it changes.</summary>
    public Schedule Schedule => throw new NotImplementedException(mission.Name);

    /// <exception cref="BadInputException">The mission has no origin, or has <c>margins: none</c>.</exception>
    public static void CheckFlyable(Mission mission) => throw new NotImplementedException();

    public double ClockAt(double nowS) => throw new NotImplementedException(mission.Name);

    public void Receive(double nowS, Message message) => throw new NotImplementedException(mission.Name);

    /// <summary>Call about ten times a second.</summary>
    public void Tick(double nowS) => throw new NotImplementedException(mission.Name);

    public OperatorReply Request(double nowS, OperatorRequest request) => throw new NotImplementedException(mission.Name);

    /// <summary>Ask after every tick, request and batch of messages. There is one job at a time.</summary>
    public bool TryTakeJob(double nowS, [NotNullWhen(true)] out PlanningJob? job) => throw new NotImplementedException(mission.Name);

    public void Complete(double nowS, PlanningJob job, Plan plan) => throw new NotImplementedException(mission.Name);

    /// <summary>The job threw. The fleet keeps its plan, and the operator is told.</summary>
    public void Fail(double nowS, PlanningJob job, string cause) => throw new NotImplementedException(mission.Name);

    public MissionView ViewMission(double nowS) => throw new NotImplementedException(mission.Name);

    public DroneView[] ViewDrones(double nowS) => throw new NotImplementedException(mission.Name);

    public TargetView[] ViewTargets(double nowS) => throw new NotImplementedException(mission.Name);
}
