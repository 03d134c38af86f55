using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Routes;
using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Targets;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>
/// Turns typed positions and named files into local positions. Each method reports its problem and then gives null.
/// </summary>
internal sealed class PositionResolver(IFileSource files)
{
    private readonly Dictionary<(string File, string? Track), GeoRoute> routes = [];
    private TerrainModel ground = new([]);
    private bool originReported;
    private bool originHasHeight = true;

    public LocalFrame? Frame { get; set; }

    /// <summary>The terrain, on which a position with no height stands. Null if the mission has none.</summary>
    public GridSurface? Surface { get; set; }

    /// <summary>Sets the known ground, which stands in for terrain where there is none.</summary>
    public void Survey(Target[] targets, Base[] bases) => ground = new(
        [
            .. targets.Where(target => !target.Virtual).Select(target => target.Route.Points),
            .. bases.Select(home => Array.ConvertAll(home.Path.Points, point => point.Position)),
        ]);

    /// <summary>
    /// Without a height of its own, the origin takes the terrain's, or that of the nearest point of a route file.
    /// </summary>
    public void ReadOrigin(Fields origin, IEnumerable<Fields> travellers, Func<GeoPoint, double?> terrainAmslAt)
    {
        if (PositionInput.GeoOf(origin) is not { } place)
        {
            originReported = true;
            return;
        }

        Frame = new(place with { AmslM = origin.Get(PositionInput.Amsl) });
        if (origin.Has(PositionInput.Amsl))
        {
            return;
        }

        if (terrainAmslAt(place) is { } groundM)
        {
            origin.Remark(null, $"There is no 'amsl', so the origin is put on the terrain, at {groundM:0.#} m.");
            Frame = new(place with { AmslM = groundM });
            return;
        }

        var known = travellers.Select(Open).OfType<GeoRoute>().Distinct().SelectMany(route => route.Points)
            .Where(point => point.AmslM is not null).ToList();
        originHasHeight = known.Count > 0;
        if (originHasHeight)
        {
            var amslM = known.MinBy(point => Frame.RangeM(new(point.LatDeg, point.LonDeg)))!.AmslM!.Value;
            origin.Remark(
                null,
                $"There is no 'amsl', so the origin is put at {amslM:0.#} m, the height of the nearest route point. "
                    + "Measure it before you fly.");
            Frame = new(place with { AmslM = amslM });
        }
    }

    /// <summary>The frame in which terrain files can be placed.</summary>
    public LocalFrame? FrameForTerrain(Fields entry)
    {
        if (Frame is null ? !originReported : !originHasHeight)
        {
            originReported = true;
            entry.Fail(
                null,
                Frame is null
                    ? "A terrain file needs the mission's 'origin', to place it."
                    : "The origin is off the terrain, or in a void of it. Check it, or give its 'amsl'. "
                        + $"Its SRTM tile is {TerrainReader.TilesFor([Frame.Origin])}.");
        }

        return originHasHeight ? Frame : null;
    }

    /// <summary>Where on the map an entry's positions and routes lie. Their faults are left for its own reader.</summary>
    public IEnumerable<SiteLine> Sketch(Fields entry, bool travels) => entry.Values
        .Select(value => value switch
        {
            TypedPosition one => OnMap([one]),
            TypedPosition[] line => OnMap(line),
            NameOr<TypedPosition[]> { Value: { } line } => OnMap(line),
            NameOr<TypedPosition[]> when travels && Open(entry) is { } route =>
                route.Points.All(point => IsInRange(new(point.LatDeg, point.LonDeg))) ? route.AsRecorded(Frame!) : [],
            Trajectory path => Array.ConvertAll(path.Points, point => point.Position),
            _ => [],
        })
        .Where(points => points.Length > 0).Select(points => new SiteLine(entry, points));

    public Enu? Place(TypedPosition position, Fields fields, Key key)
    {
        var flat = position.Local;
        var upM = position.UpM;
        if (position.Geo is { } geo)
        {
            if (FrameFor(fields, key, geo) is not { } frame)
            {
                return null;
            }

            if (frame.RangeM(geo) > MissionLimits.RangeM)
            {
                fields.Fail(
                    position.Node,
                    key.Name,
                    $"This is {frame.RangeM(geo) / 1000:N0} km from the origin, "
                        + $"and the limit is {MissionLimits.RangeM / 1000:N0} km.{CoordinateChecks.SwapHint(geo, frame)}");
                return null;
            }

            if (position.AmslM is not null && !originHasHeight)
            {
                fields.Fail(position.Node, key.Name, "A height above sea level needs the origin's 'amsl'.");
                return null;
            }

            if (CoordinateChecks.SwapHint(geo, frame) is { Length: > 0 } hint)
            {
                fields.Remark(key, $"This is {frame.RangeM(geo) / 1000:N1} km from the origin.{hint}");
            }

            flat = frame.ToLocal(geo).Flat;
            upM = upM ?? position.AmslM - frame.Origin.AmslM;
        }

        return flat.AtHeight(upM ?? Surface?.HeightAt(flat) ?? ground.HeightAt(flat));
    }

