using Cinefleet.Geometry;
using Cinefleet.Safety;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Control.Traffic;

/// <summary>Draws a lost drone's air as no-fly zones, which the planner knows how to go round.</summary>
internal static class KeptAirZones
{
    private const int Sides = 8;

    /// <param name="extraM">What the separation asks beyond the clearance that a plan keeps from any zone.</param>
    public static Zone[] Of(DroneAir air, double extraM)
    {
        var name = $"the air kept for {air.Drone.Id}";
        var ways = air.Clearances.Select(clearance => clearance.WayOut).OfType<WayOut>().Distinct();

        // Its last few clearances differ little, so like parts of them make one zone.
        var legs = ways.SelectMany(way => Enumerable.Range(0, way.LegCount())
                .Select(i => (Part: (way.BaseId, way.LegCount(), i), Volume: way.Leg(i))))
            .GroupBy(leg => leg.Part, leg => leg.Volume);
        AirVolume[] volumes = [.. air.Clearances.Select(clearance => clearance.Volume)];
        return
        [
            .. volumes is [] ? [] : new[] { Prism(name, volumes, extraM) with { FloorM = null } },
            .. legs.Select(like => Prism(name, [.. like], extraM)),
            .. air.OutsideClearances().Select(volume => Prism(name, [volume], extraM)),
        ];
    }

    /// <summary>An octagon that lies along the volumes, and their heights.</summary>
    private static Zone Prism(string name, AirVolume[] volumes, double extraM)
    {
        var points = volumes[0].Points;
        var alongRad = (points.MaxBy(point => point.Flat.DistanceTo(points[0].Flat)) - points[0]).Flat.CourseRad;
        var corners = new Flat[Sides];
        for (var side = 0; side < Sides; side++)
        {
            var (one, next) = (Facing(side), Facing(side + 1));
            var (oneM, nextM) = (Reach(one.AtHeight(0)), Reach(next.AtHeight(0)));
            corners[side] = ((one.TurnedLeft() * nextM) - (next.TurnedLeft() * oneM)) * (1 / one.Cross(next));
        }

        return new(name, corners, [], -Reach(-Enu.Skyward), Reach(Enu.Skyward));

        Flat Facing(int side) => Flat.Towards(alongRad + (Math.Tau * side / Sides));

        double Reach(Enu direction) => volumes.Max(volume => volume.WallFacing(direction, extraM).Offset);
    }
}
