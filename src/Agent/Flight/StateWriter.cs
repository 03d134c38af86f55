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
[GenerateShapeFor<string>]
internal sealed partial class StateWriter
{
    private readonly ArrayBufferWriter<byte> head = new();
    private readonly (string Key, object? Value, byte[] Entry)[] parts =
        [("briefing", null, []), ("plan", null, []), ("sortie", null, [])];

    public byte[] Write(AgentState state)
    {
        Renew(ref parts[0], state.Briefing, MessagePackFormat.Pack<Briefing, MessagePackFormat>);
        Renew(ref parts[1], state.Plan, MessagePackFormat.Pack<FlightPlan, MessagePackFormat>);
        Renew(ref parts[2], state.Sortie, MessagePackFormat.Pack<SortiePath, StateWriter>);

        // A key whose value is null is left out, so the parts can follow the rest in the same map.
        var rest = MessagePackFormat.Pack<AgentState, AgentState>(state with { Briefing = null, Plan = null, Sortie = null });
        var reader = new MessagePackReader(rest);
        head.ResetWrittenCount();
        var writer = new MessagePackWriter(head);
        writer.WriteMapHeader(reader.ReadMapHeader() + parts.Count(part => part.Value is not null));
        writer.WriteRaw(rest.AsSpan((int)reader.Consumed));
        writer.Flush();
        return [.. head.WrittenSpan, .. parts[0].Entry, .. parts[1].Entry, .. parts[2].Entry];
    }

    private static void Renew<T>(ref (string Key, object? Value, byte[] Entry) part, T? value, Func<T, byte[]> encode)
        where T : class
    {
        if (!ReferenceEquals(part.Value, value))
        {
            part.Value = value;
            part.Entry = value is null ? [] : [.. MessagePackFormat.Pack<string, StateWriter>(part.Key), .. encode(value)];
        }
    }
}
