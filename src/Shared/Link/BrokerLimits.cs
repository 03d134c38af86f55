using System.Text;
using MQTTnet;

namespace Cinefleet.Link;

/// <summary>
/// What a broker says that it can take. It closes the connection of a client that sends more (MQTT 5, 3.2.2.3).
/// </summary>
/// <param name="Window">How many QoS 1 messages may be unacknowledged.</param>
internal readonly record struct BrokerLimits(int Window, long PacketBytes)
{
    /// <summary>Waiting for each acknowledgement would cost a round trip a message.</summary>
    private const int UsualWindow = 16;

    /// <summary>The most that a PUBLISH adds to its topic and payload.</summary>
    private const int HeaderBytes = 10;

    public static BrokerLimits Of(MqttClientConnectResult answer) => new(
        answer.ReceiveMaximum is > 0 and var most ? Math.Min((int)most, UsualWindow) : UsualWindow,
        answer.MaximumPacketSize is > 0 and var bytes ? bytes : long.MaxValue);

    public bool Allow(MqttEnvelope envelope) =>
        HeaderBytes + Encoding.UTF8.GetByteCount(envelope.Topic) + (long)envelope.Payload.Length <= PacketBytes;
}
