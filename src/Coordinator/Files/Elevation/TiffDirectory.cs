using System.Buffers.Binary;
using BitMiracle.LibTiff.Classic;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>
/// Looks over a TIFF's first directory before the library does. The library allocates whatever the counts in it ask for, so
/// one damaged byte can cost gigabytes.
/// </summary>
internal static class TiffDirectory
{
    private const int MostEntries = 500;
    private const int MostValues = 4_000_000;
    private const byte BigTiffVersion = 43;

    /// <summary>Whether no count is more than the file could hold.</summary>
    /// <exception cref="EndOfStreamException">It is cut short.</exception>
    public static bool IsPlausible(Stream file)
    {
        var head = new byte[4];
        file.Position = 0;
        file.ReadExactly(head);
        var isBigEndian = head[0] == 'M';
        var wordBytes = head.Contains(BigTiffVersion) ? 8 : 4;
        var mostValues = (ulong)Math.Min(file.Length, MostValues);
        file.Position = wordBytes;
        file.Position = (long)Math.Min(Read(wordBytes), (ulong)file.Length);
        var entries = Read(wordBytes == 8 ? 8 : 2);
        Dictionary<TiffTag, ulong> values = [];
        for (var entry = 0UL; entry < entries; entry++)
        {
            var tag = (TiffTag)Read(2);
            var type = (TiffType)Read(2);
            var count = Read(wordBytes);
            var next = file.Position + wordBytes;
            var isSize = tag is TiffTag.IMAGEWIDTH or TiffTag.IMAGELENGTH or TiffTag.TILEWIDTH or TiffTag.TILELENGTH
                or TiffTag.ROWSPERSTRIP or TiffTag.SAMPLESPERPIXEL or TiffTag.IMAGEDEPTH or TiffTag.TILEDEPTH;
            if (entries > MostEntries
                || count > mostValues
                || (isSize && (count != 1 || type is not (TiffType.SHORT or TiffType.LONG)))
                || !values.TryAdd(tag, Read(type == TiffType.SHORT ? 2 : 4)))
            {
                return false;
            }

            file.Position = next;
        }

        file.Position = 0;
        var columns = Value(TiffTag.IMAGEWIDTH, 0);
        var rows = Value(TiffTag.IMAGELENGTH, 0);
        var blocks = Math.Ceiling(columns / Value(TiffTag.TILEWIDTH, columns))
            * Math.Ceiling(rows / Math.Min(Value(TiffTag.TILELENGTH, rows), Value(TiffTag.ROWSPERSTRIP, rows)))
            * Value(TiffTag.SAMPLESPERPIXEL, 1) * Value(TiffTag.IMAGEDEPTH, 1);
        return Math.Max(columns, rows) <= FileLimits.RasterSide && blocks <= mostValues;

        double Value(TiffTag tag, double usual) => values.TryGetValue(tag, out var value) ? value : usual;

        ulong Read(int size)
        {
            Span<byte> bytes = stackalloc byte[8];
            file.ReadExactly(isBigEndian ? bytes[^size..] : bytes[..size]);
            return isBigEndian ? BinaryPrimitives.ReadUInt64BigEndian(bytes) : BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        }
    }
}
