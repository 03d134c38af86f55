using System.Globalization;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>An ESRI ASCII grid: a few lines of header, then the heights from north to south.</summary>
internal sealed class AsciiRaster : HeightRaster
{
    /// <summary>As metres, no terrain has cells this small.</summary>
    private const double CoarsestDeg = 0.05;

    private static readonly string[] HeaderKeys =
        ["NCOLS", "NROWS", "XLLCORNER", "YLLCORNER", "XLLCENTER", "YLLCENTER", "CELLSIZE", "DX", "DY", "NODATA_VALUE"];

    private readonly Dictionary<string, double> header = [];

    public AsciiRaster(TerrainSource source, IFileSource files)
        : base(source, files)
    {
        using var words = new WordReader(Open());
        while (words.Next() && words.Word.ToString().ToUpperInvariant() is var key && HeaderKeys.Contains(key))
        {
            if (!words.Next() || !header.TryAdd(key, NumberAt(words)))
            {
                throw Fault($"line {words.Line}: '{key.ToLowerInvariant()}' needs one value, once.");
            }
        }

        var columns = Count("NCOLS");
        var rows = Count("NROWS");
        var step = header.ContainsKey("DX")
            ? new ProjectedPoint(Need("DX"), Need("DY"))
            : new(Need("CELLSIZE"), Need("CELLSIZE"));
        var west = header.TryGetValue("XLLCENTER", out var x) ? x : Need("XLLCORNER") + (step.X / 2);
        var south = header.TryGetValue("YLLCENTER", out var y) ? y : Need("YLLCORNER") + (step.Y / 2);
        var first = new ProjectedPoint(west, south + ((rows - 1) * step.Y));
        var isDegrees = Math.Abs(west) <= 360 && Math.Abs(south) <= 90 && Math.Abs(first.Y) <= 90 && step.X <= CoarsestDeg;
        var projection = source.Projection ?? ProjectionBeside(files) ?? (isDegrees ? MapProjection.Degrees : throw Fault(
            "it names no projection, and its corner and cells are not degrees. "
                + "Put its .prj file beside it, or say which it has, as in 'crs: EPSG:32630'."));
        Layout = step is { X: > 0, Y: > 0 }
            ? new(projection, columns, rows, first, step with { Y = -step.Y })
            : throw Fault("its cell size must be above 0.");
    }

    public override RasterLayout Layout { get; }

    public static bool Begins(Stream file)
    {
        using var words = new WordReader(file);
        return words.Next() && HeaderKeys.Contains(words.Word.ToString().ToUpperInvariant());
    }

    // It reads to the end, since only the count of values shows that the header is true to them.
    public override void Scan(PostWindow window, RowSink sink)
    {
        using var words = new WordReader(Open());
        for (var i = 0; i < 2 * header.Count; i++)
        {
            words.Next();
        }

        double? noData = header.TryGetValue("NODATA_VALUE", out var stated) ? stated : null;
        var heightsM = new float[window.Columns];
        var count = 0L;
        for (; words.Next(); count++)
        {
            var (row, column) = Math.DivRem(count, Layout.Columns);
            if (row >= window.FirstRow && row <= window.LastRow && column >= window.FirstColumn && column <= window.LastColumn)
            {
                var value = NumberAt(words);
                heightsM[column - window.FirstColumn] = value == noData ? Void : HeightOf(value);
                if (column == window.LastColumn)
                {
                    sink((int)row, window.FirstColumn, heightsM);
                }
            }
        }

        if (count != (long)Layout.Columns * Layout.Rows)
        {
            throw Fault($"it has {count:N0} heights, but its header says {Layout.Columns} columns of {Layout.Rows} rows.");
        }
    }

    private double Need(string key) => header.TryGetValue(key, out var value) && double.IsFinite(value)
        ? value
        : throw Fault($"its header needs '{key.ToLowerInvariant()}' and a number.");

    private int Count(string key) => Need(key) is >= 1 and <= FileLimits.RasterSide and var count && double.IsInteger(count)
        ? (int)count
        : throw Fault($"'{key.ToLowerInvariant()}' must be a whole number from 1 to {FileLimits.RasterSide:N0}.");

    private double NumberAt(WordReader words)
    {
        // ArcGIS writes decimal commas where Windows is set to them.
        Span<char> text = stackalloc char[words.Word.Length];
        words.Word.Replace(text, ',', '.');
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Fault($"line {words.Line}: {ValueParser.Quoted(words.Word.ToString())} is not a number.");
    }

    private MapProjection? ProjectionBeside(IFileSource files)
    {
        NamedFile beside;
        try
        {
            beside = files.Open(Path.ChangeExtension(Source.Name, ".prj"));
        }
        catch (BadInputException)
        {
            return null;
        }

        return MapProjection.OfWellKnownText(beside.Text) ?? throw beside.Fault(
            $"the projection {ValueParser.Quoted(beside.Text.Split('"') is [_, var name, ..] ? name : beside.Text.Trim())} "
                + $"is not known. {MapProjection.Advice}");
    }

    /// <summary>Splits a text of any length at white space. A word too long to be a number is cut short and marked.</summary>
    private sealed class WordReader(Stream file) : IDisposable
    {
        private const char EndOfDosFile = '\x1A';

        private readonly StreamReader text = new(file, bufferSize: 1 << 16);
        private readonly char[] word = new char[80];
        private int length;
        private int nextLine = 1;

        public int Line { get; private set; }

        public ReadOnlySpan<char> Word => word.AsSpan(0, length);

        public bool Next()
        {
            length = 0;
            for (var next = text.Read(); next >= 0; next = text.Read())
            {
                nextLine += next == '\n' ? 1 : 0;
                if (char.IsWhiteSpace((char)next) || next == EndOfDosFile)
                {
                    if (length > 0)
                    {
                        break;
                    }
                }
                else if (length < word.Length)
                {
                    word[length++] = (char)next;
                    Line = nextLine;
                }
                else
                {
                    word[^1] = '…';
                }
            }

            return length > 0;
        }

        public void Dispose() => text.Dispose();
    }
}
