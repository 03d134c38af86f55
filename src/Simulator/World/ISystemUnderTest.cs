using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Messages;

namespace Cinefleet.Simulator.World;

/// <summary>What is really out of action for one drone.</summary>
[Flags]
internal enum Outage
{
    None = 0,

    /// <summary>Its ground link, one way or both.</summary>
    Link = 1,
    Agent = 2,
    CrashLoop = 4,

    /// <summary>The cable to its autopilot.</summary>
    Cable = 8,
    Coordinator = 16,
}

/// <summary>The system under test, as the world reaches it. As an outbox it takes the beacons' fixes.</summary>
internal interface ISystemUnderTest : IOutbox
{
    /// <summary>A request from the simulated crew, operator or Director. It is asked again if nothing comes of it.</summary>
    void Ask(OperatorAction action, string? drone = null, string? eventId = null, double inS = 0);

    /// <summary>A fault of its links, agents or ground station. The world itself sees to aircraft and targets.</summary>
    void Suffer(Fault fault);

    /// <param name="drone">Its index in the mission.</param>
    Outage OutageOf(int drone);
}
