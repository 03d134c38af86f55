using System.Buffers;
using Cinefleet.Agent.Guidance;
using Cinefleet.Link;
using Cinefleet.Messages;
using Nerdbank.MessagePack;
using PolyType;

namespace Cinefleet.Agent.Flight;

/// <summary>
/// Encodes the agent's state. Its three large parts seldom change, so their bytes are kept from one time to the next.
/// </summary>
[GenerateShapeFor<SortiePath>]
internal sealed partial class StateWriter
{
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly (string Key, object? Value, byte[] Bytes)[] parts =
        [("briefing", null, []), ("plan", null, []), ("sortie", null, [])];

    public byte[] Write(AgentState state)
    {
        var serializer = MessagePackFormat.Serializer;
        Renew(ref parts[0], state.Briefing, briefing => serializer.Serialize<Briefing, MessagePackFormat>(briefing));
        Renew(ref parts[1], state.Plan, plan => serializer.Serialize<FlightPlan, MessagePackFormat>(plan));
        Renew(ref parts[2], state.Sortie, sortie => serializer.Serialize<SortiePath, StateWriter>(sortie));

        // A key whose value is null is left out, so the parts can follow the rest in the same map.
        var rest = serializer.Serialize(state with { Briefing = null, Plan = null, Sortie = null });
        var reader = new MessagePackReader(rest);
        var present = Array.FindAll(parts, part => part.Value is not null);
        buffer.ResetWrittenCount();
        var writer = new MessagePackWriter(buffer);
        writer.WriteMapHeader(reader.ReadMapHeader() + present.Length);
        writer.WriteRaw(rest.AsSpan((int)reader.Consumed));
        foreach (var (key, _, bytes) in present)
        {
            writer.Write(key);
            writer.WriteRaw(bytes);
        }

        writer.Flush();
        return buffer.WrittenSpan.ToArray();
    }

    private static void Renew<T>(ref (string Key, object? Value, byte[] Bytes) part, T? value, Func<T, byte[]> encode)
        where T : class =>
        part = ReferenceEquals(part.Value, value) ? part : (part.Key, value, value is null ? [] : encode(value));
}
