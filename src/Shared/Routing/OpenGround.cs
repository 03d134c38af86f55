using Cinefleet.Geometry;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Routing;

/// <summary>Ground on which a drone may land away from its base: under no zone, inside the fence, and off the routes.</summary>
internal static class OpenGround
{
    /// <summary>From the middle of a route: half a wide road, and the people who stand along it.</summary>
    public const double OffRouteM = 10;

    /// <summary>A drone that is lower than this would do more harm by flying sideways than by landing beside a route.</summary>
    private const double HeadroomM = 4;

    /// <summary>Where the routes lie so thick that no ground this near is off them, it lands among them.</summary>
    private const double FarthestStepM = 60;

    private const double RingM = 3;
    private const int Rings = 100;
    private const int Spokes = 16;

    /// <summary>
    /// The nearest such place, or failing that the nearest that is under no zone, or failing that straight below.
    /// </summary>
    public static Flat Near(Enu position, Airspace airspace, TerrainModel terrain, double clearanceM)
    {
        var isLow = position.Up - terrain.HeightAt(position.Flat) < HeadroomM;
        Flat? nearest = null;
        foreach (var place in Around(position, airspace, terrain, clearanceM))
        {
            nearest ??= place;
            if (place.DistanceTo(nearest.Value) > FarthestStepM)
            {
                break;
            }

            if (isLow || IsOffRoutes(place, terrain))
            {
                return place;
            }
        }

        return nearest ?? position.Flat;
    }

    /// <summary>
    /// The places from which a descent from that height meets no zone, nearest first. None lies beyond a zone that the drone is
    /// not in already.
    /// </summary>
    public static IEnumerable<Flat> Around(Enu position, Airspace airspace, TerrainModel terrain, double clearanceM)
    {
        var isOpenBelow = IsOpen(position.Flat);
        if (isOpenBelow)
        {
            yield return position.Flat;
        }

        var wasOpen = new bool[Spokes];
        var isCutOff = new bool[Spokes];
        Array.Fill(wasOpen, isOpenBelow);
        for (var candidate = Spokes; candidate < Rings * Spokes; candidate++)
        {
            var (ring, spoke) = int.DivRem(candidate, Spokes);
            var place = position.Flat + (Flat.Towards(Math.Tau * spoke / Spokes) * (RingM * ring));
            if (!isCutOff[spoke] && IsOpen(place))
            {
                wasOpen[spoke] = true;
                yield return place;
            }
            else
            {
                isCutOff[spoke] = wasOpen[spoke];
            }
        }

        bool IsOpen(Flat place)
        {
            var groundUpM = terrain.HeightAt(place);
            return Array.TrueForAll(airspace.Fence, zone => zone.OutsideOutlineM(place) <= -clearanceM / 2)
                && Array.TrueForAll(airspace.NoFly, zone => zone.FloorM > position.Up + (clearanceM / 2)
                    || zone.CeilingM < groundUpM || zone.OutsideOutlineM(place) >= clearanceM);
        }
    }

    public static bool IsOffRoutes(Flat place, TerrainModel terrain) => terrain.DistanceToRouteM(place) >= OffRouteM;
}
