using System.Text.Json;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Link;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>Reads the faults that the dashboard, or any operator's client, throws in.</summary>
internal static class FaultReceiver
{
    private const int LargestBytes = 1024;

    /// <exception cref="BadInputException">Says what is wrong with it.</exception>
    public static Fault Read(MqttEnvelope envelope, Mission mission)
    {
        try
        {
            if (!envelope.Retain && envelope.Payload.Length <= LargestBytes)
            {
                using var document = JsonDocument.Parse(envelope.Payload);
                var json = document.RootElement;
                if ((json.Text("kind"), json.Text("id"), json.Number("at_s")
                    ?? 0) is ({ } kind, { } id, >= 0 and <= double.MaxValue and var atS))
                {
                    return Fault.Of(kind, id, atS, mission);
                }
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // It is told the form below.
        }

        throw new BadInputException("""A fault was ignored. Send one as {"kind": "battery", "id": "red"}, not retained.""");
    }
}
