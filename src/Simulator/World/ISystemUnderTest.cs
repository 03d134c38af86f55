using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Messages;

namespace Cinefleet.Simulator.World;

/// <summary>The system under test, as the world reaches it. As an outbox it takes the beacons' fixes.</summary>
internal interface ISystemUnderTest : IOutbox
{
    /// <summary>A request from the simulated crew or Director. It is asked again if nothing comes of it.</summary>
    void Ask(OperatorAction action, string? drone = null, string? eventId = null, double inS = 0);

    void CutLink(string droneId);

    void RestartAgent(string droneId);
}
