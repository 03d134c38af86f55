namespace Cinefleet.Link;

/// <summary>One MQTT message.</summary>
/// <param name="Reliable">
/// QoS 1, and sent in order. Otherwise QoS 0, and a newer one on the same topic replaces it unsent.
/// </param>
/// <param name="Retain">On a received message: the broker had it in store, so it may be of any age.</param>
internal sealed record MqttEnvelope(string Topic, ReadOnlyMemory<byte> Payload, bool Reliable = false, bool Retain = false);
