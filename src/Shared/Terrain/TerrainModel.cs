using Cinefleet.Geometry;

namespace Cinefleet.Terrain;

/// <summary>
/// The ground of a mission, for planner, agent and dashboard: what routes and bases tell of it, and what terrain files do.
/// With neither, it is level at zero. Any thread may ask, and no question allocates.
/// </summary>
internal sealed class TerrainModel
{
    /// <summary>With no grid, how far to each side of a leg the known ground counts as near.</summary>
    public const double NearM = 30;

    /// <summary>With a grid, how far to each side of a leg a drone may stray.</summary>
    public const double StrayM = 3;

    /// <summary>The ground is as high as a base says this far round it, and as the grid says from twice as far.</summary>
    private const double ApronM = 20;

    private readonly KnownGround known;
    private readonly KnownGround pads;
    private readonly GridSurface? surface;

    /// <summary>Known ground alone.</summary>
    public TerrainModel(IEnumerable<Enu[]> knownLines)
        : this(knownLines.Select(line => new GroundLine(line, GroundLineKind.Route)), null)
    {
    }

    public TerrainModel(IEnumerable<GroundLine> knownLines, TerrainGrid? grid)
    {
        GroundLine[] lines = [.. knownLines.Where(line => line.Points.Length > 0)];
        Enu[][] basePaths = [.. lines.Where(line => line.Kind == GroundLineKind.Base).Select(line => line.Points)];
        known = new(lines.Select(line => line.Points));
        pads = new(basePaths);
        Grid = grid;
        LowestM = known.LowestM;
        HighestM = known.HighestM;
        if (grid is null)
        {
            return;
        }

        var files = new GridSurface(grid);
        PadLiftM = basePaths.Select(path => path.Average(point => point.Up - files.HeightAt(point.Flat))).Append(0).Max();
        surface = new(
            grid, PadLiftM, [.. lines.Where(line => line.Kind != GroundLineKind.Virtual).Select(line => line.Points)]);
        LowestM = basePaths.Length > 0 ? Math.Min(surface.LowestM, pads.LowestM) : surface.LowestM;
        HighestM = surface.HighestM;
    }

    /// <summary>Null for a mission with no terrain file.</summary>
    public TerrainGrid? Grid { get; }

    /// <summary>The grid's own heights, whatever a base says of its surroundings. Null with no grid.</summary>
    public GridSurface? Surface => surface;

    /// <summary>
    /// The most by which a base claims to stand above the grid. A drone counts its height from its pad, so if the grid is
    /// right the drone is this much lower than it believes, everywhere. Every safe height includes it.
    /// </summary>
    public double PadLiftM { get; }

    /// <summary>No estimate is lower.</summary>
    public double LowestM { get; }

    /// <summary>No safe height is higher.</summary>
    public double HighestM { get; }

    public bool IsLevel => surface is null && known.IsLevel;

    /// <summary>Whether the grid reaches there. Beyond it, the safe height is <see cref="HighestM"/>.</summary>
    public bool IsMapped(Flat point) => Grid?.Contains(point) == true;

    /// <summary>The best estimate: the grid's, but a base's own height round a base. With no grid, the nearest known.</summary>
    public double HeightAt(Flat point)
    {
        if (surface is null)
        {
            return known.HeightAt(point);
        }

        var upM = surface.HeightAt(point);
        return pads.Nearest(point, 2 * ApronM) is { } pad
            ? double.Lerp(pad.Up, upM, Math.Max(0, (pad.Flat.DistanceTo(point) / ApronM) - 1))
            : upM;
    }

    /// <summary>
    /// As high as the ground may be: the higher of grid and route, plus the grid's error. Pads lie under it.
    /// With no grid, it is the estimate.
    /// </summary>
    public double SafeHeightAt(Flat point) => surface?.HeightAt(point, GroundLevel.Safe) ?? known.HeightAt(point);

    /// <summary>The highest safe ground that a drone on this leg must clear.</summary>
    public double HighestNear(Flat from, Flat to) => HighestNear(from, to, surface is null ? NearM : StrayM);

    /// <summary>
    /// The highest ground within reach of a leg, or of a point if its ends are the same. It is never too low.
    /// With no grid and no known ground in reach, it is that of the nearest.
    /// </summary>
    public double HighestNear(Flat from, Flat to, double reachM, GroundLevel level = GroundLevel.Safe) =>
        surface?.HighestNear(from, to, reachM, level) ?? known.HighestNear(from, to, reachM);

    /// <summary>On the map, to the nearest line along which a target or a base travels. Infinite where there is none.</summary>
    public double DistanceToRouteM(Flat point) => known.DistanceToRouteM(point);

    /// <summary>
    /// The first point of a line of sight that lies more than <paramref name="depthM"/> under the estimated ground.
    /// Null if there is none, and always with no grid.
    /// </summary>
    public Enu? FirstGroundOn(Enu from, Enu to, double depthM = 0)
    {
        const double StridesPerCell = 4;
        const double LongestStrideM = 5;
        const double MostStrides = 4096;
        if (surface is null)
        {
            return null;
        }

        var strideM = Math.Min(surface.FinestCellM / StridesPerCell, LongestStrideM);
        var strides = Math.Clamp(Math.Ceiling(from.Flat.DistanceTo(to.Flat) / strideM), 1, MostStrides);
        for (var i = 0; i <= strides; i++)
        {
            if (Enu.Lerp(from, to, i / strides) is var point && point.Up + depthM < HeightAt(point.Flat))
            {
                return point;
            }
        }

        return null;
    }
}

internal enum GroundLineKind
{
    Route,

    /// <summary>The route of a virtual target. It may lie in the air, so a grid overrules it.</summary>
    Virtual,

    Base,
}

/// <summary>A line, or one point, whose height the mission states.</summary>
internal readonly record struct GroundLine(Enu[] Points, GroundLineKind Kind)
{
    public static GroundLine OfRoute(Enu[] points, bool isVirtual) =>
        new(points, isVirtual ? GroundLineKind.Virtual : GroundLineKind.Route);

    public static GroundLine OfBase(Trajectory path) =>
        new(Array.ConvertAll(path.Points, point => point.Position), GroundLineKind.Base);
}
