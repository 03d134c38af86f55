using Cinefleet.Coordinator.Files.Formats;

namespace Cinefleet.Coordinator.Files.Zones;

/// <summary>Reads zones and fences from KML, KMZ, GeoJSON, ED-269, ED-318 and QGroundControl plans.</summary>
internal static class ZoneFile
{
    /// <summary>A line that ends this near its start was drawn as an outline.</summary>
    private const double ClosedShare = 0.05;

    /// <exception cref="BadInputException">The file is faulty, or holds no zone.</exception>
    public static GeoZoneSet Read(NamedFile file)
    {
        var features = MapFeatures.Of(file);
        if (NumberedMap.Is(features))
        {
            return NumberedMap.Read(features);
        }

        // Beside polygons, a closed line is more likely the circuit than a zone.
        var notes = features.ZoneNotes;
        var linesAreOutlines = features.Areas.Count == 0;
        foreach (var line in features.Lines)
        {
            if (linesAreOutlines && RoutePoint.DistanceM(line.First, line.Last) < ClosedShare * line.LengthM)
            {
                notes.Add("there are no polygons, so closed lines are read as outlines", line.Name);
                features.AddArea(new(line.Name), [[.. line.Segments.SelectMany(segment => segment)]]);
            }
            else
            {
                notes.Add("skipped lines, which are not areas", line.Name);
            }
        }

        features.Markers.ForEach(marker => notes.Add("skipped points with no radius", marker.Name));
        return features.Areas.Count > 0
            ? new([.. features.Areas], [], notes.ToLines()) { FileName = file.Name }
            : throw file.Fault(
                string.Join('\n', notes.ToLines().Prepend("there is no zone in it. A zone needs a polygon or a circle.")));
    }
}
