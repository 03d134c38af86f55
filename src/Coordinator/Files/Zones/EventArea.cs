using Cinefleet.Geometry;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Files.Zones;

/// <summary>What is known of the ground at an event, and how far its drones can get.</summary>
internal sealed class EventArea
{
    /// <summary>Ground that rises by more than this along the routes may rise by a shot's height beside them.</summary>
    public const double HillyM = 20;

    /// <summary>With no terrain, ground this near a zone is taken for the ground under it.</summary>
    private const double BesideM = 200;

    private readonly Enu[] ground;
    private readonly TerrainModel? terrain;
    private readonly bool isHilly;

    private EventArea(Enu[] ground, TerrainModel? terrain, Flat centre, double radiusM)
    {
        this.ground = ground;
        this.terrain = terrain;
        isHilly = ground.Max(point => point.Up) - ground.Min(point => point.Up) > HillyM;
        Centre = centre;
        RadiusM = radiusM;
    }

    /// <summary>The centre of a disc that no drone can leave.</summary>
    public Flat Centre { get; }

    public double RadiusM { get; }

    public bool HasTerrain => terrain is not null;

    /// <param name="ground">Bases and the points of routes.</param>
    /// <param name="air">Places that shots are fixed to.</param>
    /// <param name="reachM">How far beyond all these a drone can get.</param>
    /// <param name="terrain">It counts only if it has a grid.</param>
    public static EventArea Of(IEnumerable<Enu> ground, IEnumerable<Enu> air, double reachM, TerrainModel? terrain = null)
    {
        Enu[] known = [.. ground.DefaultIfEmpty()];
        Flat[] all = [.. known.Concat(air).Select(point => point.Flat)];
        var centre = new Flat(all.Min(p => p.East) + all.Max(p => p.East), all.Min(p => p.North) + all.Max(p => p.North)) * 0.5;
        return new(
            known,
            terrain?.Grid is null ? null : terrain,
            centre,
            Math.Min(FileLimits.RangeM, all.Max(centre.DistanceTo) + reachM));
    }

    /// <summary>
    /// Whether a drone can come near an obstacle along that leg. None flies low off the terrain's grid, where the ground counts
    /// as high as its highest.
    /// </summary>
    public bool Reaches(Flat from, Flat to, double radiusM) =>
        Centre.DistanceTo(Centre.NearestOn(from, to)) <= RadiusM + radiusM
        && (terrain?.Grid is not var (southWest, northEast, _)
            || new Box(southWest.East, southWest.North, northEast.East, northEast.North, 0).MayBeNear(from, to, radiusM));

    /// <summary>
    /// How high the ground under a leg may be. Null where it is unknown: off the grid, or in hills with no terrain.
    /// </summary>
    public double? TopOver(Flat from, Flat to) =>
        terrain is not null ? terrain.IsMapped(from) && terrain.IsMapped(to) ? terrain.HighestNear(from, to) : null
        : isHilly ? null
        : KnownGroundAt([from, to]).HighM;

    /// <summary>How low and how high the ground within an outline may be.</summary>
    public (double LowM, double HighM) GroundAt(Flat[] outline) =>
        terrain is { Grid: { } grid } ? MappedGroundAt(outline, terrain, grid) : KnownGroundAt(outline);

    // Discs cover the part of the outline that is on the grid. Where none is, the ground could be at any height.
    private static (double LowM, double HighM) MappedGroundAt(Flat[] outline, TerrainModel terrain, TerrainGrid grid)
    {
        const double FinestStepM = 8;
        const int MostSteps = 40;
        var southWest = grid.Clamp(new(outline.Min(p => p.East), outline.Min(p => p.North)));
        var span = grid.Clamp(new(outline.Max(p => p.East), outline.Max(p => p.North))) - southWest;
        var columns = Math.Clamp(Math.Ceiling(span.East / FinestStepM), 1, MostSteps);
        var rows = Math.Clamp(Math.Ceiling(span.North / FinestStepM), 1, MostSteps);
        var radiusM = double.Hypot(span.East / columns, span.North / rows) / 2;
        var shape = new Zone("", outline, []);
        var lowM = double.PositiveInfinity;
        var highM = double.NegativeInfinity;
        for (var i = 0; i < columns * rows; i++)
        {
            var place = southWest
                + new Flat(span.East * ((i % columns) + 0.5) / columns, span.North * (Math.Floor(i / columns) + 0.5) / rows);
            if (shape.OutsideOutlineM(place) <= radiusM)
            {
                // It may lie as far below the estimate as above it.
                var topM = terrain.HighestNear(place, place, radiusM);
                highM = Math.Max(highM, topM);
                lowM = Math.Min(lowM, (2 * terrain.HeightAt(place)) - topM);
            }
        }

        return lowM <= highM ? (lowM, highM) : (double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <summary>The lowest and highest known ground at an outline, or at the whole event where none is known there.</summary>
    private (double LowM, double HighM) KnownGroundAt(Flat[] outline)
    {
        var west = outline.Min(p => p.East) - BesideM;
        var east = outline.Max(p => p.East) + BesideM;
        var south = outline.Min(p => p.North) - BesideM;
        var north = outline.Max(p => p.North) + BesideM;
        var beside = Array.FindAll(ground, p => p.East >= west && p.East <= east && p.North >= south && p.North <= north);
        var under = beside.Length > 0 ? beside : ground;
        return (under.Min(p => p.Up), under.Max(p => p.Up));
    }
}
