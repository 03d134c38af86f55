using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Elevation;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>A line or a place that the terrain must cover, and the entry that names it.</summary>
internal sealed record SiteLine(Fields Entry, Enu[] Points);

/// <summary>Reads the <c>terrain</c> key, and the parts of its files that the mission needs.</summary>
internal sealed class TerrainReader
{
    private const double LookEveryM = 20;

    private readonly Fields[] entries;
    private readonly List<HeightRaster> rasters = [];

    /// <summary>Opens the files, but reads no heights yet.</summary>
    public TerrainReader(Fields[] entries, IFileSource files)
    {
        this.entries = entries;
        foreach (var entry in entries)
        {
            if (entry.OneOf(TerrainKeys.File, TerrainKeys.Grid) is null && entry.IsSound)
            {
                entry.Fail(null, "Name its 'file'.");
            }
            else if (entry.Has(TerrainKeys.Grid))
            {
                entry.Refuse(
                    "This goes with a 'file'.", TerrainKeys.Crs, TerrainKeys.Error, TerrainKeys.Unit, TerrainKeys.VoidSlope);
                entry.Refuse("A 'grid' must be the only terrain.", entries.Length > 1 ? [TerrainKeys.Grid] : []);
            }
            else if (entry.IsSound)
            {
                rasters.AddRange(Attempt(entry, () => TerrainFile.Open(SourceOf(entry), files)) is { } raster ? [raster] : []);
            }
        }
    }

    private bool HasFiles => rasters.Count > 0 && Array.TrueForAll(entries, entry => entry.IsSound);

    /// <summary>The SRTM tiles that hold some places, as a list for people.</summary>
    public static string TilesFor(IEnumerable<GeoPoint> places) => Wording.Some(places.Select(SrtmRaster.TileOf).Distinct());

    /// <summary>The ground's height above sea level. Null where no file has one.</summary>
    public double? AmslAt(GeoPoint place)
    {
        const double AroundM = 10;
        var frame = new LocalFrame(place with { AmslM = 0 });
        var mosaics = Mosaic.Of(rasters, frame);
        return HasFiles && mosaics.Exists(mosaic => mosaic.Covers(default))
            && Attempt(entries[0], () => new TerrainCut(mosaics, frame, [[Enu.Zero]], AroundM)) is { Grid: { } grid } cut
            && !cut.IsVoid(default)
            ? Math.Round(new GridSurface(grid).HeightAt(default), 1)
            : null;
    }

    /// <summary>Null if there is no terrain, or its problem has been reported.</summary>
    public TerrainGrid? Read(PositionResolver resolver, Func<SiteLine[]> sketch)
    {
        if (entries is [var only] && only.Get(TerrainKeys.Grid) is { } packed)
        {
            return packed;
        }

        if (!HasFiles || resolver.FrameForTerrain(entries[0]) is not { } frame || sketch() is not [_, ..] site)
        {
            return null;
        }

        var mosaics = Mosaic.Of(rasters, frame);
        if (!IsCovered(site, mosaics, frame)
            || Attempt(entries[0], () => new TerrainCut(mosaics, frame, Array.ConvertAll(site, line => line.Points)))
                is not { } cut)
        {
            return null;
        }

        if (cut.Grid is null)
        {
            entries[0].Fail(null, $"{Names()} has only voids at the site.");
            return null;
        }

        foreach (var line in site)
        {
            if (Samples(line).Where(cut.IsVoid).Take(1).ToArray() is [var place])
            {
                line.Entry.Warn(
                    null,
                    $"{Names()} has a void at {Wording.Place(frame.ToGeo(place.AtHeight(0)))}. The ground there is a guess, "
                        + "and drones keep well above it. Add a file that covers it.");
            }
        }

        return cut.Grid;
    }

    private static TerrainSource SourceOf(Fields entry) => new(entry.Get(TerrainKeys.File)!)
    {
        Projection = entry.Get(TerrainKeys.Crs),
        ErrorM = entry.Find(TerrainKeys.Error),
        IsInFeet = entry.Get(TerrainKeys.Unit) == HeightUnit.Feet,
        VoidSlope = entry.Get(TerrainKeys.VoidSlope),
    };

    private static IEnumerable<Flat> Samples(SiteLine line)
    {
        const int MostSamples = 5000;
        var lengthM = line.Points.Zip(line.Points.Skip(1), (a, b) => a.Flat.DistanceTo(b.Flat)).Sum();
        return LineSamples.Every(line.Points, Math.Max(LookEveryM, lengthM / MostSamples)).Select(point => point.Flat);
    }

    private static T? Attempt<T>(Fields entry, Func<T> read)
        where T : class => entry.Attempt(TerrainKeys.File, read);

    private string Names() => Wording.Some(rasters.Select(raster => raster.Source.Name));

    private bool IsCovered(SiteLine[] site, List<Mosaic> mosaics, LocalFrame frame)
    {
        var off = site
            .SelectMany(line => Samples(line).Where(place => !mosaics.Exists(mosaic => mosaic.Covers(place)))
                .Select(place => (line.Entry, Place: frame.ToGeo(place.AtHeight(0)))))
            .ToList();
        if (off.Count > 0)
        {
            entries[0].Fail(
                null,
                $"The site is off the terrain: {Wording.Place(off[0].Place)} (line {off[0].Entry.Line}) is outside {Names()}. "
                    + "Check the origin, or add a file that covers it, "
                    + $"such as SRTM's {TilesFor(off.Select(each => each.Place))}.");
        }

        return off.Count == 0;
    }
}
