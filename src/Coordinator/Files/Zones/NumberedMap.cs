using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Files.Zones;

/// <summary>MULTIDRONE's KML map, in which each placemark's name is the number of its class.</summary>
internal static class NumberedMap
{
    private const string Station = "1", NoFly = "2", Private = "3", Geofence = "11";

    /// <summary>
    /// Zones that someone merely numbered from 1 must not pass for a map, since most of them would be lost.
    /// In a map, 1 is a point and no polygon has the number of a point or a line.
    /// </summary>
    public static bool Is(MapFeatures features) =>
        features.Markers.Exists(marker => marker.Name == Station)
        && features.Areas.Exists(area => area.Name == Geofence)
        && !features.Areas.Exists(area => area.Name is Station or "5" or "9" or "10");

    /// <exception cref="BadInputException">It lacks a geofence or a station, or something lies outside the geofence.</exception>
    public static GeoZoneSet Read(MapFeatures features)
    {
        var file = features.File;
        var notes = features.ZoneNotes;
        var fence = features.Areas.FindLast(area => area is { Name: Geofence, Circle: null })
            ?? throw file.Fault("the map has no geofence: a polygon named 11.");
        var stations = features.Markers.Where(marker => marker.Name == Station).Select(marker => Place(marker.Point)).ToArray();
        if (stations.Length == 0)
        {
            throw file.Fault("the map has no station: a point named 1.");
        }

        var frame = new LocalFrame(fence.Anchor);
        var limit = new Zone("", [.. fence.Outline.Select(corner => frame.ToLocal(corner).Flat)], []);
        var placemarks = features.Areas.Where(area => area.Name != Geofence).Select(area => (area.Name, Points: area.Outline))
            .Concat(features.Markers.Select(marker => (marker.Name, Points: new[] { Place(marker.Point) })))
            .Concat(features.Lines.Select(line =>
                (line.Name, Points: line.Segments.SelectMany(segment => segment).Select(Place).ToArray())));
        foreach (var (name, points) in placemarks)
        {
            var numbered = int.TryParse(name, out var number) && number is >= 1 and <= 11;
            if (numbered
                && points.Where(point => limit.OutsideOutlineM(frame.ToLocal(point).Flat) > 0.01).ToArray() is [var outside, ..])
            {
                throw file.Fault($"placemark {name} has a point outside the geofence, at latitude {outside.LatDeg}, "
                    + $"longitude {outside.LonDeg}.");
            }

            if (points.Length == 1
                ? name != Station
                : name is not (NoFly or Private) || !features.Areas.Exists(area => area.Outline == points))
            {
                notes.Add(
                    numbered
                        ? "skipped placemarks of classes that do not limit flight"
                        : "skipped placemarks whose names are not class numbers",
                    name);
            }
        }

        if (features.Areas.Count(area => area.Name == Geofence) > 1)
        {
            notes.Add("there are several geofences, and the last one counts");
        }

        notes.Add($"read as a numbered MULTIDRONE map, with {Wording.Count(stations.Length, "station")}");
        var obstacles = features.Areas.Where(area => area.Name is NoFly or Private)
            .Select(area => area with { Name = area.Name == NoFly ? "no-fly" : "private", Use = ZoneUse.NoFly, Ceiling = null });
        return new(
            [.. obstacles, fence with { Name = "geofence", Use = ZoneUse.Fence, Ceiling = null }], stations, notes.ToLines())
        {
            FileName = file.Name,
        };
    }

    private static GeoPoint Place(RoutePoint point) => new(point.LatDeg, point.LonDeg);
}
