using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Safety;

/// <summary>Brakes for, and slides along, the zones and the fence. Only what lies in the drone's way limits it.</summary>
internal sealed class ZoneGuard(Airspace airspace, double clearanceM)
{
    /// <summary>What a drone's stop keeps from a zone, and what it steers to keep. Its flight keeps the clearance.</summary>
    private const double StopKeepsM = 1.2;

    private const double StopAimsM = 2;

    private readonly PermittedAir forStops = new(airspace, Math.Min(StopKeepsM, clearanceM));

    // Plans run at the clearance exactly, so the guard stands a little inside it and leaves them alone.
    private readonly double keepM = Math.Max(clearanceM - 0.5, 0.5);
    private readonly (Zone Zone, Flat Centre, double RadiusM)[] noFly = Array.ConvertAll(airspace.NoFly, Enclose);

    /// <summary>Whether a stop stays out of every zone. A drone that is too near one already must be free to leave.</summary>
    public bool LeavesRoomFor(ReadOnlySpan<Enu> stop) => forStops.Obstacles.Length == 0 || !forStops.Contains(stop[0])
        || (forStops.Contains(stop[0], stop[1]) && forStops.Contains(stop[0], stop[1] with { Up = stop[0].Up }));

    public void Limit(VelocityLimits limits, in OwnShip ship, Enu velocity)
    {
        var reach = velocity * limits.LookAheadS(velocity.Length);
        var nearM = reach.Length + keepM + ship.Drift.Length;
        foreach (var (zone, centre, radiusM) in noFly)
        {
            if (ship.Position.Flat.DistanceTo(centre) < radiusM + nearM)
            {
                KeepOut(limits, ship, zone, reach);
            }
        }

        foreach (var zone in airspace.Fence)
        {
            KeepOffWalls(limits, ship, zone, -zone.OutsideOutlineM(ship.Position.Flat, out var nearest), nearest, reach.Flat);
            if (zone.CeilingM is { } ceilingM)
            {
                limits.Keep(-Enu.Skyward, ship.Worse(ceilingM - ship.Position.Up - keepM, -Enu.Skyward));
            }

            if (zone.FloorM is { } floorM)
            {
                limits.Keep(Enu.Skyward, ship.Worse(ship.Position.Up - floorM - keepM, Enu.Skyward));
            }
        }
    }

    private static (Zone, Flat, double) Enclose(Zone zone)
    {
        var centre = new Flat(zone.Polygon.Average(p => p.East), zone.Polygon.Average(p => p.North));
        return (zone, centre, zone.Polygon.Max(centre.DistanceTo));
    }

    private static double Between(Flat a, Flat b, Flat c, Flat d) =>
        (b - a).Cross(c - a) * (b - a).Cross(d - a) < 0 && (d - c).Cross(a - c) * (d - c).Cross(b - c) < 0
            ? 0
            : Math.Min(
                Math.Min(a.DistanceTo(a.NearestOn(c, d)), b.DistanceTo(b.NearestOn(c, d))),
                Math.Min(c.DistanceTo(c.NearestOn(a, b)), d.DistanceTo(d.NearestOn(a, b))));

    private void KeepOut(VelocityLimits limits, in OwnShip ship, Zone zone, Enu reach)
    {
        var besideM = zone.OutsideOutlineM(ship.Position.Flat, out var nearest);
        var beyondM = zone.OutsideLayerM(ship.Position.Up);
        if (beyondM >= keepM || beyondM > besideM)
        {
            // Over or under it. Height is held wherever the way ahead comes near the outline.
            var away = ship.Position.Up - zone.CeilingM >= beyondM ? Enu.Skyward : -Enu.Skyward;
            if (besideM < keepM || KeepOffWalls(null, ship, zone, besideM, nearest, reach.Flat))
            {
                limits.Keep(away, ship.Worse(beyondM - keepM, away));
            }

            return;
        }

        KeepOffWalls(limits, ship, zone, besideM, nearest, reach.Flat);
    }

    /// <param name="roomM">To the nearest wall. Negative on its wrong side, from where the only limit is to come back.</param>
    /// <returns>Whether any wall is in the way.</returns>
    private bool KeepOffWalls(VelocityLimits? limits, in OwnShip ship, Zone zone, double roomM, Flat nearest, Flat reach)
    {
        if (roomM < 0)
        {
            limits?.Keep(((nearest - ship.Position.Flat) * (-1 / roomM)).AtHeight(0), roomM - keepM);
            return true;
        }

        var blocked = KeepOffRing(limits, ship, zone.Polygon, reach);
        foreach (var hole in zone.Holes)
        {
            blocked |= KeepOffRing(limits, ship, hole, reach);
        }

        return blocked;
    }

    private bool KeepOffRing(VelocityLimits? limits, in OwnShip ship, Flat[] ring, Flat reach)
    {
        var here = ship.Position.Flat;
        var a = ring[^1];
        var blocked = false;
        var nearM = reach.Length + keepM + ship.Drift.Length;
        foreach (var b in ring)
        {
            var offWall = here - here.NearestOn(a, b);
            var distanceM = offWall.Length;
            if (distanceM > 1e-6 && distanceM < nearM)
            {
                var away = (offWall * (1 / distanceM)).AtHeight(0);
                var passesM = ship.Worse(Between(here, here + reach, a, b), away);
                if (passesM < keepM)
                {
                    limits?.Keep(away, ship.Worse(distanceM - keepM, away));
                    blocked = true;
                }

                if (passesM < StopAimsM)
                {
                    limits?.KeepStop(away, distanceM - Math.Min(StopAimsM, keepM));
                }
            }

            a = b;
        }

        return blocked;
    }
}
