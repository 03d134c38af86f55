namespace Cinefleet.Terrain;

/// <summary>A tile's place in its lattice, counted in tiles.</summary>
internal readonly record struct TileKey(int Column, int Row)
{
    /// <summary>Longer than any row, and odd, so that the halves of a packed key do not cancel in its hash.</summary>
    private const long RowStride = (1L << 32) + 40_503;

    public static int IndexOf(double posts) => (int)Math.Floor(posts / TerrainTile.Cells);

    public static TileKey Of(LatticePoint point) => new(IndexOf(point.Column), IndexOf(point.Row));

    /// <summary>Both in one number, which a dictionary looks up fastest.</summary>
    public long Packed => (Row * RowStride) + Column;
}

/// <param name="ErrorM">How much higher the ground may be.</param>
internal readonly record struct GroundReading(double UpM, double ErrorM);

/// <summary>A square of posts, row by row. Neighbours share their edge, so that every cell lies in one tile.</summary>
/// <param name="HeightsDm">Above <paramref name="LowestM"/>.</param>
/// <param name="ErrorsDm">How much higher the ground may be.</param>
internal sealed record TerrainTile(int Column, int Row, double LowestM, ushort[] HeightsDm, ushort[] ErrorsDm)
{
    public const int Cells = 16;
    public const int Side = Cells + 1;
    public const int Posts = Side * Side;
    public const double StepM = 0.1;

    /// <param name="readingAt">Takes a post's column and row in the lattice.</param>
    public static TerrainTile Of(TileKey key, Func<int, int, GroundReading> readingAt)
    {
        Span<GroundReading> readings = stackalloc GroundReading[Posts];
        var lowestM = double.MaxValue;
        for (var post = 0; post < Posts; post++)
        {
            readings[post] = readingAt((key.Column * Cells) + (post % Side), (key.Row * Cells) + (post / Side));
            lowestM = Math.Min(lowestM, Math.Floor(readings[post].UpM));
        }

        var tile = new TerrainTile(key.Column, key.Row, lowestM, new ushort[Posts], new ushort[Posts]);
        for (var post = 0; post < Posts; post++)
        {
            tile.HeightsDm[post] = ushort.CreateSaturating(Math.Round((readings[post].UpM - lowestM) / StepM));
            tile.ErrorsDm[post] = StepsOver(readings[post].ErrorM);
        }

        return tile;
    }

    /// <summary>Rounds up, but not for the noise of arithmetic.</summary>
    public static ushort StepsOver(double metres) => ushort.CreateSaturating(Math.Ceiling((metres / StepM) - 1e-6));

    public bool IsSound() => HeightsDm.Length == Posts && ErrorsDm.Length == Posts && double.IsFinite(LowestM);
}
