namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>Opens SRTM tiles, GeoTIFFs and ESRI ASCII grids.</summary>
internal static class TerrainFile
{
    /// <summary>Whether a file is one of these, as far as its name and its first bytes tell.</summary>
    public static bool Is(NamedFile file) =>
        TiffRaster.Begins(file.Bytes) || IsNamedAsSrtm(file.Name) || AsciiRaster.Begins(new MemoryStream(file.Bytes));

    /// <summary>Reads the header.</summary>
    /// <exception cref="BadInputException">It is of no known format or projection, or is damaged.</exception>
    public static HeightRaster Open(TerrainSource source, IFileSource files) => Guarded(source, () =>
    {
        using var file = files.OpenStream(source.Name);
        var head = new byte[4];
        file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        file.Position = 0;
        HeightRaster raster = TiffRaster.Begins(head) ? new TiffRaster(source, files)
            : SrtmRaster.IsPacked(head) || IsNamedAsSrtm(source.Name) ? new SrtmRaster(source, files)
            : AsciiRaster.Begins(file) ? new AsciiRaster(source, files)
            : throw new BadInputException($"{source.Name}: not an SRTM .hgt tile, a GeoTIFF or an ESRI ASCII grid.");
        return Checked(raster);
    });

    /// <inheritdoc cref="HeightRaster.Scan"/>
    public static void Scan(HeightRaster raster, PostWindow window, RowSink sink) => Guarded(raster.Source, () =>
    {
        raster.Scan(window, sink);
        return raster;
    });

    private static bool IsNamedAsSrtm(string name) =>
        Path.GetFileName(name).Contains(".hgt", StringComparison.OrdinalIgnoreCase);

    private static HeightRaster Checked(HeightRaster raster)
    {
        const double DegreeM = 111_000;
        const double FinestM = 0.05, CoarsestM = 2000;
        var (projection, columns, rows, first, step) = raster.Layout;
        var isDegrees = projection == MapProjection.Degrees;
        var isOnEarth = isDegrees
            ? Math.Abs(first.X) <= 361 && Math.Abs(first.Y) <= 91
            : Math.Abs(first.X) <= 2e6 && Math.Abs(first.Y) <= 11e6;
        if (!isOnEarth || !IsFair(step.X) || !IsFair(step.Y))
        {
            throw raster.Fault($"read as {projection}, its corner ({first.X:G9}, {first.Y:G9}) and cells ({step.X:G4} by "
                + $"{Math.Abs(step.Y):G4}) make no sense. Check its projection. Cells may be {FinestM} to {CoarsestM} m wide.");
        }

        return Math.Min(columns, rows) >= 2 && Math.Max(columns, rows) <= FileLimits.RasterSide
            ? raster
            : throw raster.Fault(
                $"it has {columns} columns and {rows} rows, and each must be from 2 to {FileLimits.RasterSide:N0}.");

        bool IsFair(double size) => Math.Abs(size) * (isDegrees ? DegreeM : 1) is >= FinestM and <= CoarsestM;
    }

    private static HeightRaster Guarded(TerrainSource source, Func<HeightRaster> read)
    {
        try
        {
            return read();
        }
        catch (Exception bad) when (bad is InvalidDataException or IOException or NotSupportedException)
        {
            throw new BadInputException($"{source.Name}: damaged, or cut short: {bad.Message}", bad);
        }
    }
}
