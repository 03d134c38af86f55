using System.Text.Json;
using Nerdbank.MessagePack;
using PolyType;

namespace Cinefleet.Fleet;

/// <summary>For an upper limit, which is infinite where there is none.</summary>
internal sealed class LimitConverter : MessagePackConverter<double>
{
    public override double Read(ref MessagePackReader reader, SerializationContext context) =>
        reader.ReadDouble() is > 0 and var value ? value : throw new MessagePackSerializationException("Not a limit.");

    public override void Write(ref MessagePackWriter writer, in double value, SerializationContext context) =>
        writer.Write(value);
}