    public Enu[]? Place(TypedPosition[] positions, Fields fields, Key key)
    {
        Enu[] placed = [.. positions.Select(position => Place(position, fields, key))
            .TakeWhile(point => point is not null).Select(point => point!.Value)];
        return placed.Length == positions.Length ? placed : null;
    }

    /// <summary>A route typed as positions. Between two that have no height, it follows the terrain.</summary>
    public Enu[]? PlaceRoute(TypedPosition[] positions, Fields fields)
    {
        const double StrideM = 2;
        const double ToleranceM = 0.2;
        var corners = Place(positions, fields, CourseKeys.Route);
        if (corners is null || Surface is not { } surface)
        {
            return corners;
        }

        return [corners[0], .. Enumerable.Range(1, corners.Length - 1).SelectMany(i =>
            positions[i - 1].HasHeight || positions[i].HasHeight ? [corners[i]] : Draped(corners[i - 1].Flat, corners[i].Flat))];

        IEnumerable<Enu> Draped(Flat from, Flat to)
        {
            var strides = (int)Math.Clamp(from.DistanceTo(to) / StrideM, 1, MissionLimits.Points / corners.Length);
            var profile = Enumerable.Range(0, strides + 1).Select(i => from + ((to - from) * ((double)i / strides)))
                .Select((place, i) => new TimedPoint(i, place.AtHeight(surface.HeightAt(place))));
            return new Trajectory([.. profile]).Simplified(ToleranceM).Points.Skip(1).Select(point => point.Position);
        }
    }

    /// <summary>Warns where the heights that a target or a base was given are far from the terrain.</summary>
    /// <param name="placed">Its line in the mission.</param>
    public void CompareWithTerrain(Fields fields, Enu[] placed, bool isBase)
    {
        if (Surface is not null && fields.Get(CourseKeys.Heights) != RouteHeights.Terrain)
        {
            var given = Open(fields) is { HasHeights: true } route ? route.AsRecorded(Frame!) : placed;
            TerrainAdvice.OnLine(fields, given, isBase, Surface, Frame);
        }
    }

    /// <summary>The file that the <c>route</c> key names.</summary>
    public LocalRoute? ReadRoute(Fields fields)
    {
        if (Open(fields) is not { } route || FrameFor(fields, CourseKeys.Route, route.Start) is not { } frame)
        {
            return null;
        }

        var local = fields.Attempt(CourseKeys.Route, () => route.ToLocal(frame, HeightRule(route, fields)));
        Array.ForEach([.. route.Remarks, .. local?.Remarks ?? []], remark => fields.Remark(CourseKeys.Route, remark));
        return local;
    }

    /// <summary>The file that the <c>file</c> key names.</summary>
    public LocalZones? ReadZones(Fields fields, ZoneUse use, EventArea area) =>
        fields.Attempt(ZoneKeys.File, () => ZoneFile.Read(
            files.Open(fields.Get(ZoneKeys.File)!),
            new(use, fields.Find(ZoneKeys.Height), fields.Find(ZoneKeys.Width), fields.Find(ZoneKeys.Radius)))) is { } sheet
        && FrameFor(fields, ZoneKeys.File, null) is { } frame
            ? fields.Attempt(ZoneKeys.File, () => sheet.ToLocal(frame, use, area, originHasHeight))
            : null;

    private bool IsInRange(GeoPoint place) => Frame!.RangeM(place) <= FileLimits.RangeM;

    private Enu[] OnMap(TypedPosition[] positions) => [.. positions
        .Where(position => position.Geo is not { } geo || IsInRange(geo))
        .Select(position => position.Geo is { } geo ? Frame!.ToLocal(geo) : position.Local.AtHeight(0))];

    private Func<Enu, double>? HeightRule(GeoRoute route, Fields fields) =>
        (Surface, route.HasHeights ? fields.Get(CourseKeys.Heights) : RouteHeights.Terrain) switch
        {
            ({ } surface, RouteHeights.Terrain) => point => surface.HeightAt(point.Flat),
            ({ } surface, RouteHeights.Higher) => point => Math.Max(point.Up, surface.HeightAt(point.Flat)),
            _ => null,
        };

    private GeoRoute? Open(Fields fields)
    {
        if (fields.Get(CourseKeys.Route)?.Name is not { } name)
        {
            return null;
        }

        var track = fields.Get(CourseKeys.Track);
        return routes.GetValueOrDefault((name, track))
            ?? fields.Attempt(CourseKeys.Route, () => routes[(name, track)] = RouteFile.Read(files.Open(name), track));
    }

    private LocalFrame? FrameFor(Fields fields, Key key, GeoPoint? near)
    {
        if (Frame is null && !originReported)
        {
            originReported = true;
            var example = near is { } place
                ? $", such as origin: {{lat: {place.LatDeg:0.######}, lon: {place.LonDeg:0.######}, amsl: {place.AmslM:0.#}}}"
                : "";
            fields.Fail(key, $"Latitude and longitude need the mission's 'origin'{example}.");
        }

        return Frame;
    }
}
