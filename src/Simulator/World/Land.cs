using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Simulator.World;

/// <summary>The true height of the land. It is never the flight code's estimate.</summary>
/// <param name="OverrulesBases">The bases stand on it, whatever height the mission gives them.</param>
internal sealed record Land(Func<Flat, double> HeightAt, bool OverrulesBases)
{
    /// <summary>The mission's terrain files as they are, or else a surface through its routes and bases.</summary>
    public static Land Of(Mission mission) => mission.Grid is { } grid
        ? Of(grid) with { OverrulesBases = false }
        : new(new SurfaceThroughLines(KnownLines(mission)).HeightAt, OverrulesBases: false);

    /// <summary>A truth of which the mission knows nothing.</summary>
    public static Land Of(TerrainGrid grid)
    {
        var surface = new GridSurface(grid);
        return new(place => surface.HeightAt(place), OverrulesBases: true);
    }

    private static Enu[][] KnownLines(Mission mission) =>
    [
        .. mission.Targets.Select(target => target.Route.Points),
        .. mission.Bases.Select(home => GroundLine.OfBase(home.Path).Points),
    ];
}
