using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>Files whose posts line up, such as neighbouring tiles of one survey. They are read as one, with no seam.</summary>
internal sealed class Mosaic
{
    private const double AlignedPosts = 0.02;

    private readonly LocalFrame frame;
    private readonly RasterLayout layout;
    private readonly List<(HeightRaster Raster, PostWindow Place)> parts = [];

    private Mosaic(HeightRaster first, LocalFrame frame)
    {
        this.frame = frame;
        layout = BesideOrigin(first.Layout);
        Source = first.Source;
    }

    /// <summary>Its files differ only in name.</summary>
    public TerrainSource Source { get; }

    public static List<Mosaic> Of(IEnumerable<HeightRaster> rasters, LocalFrame frame)
    {
        List<Mosaic> mosaics = [];
        foreach (var raster in rasters)
        {
            if (!mosaics.Exists(mosaic => mosaic.TryAdd(raster)))
            {
                mosaics.Add(new(raster, frame));
                mosaics[^1].TryAdd(raster);
            }
        }

        return mosaics;
    }

    /// <summary>Whether a file reaches there. Each post stands for the half cell round it.</summary>
    public bool Covers(Flat place)
    {
        var (column, row) = PostAt(place);
        return parts.Exists(part => column >= part.Place.FirstColumn - 0.5 && column <= part.Place.LastColumn + 0.5
            && row >= part.Place.FirstRow - 0.5 && row <= part.Place.LastRow + 0.5);
    }

    /// <param name="stride">Of the files' columns and rows, every so many are kept.</param>
    public Lattice LatticeOver(Flat southWest, Flat northEast, int stride) => Lattice.Fit(southWest, northEast, place =>
        PostAt(place) is var post ? new(post.Column / stride, post.Row / stride) : default);

    /// <summary>The parts of the files that lie in a window.</summary>
    public IEnumerable<PostWindow> PartsIn(PostWindow window) =>
        parts.Select(part => window.Within(part.Place)).Where(part => !part.IsEmpty);

    public void Scan(PostWindow window, RowSink sink)
    {
        foreach (var (raster, place) in parts)
        {
            var (left, top, _, _) = place;
            if (window.Within(place) is { IsEmpty: false } part)
            {
                if ((long)part.Columns * (part.LastRow - part.FirstRow + 1) > FileLimits.RasterPosts)
                {
                    throw raster.Fault($"the event's area has more than the limit of {FileLimits.RasterPosts:N0} heights in it. "
                        + "Make it coarser, as with: gdalwarp -tr 2 2 -r max IN OUT.tif");
                }

                TerrainFile.Scan(
                    raster,
                    new(part.FirstColumn - left, part.FirstRow - top, part.LastColumn - left, part.LastRow - top),
                    (row, column, heightsM) => sink(row + top, column + left, heightsM));
            }
        }
    }

    private LatticePoint PostAt(Flat place) =>
        PostAt(layout.Projection.Project(frame.ToGeo(place.AtHeight(0)), frame.Origin.LonDeg));

    private LatticePoint PostAt(ProjectedPoint point) =>
        new((point.X - layout.First.X) / layout.Step.X, (point.Y - layout.First.Y) / layout.Step.Y);

    // Longitudes may run from 0 to 360, or on across the date line.
    private RasterLayout BesideOrigin(RasterLayout own)
    {
        var middle = own.First.X + (own.Step.X * own.Columns / 2);
        var turns = own.Projection == MapProjection.Degrees ? Math.Round((frame.Origin.LonDeg - middle) / 360) : 0;
        return own with { First = own.First with { X = own.First.X + (360 * turns) } };
    }

    private bool TryAdd(HeightRaster raster)
    {
        var (projection, columns, rows, first, step) = BesideOrigin(raster.Layout);
        var start = PostAt(first);
        var end = PostAt(new ProjectedPoint(first.X + ((columns - 1) * step.X), first.Y + ((rows - 1) * step.Y)));
        var left = (int)Math.Round(start.Column);
        var top = (int)Math.Round(start.Row);
        var place = new PostWindow(left, top, left + columns - 1, top + rows - 1);
        var linesUp = projection == layout.Projection && raster.Source with { Name = Source.Name } == Source
            && IsAt(start, left, top) && IsAt(end, place.LastColumn, place.LastRow);
        if (linesUp)
        {
            parts.Add((raster, place));
        }

        return linesUp;

        static bool IsAt(LatticePoint point, int column, int row) =>
            Math.Abs(point.Column - column) < AlignedPosts && Math.Abs(point.Row - row) < AlignedPosts;
    }
}
