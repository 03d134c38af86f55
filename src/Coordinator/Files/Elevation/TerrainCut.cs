using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>
/// Cuts what an event needs out of its terrain files: all of its surroundings, thinned if they are large, and the files'
/// full detail near the lines where things happen.
/// </summary>
internal sealed class TerrainCut
{
    /// <summary>How far beyond its routes, bases and shots an event's terrain is read.</summary>
    public const double SurroundingsM = 1500;

    /// <summary>With these, a grid stays under 3 MB for each kind of file.</summary>
    private const int MostWideTiles = 300, MostNearTiles = 1700;

    /// <summary>How far from the lines the detail is kept: the first of these that fits.</summary>
    private static readonly double[] NearReachesM = [800, 400, 200, 100, 50];

    private readonly LocalFrame frame;
    private readonly Enu[][] lines;
    private readonly List<LayerDraft> drafts = [];
    private Flat southWest;
    private Flat northEast;

    /// <param name="mosaics">Between them, they cover the lines.</param>
    /// <exception cref="BadInputException">A file is damaged.</exception>
    public TerrainCut(List<Mosaic> mosaics, LocalFrame frame, Enu[][] lines, double surroundingsM = SurroundingsM)
    {
        this.frame = frame;
        this.lines = lines;
        var bounds = lines.SelectMany(line => line).Aggregate(Box.Empty, (box, point) => box.With(Box.Round(point)));
        southWest = new(Math.Floor(bounds.West - surroundingsM), Math.Floor(bounds.South - surroundingsM));
        northEast = new(Math.Ceiling(bounds.East + surroundingsM), Math.Ceiling(bounds.North + surroundingsM));
        Mosaic[] used = [.. mosaics.Where(mosaic => PartsOf(mosaic).Any()).OrderBy(mosaic => LatticeOf(mosaic, 1).CellM())];
        if (used.Length == 0)
        {
            return;
        }

        TrimTo(used);
        foreach (var mosaic in used)
        {
            Read(mosaic, mostNearTiles: MostNearTiles / Math.Max(1, used.Length - 1), mustCoverAll: mosaic == used[^1]);
        }

        Grid = Finish();
    }

    /// <summary>Null if the files have no height at all there.</summary>
    public TerrainGrid? Grid { get; }

    /// <summary>Whether no file has a height for the place, so that the grid's is a guess.</summary>
    public bool IsVoid(Flat place) => FromFiles(place, except: null) is null;

    private Lattice LatticeOf(Mosaic mosaic, int stride) => mosaic.LatticeOver(southWest, northEast, stride);

    private IEnumerable<PostWindow> PartsOf(Mosaic mosaic) =>
        LatticeOf(mosaic, 1) is var lattice && lattice.IsSound(southWest, northEast)
            ? mosaic.PartsIn(LayerDraft.WindowOf(lattice.CornerTiles(southWest, northEast), 1))
            : [];

    // Guesses are kept only a little way past the files' edges.
    private void TrimTo(Mosaic[] mosaics)
    {
        const double PastEdgeM = 100;
        var bounds = Box.Empty;
        foreach (var mosaic in mosaics)
        {
            var lattice = LatticeOf(mosaic, 1);
            foreach (var (left, top, right, bottom) in PartsOf(mosaic))
            {
                LatticePoint[] corners =
                    [new(left - 1, top - 1), new(right + 1, top - 1), new(left - 1, bottom + 1), new(right + 1, bottom + 1)];
                bounds = corners.Aggregate(bounds, (box, corner) => box.With(Box.Round(lattice.PlaceOf(corner).AtHeight(0))));
            }
        }

        var trimmedSouthWest = new Flat(
            Math.Max(southWest.East, Math.Floor(bounds.West - PastEdgeM)),
            Math.Max(southWest.North, Math.Floor(bounds.South - PastEdgeM)));
        northEast = new(
            Math.Min(northEast.East, Math.Ceiling(bounds.East + PastEdgeM)),
            Math.Min(northEast.North, Math.Ceiling(bounds.North + PastEdgeM)));
        southWest = trimmedSouthWest;
    }

