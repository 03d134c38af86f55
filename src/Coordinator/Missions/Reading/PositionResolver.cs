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

    /// <summary>Sets the known ground, on which a position with no height stands.</summary>
    public void Survey(Target[] targets, Base[] bases) => ground = new(
        [
            .. targets.Where(target => !target.Virtual).Select(target => target.Route.Points),
            .. bases.Select(home => Array.ConvertAll(home.Path.Points, point => point.Position)),
        ]);

    /// <summary>Without a height of its own, the origin takes that of the nearest point of any route file.</summary>
    public void ReadOrigin(Fields origin, IEnumerable<Fields> travellers)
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

        return flat.AtHeight(upM ?? ground.HeightAt(flat));
    }

    public Enu[]? Place(TypedPosition[] positions, Fields fields, Key key)
    {
        Enu[] placed = [.. positions.Select(position => Place(position, fields, key))
            .TakeWhile(point => point is not null).Select(point => point!.Value)];
        return placed.Length == positions.Length ? placed : null;
    }

    /// <summary>The file that the <c>route</c> key names.</summary>
    public LocalRoute? ReadRoute(Fields fields)
    {
        if (Open(fields) is not { } route || FrameFor(fields, CourseKeys.Route, route.Start) is not { } frame)
        {
            return null;
        }

        var local = Attempt(fields, CourseKeys.Route, () => route.ToLocal(frame));
        Array.ForEach([.. route.Remarks, .. local?.Remarks ?? []], remark => fields.Remark(CourseKeys.Route, remark));
        return local;
    }

    /// <summary>The file that the <c>file</c> key names.</summary>
    public LocalZones? ReadZones(Fields fields, ZoneUse use, EventArea area) =>
        Attempt(fields, ZoneKeys.File, () => ZoneFile.Read(files.Open(fields.Get(ZoneKeys.File)!))) is { } sheet
        && FrameFor(fields, ZoneKeys.File, null) is { } frame
            ? Attempt(fields, ZoneKeys.File, () => sheet.ToLocal(frame, use, area, originHasHeight))
            : null;

    private static T? Attempt<T>(Fields fields, Key key, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (BadInputException bad)
        {
            fields.Fail(key, bad.Message);
            return null;
        }
    }

    private GeoRoute? Open(Fields fields)
    {
        if (fields.Get(CourseKeys.Route)?.Name is not { } name)
        {
            return null;
        }

        var track = fields.Get(CourseKeys.Track);
        return routes.GetValueOrDefault((name, track))
            ?? Attempt(fields, CourseKeys.Route, () => routes[(name, track)] = RouteFile.Read(files.Open(name), track));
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
