using Cinefleet.Coordinator.Files.Formats;

namespace Cinefleet.Coordinator.Files.Routes;

/// <summary>Reads the route of a target or a moving base from GPX, KML, KMZ, GeoJSON or CSV.</summary>
internal static class RouteFile
{
    /// <summary>Tracks whose ends lie this near are parts of one route.</summary>
    private const double MeetM = 200;

    /// <summary>After a longer pause, a track is another outing.</summary>
    private const double LongestPauseS = 3 * 3600;

    /// <param name="track">A track's name or number, or <c>all</c>. Without it, the longest run of tracks that meet.</param>
    /// <exception cref="BadInputException">The file is faulty, or holds no route.</exception>
    public static GeoRoute Read(NamedFile file, string? track = null)
    {
        var features = MapFeatures.Of(file);
        var notes = features.RouteNotes;
        var lines = LinesOf(features);
        var chosen = track is null ? LongestRun(lines) : Named(lines, track.Trim(), file);
        var segments = chosen.SelectMany(line => line.Segments).ToArray();
        if (lines.Count > 1)
        {
            notes.Add($"{lines.Count} tracks with {Size(lines)} in all: {Listed(lines)}");
            notes.Add("using track "
                + $"{Wording.Some(lines.Index().Where(line => chosen.Contains(line.Item)).Select(line => $"{line.Index + 1}"))}"
                + (track is null && chosen.Count < lines.Count
                    ? ". Set 'track' to a name, a number or 'all' to choose otherwise"
                    : ""));
        }

        if (segments.Zip(segments.Skip(1), (a, b) => RoutePoint.DistanceM(a[^1], b[0]))
            .Where(gapM => gapM > MeetM).ToArray() is [_, ..] gaps)
        {
            notes.Add($"the route goes straight across {Wording.Count(gaps.Length, "gap")} in the recording, "
                + $"of up to {Wording.Length(gaps.Max())}");
        }

        var points = RouteRepair.Mended([.. segments.SelectMany(segment => segment)], notes);
        if (Array.TrueForAll(points, point => point.SamePlace(points[0])))
        {
            throw file.Fault("there is no route in it: the line never leaves its first point.");
        }

        notes.Add($"read a route of {Size(chosen)}, {(points[^1].TimeS is { } s ? $"timed over {s:0} s" : "not timed")}, "
            + (points[0].AmslM is null
                ? "with no elevation"
                : $"at {points.Min(p => p.AmslM):0} to {points.Max(p => p.AmslM):0} m above sea level"));
        return new(chosen[0].Name, points, notes.ToLines()) { FileName = file.Name };
    }

    private static string Size(List<MapLine> lines) =>
        $"{lines.Sum(line => line.Segments.Sum(segment => segment.Length))} points and {lines.Sum(line => line.LengthM):0} m";

    private static string Listed(List<MapLine> lines) =>
        Wording.Some(lines.Select((line, i) => $"{i + 1} {ValueParser.Quoted(line.Name)} ({Wording.Length(line.LengthM)})"));

    private static List<MapLine> LinesOf(MapFeatures features)
    {
        if (features.Lines.Count > 0)
        {
            return features.Lines;
        }

        if (features.Markers.Where(marker => marker.Point.TimeS is not null).ToArray() is { Length: > 1 } timed)
        {
            features.RouteNotes.Add("there is no line, so the route joins the timed points");
            return [new("", [[.. timed.Select(marker => marker.Point).OrderBy(point => point.TimeS)]])];
        }

        if (features.Areas is [{ Circle: null, Use: null } lap])
        {
            features.RouteNotes.Add("there is no line, so the route is one lap of the polygon");
            return [new(
                lap.Name,
                [[.. lap.Outline.Append(lap.Outline[0]).Select(corner => new RoutePoint(corner.LatDeg, corner.LonDeg))]])];
        }

        throw features.File.Fault(string.Join(
            '\n',
            features.RouteNotes.ToLines().Prepend(
                "there is no route in it, "
                + $"only {Wording.Count(features.Markers.Count, "waypoint")} and {Wording.Count(features.Areas.Count, "area")}. "
                + "A route needs a track, a route or a line.")));
    }

    private static List<MapLine> LongestRun(List<MapLine> lines)
    {
        var recorded = lines.Exists(line => !line.Planned && line.LengthM > 0);
        List<List<MapLine>> runs = [];
        foreach (var line in lines.Where(line => !recorded || !line.Planned))
        {
            if (runs is [.., var run] && Continues(run[^1], line))
            {
                run.Add(line);
            }
            else
            {
                runs.Add([line]);
            }
        }

        return runs.MaxBy(run => run.Sum(line => line.LengthM))!;
    }

    // Lines that share a start are alternatives, such as a long and a short course, unless their times say that one follows.
    private static bool Continues(MapLine before, MapLine after) =>
        RoutePoint.DistanceM(before.Last, after.First) is <= MeetM and var gapM
        && (after.First.TimeS - before.Last.TimeS is { } pauseS
            ? pauseS is >= 0 and < LongestPauseS
            : gapM < RoutePoint.DistanceM(before.First, after.First) / 2
                && RoutePoint.DistanceM(before.First, before.Last) > Math.Min(MeetM, before.LengthM / 4));

    private static List<MapLine> Named(List<MapLine> lines, string track, NamedFile file) =>
        lines.FindAll(line => line.Name.Equals(track, StringComparison.OrdinalIgnoreCase)) is [_, ..] named ? named
        : int.TryParse(track, out var number) && number >= 1 && number <= lines.Count ? [lines[number - 1]]
        : track.Equals("all", StringComparison.OrdinalIgnoreCase) ? lines
        : throw file.Fault($"there is no track {ValueParser.Quoted(track)}. It has {Listed(lines)}.");
}
