using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Missions.Syntax;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Missions.Keys;

/// <summary>A position as typed: on the map or on the globe, and perhaps with no height.</summary>
internal sealed record TypedPosition(
    DocumentNode Node, Flat Local, GeoPoint? Geo = null, double? UpM = null, double? AmslM = null)
{
    public bool HasHeight => UpM is not null || AmslM is not null;
}

/// <summary>Either a word, such as a file's name or a target's id, or something written out in place.</summary>
internal sealed record NameOr<T>(string? Name, T? Value);

/// <summary>The shapes of positions, lines and timed paths.</summary>
internal static class PositionInput
{
    private static readonly ValueShape<double> Across = ValueShapes.Metres(-MissionLimits.RangeM, MissionLimits.RangeM);
    private static readonly ValueShape<double> Time = ValueShapes.Seconds(-MissionLimits.MissionS, MissionLimits.MissionS);

    public static ValueShape<double> Height { get; } = ValueShapes.Metres(-MissionLimits.HeightM, MissionLimits.HeightM);

    // Latitude is read as widely as longitude, so that a swapped pair reaches the hint.
    public static Key<double> Lat { get; } = ValueShapes.Degrees(180).Key("lat", "WGS84 latitude.") with { Guesses = "latitude" };

    public static Key<double> Lon { get; } =
        ValueShapes.Degrees(180).Key("lon", "WGS84 longitude.") with { Guesses = "longitude lng long" };

    public static Key<double> Up { get; } =
        Height.Key("up", "Metres above the origin.") with { Guesses = "height alt altitude z" };

    public static Key<double> Amsl { get; } =
        Height.Key("amsl", "Metres above mean sea level.") with { Guesses = "ele elevation alt altitude height up" };

    public static Section OnGlobe { get; } = new("a position", [Lat, Lon], [Up, Amsl]);

    public static ValueShape<TypedPosition?> One { get; } = new(Read, () => new() { ["$ref"] = "#/$defs/position" });

    public static ValueShape<Flat> Offset { get; } = new(
        (node, path, findings) => node is ListNode { Items: [var east, var north] }
            ? new Flat(Across.Read(east, path, findings), Across.Read(north, path, findings))
            : throw ValueShapes.Expected(node, "[east, north]"),
        () => ValueShapes.ArrayOf(Across.Schema(), 2, 2));

    public static ValueShape<Trajectory> Path { get; } = new(ReadPath, () => ValueShapes.ArrayOf(
        ValueShapes.ArrayOf(new() { ["type"] = new JsonArray("number", "string") }, 4, 4), 1, MissionLimits.Points));

    public static JsonObject PositionSchema() => ValueShapes.AnyOf(ValueShapes.ArrayOf(Across.Schema(), 2, 3), OnGlobe.Schema());

    public static ValueShape<TypedPosition[]> Line(int least) => new(
        (node, path, findings) => [.. Points(node, least, "positions")
            .TakeWhile(_ => !findings.IsFull)
            .Select(item => Read(item, path, findings)).OfType<TypedPosition>()],
        () => ValueShapes.ArrayOf(One.Schema(), least, MissionLimits.Points));

    public static ValueShape<T[]> Several<T>(ValueShape<T> each, string nouns) => new(
        (node, path, findings) => [.. Points(node, 0, nouns).Select(item => each.Read(item, path, findings))],
        () => ValueShapes.ArrayOf(each.Schema(), 0, MissionLimits.Points));

    public static ValueShape<NameOr<T>> Named<T>(ValueShape<T> inPlace) => new(
        (node, path, findings) => node is ScalarNode
            ? new(ValueShapes.Text.Read(node, path, findings), default)
            : new(null, inPlace.Read(node, path, findings)),
        () => ValueShapes.AnyOf(ValueShapes.Text.Schema(), inPlace.Schema()));

    /// <summary>Null, with a problem reported, unless both angles are there and in range.</summary>
    public static GeoPoint? GeoOf(Fields fields)
    {
        if (fields.Find(Lat) is { } lat && Math.Abs(lat) > 90)
        {
            fields.Fail(Lat, $"A latitude lies from -90 to 90, and this is {lat}. Are 'lat' and 'lon' swapped?");
        }

        return fields.IsSound ? new(fields.Get(Lat), fields.Get(Lon)) : null;
    }

    private static TypedPosition? Read(DocumentNode node, string path, ProblemList findings)
    {
        if (node is MapNode)
        {
            var fields = OnGlobe.Read(node, path, findings);
            fields.OneOf(Up, Amsl);
            return GeoOf(fields) is { } geo ? new(node, default, geo, fields.Find(Up), fields.Find(Amsl)) : null;
        }

        return node is ListNode { Items: [var east, var north, .. { Count: <= 1 } up] }
            ? new(
                node,
                new(Across.Read(east, path, findings), Across.Read(north, path, findings)),
                UpM: up.Count > 0 ? Height.Read(up[0], path, findings) : null)
            : throw Misshapen(node, 3, "[east, north, up] or {lat, lon, up}");
    }

    private static Trajectory ReadPath(DocumentNode node, string path, ProblemList findings)
    {
        List<TimedPoint> points = [];
        foreach (var item in Points(node, 1, "points, each [t, east, north, up]"))
        {
            var point = item is ListNode { Items: [var t, var east, var north, var up] }
                ? new TimedPoint(
                    Time.Read(t, path, findings),
                    new(Across.Read(east, path, findings), Across.Read(north, path, findings), Height.Read(up, path, findings)))
                : throw Misshapen(item, 4, "[t, east, north, up]");
            if (points.Count == 0 || point.T > points[^1].T)
            {
                points.Add(point);
            }
            else if (point != points[^1])
            {
                throw new UnexpectedNodeException(item, $"Times must rise along a path, but {point.T} follows {points[^1].T}.");
            }
        }

        return new([.. points]);
    }

    private static List<DocumentNode> Points(DocumentNode node, int least, string nouns) =>
        ValueShapes.Items(node, $"a list of {nouns}") switch
        {
            { Count: > MissionLimits.Points } many => throw new UnexpectedNodeException(
                node, $"There are {many.Count:N0} points, and the limit is {MissionLimits.Points:N0}."),
            var items when items.Count < least => throw ValueShapes.Expected(node, $"{least} or more {nouns}"),
            var items => items,
        };

    private static UnexpectedNodeException Misshapen(DocumentNode node, int count, string expected) =>
        node is ListNode list && list.Items.Count > count
            ? new(node, $"Expected {expected}, but found {list.Items.Count} values. Write decimals with a point, as in 1.5.")
            : ValueShapes.Expected(node, expected);
}
