using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Files.Zones;

/// <summary>
/// Turns zones' height limits into heights above the origin. In any doubt it takes the reading that leaves less air to fly in.
/// </summary>
/// <param name="originAmslM">Null if the origin's height is unknown.</param>
internal sealed class ZoneHeights(EventArea area, double? originAmslM, FileNotes notes)
{
    /// <summary>Sea level lies between 107 m below the WGS84 ellipsoid and 86 m above it.</summary>
    private const double SeaBelowEllipsoidM = 107, SeaAboveEllipsoidM = 86;

    /// <summary>Infinite where a limit could be at any height.</summary>
    public (double? FloorM, double? CeilingM) Of(GeoZone zone, Flat[] outline, bool keepIn)
    {
        var floor = zone.Floor is { HighM: <= 0 } ? null : Span(zone.Floor, zone.Name, outline);
        var ceiling = Span(zone.Ceiling, zone.Name, outline);
        if (zone.Ceiling?.HighM <= 0 || (zone.Floor?.Datum == zone.Ceiling?.Datum && zone.Ceiling?.HighM <= zone.Floor?.LowM))
        {
            notes.Add("ignored ceilings that are not above their floors", zone.Name);
            return (null, null);
        }

        if (!keepIn && ceiling is { } top && top.HighM < area.GroundAt(outline).LowM)
        {
            notes.Add("ignored ceilings that would lie underground: check their datum and the origin's amsl", zone.Name);
            return (null, null);
        }

        return keepIn ? (floor?.HighM, ceiling?.LowM) : (floor?.LowM, ceiling?.HighM);
    }

    private (double LowM, double HighM)? Span(ZoneLimit? height, string name, Flat[] outline)
    {
        if (height is null)
        {
            return null;
        }

        var (low, high) = height.Datum == HeightDatum.Ground ? area.GroundAt(outline)
            : originAmslM is { } amslM ? (-amslM, -amslM)
            : (double.NegativeInfinity, double.PositiveInfinity);
        if (height.Datum == HeightDatum.Ground)
        {
            notes.Add(area.HasTerrain
                ? "heights above ground count from the lowest or highest terrain under a zone, whichever is safer"
                : "heights above ground count from the lowest or highest known ground nearby, whichever is safer. "
                    + "Ground away from routes and bases is unknown");
        }
        else if (originAmslM is null)
        {
            notes.Add(
                "heights that may be above sea level cannot be placed without the origin's amsl, "
                    + "so these zones hold at every height",
                name);
        }
        else if (height.Datum == HeightDatum.Ellipsoid)
        {
            notes.Add("heights above the WGS84 ellipsoid allow for the most that sea level differs from it anywhere", name);
            low = low - SeaAboveEllipsoidM;
            high = high + SeaBelowEllipsoidM;
        }
        else if (height.Datum == HeightDatum.Unstated)
        {
            notes.Add("heights with no stated datum may be above ground or above sea level, and take the safer reading", name);
            var ground = area.GroundAt(outline);

            // A limit that would lie underground cannot have been meant above sea level.
            (low, high) = low + height.HighM <= ground.LowM ? ground : (Math.Min(low, ground.LowM), Math.Max(high, ground.HighM));
        }

        return (low + height.LowM, high + height.HighM);
    }
}
