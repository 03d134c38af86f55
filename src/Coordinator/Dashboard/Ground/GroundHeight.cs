using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Dashboard.Ground;

/// <summary>What the terrain model says of one place, in metres above the origin.</summary>
/// <param name="FootM">
/// Where a position with no height stands. With terrain it leaves out what bases say, since a base's apron moves with it.
/// </param>
/// <param name="BeyondGrid">The mission has terrain, but none was read this far out.</param>
internal sealed record GroundHeight(double GroundM, double SafeM, double FootM, bool BeyondGrid)
{
    public const int MostAtOnce = 5000;

    /// <exception cref="BadInputException">There are too many places, or one is not a number.</exception>
    public static GroundHeight[] At(Flat[] places, TerrainModel terrain) =>
        places.Length <= MostAtOnce && Array.TrueForAll(places, place => double.IsFinite(place.Length))
            ? Array.ConvertAll(places, place => At(place, terrain))
            : throw new BadInputException($"Give up to {MostAtOnce} places, each as [east, north] in metres.");

    private static GroundHeight At(Flat place, TerrainModel terrain)
    {
        var groundM = terrain.HeightAt(place);
        return new(
            Math.Round(groundM, 2),
            Math.Round(terrain.SafeHeightAt(place), 2),
            Math.Round(terrain.Surface?.HeightAt(place) ?? groundM, 2),
            terrain.Grid is not null && !terrain.IsMapped(place));
    }
}
