using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>
/// One layer while its files are read, with voids still in it. Where it keeps only every so many posts, the highest of
/// those that it leaves out goes into the error, so that no peak or roof is lost.
/// </summary>
internal sealed class LayerDraft
{
    /// <summary>A tile with one more post all round, from which the slopes at its edges are taken.</summary>
    private const int Side = TerrainTile.Side + 2;

    private readonly int stride;
    private readonly double originAmslM;
    private readonly LatticePoint cellM;
    private readonly double fileCellM;
    private readonly Dictionary<TileKey, Square> squares;
    private readonly Dictionary<int, Square[]> rows;

    public LayerDraft(Mosaic mosaic, Lattice lattice, int stride, IEnumerable<TileKey> tiles, double originAmslM)
    {
        Mosaic = mosaic;
        Lattice = lattice;
        CellM = lattice.CellM();
        this.stride = stride;
        this.originAmslM = originAmslM;
        cellM = new(1 / lattice.ColumnsPerM().Length, 1 / lattice.RowsPerM().Length);
        fileCellM = CellM / stride;
        squares = tiles.ToDictionary(key => key, key => new Square(key));
        rows = squares.Values.GroupBy(square => square.Key.Row).ToDictionary(row => row.Key, row => row.ToArray());
    }

    public Mosaic Mosaic { get; }

    public Lattice Lattice { get; }

    public double CellM { get; }

    public IEnumerable<TileKey> Tiles => squares.Keys.OrderBy(key => key.Row).ThenBy(key => key.Column);

    /// <summary>The posts of the files that some tiles of such a layer are made from.</summary>
    public static PostWindow WindowOf(IReadOnlyCollection<TileKey> tiles, int stride) => new(
        ((tiles.Min(key => key.Column) * TerrainTile.Cells) - 1) * stride,
        ((tiles.Min(key => key.Row) * TerrainTile.Cells) - 1) * stride,
        ((tiles.Max(key => key.Column) * TerrainTile.Cells) + TerrainTile.Side) * stride,
        ((tiles.Max(key => key.Row) * TerrainTile.Cells) + TerrainTile.Side) * stride);

    /// <summary>The error of a file that states none: what its cells cannot show, and a shift of part of a cell.</summary>
    public static double UsualErrorM(double cellM, double slope)
    {
        const double ShiftCells = 0.15;

        // Anything steeper is a wall in a surface model, whose top is no less sure for that.
        const double SteepestSlope = 1.5;
        return (Math.Sqrt(cellM) / 2) + (ShiftCells * cellM * Math.Min(slope, SteepestSlope));
    }

    public bool HasHeights(TileKey key) => Array.Exists(squares[key].HeightsM, heightM => !HeightRaster.IsVoid(heightM));

    /// <inheritdoc cref="RowSink"/>
    public void Take(int row, int firstColumn, ReadOnlySpan<float> heightsM)
    {
        var at = (double)row / stride;
        for (var tileRow = TileKey.IndexOf(Math.Ceiling(at) - 2); tileRow <= TileKey.IndexOf(at + 1); tileRow++)
        {
            foreach (var square in rows.GetValueOrDefault(tileRow, []))
            {
                square.Take(row, firstColumn, heightsM, stride);
            }
        }
    }

    /// <summary>At a post of that tile. Null in a void.</summary>
    public GroundReading? At(TileKey key, int column, int row)
    {
        var square = squares[key];
        var post = square.PostAt(column, row);
        var heightM = square.HeightsM[post];
        if (HeightRaster.IsVoid(heightM))
        {
            return null;
        }

        var slope = double.Hypot(square.RiseAt(post, 1) / cellM.Column, square.RiseAt(post, Side) / cellM.Row);
        var errorM = Mosaic.Source.ErrorM ?? UsualErrorM(fileCellM, slope);
        return new(heightM - originAmslM, errorM + Math.Max(0, square.TopsM[post] - heightM));
    }

    /// <summary>Between the posts. Null beside a void, or off the layer.</summary>
    public GroundReading? At(Flat place)
    {
        var point = Lattice.At(place);
        var key = TileKey.Of(point);
        if (!squares.ContainsKey(key))
        {
            return null;
        }

        const double NoWeight = 1e-3;
        var sum = new GroundReading(0, 0);
        var weights = 0.0;
        for (var corner = 0; corner < 4; corner++)
        {
            var column = (int)Math.Floor(point.Column) + (corner % 2);
            var row = (int)Math.Floor(point.Row) + (corner / 2);
            var weight = (1 - Math.Abs(point.Column - column)) * (1 - Math.Abs(point.Row - row));
            if (At(key, column, row) is { } reading)
            {
                sum = new(sum.UpM + (weight * reading.UpM), sum.ErrorM + (weight * reading.ErrorM));
                weights += weight;
            }
        }

        return weights > 1 - NoWeight ? new(sum.UpM / weights, sum.ErrorM / weights) : null;
    }

    private sealed class Square(TileKey key)
    {
        private readonly int firstColumn = (key.Column * TerrainTile.Cells) - 1;
        private readonly int firstRow = (key.Row * TerrainTile.Cells) - 1;

        public TileKey Key => key;

        public float[] HeightsM { get; } = Filled(HeightRaster.Void);

        /// <summary>The highest of the files' posts in the four cells round each of ours.</summary>
        public float[] TopsM { get; } = Filled(float.MinValue);

        public int PostAt(int column, int row) => ((row - firstRow) * Side) + column - firstColumn;

        /// <summary>The greater step to the two neighbours that lie so many posts away.</summary>
        public double RiseAt(int post, int apart) => double.MaxNumber(
            0,
            double.MaxNumber(
                Math.Abs(HeightsM[post + apart] - HeightsM[post]), Math.Abs(HeightsM[post - apart] - HeightsM[post])));

        public void Take(int fileRow, int fileColumn, ReadOnlySpan<float> heightsM, int stride)
        {
            var reach = stride == 1 ? 0 : stride;
            var fromRow = Math.Max(firstRow, (int)Math.Ceiling((double)(fileRow - reach) / stride));
            var toRow = Math.Min(firstRow + Side - 1, (int)Math.Floor((double)(fileRow + reach) / stride));
            var fromColumn = Math.Max(firstColumn, (int)Math.Ceiling((double)(fileColumn - reach) / stride));
            for (var column = fromColumn; column < firstColumn + Side && fromRow <= toRow; column++)
            {
                var at = (column * stride) - fileColumn;
                if (at - reach >= heightsM.Length)
                {
                    return;
                }

                var topM = float.MinValue;
                foreach (var heightM in heightsM[Math.Max(0, at - reach)..Math.Min(heightsM.Length, at + reach + 1)])
                {
                    topM = heightM > topM ? heightM : topM;
                }

                for (var row = fromRow; row <= toRow; row++)
                {
                    var post = PostAt(column, row);
                    TopsM[post] = Math.Max(TopsM[post], topM);
                    if (row * stride == fileRow && at >= 0 && at < heightsM.Length)
                    {
                        // Where files overlap, the higher counts.
                        HeightsM[post] = float.MaxNumber(HeightsM[post], heightsM[at]);
                    }
                }
            }
        }

        private static float[] Filled(float value)
        {
            var posts = new float[Side * Side];
            Array.Fill(posts, value);
            return posts;
        }
    }
}
