using Cinefleet.Messages;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Link;

/// <summary>A state machine's link to the others: typed messages over a connection that mends itself.</summary>
internal sealed class MqttLink : IOutbox
{
    private readonly MessageCodec codec;

    /// <param name="receive">Called on a network thread with each sound message. It must not block.</param>
    public MqttLink(LinkSettings settings, LinkRole role, TimeProvider time, Action<Message> receive, ILogger log)
    {
        codec = new(settings.Topics);
        Connection = new(settings, role, time, Deliver, log);

        void Deliver(MqttEnvelope envelope)
        {
            if (codec.Decode(envelope) is { } message)
            {
                receive(message);
            }
        }
    }

    public MqttConnection Connection { get; }

    public DropCounts Dropped => codec.Dropped;

    /// <summary>
    /// A drone's link. It announces the drone's <see cref="Presence"/> on each connection, and its absence as a last will.
    /// </summary>
    public static MqttLink ForDrone(
        LinkSettings settings, string droneId, string version, TimeProvider time, Action<Message> receive, ILogger log)
    {
        var topics = settings.Topics;
        var role = LinkRole.Drone(
            topics, droneId) with
        { Will = new MessageCodec(topics).Encode(new Presence(droneId, Online: false, version)) };
        var link = new MqttLink(settings, role, time, receive, log);
        link.Send(new Presence(droneId, Online: true, version));
        return link;
    }

    /// <summary>A link that only sends.</summary>
    public static MqttLink ForBeacon(LinkSettings settings, string targetId, TimeProvider time, ILogger log) =>
        new(settings, new($"beacon-{Topics.Level(targetId)}", []), time, _ => { }, log);

    public void Send(Message message) => Connection.Publish(codec.Encode(message));

    /// <inheritdoc cref="MqttConnection.RunAsync"/>
    public Task RunAsync(CancellationToken stop) => Connection.RunAsync(stop);
}
