using Cinefleet.Coordinator.Files.Formats;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>Where a file's posts stand. Its rows run east, and the first is usually the northernmost.</summary>
/// <param name="First">The post of the first column in the first row.</param>
/// <param name="Step">From one column, and from one row, to the next.</param>
internal sealed record RasterLayout(MapProjection Projection, int Columns, int Rows, ProjectedPoint First, ProjectedPoint Step);

/// <summary>Some columns and rows of a raster. Both ends count.</summary>
internal readonly record struct PostWindow(int FirstColumn, int FirstRow, int LastColumn, int LastRow)
{
    public int Columns => LastColumn - FirstColumn + 1;

    public bool IsEmpty => LastColumn < FirstColumn || LastRow < FirstRow;

    public PostWindow Within(PostWindow other) => new(
        Math.Max(FirstColumn, other.FirstColumn), Math.Max(FirstRow, other.FirstRow),
        Math.Min(LastColumn, other.LastColumn), Math.Min(LastRow, other.LastRow));
}

/// <summary>
/// Takes a piece of one row, in metres above sea level, with <see cref="HeightRaster.Void"/> where it has none.
/// </summary>
internal delegate void RowSink(int row, int firstColumn, ReadOnlySpan<float> heightsM);

/// <summary>What a mission says of one terrain file.</summary>
internal sealed record TerrainSource(string Name)
{
    public const double UsualVoidSlope = 0.5;

    /// <summary>Null to take the file's word.</summary>
    public MapProjection? Projection { get; init; }

    /// <summary>Null to work it out from the cells' size and slope.</summary>
    public double? ErrorM { get; init; }

    public bool IsInFeet { get; init; }

    /// <summary>How steeply the ground may rise where the file has no heights.</summary>
    public double VoidSlope { get; init; } = UsualVoidSlope;
}

/// <summary>A terrain file, of which only the header is held. Its heights are streamed when they are asked for.</summary>
internal abstract class HeightRaster(TerrainSource source, IFileSource files)
{
    public const float Void = float.NaN;

    /// <summary>No land is lower or higher, so such a value stands for a void whatever the header says.</summary>
    private const double LowestLandM = -500, HighestLandM = 9000;

    public TerrainSource Source => source;

    public abstract RasterLayout Layout { get; }

    public static bool IsVoid(float heightM) => float.IsNaN(heightM);

    /// <summary>Hands over each row of the window once, perhaps in pieces.</summary>
    /// <exception cref="BadInputException">The file is damaged.</exception>
    public abstract void Scan(PostWindow window, RowSink sink);

    public BadInputException Fault(string cause) => new($"{source.Name}: {cause}");

    protected Stream Open() => files.OpenStream(source.Name);

    protected float HeightOf(double value, bool isInFeet = false) =>
        value * (isInFeet || source.IsInFeet ? ZoneLimit.FootM : 1) is >= LowestLandM and <= HighestLandM and var heightM
            ? (float)heightM
            : Void;
}
