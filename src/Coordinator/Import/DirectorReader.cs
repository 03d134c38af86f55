using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Import;

/// <summary>Reads one of the Director's XML files.</summary>
internal sealed class DirectorReader(NamedFile file, FileNotes notes)
{
    public const string MainRole = "main";

    public DirectorEvent Event(LenientXml root) => new(
        file.Name,
        Text(root, "uuid"),
        root.Attribute("parentEventRef") is { Length: > 0 } production
            ? production
            : throw file.Fault(root.Line, "the event has no parentEventRef."),
        root.Value("plannedStartTime") is not { } start
            ? null
            : Timestamps.Iso(start)
                ?? throw file.Fault(
                    root["plannedStartTime"]!.Line, $"{ValueParser.Quoted(start)} is not a time such as 2019-03-27T10:00:30Z."),
        root.Value("timezone"),
        Duration(root, "plannedDuration"));

    public DirectorMission Mission(LenientXml root) => new(
        file.Name,
        Text(root, "uuid"),
        root.Value("name"),
        root.Attribute("eventRef") is { Length: > 0 } eventId
            ? eventId
            : throw file.Fault(root.Line, "the mission has no eventRef."),
        Text(root, "role"),
        Subject(root["targetTypes"]?["targetType"]?.Value("name")),
        [.. List(root, "shootingActionSequences", "shootingActionSequence").Select(sequence => new DirectorSequence(
            sequence.Value("role") ?? MainRole, [.. List(sequence, "shootingActions", "shootingAction").Select(Action)]))]);

    private string Subject(string? type)
    {
        if (type?.ToUpperInvariant() is "TARGET_BOAT" or "TARGET_CYCLIST" or "TARGET_RUNNER" or "TARGET_MONUMENT")
        {
            return type["TARGET_".Length..].ToLowerInvariant();
        }

        if (type?.ToUpperInvariant() != "TARGET_NONE")
        {
            notes.Add("the target type is missing or unknown, and is taken as TARGET_NONE");
        }

        return "target";
    }

    private DirectorAction Action(LenientXml action)
    {
        var roles = Array.ConvertAll(List(action, "shootingRoles", "shootingRole"), role => new CameraReader(file, role, notes));
        var cameras = Array.ConvertAll(roles, role => role.Camera());
        var followedId = roles.Select(role => role.FollowedId()).LastOrDefault(id => id is not null);
        if (followedId is not null && Array.Exists(cameras, camera => camera.Type == ShotType.FlyThrough))
        {
            throw file.Fault(action.Line, "a FLY_THROUGH follows its own line, so its action's rt_mode must be 0.");
        }

        return new(
            action.Line,
            Duration(action, "duration"),
            Number(action, "formationSpeed") / 3.6,
            Array.ConvertAll(List(action, "RTTrajectory", "RTTrajectoryPoint"), Point),
            Point(action["originOfFormation"] ?? throw Missing(action, "originOfFormation")),
            followedId,
            cameras);
    }

    private DirectorPoint Point(LenientXml point)
    {
        if (Number(point, "latitude") is { } lat && Number(point, "longitude") is { } lon)
        {
            return CoordinateChecks.Fault(lat, lon) is { } fault
                ? throw file.Fault(point.Line, fault)
                : new(new(lat, lon), default);
        }

        return Number(point, "x") is { } x && Number(point, "y") is { } y && Math.Abs(x) + Math.Abs(y) < FileLimits.RangeM
            ? new(null, new(x, y))
            : throw file.Fault(
                point.Line,
                $"<{point.Name}> needs a latitude and a longitude, or an x and a y within {Wording.Length(FileLimits.RangeM)}.");
    }

    private double? Duration(LenientXml parent, string name) =>
        parent.Value(name) is not { } text ? null : ValueParser.Seconds(text) switch
        {
            0 => null,
            > 0 and <= MissionLimits.MissionS and var seconds => seconds,
            _ => throw file.Fault(parent[name]!.Line, $"<{name}> is {ValueParser.Quoted(text)}, not a duration of up to a week."),
        };

    private double? Number(LenientXml parent, string name) => parent.Value(name) is not { } text
        ? null
        : ValueParser.Number(text)
            ?? throw file.Fault(parent[name]!.Line, $"<{name}> is {ValueParser.Quoted(text)}, not a number.");

    private string Text(LenientXml parent, string name) => parent.Value(name) ?? throw Missing(parent, name);

    private LenientXml[] List(LenientXml parent, string list, string item) =>
        parent[list]?.All(item).ToArray() is [_, ..] items ? items : throw Missing(parent, $"{list}/{item}");

    private BadInputException Missing(LenientXml parent, string name) =>
        file.Fault(parent.Line, $"<{parent.Name}> has no {name}.");
}
