using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Routing;

/// <summary>Ground on which a drone may land away from its base: under no zone, inside the fence, and off the routes.</summary>
internal static class OpenGround
{
    /// <summary>From the middle of a route of the usual width.</summary>
    public const double OffRouteM = (Margins.UsualCourseWidthM / 2) + VergeM;

    /// <summary>Beside the course, where people stand.</summary>
    private const double VergeM = 6;

    /// <summary>On steeper ground, about 11°, a drone may tip over.</summary>
    private const double LevelSlope = 0.2;

    /// <summary>How much further it is worth flying for a slope that is less by one in one.</summary>
    private const double SlopeWorthM = 100;

    /// <summary>A drone that is lower than this would do more harm by flying sideways than by landing beside a route.</summary>
    private const double HeadroomM = 4;

    /// <summary>Where the routes lie so thick that no ground this near is off them, it lands among them.</summary>
    private const double FarthestStepM = 60;

    private const double ClimbCost = 5;
    private const double SamePlaceM = 1e-6;
    private const double RingM = 3;
    private const int Rings = 100;
    private const int Spokes = 16;

    /// <summary>
    /// The nearest such place, or a more level one that is hardly further. Failing that the nearest that is under no zone, or
    /// failing that straight below.
    /// </summary>
    public static Flat Near(
        Enu position, Airspace airspace, TerrainModel terrain, double clearanceM, double courseWidthM = Margins.UsualCourseWidthM)
    {
        var isLow = position.Up - terrain.HeightAt(position.Flat) < HeadroomM;
        Flat? nearest = null;
        Flat? best = null;
        var bestCostM = double.PositiveInfinity;
        foreach (var place in Around(position, airspace, terrain, clearanceM))
        {
            nearest ??= place;
            var awayM = place.DistanceTo(position.Flat);
            if (isLow || awayM >= bestCostM - SamePlaceM || place.DistanceTo(nearest.Value) > FarthestStepM + (courseWidthM / 2))
            {
                break;
            }

            if (IsOffRoutes(place, terrain, courseWidthM) && CostM(place) is var costM && costM < bestCostM)
            {
                best = place;
                bestCostM = costM;
            }
        }

        return best ?? nearest ?? position.Flat;

        // Ground above the drone is reached only by a climb, for which an emergency may leave no battery.
        double CostM(Flat place) => place.DistanceTo(position.Flat) + (SlopeWorthM * ExcessSlope(place, terrain))
            + (ClimbCost * Math.Max(0, terrain.HeightAt(place) + HeadroomM - position.Up));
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

    public static bool IsOffRoutes(Flat place, TerrainModel terrain, double courseWidthM = Margins.UsualCourseWidthM) =>
        terrain.DistanceToRouteM(place) >= (courseWidthM / 2) + VergeM;

    /// <summary>By how much the ground there is steeper than level. With no terrain file, nothing is known of that.</summary>
    private static double ExcessSlope(Flat place, TerrainModel terrain)
    {
        if (terrain.Grid is null)
        {
            return 0;
        }

        var slope = new Flat(RiseM(new(RingM, 0)), RiseM(new(0, RingM))) * (1 / (2 * RingM));
        return Math.Max(0, slope.Length - LevelSlope);

        double RiseM(Flat step) => terrain.HeightAt(place + step) - terrain.HeightAt(place - step);
    }
}
