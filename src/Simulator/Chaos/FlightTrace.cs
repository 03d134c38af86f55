using Cinefleet.Messages;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Chaos;

/// <summary>
/// Writes a virtual flight out as it goes: each notice, refusal and change of phase, and the truth once a second.
/// </summary>
internal sealed class FlightTrace(VirtualFlight flight, Airspace airspace, TextWriter output)
{
    private readonly Dictionary<string, string> states = [];

    public void Attach()
    {
        foreach (var zone in (Zone[])[.. airspace.NoFly, .. airspace.Fence])
        {
            output.WriteLine($"{zone.Id} up to {zone.CeilingM:0.0}: "
                + $"{string.Join(", ", zone.Polygon.Select(corner => $"{corner.East:0.0} {corner.North:0.0}"))}");
        }

        flight.Heard += Write;
        flight.At(0, WriteTruth);
    }

    private void Write(Message message)
    {
        var line = message switch
        {
            Notice notice => notice.Text,
            Acknowledgement { Refusal: { } refusal } => $"refuses: {refusal}",
            Telemetry t when $"{t.Phase} {t.ShotId} plan {t.PlanRevision}" is var state
                && states.GetValueOrDefault(t.DroneId) != state => states[t.DroneId] = state,
            _ => null,
        };
        if (line is not null)
        {
            output.WriteLine($"{flight.Scene.MissionS,6:0.0} {((DroneReport)message).DroneId}: {line}");
        }
    }

    private void WriteTruth()
    {
        var places = flight.Drones.Select(drone => drone.Copter.Truth)
            .Select(t =>
                $"{t.Position.East,7:0.0}{t.Position.North,7:0.0}{t.Position.Up,6:0.0}{t.Battery,5:0%}{(t.Armed ? "*" : " ")}");
        output.WriteLine($"{flight.Scene.MissionS,6:0.0} {string.Join(" |", places)}");
        flight.At(Math.Round(flight.Scene.MissionS!.Value) + 1, WriteTruth);
    }
}
