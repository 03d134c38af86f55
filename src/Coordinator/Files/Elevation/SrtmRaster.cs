using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>
/// An SRTM tile: a square degree of big-endian metres, which only its name places. It may be zipped or gzipped.
/// </summary>
internal sealed partial class SrtmRaster : HeightRaster
{
    private static readonly int[] Sides = [1201, 3601];

    public SrtmRaster(TerrainSource source, IFileSource files)
        : base(source, files)
    {
        using var file = Open();
        using var heights = Unpacked(file, out var name, out var bytes);
        var side = Array.Find(Sides, each => 2L * each * each == bytes);
        if (side == 0)
        {
            throw Fault($"{bytes:N0} bytes of heights, where an SRTM tile has {2 * Sides[0] * Sides[0]:N0} (3\") "
                + $"or {2 * Sides[1] * Sides[1]:N0} (1\"). Was the download cut short?");
        }

        if (TilePattern().Match(Path.GetFileName(name)) is not { Success: true, Groups: var parts })
        {
            throw Fault("only its name tells where an SRTM tile lies. Give it back its name, as in N42E001.hgt.");
        }

        var southDeg = int.Parse(parts[2].ValueSpan) * (parts[1].Value is "S" or "s" ? -1 : 1);
        var westDeg = int.Parse(parts[4].ValueSpan) * (parts[3].Value is "W" or "w" ? -1 : 1);
        Layout = new(MapProjection.Degrees, side, side, new(westDeg, southDeg + 1), new(1.0 / (side - 1), -1.0 / (side - 1)));
    }

    public override RasterLayout Layout { get; }

    /// <summary>The name of the tile that holds a place, as in N42E001.</summary>
    public static string TileOf(GeoPoint place)
    {
        var southDeg = (int)Math.Floor(place.LatDeg);
        var westDeg = (int)Math.Floor(place.LonDeg);
        return $"{(southDeg < 0 ? 'S' : 'N')}{Math.Abs(southDeg):00}{(westDeg < 0 ? 'W' : 'E')}{Math.Abs(westDeg):000}";
    }

    public static bool IsPacked(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] || IsGzip(head);

    public override void Scan(PostWindow window, RowSink sink)
    {
        using var file = Open();
        using var heights = Unpacked(file, out _, out _);
        var bytes = new byte[2 * Layout.Columns];
        var heightsM = new float[window.Columns];
        var row = heights.CanSeek ? window.FirstRow : 0;
        if (heights.CanSeek)
        {
            heights.Position = (long)row * bytes.Length;
        }

        for (; row <= window.LastRow; row++)
        {
            heights.ReadExactly(bytes);
            if (row >= window.FirstRow)
            {
                for (var i = 0; i < heightsM.Length; i++)
                {
                    heightsM[i] = HeightOf(BinaryPrimitives.ReadInt16BigEndian(bytes.AsSpan(2 * (window.FirstColumn + i))));
                }

                sink(row, window.FirstColumn, heightsM);
            }
        }
    }

    private static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, 8, ..];

    [GeneratedRegex("([NS])([0-8][0-9]|90)_?([EW])([01][0-9]{2})", RegexOptions.IgnoreCase)]
    private static partial Regex TilePattern();

    private Stream Unpacked(Stream file, out string name, out long bytes)
    {
        Span<byte> word = stackalloc byte[4];
        file.ReadAtLeast(word, word.Length, throwOnEndOfStream: false);
        file.Position = 0;
        name = Source.Name;
        bytes = file.Length;
        if (IsGzip(word))
        {
            file.Seek(-word.Length, SeekOrigin.End);
            file.ReadExactly(word);
            file.Position = 0;
            bytes = BinaryPrimitives.ReadUInt32LittleEndian(word);
            return new GZipStream(file, CompressionMode.Decompress);
        }

        if (!IsPacked(word))
        {
            return file;
        }

        ZipArchiveEntry[] tiles = [.. new ZipArchive(file).Entries.Where(entry =>
            entry.Name.EndsWith(".hgt", StringComparison.OrdinalIgnoreCase)
            && !entry.Name.StartsWith("._", StringComparison.Ordinal))];
        if (tiles is not [var tile])
        {
            throw Fault($"an archive with {Wording.Count(tiles.Length, ".hgt file")} in it, where one is needed. "
                + "Unpack it, and name the terrain files that it holds.");
        }

        name = TilePattern().IsMatch(tile.Name) ? tile.Name : name;
        bytes = tile.Length;
        return tile.Open();
    }
}
