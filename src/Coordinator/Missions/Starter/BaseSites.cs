using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Targets;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Missions.Starter;

/// <summary>
/// Picks places for bases beside a route: as few as bring it within reach, and no more than a small crew can staff.
/// </summary>
internal static class BaseSites
{
    private const int MostBases = 3;
    private const int Samples = 200;
    private const double FromRouteM = 25;

    /// <summary>A base must bring this share of the route within reach to be worth its crew.</summary>
    private const double WorthwhileShare = 0.15;

    public static Enu[] Along(Target target, int drones, double reachM)
    {
        var route = target.Route;
        double[] distances = [.. Enumerable.Range(0, Samples + 1).Select(i => route.LengthM * i / Samples)];
        var unreached = distances.Select(distanceM => route.PositionAt(distanceM).Flat).ToList();
        List<double> chosen = [];
        while (chosen.Count < Math.Min(drones, MostBases) && unreached.Count > 0)
        {
            var best = distances.MaxBy(Merit);
            var gained = unreached.RemoveAll(point => point.DistanceTo(route.PositionAt(best).Flat) <= reachM);
            if (chosen.Count > 0 && gained < WorthwhileShare * Samples && gained < reachM / route.LengthM * Samples)
            {
                break;
            }

            chosen.Add(best);
        }

        var asideM = FromRouteM + PadLayout.Lay(new Flat?[drones], Margins.Safe.SeparationM).Max(pad => pad.Length);
        return [.. chosen.Order().Select(distanceM => Beside(route, distanceM, asideM))];

        // Points within reach, and among equals the more central.
        double Merit(double distanceM)
        {
            var place = route.PositionAt(distanceM).Flat;
            return unreached.Select(point => point.DistanceTo(place) / reachM)
                .Where(share => share <= 1).Sum(share => 1 - (share * share / 10));
        }
    }

    /// <summary>Of the places round that point, the one farthest from every part of the route.</summary>
    private static Enu Beside(Route route, double distanceM, double asideM)
    {
        const int Directions = 16;
        var centre = route.PositionAt(distanceM).Flat;
        var place = Enumerable.Range(0, Directions)
            .Select(i => centre + (Flat.Towards(Math.Tau * i / Directions) * asideM))
            .MaxBy(spot => spot.DistanceTo(route.PositionAt(route.Locate(spot, distanceM, route.LengthM)).Flat));
        return place.AtHeight(new TerrainModel([route.Points]).HeightAt(place));
    }
}
