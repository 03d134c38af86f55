using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Geometry;
using Cinefleet.Zones;
using NetTopologySuite.Geometries;

namespace Cinefleet.Coordinator.Files.Zones;

/// <param name="Remarks">All that there is to say of the file, the sheet's own remarks included.</param>
internal sealed record LocalZones(Zone[] NoFly, Zone[] Fence, string[] Remarks);

/// <summary>The zones of one file, as it gives them.</summary>
/// <param name="Stations">The take-off places of a numbered map.</param>
internal sealed record GeoZoneSet(GeoZone[] Zones, GeoPoint[] Stations, string[] Remarks)
{
    private const double LeastAreaM2 = 0.01;

    public required string FileName { get; init; }

    public GeoObstacle[] Obstacles { get; init; } = [];

    /// <summary>Some place in it. Null if it is empty.</summary>
    public GeoPoint? Anchor =>
        Zones is [var zone, ..] ? zone.Anchor : Obstacles is [var obstacle, ..] ? obstacle.Points[0] : null;

    /// <param name="use">What a zone is for, where the file itself does not say.</param>
    /// <param name="originHasHeight">False if the origin's height above sea level is unknown.</param>
    /// <exception cref="BadInputException">The fence leaves nowhere to fly.</exception>
    public LocalZones ToLocal(LocalFrame frame, ZoneUse use, EventArea area, bool originHasHeight = true)
    {
        var notes = new FileNotes(FileName);
        var heights = new ZoneHeights(area, originHasHeight ? frame.Origin.AmslM : null, notes);
        var noFly = new List<Zone>();
        var fence = new List<Zone>();
        var fenceShapes = new List<Polygon>();
        var names = new UniqueIds();
        var centre = new Point(area.Centre.East, area.Centre.North);
        var beyond = new List<GeoZone>();
        var skipped = 0;
        foreach (var zone in Zones)
        {
            var keepIn = (zone.Use ?? use) == ZoneUse.Fence;
            var near = ZoneOutlines.MayLieWithin(zone, frame, area.Centre.Length + area.RadiusM);
            var shapes =
                Array.FindAll(near ? ZoneOutlines.Of(zone, frame, keepIn, notes) : [], shape => shape.Area > LeastAreaM2);
            var inReach = Array.FindAll(shapes, shape => shape.IsWithinDistance(centre, area.RadiusM)
                && (keepIn || zone.Obstacle?.Kind is null || Reaches(area, shape.EnvelopeInternal)));
            if (near && shapes.Length == 0 && frame.RangeM(zone.Anchor) < FileLimits.RangeM)
            {
                notes.Add("skipped outlines with no area", zone.Name);
                skipped++;
            }
            else if (inReach.Length == 0)
            {
                beyond.Add(keepIn
                    ? throw Fault($"the fence {ValueParser.Quoted(zone.Name)} lies out of the drones' "
                        + $"reach.{CoordinateChecks.SwapHint(zone.Anchor, frame)}")
                    : zone);
            }
            else if (zone.Unrestricted && !keepIn)
            {
                notes.Add("skipped zones marked NO_RESTRICTION", zone.Name);
                skipped++;
            }
            else
            {
                var id = IdOf(zone.Name.Length > 0 ? zone.Name : zone.Obstacle?.Kind ?? "");
                (keepIn ? fence : noFly).AddRange(inReach.Select(shape =>
                    Layered(zone, names.Take(id), shape, keepIn, heights) with
                    {
                        IsSolid = !keepIn && zone.Obstacle?.IsSolid == true,
                    }));
                fenceShapes.AddRange(keepIn ? inReach : []);
            }
        }

        if (use == ZoneUse.Fence && noFly.Count + fence.Count == 0)
        {
            throw Fault("no outline in it has an area, so it makes no fence.");
        }

        if (fenceShapes.Count > 1 && !ZoneOutlines.Overlap(fenceShapes))
        {
            throw Fault("a drone must stay inside every keep-in shape, and these have no place in common: "
                + $"{Wording.Some(fence.Select(zone => zone.Id))}.");
        }

        var hint = beyond.Count == Zones.Length ? beyond.Select(zone => CoordinateChecks.SwapHint(zone.Anchor, frame)).Max() : "";
        var summary = $"{FileName}: read {Wording.Count(Zones.Length, "zone")}: {noFly.Count} to keep out of, "
            + $"{fence.Count} to keep inside, "
            + $"{beyond.Count} out of reach, {skipped} skipped.{hint}";
        string[] summaries = Zones.Length > 0 || Obstacles.Length == 0 ? [summary] : [];
        if (Obstacles.Length > 0)
        {
            Zone[] made = [.. new ObstacleZones(frame, area, heights, notes).Of(Obstacles)];
            noFly.AddRange(made.Select(zone => zone with { Id = names.Take(IdOf(zone.Id)) }));
            var lines = Obstacles.Count(obstacle => obstacle.Points.Length > 1);
            summaries =
            [
                .. summaries,
                $"{FileName}: read {Wording.Count(lines, "line")} and {Wording.Count(Obstacles.Length - lines, "point")}. "
                    + $"Those within reach make {Wording.Count(made.Length, "zone")} to keep out of.",
            ];
        }

        return new([.. noFly], [.. fence], [.. summaries, .. Remarks, .. notes.ToLines()]);
    }

    private static bool Reaches(EventArea area, Envelope bounds) =>
        new Flat(bounds.Centre.X, bounds.Centre.Y) is var middle && area.Reaches(middle, middle, bounds.Diameter / 2);

    private string IdOf(string name) => name.Length > 0 ? name : Path.GetFileNameWithoutExtension(FileName);

    private Zone Layered(GeoZone zone, string id, Polygon shape, bool keepIn, ZoneHeights heights)
    {
        var outline = ZoneOutlines.Corners(shape.Shell);
        var (floorM, ceilingM) = heights.Of(zone, outline, keepIn);
        if (keepIn && (floorM ?? double.MinValue) >= (ceilingM ?? double.MaxValue))
        {
            throw Fault($"the height limits of the fence {ValueParser.Quoted(zone.Name)} leave no air that is surely inside it. "
                + "Is the origin's amsl set?");
        }

        // A floor above the ceiling comes of mixed datums, and then neither can be trusted.
        return floorM >= ceilingM
            ? new(id, outline, Array.ConvertAll(shape.Holes, ZoneOutlines.Corners))
            : new(id, outline, Array.ConvertAll(shape.Holes, ZoneOutlines.Corners), Finite(floorM), Finite(ceilingM));
    }

    private static double? Finite(double? heightM) => heightM is { } value && double.IsFinite(value) ? value : null;

    private BadInputException Fault(string cause) => new($"{FileName}: {cause}");
}
