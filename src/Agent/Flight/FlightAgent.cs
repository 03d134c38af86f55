using Cinefleet.Agent.Camera;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>Keeps the agent's state across a restart. Saving replaces it whole or not at all, and never blocks.</summary>
internal interface IStateStore
{
    byte[]? Load();

    void Save(byte[] state);
}

/// <summary>The whole of a drone's decisions. Time and messages go in; commands and messages come out.</summary>
internal sealed class FlightAgent(string droneId, IAutopilot autopilot, CameraOperator camera, IOutbox outbox, IStateStore store)
{
    /// <summary>After <see cref="Stop"/>: the aircraft is on the ground, at rest or not ours, so the process may end.</summary>
    public bool HasStopped => throw new NotImplementedException($"{droneId}{autopilot}{camera}{outbox}{store}");

    /// <param name="nowS">Any steady clock.</param>
    public void Receive(double nowS, Message message) => throw new NotImplementedException(droneId);

    /// <summary>Call 20 times a second. It ticks the autopilot too.</summary>
    public void Tick(double nowS) => throw new NotImplementedException(droneId);

    /// <summary>Begins to bring the aircraft to rest. Keep ticking until <see cref="HasStopped"/>.</summary>
    public void Stop() => throw new NotImplementedException(droneId);
}
