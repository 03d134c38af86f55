using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Link;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>The coordinator and its broker, as the people and devices in a rehearsal reach them.</summary>
internal interface IGroundStation
{
    bool IsPlanning { get; }

    /// <summary>How that drone or beacon connects.</summary>
    LinkSettings LinkOf(Account account);

    /// <summary>The state and the mission as edited, or null while the coordinator cannot be reached.</summary>
    (MissionView View, Mission Edited)? Look();

    void Ask(OperatorRequest request);

    void CutLink(string droneId);
}
