using System.Runtime.CompilerServices;
using Cinefleet.Geometry;

namespace Cinefleet.Terrain;

/// <summary>Which of the two surfaces of the ground is meant.</summary>
internal enum GroundLevel
{
    Estimated,

    /// <summary>As high as it may be.</summary>
    Safe,
}

/// <summary>A layer made ready for questions: bilinear between its posts, with its tiles indexed.</summary>
internal sealed class LayerSurface
{
    /// <summary>How much the twist of a cell may add to a bound.</summary>
    private const double SlackM = 0.2;

    /// <summary>The scale of a projection changes by less than the distance from its centre over this.</summary>
    private const double ScaleChangeM = 1e6;

    private readonly Lattice lattice;
    private readonly Dictionary<long, IndexedTile> tiles = [];
    private readonly Flat columnsPerM;
    private readonly Flat rowsPerM;

    /// <param name="liftM">Added to every error.</param>
    /// <param name="knownLines">Ground of known height. Where it lies higher still, the cells under it are lifted to it.</param>
    public LayerSurface(TerrainLayer layer, double liftM, IEnumerable<Enu[]> knownLines)
    {
        lattice = layer.Lattice;
        CellM = lattice.CellM();
        columnsPerM = lattice.ColumnsPerM() * (1 + (lattice.Half.Length / ScaleChangeM));
        rowsPerM = lattice.RowsPerM() * (1 + (lattice.Half.Length / ScaleChangeM));
        foreach (var tile in layer.Tiles)
        {
            tiles[new TileKey(tile.Column, tile.Row).Packed] = new(tile, liftM);
        }

        LiftTo(knownLines, liftM);
        foreach (var tile in tiles.Values)
        {
            tile.FindTop();
            LowestM = Math.Min(LowestM, tile.LowestM);
            HighestM = Math.Max(HighestM, tile.TopM);
        }
    }

    public double CellM { get; }

    public double LowestM { get; } = double.MaxValue;

    /// <summary>Of the safe surface.</summary>
    public double HighestM { get; } = double.MinValue;

    /// <summary>Null where the layer has no tile.</summary>
    public double? HeightAt(Flat place, GroundLevel level)
    {
        var point = lattice.At(place);
        return tiles.TryGetValue(TileKey.Of(point).Packed, out var tile)
            ? tile.CellAt(Floor(point.Column), Floor(point.Row), level).At(point.Column, point.Row)
            : null;
    }

    /// <summary>Raises <paramref name="highestM"/> to the highest ground within reach of a short leg, or a little more.</summary>
    /// <returns>Whether the layer covers all of it.</returns>
    public bool Raise(Flat from, Flat to, double reachM, GroundLevel level, ref double highestM)
    {
        var start = lattice.At(from);
        var swath = new Swath(start, to == from ? start : lattice.At(to), columnsPerM * reachM, rowsPerM * reachM);
        var whole = swath.Bounds;
        var first = TileKey.Of(new(whole.FirstColumn, whole.FirstRow));
        var last = TileKey.Of(new(whole.LastColumn, whole.LastRow));
        var isCovered = true;
        for (var row = first.Row; row <= last.Row; row++)
        {
            for (var column = first.Column; column <= last.Column; column++)
            {
                var square = Patch.Square(column * TerrainTile.Cells, row * TerrainTile.Cells, TerrainTile.Cells);
                if (!swath.Touches(square, out var part, out _))
                {
                    continue;
                }

                if (!tiles.TryGetValue(new TileKey(column, row).Packed, out var tile))
                {
                    isCovered = false;
                }
                else if (tile.TopM > highestM)
                {
                    RaiseInTile(tile, square, part, swath, level, ref highestM);
                }
            }
        }

        return isCovered;
    }

    private static int Floor(double posts) => double.ConvertToIntegerNative<int>(Math.Floor(posts));

    private static void RaiseInTile(
        IndexedTile tile, in Patch square, in Patch part, in Swath swath, GroundLevel level, ref double highestM)
    {
        for (var row = Floor(part.FirstRow); row <= part.LastRow && row < square.LastRow; row++)
        {
            for (var column = Floor(part.FirstColumn); column <= part.LastColumn && column < square.LastColumn; column++)
            {
                if (tile.CellAt(column, row, level) is var cell && cell.TopM > highestM)
                {
                    RaiseInCell(cell, Patch.Square(column, row, 1), swath, ref highestM);
                }
            }
        }
    }

