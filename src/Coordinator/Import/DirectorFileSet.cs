using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Zones;

namespace Cinefleet.Coordinator.Import;

/// <summary>The missions, events and map that were given together.</summary>
internal sealed class DirectorFileSet
{
    public List<DirectorMission> Missions { get; } = [];

    public List<DirectorEvent> Events { get; } = [];

    public GeoZoneSet? Map { get; private set; }

    /// <exception cref="BadInputException">A file is faulty, or the files do not belong together.</exception>
    public static DirectorFileSet Of(IEnumerable<NamedFile> files, List<string> remarks)
    {
        var fileSet = new DirectorFileSet();
        foreach (var file in files)
        {
            var notes = new FileNotes(file.Name);
            fileSet.Add(file, notes);
            remarks.AddRange(notes.ToLines());
        }

        return fileSet.Missions.Count > 0 ? fileSet : throw new BadInputException("None of the files is a Director's <mission>.");
    }

    /// <summary>The missions of one role, each with its sequences of one role. Alternatives are never added together.</summary>
    /// <param name="role">A mission role or a sequence role, or both as <c>MISSION/SEQUENCE</c>.</param>
    public DirectorMission[] Choose(string? role, List<string> remarks)
    {
        var all = Missions.SelectMany(mission => mission.Sequences.Select(sequence => $"{mission.Role}/{sequence.Role}"))
            .Distinct().ToArray();
        var (missionRole, sequenceRole) = role?.Split('/') is [var first, var second] && all.Any(each => Same(each, role))
            ? (first, second)
            : (role, role);
        var withRole = Missions
            .Where(mission => Same(mission.Role, missionRole))
            .Select(mission => mission.Role)
            .Concat(Missions.Where(mission => mission.Sequences.Any(sequence => Same(sequence.Role, sequenceRole)))
                .Select(mission => mission.Role))
            .ToArray();
        if (role is not null && withRole.Length == 0)
        {
            throw new BadInputException(
                $"There is no role {ValueParser.Quoted(role)}. As mission/sequence, the files have {Wording.Some(all)}.");
        }

        missionRole = Pick(role is null ? [.. Missions.Select(mission => mission.Role)] : withRole, missionRole);
        var chosen = Missions
            .Where(mission => Same(mission.Role, missionRole))
            .Select(mission => mission with
            {
                Sequences = Array.FindAll(mission.Sequences, sequence =>
                    Same(sequence.Role, Pick([.. mission.Sequences.Select(each => each.Role)], sequenceRole))),
            })
            .ToArray();
        var taken = chosen.Select(mission => $"{mission.Role}/{mission.Sequences[0].Role}").Distinct().ToArray();
        if (all.Except(taken).ToArray() is [_, ..] others)
        {
            remarks.Add($"Imported the role {Wording.Some(taken)} (mission/sequence). "
                + $"Choose an alternative with --role: {Wording.Some(others)}.");
        }

        return chosen;
    }

    private static bool Same(string a, string? b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private static string Pick(string[] roles, string? wanted) =>
        Array.Find(roles, role => Same(role, wanted))
        ?? Array.Find(roles, role => Same(role, DirectorReader.MainRole))
        ?? roles[0];

    private void Add(NamedFile file, FileNotes notes)
    {
        var root = KmzReader.IsArchive(file) ? null
            : LenientXml.LooksLikeXml(file) ? LenientXml.Parse(file)
            : throw file.Fault("not XML. A Director's mission, event or KML map is needed.");
        if (root is null || root.Is("kml"))
        {
            Map = Map is null
                ? NumberedMap.Read(MapFeatures.Of(file))
                : throw file.Fault($"a second map, after {Map.FileName}. Give one.");
        }
        else if (root.Is("event"))
        {
            Add(new DirectorReader(file, notes).Event(root), file, notes);
        }
        else if (root.Is("mission"))
        {
            Add(new DirectorReader(file, notes).Mission(root), file, notes);
        }
        else
        {
            throw file.Fault(
                root.Line,
                $"XML of the kind {ValueParser.Quoted(root.Name)}, where a Director's mission, event or KML map is needed.");
        }
    }

    private void Add(DirectorEvent added, NamedFile file, FileNotes notes)
    {
        if (Events.RemoveAll(earlier => earlier.Id == added.Id) > 0)
        {
            notes.Add($"replaces the earlier event {ValueParser.Quoted(added.Id)}");
        }

        if (Events.Find(other => other.Production != added.Production) is { } stranger)
        {
            throw file.Fault(
                $"its parentEventRef differs from that of {stranger.FileName}, so they are of different productions.");
        }

        if (added.PlannedStartS is not null
            && Events.Find(other => other.PlannedStartS is not null && other.Timezone != added.Timezone) is { } abroad)
        {
            throw file.Fault($"its timezone differs from that of {abroad.FileName}.");
        }

        Events.Add(added);
    }

    private void Add(DirectorMission added, NamedFile file, FileNotes notes)
    {
        if (Missions.RemoveAll(earlier => earlier.Id == added.Id) > 0)
        {
            notes.Add($"replaces the earlier mission with the uuid {ValueParser.Quoted(added.Id)}");
        }

        if (Missions.Find(other => other.EventId == added.EventId && Same(other.Role, added.Role)) is { } twin)
        {
            throw file.Fault($"{twin.FileName} already has the role {ValueParser.Quoted(added.Role)} at the event "
                + $"{ValueParser.Quoted(added.EventId)}. Import them one at a time.");
        }

        Missions.Add(added);
    }
}
