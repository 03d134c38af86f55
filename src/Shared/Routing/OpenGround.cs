using Cinefleet.Geometry;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Routing;

internal static class OpenGround
{
    private const double RingM = 3;
    private const int Rings = 100;
    private const int Spokes = 16;

    /// <summary>The nearest place from which a descent from that height meets no zone. Failing that, straight below.</summary>
    public static Flat Near(Enu position, Airspace airspace, TerrainModel terrain, double clearanceM)
    {
        for (var candidate = Spokes - 1; candidate < Rings * Spokes; candidate++)
        {
            var spot = position.Flat + (Flat.Towards(Math.Tau * candidate / Spokes) * (RingM * (candidate / Spokes)));
            var groundUpM = terrain.HeightAt(spot);
            if (airspace.NoFly.All(z =>
                z.FloorM > position.Up + (clearanceM / 2) || z.CeilingM < groundUpM || z.OutsideOutlineM(spot) >= clearanceM)
                && airspace.Fence.All(z => z.OutsideOutlineM(spot) <= -clearanceM / 2))
            {
                return spot;
            }
        }

        return position.Flat;
    }
}
