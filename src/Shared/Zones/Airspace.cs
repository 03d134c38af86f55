using Cinefleet.Geometry;

namespace Cinefleet.Zones;

/// <summary>Where drones may fly: outside every no-fly zone and inside every fence.</summary>
internal sealed record Airspace(Zone[] NoFly, Zone[] Fence)
{
    public static Airspace Open { get; } = new([], []);

    /// <summary>Without the no-fly zones that are open throughout that period of mission time.</summary>
    public Airspace During(double fromS, double toS) =>
        Array.FindAll(NoFly, zone => zone.IsClosedDuring(fromS, toS)) is var closed && closed.Length < NoFly.Length
            ? this with { NoFly = closed }
            : this;

    /// <summary>Metres to the nearest forbidden air. Negative within it.</summary>
    public double RoomM(Enu point)
    {
        var room = double.PositiveInfinity;
        foreach (var zone in NoFly)
        {
            room = Math.Min(room, zone.OutsideM(point));
        }

        foreach (var zone in Fence)
        {
            room = Math.Min(room, -zone.OutsideM(point));
        }

        return room;
    }
}
