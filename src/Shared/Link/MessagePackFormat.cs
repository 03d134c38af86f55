using System.Buffers;
using Cinefleet.Messages;
using Nerdbank.MessagePack;
using PolyType;

namespace Cinefleet.Link;

/// <summary>
/// MessagePack as we speak it: snake_case keys and enum names, and only numbers that arithmetic can bear. The library reads and
/// writes each value. Its serializer is not used: the types that it builds at run time would be a third of an agent's memory.
/// </summary>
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
    private const int UsualBytes = 512;

    /// <summary>False for NaN, and for a number whose square or sum could overflow.</summary>
    public static bool IsBounded(double value) => Math.Abs(value) <= 1e12;

    public static byte[] Pack<T, TShapes>(T value)
        where TShapes : IShapeable<T>
    {
        var buffer = new ArrayBufferWriter<byte>(UsualBytes);
        var writer = new MessagePackWriter(buffer);
        PackerFor<T, TShapes>.Instance.Write(ref writer, value);
        writer.Flush();
        return buffer.WrittenSpan.ToArray();
    }

    /// <exception cref="MessagePackSerializationException">The bytes are anything but exactly one such value.</exception>
    public static T Unpack<T, TShapes>(ReadOnlyMemory<byte> bytes)
        where TShapes : IShapeable<T>
    {
        var packer = PackerFor<T, TShapes>.Instance;
        var reader = new MessagePackReader(bytes);
        try
        {
            return packer.Read(ref reader) is { } value && reader.End
                ? value
                : throw new MessagePackSerializationException("Not exactly one value.");
        }
        catch (Exception fault) when (fault is not MessagePackSerializationException)
        {
            // Bytes that end early, a number too large for its field, or an array too large for the heap.
            throw new MessagePackSerializationException(fault.Message, fault);
        }
    }

    private static class PackerFor<T, TShapes>
        where TShapes : IShapeable<T>
    {
        public static readonly ValuePacker<T> Instance = PackerBuilder.Build(TShapes.GetTypeShape());
    }
}
