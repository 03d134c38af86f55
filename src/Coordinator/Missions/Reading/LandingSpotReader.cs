using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>Reads the landing spots, once the zones are known. A spot on which a drone could never land is an error.</summary>
internal sealed class LandingSpotReader(Mission mission, PositionResolver resolver)
{
    public LandingSpot[] Read(Fields[] entries)
    {
        IdRegistry.Of("landing spot", entries, LandingSpotKeys.Id);
        return [.. entries.Where(entry => entry.IsSound).Select(Read).OfType<LandingSpot>()];
    }

    private static double DistanceM(Route route, Flat place) => route.Points
        .Zip(route.Points.Skip(1).Append(route.Points[^1]), (from, to) => place.NearestOn(from.Flat, to.Flat).DistanceTo(place))
        .Min();

    private LandingSpot? Read(Fields fields)
    {
        if (resolver.Place(fields.Get(LandingSpotKeys.Position)!, fields, LandingSpotKeys.Position) is not { } position)
        {
            return null;
        }

        var spot = new LandingSpot(fields.Get(LandingSpotKeys.Id)!, position, fields.Get(LandingSpotKeys.Radius));
        CheckAirspace(fields, spot);
        var reachM = spot.RadiusM + mission.Margins.TargetDistanceM;
        if (Array.Find(mission.Targets, target => !target.Virtual && DistanceM(target.Route, position.Flat) < reachM)
            is { } passer)
        {
            fields.Remark(null, $"The route of '{passer.Id}' passes over or beside '{spot.Id}'. Choose a spot away from people.");
        }

        return spot;
    }

    private void CheckAirspace(Fields fields, LandingSpot spot)
    {
        var place = spot.Position.Flat;
        var roomM = Math.Max(spot.RadiusM, mission.Margins.ClearanceM);
        var covering =
            Array.FindAll(mission.Airspace.NoFly, zone => MeetsTheDescent(zone, spot) && zone.OutsideOutlineM(place) < roomM);
        if (Array.Find(covering, zone => !zone.HasWindow()) is { } noFly)
        {
            fields.Fail(
                LandingSpotKeys.Position,
                $"'{spot.Id}' is in or beside the no-fly zone '{Spelling.Clip(noFly.Id)}'. "
                    + $"Put its middle {roomM:0.#} m or more outside.");
        }
        else if (Array.Find(mission.Airspace.Fence, zone => -zone.OutsideOutlineM(place) < roomM) is { } fence)
        {
            fields.Fail(
                LandingSpotKeys.Position,
                $"'{spot.Id}' is not wholly inside the fence '{Spelling.Clip(fence.Id)}'. "
                    + $"Put its middle {roomM:0.#} m or more inside.");
        }
        else if (covering is [var timed, ..])
        {
            fields.Remark(null, $"'{spot.Id}' cannot be used while the no-fly zone '{Spelling.Clip(timed.Id)}' is active.");
        }
    }

    private bool MeetsTheDescent(Zone zone, LandingSpot spot)
    {
        var isAbove = zone.FloorM >= spot.Position.Up + mission.Margins.MinHeightM + mission.Margins.ClearanceM;
        var isUnderground = zone.CeilingM < spot.Position.Up;
        return !isAbove && !isUnderground;
    }
}
