using System.Text.Json;
using Cinefleet.Fleet;
using Cinefleet.Messages;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Nerdbank.MessagePack;
using PolyType;

namespace Cinefleet.Link;

/// <summary>MessagePack as we speak it: snake_case keys and enum names, and only numbers that arithmetic can bear.</summary>
[GenerateShapeFor<Presence>]
[GenerateShapeFor<Telemetry>]
[GenerateShapeFor<Intent>]
[GenerateShapeFor<Acknowledgement>]
[GenerateShapeFor<Notice>]
[GenerateShapeFor<Preflight>]
[GenerateShapeFor<ClockPing>]
[GenerateShapeFor<ClockPong>]
[GenerateShapeFor<ClearanceRequest>]
[GenerateShapeFor<ClearanceReply>]
[GenerateShapeFor<Briefing>]
[GenerateShapeFor<FlightPlan>]
[GenerateShapeFor<DroneCommand>]
[GenerateShapeFor<TargetFix>]
[GenerateShapeFor<ImageOffset>]
internal sealed partial class MessagePackFormat
{
    public static MessagePackSerializer Serializer { get; } = new()
    {
        PropertyNamingPolicy = MessagePackNamingPolicy.SnakeLowerCase,
        SerializeEnumValuesByName = true,
        SerializeDefaultValues = SerializeDefaultValuesPolicy.Required,
        Converters =
        [
            new BoundedNumber(),
            new MilestoneRow(),
            new EnumName<FlightPhase>(),
            new EnumName<Diversion>(),
            new EnumName<AirNeed>(),
            new EnumName<Severity>(),
            new EnumName<Grade>(),
            new EnumName<CommandKind>(),
            new EnumName<SegmentKind>(),
            new EnumName<ShotType>(),
            new EnumName<Framing>(),
        ],
    };

    /// <summary>False for NaN, and for a number whose square or sum could overflow.</summary>
    public static bool IsBounded(double value) => Math.Abs(value) <= 1e12;

    private sealed class BoundedNumber : MessagePackConverter<double>
    {
        public override double Read(ref MessagePackReader reader, SerializationContext context) =>
            reader.ReadDouble() is var value && IsBounded(
                value) ? value : throw new MessagePackSerializationException("Not a finite number.");

        public override void Write(ref MessagePackWriter writer, in double value, SerializationContext context) =>
            writer.Write(value);
    }

    /// <summary>The serializer cannot match a two-word key of a row to its constructor under a naming policy.</summary>
    private sealed class MilestoneRow : MessagePackConverter<Milestone>
    {
        private readonly BoundedNumber number = new();

        public override Milestone Read(ref MessagePackReader reader, SerializationContext context) =>
            reader.ReadArrayHeader() == 2
            ? new(number.Read(ref reader, context), number.Read(ref reader, context))
            : throw new MessagePackSerializationException("Not a time and a distance.");

        public override void Write(ref MessagePackWriter writer, in Milestone value, SerializationContext context)
        {
            writer.WriteArrayHeader(2);
            writer.Write(value.T);
            writer.Write(value.DistanceM);
        }
    }

    private sealed class EnumName<T> : MessagePackConverter<T>
        where T : struct, Enum
    {
        private readonly T[] values = Enum.GetValues<T>();
        private readonly string[] names = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.SnakeCaseLower.ConvertName);

        public override T Read(ref MessagePackReader reader, SerializationContext context) =>
            Array.IndexOf(names, reader.ReadString()) is >= 0 and var index
                ? values[index]
                : throw new MessagePackSerializationException("Not a known name.");

        public override void Write(ref MessagePackWriter writer, in T value, SerializationContext context) =>
            writer.Write(Array.IndexOf(values, value) is >= 0 and var index ? names[index] : null);
    }
}
