using System.Text.Json;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>A track, route or drawn line, in the pieces that it was recorded in.</summary>
/// <param name="Planned">A GPX route, which yields to a recorded track in the same file.</param>
internal sealed record MapLine(string Name, RoutePoint[][] Segments, bool Planned = false)
{
    public double LengthM { get; } = Segments.Sum(segment => segment.Zip(segment.Skip(1), RoutePoint.DistanceM).Sum());

    public ObstacleTraits? Obstacle { get; init; }

    public RoutePoint First => Segments[0][0];

    public RoutePoint Last => Segments[^1][^1];
}

internal sealed record MapMarker(string Name, RoutePoint Point, ObstacleTraits? Obstacle = null);

/// <summary>All that a file draws on the map, whatever its format. Routes and zones are both picked from it.</summary>
internal sealed class MapFeatures
{
    private int pointCount;

    private MapFeatures(NamedFile file)
    {
        File = file;
        RouteNotes = new(file.Name);
        ZoneNotes = new(file.Name);
    }

    public NamedFile File { get; }

    public List<MapLine> Lines { get; } = [];

    public List<GeoZone> Areas { get; } = [];

    public List<MapMarker> Markers { get; } = [];

    /// <summary>What matters only to someone who reads a route from it.</summary>
    public FileNotes RouteNotes { get; }

    public FileNotes ZoneNotes { get; }

    /// <summary>Tells the format from the content, since files are often misnamed.</summary>
    /// <exception cref="BadInputException">The file is of no known format, or is faulty.</exception>
    public static MapFeatures Of(NamedFile file)
    {
        var features = new MapFeatures(file);
        if (KmzReader.IsArchive(file))
        {
            KmzReader.Read(features);
        }
        else if (file.Bytes is [_, _, _, _, _, _, _, _, (byte)'.', (byte)'F', (byte)'I', (byte)'T', ..])
        {
            throw file.Fault("a FIT file, which is not read. Export the activity as GPX.");
        }
        else if (string.IsNullOrWhiteSpace(file.Text))
        {
            throw file.Fault("the file is empty.");
        }
        else if (LenientXml.LooksLikeXml(file))
        {
            features.ReadXml(LenientXml.Parse(file));
        }
        else if (LenientJson.LooksLikeJson(file))
        {
            using var json = LenientJson.Parse(file.Text, (line, cause) =>
                file.Fault(line, TextDecoding.IsGuess(file.Bytes) ? $"{cause} The file is not UTF-8: save it so." : cause));
            features.ReadJson(json.RootElement);
        }
        else
        {
            CsvRoute.Read(features);
        }

        if (!KmzReader.IsArchive(file) && TextDecoding.IsGuess(file.Bytes))
        {
            const string Guess = "it is not UTF-8 and does not say what it is, so names are read as Windows-1252";
            features.RouteNotes.Add(Guess);
            features.ZoneNotes.Add(Guess);
        }

        return features;
    }

    /// <summary>Counts a point towards the limit, and says what is wrong with it, if anything.</summary>
    public string? Admit(double latDeg, double lonDeg) =>
        ++pointCount > FileLimits.Points
            ? $"more points than the limit of {FileLimits.Points}."
            : CoordinateChecks.Fault(latDeg, lonDeg);

    public void AddLine(string name, IEnumerable<RoutePoint[]> segments, bool planned = false, ObstacleTraits? obstacle = null)
    {
        if (segments.Where(segment => segment.Length > 0).ToArray() is [_, ..] filled)
        {
            Lines.Add(new(name, filled, planned) { Obstacle = obstacle });
        }
        else
        {
            Skip("empty lines", name);
        }
    }

    public void AddArea(GeoZone area) => Areas.Add(
        Areas.Count < FileLimits.Zones ? area : throw File.Fault($"more zones than the limit of {FileLimits.Zones}."));

    /// <param name="rings">The outline, and then its holes. They may be closed or not.</param>
    public void AddArea(GeoZone area, IEnumerable<RoutePoint[]> rings)
    {
        var open = rings.Select(Opened).ToArray();
        if (open is [{ Length: >= 3 } outline, .. var holes])
        {
            AddArea(area with { Outline = outline, Holes = [.. holes.Where(hole => hole.Length >= 3)] });
        }
        else
        {
            Skip("polygons with fewer than three corners", area.Name);
        }
    }

    public void Skip(string what, string name)
    {
        RouteNotes.Add($"skipped {what}", name);
        ZoneNotes.Add($"skipped {what}", name);
    }

    private static GeoPoint[] Opened(RoutePoint[] ring)
    {
        var corners = ring.Where((point, i) => i == 0 || !point.SamePlace(ring[i - 1])).ToList();
        if (corners.Count > 1 && corners[0].SamePlace(corners[^1]))
        {
            corners.RemoveAt(corners.Count - 1);
        }

        return [.. corners.Select(point => new GeoPoint(point.LatDeg, point.LonDeg))];
    }

    private void ReadXml(LenientXml root)
    {
        if (root.Is("gpx"))
        {
            GpxReader.Read(this, root);
        }
        else if (root.Is("kml") || root.Is("Document") || root.Is("Folder") || root.Is("Placemark"))
        {
            new KmlReader(this, File).Read(root);
        }
        else
        {
            throw File.Fault(root.Line, $"XML of the kind {ValueParser.Quoted(root.Name)}, where GPX or KML is needed.");
        }
    }

    private void ReadJson(JsonElement root)
    {
        if (root.Get("geoFence") is not null || root.Get("fileType") is not null)
        {
            GroundControlPlan.Read(this, root);
        }
        else
        {
            new GeoJsonReader(this).Read(root);
        }
    }
}
