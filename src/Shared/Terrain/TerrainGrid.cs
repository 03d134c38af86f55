using Cinefleet.Geometry;

namespace Cinefleet.Terrain;

/// <summary>
/// What terrain files say of a rectangle of the mission's map. It is plain data, for a briefing or an expanded mission.
/// </summary>
/// <param name="Layers">The finest first. The last covers the whole rectangle, and the others only where they are needed.</param>
internal sealed record TerrainGrid(Flat SouthWest, Flat NorthEast, TerrainLayer[] Layers)
{
    /// <summary>A grid of square cells with heights from a function, and the same error everywhere.</summary>
    public static TerrainGrid Of(Flat southWest, Flat northEast, double cellM, Func<Flat, double> heightAt, double errorM)
    {
        var lattice = Lattice.Fit(southWest, northEast, place =>
            new((place.East - southWest.East) / cellM, (place.North - southWest.North) / cellM));
        var tiles = lattice.TilesOver(southWest, northEast).Select(key => TerrainTile.Of(key, (column, row) =>
            new(heightAt(southWest + (new Flat(column, row) * cellM)), errorM)));
        return new(southWest, northEast, [new(lattice, [.. tiles])]);
    }

    public bool Contains(Flat place) =>
        place.East >= SouthWest.East && place.East <= NorthEast.East
        && place.North >= SouthWest.North && place.North <= NorthEast.North;

    /// <summary>The nearest place in the rectangle.</summary>
    public Flat Clamp(Flat place) =>
        new(Math.Clamp(place.East, SouthWest.East, NorthEast.East), Math.Clamp(place.North, SouthWest.North, NorthEast.North));

    /// <summary>With fine tiles only within reach of the lines. The coarsest layer, which is small, stays whole.</summary>
    public TerrainGrid CutTo(IReadOnlyCollection<Enu[]> lines, double reachM)
    {
        var fine = Layers[..^1].Select(layer =>
        {
            var wanted = layer.Lattice.TilesNear(lines, reachM, _ => true);
            return layer with { Tiles = Array.FindAll(layer.Tiles, tile => wanted.Contains(new(tile.Column, tile.Row))) };
        });
        return this with { Layers = [.. fine.Where(layer => layer.Tiles.Length > 0), Layers[^1]] };
    }

    /// <summary>Whether a grid that came from outside can be used.</summary>
    public bool IsSound() =>
        SouthWest.East < NorthEast.East && SouthWest.North < NorthEast.North && Layers.Length > 0
        && Array.TrueForAll(Layers, layer => layer is { Tiles.Length: > 0 } && layer.Lattice.IsSound(SouthWest, NorthEast)
            && Array.TrueForAll(layer.Tiles, tile => tile?.IsSound() == true));
}

/// <summary>Heights at the posts of one lattice. A file's own posts are kept, since resampling shaves every ridge.</summary>
internal sealed record TerrainLayer(Lattice Lattice, TerrainTile[] Tiles);
