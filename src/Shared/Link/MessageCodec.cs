using System.Text.Json;
using Cinefleet.Messages;
using Nerdbank.MessagePack;

namespace Cinefleet.Link;

/// <summary>Turns messages into topics and payloads, and back. Whatever it lets through is fit for a state machine.</summary>
internal sealed class MessageCodec(Topics topics)
{
    /// <summary>A briefing holds every route and zone.</summary>
    public const int MaxOrderBytes = 8 << 20;

    private const int MaxIntentBytes = 1 << 20;
    private const int MaxSmallBytes = 16 << 10;

    public DropCounts Dropped { get; } = new();

    public MqttEnvelope Encode(Message message) => new(
        TopicOf(message),
        Pack(message),
        Reliable: message is Order or Presence or Acknowledgement or Notice or Preflight,
        Retain: message is Presence);

    /// <summary>Null for anything that is not a sound message, which is then counted in <see cref="Dropped"/>.</summary>
    public Message? Decode(MqttEnvelope envelope)
    {
        var levels = topics.Split(envelope.Topic);
        var fromPhone = envelope.Topic.StartsWith(Topics.OwnTracksRoot, StringComparison.Ordinal);
        var limit = levels switch { ["order", ..] => MaxOrderBytes, [.., "intent"] => MaxIntentBytes, _ => MaxSmallBytes };
        if (envelope.Payload.Length > limit)
        {
            return Drop(DropReason.Oversized);
        }

        if (envelope.Retain && levels is not ["drone", _, "presence"])
        {
            return Drop(DropReason.Retained);
        }

        try
        {
            return (fromPhone ? OwnTracks.Read(envelope) : Unpack(levels, envelope.Payload)) switch
            {
                null => Drop(DropReason.Unknown),
                var message when !MessageValidation.Of(message) => Drop(DropReason.Malformed),
                var message when !fromPhone && TopicOf(message) != envelope.Topic => Drop(DropReason.WrongId),
                var message => message,
            };
        }
        catch (Exception fault) when (fault is MessagePackSerializationException or JsonException or InvalidOperationException)
        {
            return Drop(DropReason.Malformed);
        }
    }

    private static byte[] Pack(Message message) => message switch
    {
        Presence m => MessagePackFormat.Pack<Presence, MessagePackFormat>(m),
        Telemetry m => MessagePackFormat.Pack<Telemetry, MessagePackFormat>(m),
        Intent m => MessagePackFormat.Pack<Intent, MessagePackFormat>(m),
        Acknowledgement m => MessagePackFormat.Pack<Acknowledgement, MessagePackFormat>(m),
        Notice m => MessagePackFormat.Pack<Notice, MessagePackFormat>(m),
        Preflight m => MessagePackFormat.Pack<Preflight, MessagePackFormat>(m),
        ClockPing m => MessagePackFormat.Pack<ClockPing, MessagePackFormat>(m),
        ClockPong m => MessagePackFormat.Pack<ClockPong, MessagePackFormat>(m),
        ClearanceRequest m => MessagePackFormat.Pack<ClearanceRequest, MessagePackFormat>(m),
        ClearanceReply m => MessagePackFormat.Pack<ClearanceReply, MessagePackFormat>(m),
        Briefing m => MessagePackFormat.Pack<Briefing, MessagePackFormat>(m),
        FlightPlan m => MessagePackFormat.Pack<FlightPlan, MessagePackFormat>(m),
        DroneCommand m => MessagePackFormat.Pack<DroneCommand, MessagePackFormat>(m),
        TargetFix m => MessagePackFormat.Pack<TargetFix, MessagePackFormat>(m),
        ImageOffset m => MessagePackFormat.Pack<ImageOffset, MessagePackFormat>(m),
        _ => throw new ArgumentOutOfRangeException(nameof(message)),
    };

    private static Message? Unpack(string[] levels, ReadOnlyMemory<byte> payload) => levels switch
    {
        ["drone", _, "presence"] => MessagePackFormat.Unpack<Presence, MessagePackFormat>(payload),
        ["drone", _, "telemetry"] => MessagePackFormat.Unpack<Telemetry, MessagePackFormat>(payload),
        ["drone", _, "intent"] => MessagePackFormat.Unpack<Intent, MessagePackFormat>(payload),
        ["drone", _, "ack"] => MessagePackFormat.Unpack<Acknowledgement, MessagePackFormat>(payload),
        ["drone", _, "notice"] => MessagePackFormat.Unpack<Notice, MessagePackFormat>(payload),
        ["drone", _, "preflight"] => MessagePackFormat.Unpack<Preflight, MessagePackFormat>(payload),
        ["drone", _, "ping"] => MessagePackFormat.Unpack<ClockPing, MessagePackFormat>(payload),
        ["order", _, "pong"] => MessagePackFormat.Unpack<ClockPong, MessagePackFormat>(payload),
        ["drone", _, "clearance"] => MessagePackFormat.Unpack<ClearanceRequest, MessagePackFormat>(payload),
        ["order", _, "clearance"] => MessagePackFormat.Unpack<ClearanceReply, MessagePackFormat>(payload),
        ["order", _, "briefing"] => MessagePackFormat.Unpack<Briefing, MessagePackFormat>(payload),
        ["order", _, "plan"] => MessagePackFormat.Unpack<FlightPlan, MessagePackFormat>(payload),
        ["order", _, "command"] => MessagePackFormat.Unpack<DroneCommand, MessagePackFormat>(payload),
        ["fix", var id] when JsonSightings.IsJson(payload.Span) => JsonSightings.ReadFix(Uri.UnescapeDataString(id), payload),
        ["fix", _] => MessagePackFormat.Unpack<TargetFix, MessagePackFormat>(payload),
        ["offset", var id] when JsonSightings.IsJson(payload.Span) =>
            JsonSightings.ReadOffset(Uri.UnescapeDataString(id), payload),
        ["offset", _] => MessagePackFormat.Unpack<ImageOffset, MessagePackFormat>(payload),
        _ => null,
    };

    private string TopicOf(Message message) => message switch
    {
        Presence m => topics.Report(m.DroneId, "presence"),
        Telemetry m => topics.Report(m.DroneId, "telemetry"),
        Intent m => topics.Report(m.DroneId, "intent"),
        Acknowledgement m => topics.Report(m.DroneId, "ack"),
        Notice m => topics.Report(m.DroneId, "notice"),
        Preflight m => topics.Report(m.DroneId, "preflight"),
        ClockPing m => topics.Report(m.DroneId, "ping"),
        ClockPong m => topics.Order(m.DroneId, "pong"),
        ClearanceRequest m => topics.Report(m.DroneId, "clearance"),
        ClearanceReply m => topics.Order(m.DroneId, "clearance"),
        Briefing m => topics.Order(m.DroneId, "briefing"),
        FlightPlan m => topics.Order(m.DroneId, "plan"),
        DroneCommand m => topics.Order(m.DroneId, "command"),
        TargetFix m => topics.Fix(m.TargetId),
        ImageOffset m => topics.Offset(m.DroneId),
        _ => throw new ArgumentOutOfRangeException(nameof(message)),
    };

    private Message? Drop(DropReason reason)
    {
        Dropped.Add(reason);
        return null;
    }
}
