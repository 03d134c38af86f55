using System.Text.Json;
using Cinefleet.Messages;
using Nerdbank.MessagePack;
using PolyType;

namespace Cinefleet.Link;

/// <summary>Turns messages into topics and payloads, and back. Whatever it lets through is fit for a state machine.</summary>
internal sealed class Wire(Topics topics)
{
    /// <summary>A briefing holds every route and zone.</summary>
    public const int MaxOrderBytes = 8 << 20;

    private const int MaxIntentBytes = 1 << 20;
    private const int MaxSmallBytes = 16 << 10;

    public DropCounts Dropped { get; } = new();

    public Envelope Encode(Message message) => new(
        TopicOf(message),
        Pack(message),
        Reliable: message is Order or Presence or Acknowledgement or Notice or Preflight,
        Retain: message is Presence);

    /// <summary>Null for anything that is not a sound message, which is then counted in <see cref="Dropped"/>.</summary>
    public Message? Decode(Envelope envelope)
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
                var message when !Soundness.Of(message) => Drop(DropReason.Malformed),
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
        Presence m => Packing.Serializer.Serialize<Presence, Packing>(m),
        Telemetry m => Packing.Serializer.Serialize<Telemetry, Packing>(m),
        Intent m => Packing.Serializer.Serialize<Intent, Packing>(m),
        Acknowledgement m => Packing.Serializer.Serialize<Acknowledgement, Packing>(m),
        Notice m => Packing.Serializer.Serialize<Notice, Packing>(m),
        Preflight m => Packing.Serializer.Serialize<Preflight, Packing>(m),
        ClockPing m => Packing.Serializer.Serialize<ClockPing, Packing>(m),
        ClockPong m => Packing.Serializer.Serialize<ClockPong, Packing>(m),
        Briefing m => Packing.Serializer.Serialize<Briefing, Packing>(m),
        FlightPlan m => Packing.Serializer.Serialize<FlightPlan, Packing>(m),
        DroneCommand m => Packing.Serializer.Serialize<DroneCommand, Packing>(m),
        TargetFix m => Packing.Serializer.Serialize<TargetFix, Packing>(m),
        ImageOffset m => Packing.Serializer.Serialize<ImageOffset, Packing>(m),
        _ => throw new ArgumentOutOfRangeException(nameof(message)),
    };

    private static Message? Unpack(string[] levels, ReadOnlyMemory<byte> payload) => levels switch
    {
        ["drone", _, "presence"] => Unpack<Presence, Packing>(payload),
        ["drone", _, "telemetry"] => Unpack<Telemetry, Packing>(payload),
        ["drone", _, "intent"] => Unpack<Intent, Packing>(payload),
        ["drone", _, "ack"] => Unpack<Acknowledgement, Packing>(payload),
        ["drone", _, "notice"] => Unpack<Notice, Packing>(payload),
        ["drone", _, "preflight"] => Unpack<Preflight, Packing>(payload),
        ["drone", _, "ping"] => Unpack<ClockPing, Packing>(payload),
        ["order", _, "pong"] => Unpack<ClockPong, Packing>(payload),
        ["order", _, "briefing"] => Unpack<Briefing, Packing>(payload),
        ["order", _, "plan"] => Unpack<FlightPlan, Packing>(payload),
        ["order", _, "command"] => Unpack<DroneCommand, Packing>(payload),
        ["fix", var id] when JsonSightings.IsJson(payload.Span) => JsonSightings.ReadFix(Uri.UnescapeDataString(id), payload),
        ["fix", _] => Unpack<TargetFix, Packing>(payload),
        ["offset", var id] when JsonSightings.IsJson(payload.Span) =>
            JsonSightings.ReadOffset(Uri.UnescapeDataString(id), payload),
        ["offset", _] => Unpack<ImageOffset, Packing>(payload),
        _ => null,
    };

    private static T Unpack<T, TShapes>(ReadOnlyMemory<byte> payload)
        where TShapes : IShapeable<T>
    {
        var reader = new MessagePackReader(payload);
        return Packing.Serializer.Deserialize<T, TShapes>(ref reader) is { } message && reader.End
            ? message
            : throw new MessagePackSerializationException("Not exactly one message.");
    }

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
