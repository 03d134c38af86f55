using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>A GeoTIFF of one band. Only the strips or tiles that a window touches are decoded, one at a time.</summary>
internal sealed class TiffRaster : HeightRaster
{
    private const string Recompress = "Convert it, as with: gdal_translate -co TILED=YES -co COMPRESS=DEFLATE IN OUT.tif";

    private readonly GeoTiffTags tags;
    private readonly SampleReader read;
    private readonly int sampleBytes;
    private readonly int blockColumns;
    private readonly int blockRows;

    // The library would write to standard error.
    static TiffRaster() => Tiff.SetErrorHandler(new Silence());

    public TiffRaster(TerrainSource source, IFileSource files)
        : base(source, files)
    {
        using var file = Open();
        using var tiff = OpenTiff(file);
        var columns = Number(TiffTag.IMAGEWIDTH);
        var rows = Number(TiffTag.IMAGELENGTH);
        sampleBytes = Number(TiffTag.BITSPERSAMPLE) / 8;
        read = ReaderOf((SampleFormat)Number(TiffTag.SAMPLEFORMAT), sampleBytes) is { } reader
            && Number(TiffTag.SAMPLESPERPIXEL) == 1
            ? reader
            : throw Fault("a picture, and not heights. Terrain has one band, of 16 bits or more.");
        if (Number(TiffTag.COMPRESSION) is var compression && !tiff.IsCodecConfigured((Compression)compression))
        {
            throw Fault($"its compression (number {compression}) is not read. {Recompress}");
        }

        blockColumns = tiff.IsTiled() ? Number(TiffTag.TILEWIDTH) : columns;
        blockRows = tiff.IsTiled() ? Number(TiffTag.TILELENGTH) : (int)Math.Min((uint)Number(TiffTag.ROWSPERSTRIP), rows);
        if (Math.Min(blockColumns, blockRows) < 1 || (double)blockColumns * blockRows * sampleBytes > FileLimits.Bytes)
        {
            throw Fault($"it is stored in blocks of {blockColumns} by {blockRows}, which cannot be read. {Recompress}");
        }

        tags = new(tiff, Fault);
        Layout = tags.Layout(columns, rows, source.Projection);

        int Number(TiffTag tag) => tiff.GetFieldDefaulted(tag) is [var value, ..] ? value.ToInt() : 0;
    }

    private delegate double SampleReader(ReadOnlySpan<byte> bytes);

    public override RasterLayout Layout { get; }

    public static bool Begins(ReadOnlySpan<byte> head) =>
        head is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..];

    public override void Scan(PostWindow window, RowSink sink)
    {
        using var file = Open();
        using var tiff = OpenTiff(file);
        var bytes = new byte[blockColumns * blockRows * sampleBytes];
        var heightsM = new float[Math.Min(blockColumns, window.Columns)];
        for (var top = window.FirstRow / blockRows * blockRows; top <= window.LastRow; top += blockRows)
        {
            for (var left = window.FirstColumn / blockColumns * blockColumns; left <= window.LastColumn; left += blockColumns)
            {
                var part = window.Within(new(left, top, left + blockColumns - 1, top + blockRows - 1));
                var hasData = Decode(tiff, left, top, bytes, file.Length);
                for (var row = part.FirstRow; hasData && row <= part.LastRow; row++)
                {
                    var start = (((row - top) * blockColumns) + part.FirstColumn - left) * sampleBytes;
                    Convert(bytes.AsSpan(start), heightsM.AsSpan(0, part.Columns));
                    sink(row, part.FirstColumn, heightsM.AsSpan(0, part.Columns));
                }
            }
        }
    }

    private static SampleReader? ReaderOf(SampleFormat format, int bytes) => (format, bytes) switch
    {
        (SampleFormat.IEEEFP, 4) => sample => MemoryMarshal.Read<float>(sample),
        (SampleFormat.IEEEFP, 8) => MemoryMarshal.Read<double>,
        (SampleFormat.INT, 2) => sample => MemoryMarshal.Read<short>(sample),
        (SampleFormat.INT, 4) => sample => MemoryMarshal.Read<int>(sample),
        (SampleFormat.UINT, 2) => sample => MemoryMarshal.Read<ushort>(sample),
        (SampleFormat.UINT, 4) => sample => MemoryMarshal.Read<uint>(sample),
        _ => null,
    };

    private void Convert(ReadOnlySpan<byte> samples, Span<float> heightsM)
    {
        for (var i = 0; i < heightsM.Length; i++)
        {
            var value = read(samples[(i * sampleBytes)..]);
            heightsM[i] = (float)value == (float?)tags.NoData
                ? Void
                : HeightOf((value * tags.Factor) + tags.Offset, tags.IsInFeet);
        }
    }

    private Tiff OpenTiff(Stream file) =>
        Guarded(() => TiffDirectory.IsPlausible(file) ? Tiff.ClientOpen(Source.Name, "r", file, new TiffStream()) : null)
        ?? throw Damaged();

    /// <summary>False for a block that a sparse file leaves out.</summary>
    private bool Decode(Tiff tiff, int left, int top, byte[] bytes, long fileBytes) => Guarded(() =>
    {
        var block = tiff.IsTiled() ? tiff.ComputeTile(left, top, 0, 0) : top / blockRows;
        var storedBytes = tiff.RawStripSize(block);
        if (storedBytes is 0 or -1)
        {
            return false;
        }

        var neededBytes = Math.Min(blockRows, Layout.Rows - top) * blockColumns * sampleBytes;
        return storedBytes <= Math.Min(fileBytes, 2L * FileLimits.Bytes)
            && (tiff.IsTiled()
                ? tiff.ReadEncodedTile(block, bytes, 0, bytes.Length)
                : tiff.ReadEncodedStrip(block, bytes, 0, neededBytes))
                >= neededBytes
            ? true
            : throw Damaged();
    });

    // The library trusts the counts and offsets in a file, and so fails in many ways on a damaged one.
    private T Guarded<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception bad) when (bad is not BadInputException)
        {
            throw Damaged();
        }
    }

    private BadInputException Damaged() => Fault("a damaged TIFF. Was the download cut short?");

    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