    // Two bounds hold: the highest corner of what is touched, and the highest reach of the tangent plane plus the twist.
    private static void RaiseInCell(in Cell cell, in Patch patch, in Swath swath, ref double highestM)
    {
        if (!swath.Touches(patch, out var part, out var leg))
        {
            return;
        }

        var cornerM = double.MaxNative(
            double.MaxNative(cell.At(part.FirstColumn, part.FirstRow), cell.At(part.LastColumn, part.FirstRow)),
            double.MaxNative(cell.At(part.FirstColumn, part.LastRow), cell.At(part.LastColumn, part.LastRow)));
        if (cornerM <= highestM)
        {
            return;
        }

        var middle = new LatticePoint((part.FirstColumn + part.LastColumn) / 2, (part.FirstRow + part.LastRow) / 2);
        var twistM = Math.Abs(cell.TwistM) * (middle.Column - part.FirstColumn) * (middle.Row - part.FirstRow);
        var planeM = cell.At(middle.Column, middle.Row) + swath.GreatestRise(leg, middle, cell.SlopeAt(middle));
        var boundM = double.MinNative(cornerM, planeM + twistM);
        if (boundM <= highestM || twistM <= SlackM)
        {
            highestM = double.MaxNative(highestM, boundM);
            return;
        }

        RaiseInCell(cell, part with { LastColumn = middle.Column, LastRow = middle.Row }, swath, ref highestM);
        RaiseInCell(cell, part with { FirstColumn = middle.Column, LastRow = middle.Row }, swath, ref highestM);
        RaiseInCell(cell, part with { LastColumn = middle.Column, FirstRow = middle.Row }, swath, ref highestM);
        RaiseInCell(cell, part with { FirstColumn = middle.Column, FirstRow = middle.Row }, swath, ref highestM);
    }

    private void LiftTo(IEnumerable<Enu[]> knownLines, double liftM)
    {
        const double StridesPerCell = 8;
        const double ShortestStrideM = 0.5;
        const double RoadHalfWidthM = 3;
        var across = RoadHalfWidthM * columnsPerM.Length;
        var along = RoadHalfWidthM * rowsPerM.Length;
        var strideM = Math.Max(CellM / StridesPerCell, ShortestStrideM);
        foreach (var known in knownLines.SelectMany(line => LineSamples.Every(line, strideM)))
        {
            if (known.Up - HeightAt(known.Flat, GroundLevel.Estimated) - liftM is not (> TerrainTile.StepM and var excessM))
            {
                continue;
            }

            var point = lattice.At(known.Flat);
            for (var row = Floor(point.Row - along); row <= Math.Ceiling(point.Row + along); row++)
            {
                for (var column = Floor(point.Column - across); column <= Math.Ceiling(point.Column + across); column++)
                {
                    LiftPost(column, row, TerrainTile.StepsOver(excessM));
                }
            }
        }
    }

    // A post on an edge is in two tiles, and one on a corner in four.
    private void LiftPost(int column, int row, ushort liftDm)
    {
        for (var tileRow = TileKey.IndexOf(row - 1); tileRow <= TileKey.IndexOf(row); tileRow++)
        {
            for (var tileColumn = TileKey.IndexOf(column - 1); tileColumn <= TileKey.IndexOf(column); tileColumn++)
            {
                tiles.GetValueOrDefault(new TileKey(tileColumn, tileRow).Packed)?.Lift(column, row, liftDm);
            }
        }
    }

    private sealed class IndexedTile(TerrainTile tile, double liftM)
    {
        private static readonly ushort[] NoLifts = new ushort[TerrainTile.Posts];

        private ushort[] liftsDm = NoLifts;

        public double LowestM => tile.LowestM;

        public double TopM { get; private set; } = double.MinValue;

        public void Lift(int column, int row, ushort liftDm)
        {
            liftsDm = liftsDm == NoLifts ? new ushort[TerrainTile.Posts] : liftsDm;
            liftsDm[PostAt(column, row)] = Math.Max(liftsDm[PostAt(column, row)], liftDm);
        }

        public void FindTop()
        {
            for (var post = 0; post < TerrainTile.Posts; post++)
            {
                TopM = Math.Max(TopM, HeightM(post, GroundLevel.Safe));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Cell CellAt(int column, int row, GroundLevel level)
        {
            var post = PostAt(column, row);
            return new(
                column, row, HeightM(post, level), HeightM(post + 1, level),
                HeightM(post + TerrainTile.Side, level), HeightM(post + TerrainTile.Side + 1, level));
        }

        private int PostAt(int column, int row) =>
            ((row - (tile.Row * TerrainTile.Cells)) * TerrainTile.Side) + column - (tile.Column * TerrainTile.Cells);

        private double HeightM(int post, GroundLevel level) => level == GroundLevel.Safe
            ? tile.LowestM + liftM + ((tile.HeightsDm[post] + tile.ErrorsDm[post] + liftsDm[post]) * TerrainTile.StepM)
            : tile.LowestM + (tile.HeightsDm[post] * TerrainTile.StepM);
    }

    private readonly record struct Cell(int Column, int Row, double FirstM, double AcrossM, double AlongM, double OppositeM)
    {
        public double TopM => double.MaxNative(double.MaxNative(FirstM, AcrossM), double.MaxNative(AlongM, OppositeM));

        public double TwistM => FirstM - AcrossM - AlongM + OppositeM;

        public double At(double column, double row) =>
            double.Lerp(
                double.Lerp(FirstM, AcrossM, column - Column), double.Lerp(AlongM, OppositeM, column - Column), row - Row);

        /// <summary>In metres for each column and each row.</summary>
        public LatticePoint SlopeAt(LatticePoint point) =>
            new(AcrossM - FirstM + (TwistM * (point.Row - Row)), AlongM - FirstM + (TwistM * (point.Column - Column)));
    }
}
