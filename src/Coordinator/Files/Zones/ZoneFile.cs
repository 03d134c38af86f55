using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Files.Zones;

/// <summary>What a mission says of the things in a zone file that do not say it themselves.</summary>
/// <param name="HeightM">Above the ground.</param>
/// <param name="WidthM">Of lines.</param>
/// <param name="RadiusM">Of points.</param>
internal sealed record ZoneFileOptions(
    ZoneUse Use = ZoneUse.NoFly, double? HeightM = null, double? WidthM = null, double? RadiusM = null);

/// <summary>Reads zones, fences and obstacles from KML, KMZ, GeoJSON, ED-269, ED-318 and QGroundControl plans.</summary>
internal static class ZoneFile
{
    /// <summary>A line that ends this near its start was drawn as an outline.</summary>
    private const double ClosedShare = 0.05;

    /// <exception cref="BadInputException">The file is faulty, or holds no zone.</exception>
    public static GeoZoneSet Read(NamedFile file, ZoneFileOptions? options = null)
    {
        var features = MapFeatures.Of(file);
        if (NumberedMap.Is(features))
        {
            return NumberedMap.Read(features);
        }

        options ??= new();
        var notes = features.ZoneNotes;
        var top = options.HeightM is { } heightM ? new ZoneLimit(heightM, HeightDatum.Ground) : null;
        var lines = WithoutOutlines(features, options);

        // Beside zones, a line or a point that says nothing of itself is more likely the course or a label.
        var takesAll = top is not null
            || (features.Areas.Count == 0 && lines.TrueForAll(line => line.Obstacle?.Kind is null)
                && features.Markers.TrueForAll(marker => marker.Obstacle?.Kind is null));
        List<GeoObstacle> obstacles = [];
        foreach (var line in lines)
        {
            Take(
                line.Name, line.Segments, line.Obstacle, options.WidthM, "skipped lines, which are not areas, having no 'width'");
        }

        foreach (var marker in features.Markers)
        {
            Take(marker.Name, [[marker.Point]], marker.Obstacle, 2 * options.RadiusM, "skipped points with no radius");
        }

        GeoZone[] zones = [.. features.Areas.Where(area => !IsBuried(area.Name, area.Obstacle))
            .Select(area => (area.Use ?? options.Use) == options.Use ? area with { Ceiling = area.Ceiling ?? top } : area)];
        return features.Areas.Count + obstacles.Count > 0
            ? new(zones, [], notes.ToLines()) { FileName = file.Name, Obstacles = [.. obstacles] }
            : throw file.Fault(
                string.Join('\n', notes.ToLines().Prepend("there is no zone in it. A zone needs a polygon or a circle.")));

        void Take(string name, RoutePoint[][] segments, ObstacleTraits? own, double? widthM, string ifSkipped)
        {
            if (options.Use == ZoneUse.Fence || (own is null && widthM is null && !takesAll))
            {
                notes.Add(ifSkipped, name);
            }
            else if (!IsBuried(name, own))
            {
                var traits = (own ?? new(null, null)) with { Top = own?.Top ?? top, WidthM = own?.WidthM ?? widthM };
                obstacles.AddRange(segments.Select(segment => new GeoObstacle(
                    name.Length > 0 ? name : traits.Kind ?? "",
                    Array.ConvertAll(segment, point => new GeoPoint(point.LatDeg, point.LonDeg)),
                    traits)));
            }
        }

        bool IsBuried(string name, ObstacleTraits? traits)
        {
            if (traits is { IsBuried: true })
            {
                notes.Add("skipped what lies underground", name);
            }

            return traits is { IsBuried: true };
        }
    }

    /// <summary>Turns the lines that are outlines into areas, and gives the others.</summary>
    private static List<MapLine> WithoutOutlines(MapFeatures features, ZoneFileOptions options)
    {
        // Beside polygons, a closed line is more likely the circuit than a zone.
        var linesAreOutlines = features.Areas.Count == 0 && options.WidthM is null;
        var corners = features.Areas.SelectMany(area => area.Outline).ToHashSet();
        List<MapLine> others = [];
        foreach (var line in features.Lines)
        {
            RoutePoint[] points = [.. line.Segments.SelectMany(segment => segment)];
            var isClosed = RoutePoint.DistanceM(line.First, line.Last) < ClosedShare * line.LengthM;
            if (isClosed && line.Obstacle is { IsSolid: true } building)
            {
                // osmium writes a closed way twice, as a line and as a polygon.
                if (!points.All(point => corners.Contains(new(point.LatDeg, point.LonDeg))))
                {
                    features.AddArea(new(line.Name) { Obstacle = building, Ceiling = building.Top }, [points]);
                }
            }
            else if (isClosed && linesAreOutlines && line.Obstacle?.Kind is null)
            {
                features.ZoneNotes.Add("there are no polygons, so closed lines are read as outlines", line.Name);
                features.AddArea(new(line.Name) { Ceiling = line.Obstacle?.Top }, [points]);
            }
            else
            {
                others.Add(line);
            }
        }

        return others;
    }
}
