using Cinefleet.Geometry;

namespace Cinefleet.Zones;

/// <summary>Where drones may fly: outside every no-fly zone and inside every fence.</summary>
internal sealed record Airspace(Zone[] NoFly, Zone[] Fence)
{
    public static Airspace Open { get; } = new([], []);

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
