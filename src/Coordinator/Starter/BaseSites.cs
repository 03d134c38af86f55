using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Starter;

/// <summary>
/// Picks places for bases beside a route: as few as bring it within reach, and no more than a small crew can staff.
/// </summary>
internal static class BaseSites
{
    private const int MostBases = 3;
    private const int Samples = 200;
    private const int Directions = 16;
    private const double FromRouteM = 25;

    /// <summary>A base must bring this share of the route within reach to be worth its crew.</summary>
    private const double WorthwhileShare = 0.15;

    public static Enu[] Along(Mission mission, int drones, double reachM)
    {
        var route = mission.Targets[0].Route;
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

        var padsM = PadLayout.Lay(new Flat?[drones], Margins.Safe.SeparationM).Max(pad => pad.Length);
        return [.. chosen.Order().Select(distanceM => mission.Terrain.Surface is { } ground
            ? OnLevelGround(mission, ground, distanceM, padsM)
            : Beside(mission, distanceM, padsM))];

        // Points within reach, and among equals the more central.
        double Merit(double distanceM)
        {
            var place = route.PositionAt(distanceM).Flat;
            return unreached.Select(point => point.DistanceTo(place) / reachM)
                .Where(share => share <= 1).Sum(share => 1 - (share * share / 10));
        }
    }

    /// <summary>Of the places round that point, the one farthest from every part of the route, and clear of the zones.</summary>
    private static Enu Beside(Mission mission, double distanceM, double padsM)
    {
        var route = mission.Targets[0].Route;
        var place = Round(route.PositionAt(distanceM).Flat, FromRouteM + padsM).MaxBy(spot => (
            IsClearOfZones(mission, spot, padsM),
            spot.DistanceTo(route.PositionAt(route.Locate(spot, distanceM, route.LengthM)).Flat)));
        return place.AtHeight(new KnownGround([route.Points]).HeightAt(place));
    }

    /// <summary>The most level place near that part of the route. Among equals, the nearest to the road, for the crew.</summary>
    private static Enu OnLevelGround(Mission mission, GridSurface ground, double distanceM, double padsM)
    {
        const double AlongM = 600, AlongStepM = 40;
        const int Rings = 4;

        // What a slope of one in a hundred is worth, in metres along the road and away from it.
        const double AlongPerPercentM = 120, AsidePerPercentM = 20;
        var route = mission.Targets[0].Route;
        var place = (
            from step in Enumerable.Range(-(int)(AlongM / AlongStepM), (2 * (int)(AlongM / AlongStepM)) + 1)
            from ring in Enumerable.Range(1, Rings)
            from spot in Round(
                route.PositionAt(Math.Clamp(distanceM + (step * AlongStepM), 0, route.LengthM)).Flat, (ring * FromRouteM) + padsM)
            where mission.Terrain.DistanceToRouteM(spot) >= FromRouteM + padsM - 1
            orderby SlopePercent(spot) + (Math.Abs(step) * AlongStepM / AlongPerPercentM) + (ring * FromRouteM / AsidePerPercentM)
            select (Flat?)spot)
            .FirstOrDefault(spot => IsClearOfZones(mission, spot!.Value, padsM))
            ?? Beside(mission, distanceM, padsM).Flat;
        return place.AtHeight(ground.HeightAt(place));

        // Up to the safe height, so that a void, a roof's edge and the end of the file all count as steep.
        double SlopePercent(Flat spot)
        {
            var radiusM = padsM + FromRouteM;
            var lowestM = Round(spot, radiusM).Min(rim => ground.HeightAt(rim));
            return 100 * (ground.HighestNear(spot, spot, radiusM, GroundLevel.Safe) - lowestM) / (2 * radiusM);
        }
    }

    private static Flat[] Round(Flat centre, double radiusM) => ZoneOutlines.Regular(centre, radiusM, Directions);

    // Of the outlines, since a drone climbs straight up from its pad.
    private static bool IsClearOfZones(Mission mission, Flat spot, double padsM) =>
        Array.TrueForAll(mission.Airspace.NoFly, zone => zone.OutsideOutlineM(spot) > padsM + (2 * mission.Margins.ClearanceM));
}
