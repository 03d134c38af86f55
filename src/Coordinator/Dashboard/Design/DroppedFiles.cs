using System.Text.RegularExpressions;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Elevation;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Routes;
using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Import;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Dashboard.Design;

/// <summary>A place that can be a mission's origin.</summary>
internal sealed record OriginCandidate(double Lat, double Lon, double? Amsl)
{
    public static OriginCandidate At(GeoPoint point, bool hasHeight) =>
        new(Math.Round(point.LatDeg, 7), Math.Round(point.LonDeg, 7), hasHeight ? Math.Round(point.AmslM, 1) : null);
}

/// <param name="Kind"><c>mission</c>, <c>route</c>, <c>zones</c> or <c>terrain</c>.</param>
/// <param name="Imported">The mission was made from Director files, and is in no file yet.</param>
internal sealed record DroppedFileInfo(
    string Kind, string Name, string? Text = null, bool Imported = false, string[]? Remarks = null, OriginCandidate? Start = null,
    bool Timed = false);

/// <summary>Says what each file that was dropped on the page is.</summary>
internal static partial class DroppedFiles
{
    /// <exception cref="BadInputException">One of them is faulty, or of no kind that we read.</exception>
    public static DroppedFileInfo[] Examine(NamedFile[] files)
    {
        // A mission's own reader judges the files that come with it.
        switch (Array.FindAll(files, IsMission))
        {
            case [var mission]:
                return [new("mission", mission.Name, MissionDraft.TextOf(mission), Remarks: [])];
            case [var first, var second, ..]:
                throw new BadInputException($"{first.Name} and {second.Name} are both missions. Open one at a time.");
        }

        var kinds = Array.ConvertAll(files, file => IsTerrain(file) ? FileKind.Other : FileKinds.Of(file));
        if (!kinds.Contains(FileKind.Director))
        {
            return [.. files.Zip(kinds, Examine)];
        }

        using var remarks = new StringWriter();
        var text = DirectorImport.ToYaml(files, new(), remarks);
        return [new(
            "mission",
            "imported.yaml",
            text,
            Imported: true,
            remarks.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries))];
    }

    private static DroppedFileInfo Examine(NamedFile file, FileKind kind)
    {
        if (IsTerrain(file))
        {
            return new("terrain", file.Name);
        }

        if (kind == FileKind.Route)
        {
            var route = RouteFile.Read(file);
            return new("route", file.Name, Start: OriginCandidate.At(route.Start, route.HasHeights), Timed: route.IsTimed);
        }

        return kind == FileKind.Zones && ZoneFile.Read(file).Anchor is { } anchor
            ? new("zones", file.Name, Start: OriginCandidate.At(anchor, hasHeight: false))
            : throw file.Fault("not a mission, a route or a file of zones.");
    }

    /// <summary>An ESRI grid's projection comes in a file of its own.</summary>
    private static bool IsTerrain(NamedFile file) =>
        TerrainFile.Is(file) || file.Name.EndsWith(".prj", StringComparison.OrdinalIgnoreCase);

    private static bool IsMission(NamedFile file) =>
        Path.GetExtension(file.Name).ToUpperInvariant() is ".YAML" or ".YML"
        || (TextDecoding.Decode(file.Bytes) is { } text && VersionKey().IsMatch(text));

    [GeneratedRegex("""(^cinefleet|"cinefleet")\s*:\s*[0-9]""", RegexOptions.Multiline)]
    private static partial Regex VersionKey();
}
