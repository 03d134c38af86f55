using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Geometry;
using Cinefleet.Zones;
using NetTopologySuite.Geometries;
using static Cinefleet.Coordinator.Missions.Keys.ZoneKeys;

namespace Cinefleet.Coordinator.Missions.Reading;

internal sealed class ZoneReader(PositionResolver resolver, EventArea area, bool mayNameFiles)
{
    private readonly List<Zone> noFly = [];
    private readonly List<Zone> fence = [];

    public Airspace Airspace => new([.. noFly], [.. fence]);

    public void Read(Fields fields, ZoneUse use)
    {
        var form = fields.OneOf(ZoneKeys.Polygon, Center, Line, ZoneKeys.File);
        fields.OneOf(Ceiling, Height);
        if (fields.Find(Ceiling) <= fields.Find(Floor))
        {
            fields.Fail(Ceiling, "The ceiling must be above the floor.");
        }

        if (use == ZoneUse.Fence)
        {
            fields.Refuse("A fence holds all the time. Only a no-fly zone can have a window.", From, Until);
            fields.Refuse("This goes with a no-fly zone, not with a fence.", Line, Width, Solid);
        }
        else if (fields.Find(Until) <= fields.Find(From))
        {
            fields.Fail(Until, "The zone must end after it begins.");
        }

        if (form is null && fields.IsSound)
        {
            fields.Fail(null, "Give it a 'polygon', a 'center' and a 'radius', or a 'file'.");
        }
        else if (form is not null && !fields.Has(ZoneKeys.File) && fields.Has(Center) != fields.Has(Radius))
        {
            fields.Fail(Radius, "A circle needs both 'center' and 'radius'.");
        }

        if (fields.Get(ZoneKeys.File) is not null)
        {
            fields.Refuse("This goes with a 'polygon' or a circle, not with a 'file'.", Holes);
            ReadFile(fields, use);
        }
        else if (fields.Has(Line))
        {
            fields.Refuse("This goes with a 'polygon' or a circle, not with a 'line'.", Holes, Floor);
            ReadLine(fields);
        }
        else if (fields.IsSound)
        {
            fields.Refuse("This goes with a 'line' or a 'file'.", Width);
            ReadShape(fields, use);
        }
    }

    private static Zone Marked(Zone zone, Fields fields) =>
        zone with { FromS = fields.Find(From), UntilS = fields.Find(Until), IsSolid = fields.Find(Solid) ?? zone.IsSolid };

    private void ReadLine(Fields fields)
    {
        if (!fields.IsSound || resolver.Place(fields.Get(Line)!, fields, Line) is not { } supports)
        {
            return;
        }

        var id = fields.Get(Id) ?? $"zone-{noFly.Count + 1}";
        var names = new UniqueIds();
        var widthM = fields.Find(Width) ?? ObstacleZones.UsualWidthM;
        var heightM = fields.Find(Height);
        var pieces = supports.Zip(supports.Skip(1), (a, b) => ObstacleZones.Span(a.Flat, b.Flat, widthM, heightM, heightM, area))
            .SelectMany(span => span).ToList();
        noFly.AddRange(pieces.Select(piece =>
            Marked(new(names.Take(id), piece.Outline, [], null, piece.CeilingM ?? fields.Find(Ceiling)), fields)));
        if (heightM is not null && pieces.Exists(piece => piece.CeilingM is null))
        {
            fields.Remark(Height, "The ground under some of this line is unknown, so there it holds at every height.");
        }
    }

    private void ReadFile(Fields fields, ZoneUse use)
    {
        if (!mayNameFiles)
        {
            fields.Fail(ZoneKeys.File, "No file can be read here. Give a 'polygon', or a 'center' and a 'radius'.");
            return;
        }

        if (resolver.ReadZones(fields, use, area) is not { } zones)
        {
            return;
        }

        Array.ForEach(zones.Remarks, remark => fields.Remark(ZoneKeys.File, remark));
        noFly.AddRange(zones.NoFly.Select(zone => Dressed(zone, use == ZoneUse.NoFly)));
        fence.AddRange(zones.Fence.Select(zone => Dressed(zone, use == ZoneUse.Fence)));

        // The entry's window, and its heights where the file has none, hold only in the list that it stands in.
        Zone Dressed(Zone zone, bool listed)
        {
            zone = fields.Get(Id) is { } id ? zone with { Id = $"{id}: {zone.Id}" } : zone;
            var filled =
                zone with { FloorM = zone.FloorM ?? fields.Find(Floor), CeilingM = zone.CeilingM ?? fields.Find(Ceiling) };
            if (listed && filled.CeilingM <= filled.FloorM)
            {
                fields.Fail(
                    ZoneKeys.File,
                    $"With the height given here, '{Spelling.Clip(zone.Id)}' has its ceiling at or below its floor.");
            }

            return listed ? Marked(filled, fields) : zone;
        }
    }

    private void ReadShape(Fields fields, ZoneUse use)
    {
        var outline = fields.Get(Center) is not { } middle ? Ring(fields, ZoneKeys.Polygon, fields.Get(ZoneKeys.Polygon)!)
            : resolver.Place(middle, fields, Center) is { } centre
                ? ZoneOutlines.Circle(centre.Flat, fields.Get(Radius), use == ZoneUse.Fence)
            : null;
        Flat[][] holes = [.. (fields.Get(Holes) ?? []).Select(hole => Ring(fields, Holes, hole)).OfType<Flat[]>()];
        var (list, stem) = use == ZoneUse.Fence ? (fence, "fence") : (noFly, "zone");
        if (outline is not null)
        {
            var id = fields.Get(Id) ?? $"{stem}-{list.Count + 1}";
            var ceilingM = fields.Find(Height) is { } heightM ? OverGround(outline, heightM, use) : fields.Find(Ceiling);
            if (fields.Has(Height) && ceilingM <= fields.Find(Floor))
            {
                fields.Fail(Height, $"This puts its top at {ceilingM:0.#} m, which is not above its floor.");
            }

            list.Add(Marked(new(id, outline, holes, fields.Find(Floor), ceilingM), fields));
        }
    }

    // A fence wholly off the terrain leaves no air over it anyway.
    private double? OverGround(Flat[] outline, double heightM, ZoneUse use) =>
        area.GroundAt(outline) is var (lowM, highM) && double.IsFinite(highM)
            ? heightM + (use == ZoneUse.Fence ? lowM : highM)
            : null;

    private Flat[]? Ring(Fields fields, Key key, TypedPosition[] positions)
    {
        if (resolver.Place(positions, fields, key) is not { } points)
        {
            return null;
        }

        Flat[] ring =
            [.. points.Where((point, i) => point.Flat != points[(i + 1) % points.Length].Flat).Select(point => point.Flat)];
        if (ring.Length >= 3
            && new LinearRing([.. ring.Append(ring[0]).Select(corner => new Coordinate(corner.East, corner.North))]).IsSimple)
        {
            return ring;
        }

        fields.Fail(
            positions[0].Node,
            key.Name,
            "This outline crosses itself or encloses nothing. List three or more corners, in order round the edge.");
        return null;
    }
}
