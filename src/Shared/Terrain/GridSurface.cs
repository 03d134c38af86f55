using Cinefleet.Geometry;

namespace Cinefleet.Terrain;

/// <summary>A grid made ready for questions. The finest layer that covers a place answers for it.</summary>
internal sealed class GridSurface
{
    /// <summary>A leg is cut into pieces that are straight in any lattice, and mostly in or out of a fine layer.</summary>
    private const double PieceM = 200;

    private readonly TerrainGrid grid;
    private readonly LayerSurface[] layers;

    /// <summary>The files' heights and errors alone.</summary>
    public GridSurface(TerrainGrid grid)
        : this(grid, 0, [])
    {
    }

    /// <inheritdoc cref="LayerSurface(TerrainLayer, double, IEnumerable{Enu[]})"/>
    public GridSurface(TerrainGrid grid, double liftM, Enu[][] knownLines)
    {
        this.grid = grid;
        layers = Array.ConvertAll(grid.Layers, layer => new LayerSurface(layer, liftM, knownLines));
        LowestM = layers.Min(layer => layer.LowestM);
        HighestM = layers.Max(layer => layer.HighestM);
    }

    public double LowestM { get; }

    /// <summary>Of the safe surface.</summary>
    public double HighestM { get; }

    public double FinestCellM => layers[0].CellM;

    /// <summary>Off the grid, the estimate is that of its edge, and the safe height that of its highest ground.</summary>
    public double HeightAt(Flat place, GroundLevel level = GroundLevel.Estimated)
    {
        var nearest = grid.Clamp(place);
        if (level == GroundLevel.Estimated || nearest == place)
        {
            foreach (var layer in layers)
            {
                if (layer.HeightAt(nearest, level) is { } upM)
                {
                    return upM;
                }
            }
        }

        return HighestM;
    }

    /// <summary>At the nearest place on the grid.</summary>
    public GroundReading ReadingAt(Flat place) =>
        new(HeightAt(place), HeightAt(grid.Clamp(place), GroundLevel.Safe) - HeightAt(place));

    /// <summary>Never less than the highest ground within reach of the leg.</summary>
    public double HighestNear(Flat from, Flat to, double reachM, GroundLevel level)
    {
        if (!grid.Contains(from) || !grid.Contains(to))
        {
            return HighestM;
        }

        var highestM = double.MinValue;
        var pieces = double.MaxNative(1, Math.Ceiling(from.DistanceTo(to) / PieceM));
        var step = (to - from) * (1 / pieces);
        for (var piece = 0; piece < pieces; piece++)
        {
            var start = from + (step * piece);
            var isCovered = false;
            for (var i = 0; i < layers.Length && !isCovered; i++)
            {
                isCovered = layers[i].Raise(start, start + step, reachM, level, ref highestM);
            }

            if (!isCovered)
            {
                return HighestM;
            }
        }

        return highestM;
    }
}