    private void Read(Mosaic mosaic, int mostNearTiles, bool mustCoverAll)
    {
        var whole = LayerDraft.WindowOf(LatticeOf(mosaic, 1).CornerTiles(southWest, northEast), 1);
        var stride = Math.Max(
            1, (int)Math.Sqrt((double)whole.Columns * (whole.LastRow - whole.FirstRow) / MostWideTiles) / TerrainTile.Cells);
        while (LatticeOf(mosaic, stride).TilesOver(southWest, northEast).Skip(MostWideTiles).Any())
        {
            stride++;
        }

        var lattice = LatticeOf(mosaic, stride);
        TileKey[] tiles = [.. lattice.TilesOver(southWest, northEast)];
        var wide = new LayerDraft(
            mosaic, lattice, stride, tiles.Where(key => mustCoverAll || IsOnFile(mosaic, key, stride)), frame.Origin.AmslM);
        LayerDraft[] own = NearDraft(mosaic, stride, mostNearTiles) is { } near ? [near, wide] : [wide];
        mosaic.Scan(LayerDraft.WindowOf(tiles, stride), (row, column, heightsM) =>
        {
            foreach (var draft in own)
            {
                draft.Take(row, column, heightsM);
            }
        });
        drafts.AddRange(own);
    }

    private static bool IsOnFile(Mosaic mosaic, TileKey key, int stride) =>
        mosaic.PartsIn(LayerDraft.WindowOf([key], stride)).Any();

    private LayerDraft? NearDraft(Mosaic mosaic, int wideStride, int mostTiles)
    {
        for (var stride = 1; stride < wideStride; stride *= 2)
        {
            var lattice = LatticeOf(mosaic, stride);
            var tileM = lattice.CellM() * TerrainTile.Cells;
            foreach (var reachM in NearReachesM.Where(reachM => Math.Pow(2 * reachM / tileM, 2) < mostTiles))
            {
                if (lattice.TilesNear(lines, reachM, key => IsOnFile(mosaic, key, stride), mostTiles) is var tiles
                    && tiles.Count <= mostTiles)
                {
                    return new(mosaic, lattice, stride, tiles, frame.Origin.AmslM);
                }
            }
        }

        return null;
    }

    private GroundReading? FromFiles(Flat place, LayerDraft? except)
    {
        foreach (var draft in drafts)
        {
            if (draft != except && draft.At(place) is { } reading)
            {
                return reading;
            }
        }

        return null;
    }

    // A void takes the finest other layer that has a height there, and only then a guess.
    private TerrainGrid? Finish()
    {
        var widest = drafts[^1];
        drafts.Remove(widest);
        LayerDraft[] finer = [.. drafts.OrderBy(draft => draft.CellM)];
        drafts.Clear();
        drafts.AddRange([.. finer, widest]);
        if (Filled(widest) is not { } last)
        {
            return null;
        }

        var guesses = new GridSurface(new(southWest, northEast, [last]));
        var layers = finer.Select(draft => new TerrainLayer(
            draft.Lattice,
            [.. draft.Tiles.Where(draft.HasHeights).Select(key => TerrainTile.Of(key, (column, row) =>
                draft.At(key, column, row) ?? Elsewhere(draft, draft.Lattice.PlaceOf(new(column, row)))))]));
        return new(southWest, northEast, [.. layers.Where(layer => layer.Tiles.Length > 0), last]);

        GroundReading Elsewhere(LayerDraft draft, Flat place) => FromFiles(place, except: draft) ?? guesses.ReadingAt(place);
    }

    private TerrainLayer? Filled(LayerDraft draft)
    {
        TileKey[] tiles = [.. draft.Tiles];
        var window = LayerDraft.WindowOf(tiles, 1);
        var posts = new GroundReading?[window.Columns * (window.LastRow - window.FirstRow + 1)];
        foreach (var key in tiles)
        {
            for (var post = 0; post < TerrainTile.Posts; post++)
            {
                var column = (key.Column * TerrainTile.Cells) + (post % TerrainTile.Side);
                var row = (key.Row * TerrainTile.Cells) + (post / TerrainTile.Side);
                posts[IndexOf(column, row)] ??= draft.At(key, column, row)
                    ?? (drafts.Count > 1 ? FromFiles(draft.Lattice.PlaceOf(new(column, row)), except: draft) : null);
            }
        }

        if (Array.TrueForAll(posts, post => post is null))
        {
            return null;
        }

        VoidFill.Fill(posts, window.Columns, drafts.Max(each => each.Mosaic.Source.VoidSlope) * draft.CellM);
        return new(
            draft.Lattice,
            Array.ConvertAll(tiles, key => TerrainTile.Of(key, (column, row) => posts[IndexOf(column, row)]!.Value)));

        int IndexOf(int column, int row) => ((row - window.FirstRow) * window.Columns) + column - window.FirstColumn;
    }
}
