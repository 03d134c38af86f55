using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Link;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>
/// The coordinator's JSON side on one broker: requests come in, replies and mirrors go out. It has a connection of its own,
/// so that no order to a drone waits behind a large view.
/// </summary>
internal sealed class RequestEndpoint
{
    private readonly Topics topics;
    private readonly MissionControlLoop control;

    public RequestEndpoint(LinkSettings broker, MissionControlLoop control, bool rehearsal, TimeProvider time, ILogger log)
    {
        topics = broker.Topics;
        this.control = control;
        Connection = new(broker, new("coordinator-desk", [topics.Request(null)], Presence(online: false)), time, Answer, log);
        Connection.Publish(Presence(online: true));

        MqttEnvelope Presence(bool online)
        {
            var json = new JsonObject
            {
                ["cinefleet"] = 1,
                ["online"] = online,
                ["rehearsal"] = rehearsal,
                ["version"] = ProductVersion.Text,
            };
            return new(topics.Json("coordinator"), Encoding.UTF8.GetBytes(json.ToJsonString()), Reliable: true, Retain: true);
        }
    }

    public MqttConnection Connection { get; }

    public DropCounts Dropped { get; } = new();

    private void Answer(MqttEnvelope envelope)
    {
        if (envelope.Retain || envelope.Payload.Length > RequestReader.LargestBytes)
        {
            Dropped.Add(envelope.Retain ? DropReason.Retained : DropReason.Oversized);
        }
        else if (topics.Split(envelope.Topic) is ["request", var sender] && RequestReader.Read(envelope.Payload) is { } request)
        {
            var reply = JsonSerializer.SerializeToUtf8Bytes(control.Request(request), ControlJson.Default.OperatorReply);
            Connection.Publish(new(topics.Reply(Uri.UnescapeDataString(sender)), reply, Reliable: true));
        }
        else
        {
            Dropped.Add(DropReason.Malformed);
        }
    }
}
