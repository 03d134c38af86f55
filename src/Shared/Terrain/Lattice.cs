using System.Runtime.Intrinsics;
using Cinefleet.Geometry;

namespace Cinefleet.Terrain;

/// <summary>A place in a lattice. Its posts are at whole numbers.</summary>
internal readonly record struct LatticePoint(double Column, double Row);

/// <summary>
/// Where a place on the mission's map lies among a file's posts. A bicubic stands in for the file's projection, so that the
/// agent needs to know none. Over 100 km it is right to a few centimetres.
/// </summary>
/// <param name="Half">From the centre to the north-east corner of what was fitted.</param>
/// <param name="Columns">The factor of xⁱyʲ is at 4j + i, where x and y run from -1 to 1 over what was fitted.</param>
internal sealed record Lattice(Flat Centre, Flat Half, double[] Columns, double[] Rows)
{
    public const int Terms = 16;

    private const double FinestCellM = 0.01;

    /// <summary>The cubic through values at -1, -1/3, 1/3 and 1, in sixteenths: a row for each power.</summary>
    private static ReadOnlySpan<sbyte> Cubic => [-1, 9, 9, -1, 1, -27, 27, -1, 9, -9, -9, 9, -9, 27, -27, 9];

    public static Lattice Fit(Flat southWest, Flat northEast, Func<Flat, LatticePoint> exact)
    {
        var half = (northEast - southWest) * 0.5;
        var lattice = new Lattice(southWest + half, half, new double[Terms], new double[Terms]);
        for (var node = 0; node < Terms; node++)
        {
            var point = exact(southWest + new Flat(half.East * (node % 4) / 1.5, half.North * (node / 4) / 1.5));
            for (var term = 0; term < Terms; term++)
            {
                var weight = Cubic[(4 * (term % 4)) + (node % 4)] * Cubic[(4 * (term / 4)) + (node / 4)] / 256.0;
                lattice.Columns[term] += weight * point.Column;
                lattice.Rows[term] += weight * point.Row;
            }
        }

        return lattice;
    }

    public LatticePoint At(Flat place)
    {
        var x = (place.East - Centre.East) / Half.East;
        var y = (place.North - Centre.North) / Half.North;
        return new(Evaluate(Columns, x, y), Evaluate(Rows, x, y));
    }

    /// <summary>The place on the map of a point in or near what was fitted.</summary>
    public Flat PlaceOf(LatticePoint point)
    {
        const int Rounds = 4;
        var columns = ColumnsPerM();
        var rows = RowsPerM();
        var place = Centre;
        for (var round = 0; round < Rounds; round++)
        {
            var at = At(place);
            var step = (columns.TurnedLeft() * (point.Row - at.Row)) - (rows.TurnedLeft() * (point.Column - at.Column));
            place += step * (1 / columns.Cross(rows));
        }

        return place;
    }

    /// <summary>The gradient of the column, at the centre.</summary>
    public Flat ColumnsPerM() => new(Columns[1] / Half.East, Columns[4] / Half.North);

    public Flat RowsPerM() => new(Rows[1] / Half.East, Rows[4] / Half.North);

    /// <summary>The side of a square as large as a cell.</summary>
    public double CellM() => 1 / Math.Sqrt(Math.Abs(ColumnsPerM().Cross(RowsPerM())));

    /// <summary>The first and the last of the tiles that a rectangle on the map may touch.</summary>
    public TileKey[] CornerTiles(Flat southWest, Flat northEast)
    {
        // Points along the sides count too, since a parallel bows.
        const int Steps = 4;
        var span = (northEast - southWest) * (1.0 / Steps);
        LatticePoint[] rim = [.. Enumerable.Range(0, (Steps + 1) * (Steps + 1))
            .Select(i => At(southWest + new Flat(span.East * (i % (Steps + 1)), span.North * (i / (Steps + 1)))))];
        return
        [
            TileKey.Of(new(rim.Min(point => point.Column) - 1, rim.Min(point => point.Row) - 1)),
            TileKey.Of(new(rim.Max(point => point.Column) + 1, rim.Max(point => point.Row) + 1)),
        ];
    }

    public IEnumerable<TileKey> TilesOver(Flat southWest, Flat northEast)
    {
        var corners = CornerTiles(southWest, northEast);
        return TilesBetween(corners[0], corners[1]);
    }

    /// <summary>The wanted tiles within reach of the lines, and a few more.</summary>
    /// <param name="most">It stops as soon as it has more.</param>
    public HashSet<TileKey> TilesNear(
        IEnumerable<Enu[]> lines, double reachM, Func<TileKey, bool> isWanted, int most = int.MaxValue)
    {
        var strideM = Math.Max(CellM() * TerrainTile.Cells, reachM) / 4;
        var across = (reachM + strideM) * ColumnsPerM().Length;
        var along = (reachM + strideM) * RowsPerM().Length;
        HashSet<TileKey> seen = [];
        return [.. lines
            .SelectMany(line => LineSamples.Every(line, strideM))
            .Select(sample => At(sample.Flat))
            .SelectMany(point => TilesBetween(
                TileKey.Of(new(point.Column - across, point.Row - along)),
                TileKey.Of(new(point.Column + across, point.Row + along))))
            .Where(key => seen.Add(key) && isWanted(key)).TakeWhile((_, count) => count <= most)];
    }

    /// <summary>Whether it is close to even over that rectangle, as a map projection is.</summary>
    public bool IsSound(Flat southWest, Flat northEast)
    {
        return Columns.Length == Terms && Rows.Length == Terms && Half is { East: > 0, North: > 0 }
            && (Centre - Half).DistanceTo(southWest) < 1 && (Centre + Half).DistanceTo(northEast) < 1
            && double.IsFinite(CellM()) && Math.Max(ColumnsPerM().Length, RowsPerM().Length) < 1 / FinestCellM
            && IsEven(Columns) && IsEven(Rows);

        static bool IsEven(double[] factors) => Math.Abs(factors[0]) < int.MaxValue / 2
            && factors.Where((_, term) => term is not (0 or 1 or 4)).Sum(Math.Abs) < Math.Abs(factors[1]) + Math.Abs(factors[4]);
    }

    private static IEnumerable<TileKey> TilesBetween(TileKey first, TileKey last)
    {
        for (var row = first.Row; row <= last.Row; row++)
        {
            for (var column = first.Column; column <= last.Column; column++)
            {
                yield return new(column, row);
            }
        }
    }

    private static double Evaluate(ReadOnlySpan<double> factors, double x, double y)
    {
        var low = Vector256.Create(factors) + (Vector256.Create(factors[4..]) * y);
        var high = Vector256.Create(factors[8..]) + (Vector256.Create(factors[12..]) * y);
        return Vector256.Dot(low + (high * (y * y)), Vector256.Create(1, x, x * x, x * x * x));
    }
}
