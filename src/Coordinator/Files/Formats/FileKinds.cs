namespace Cinefleet.Coordinator.Files.Formats;

internal enum FileKind { Route, Zones, Director, Other }

internal static class FileKinds
{
    /// <summary>What a file most likely is for, told from its content. One with both lines and areas counts as zones.</summary>
    public static FileKind Of(NamedFile file)
    {
        try
        {
            if (!KmzReader.IsArchive(file)
                && LenientXml.LooksLikeXml(file)
                && LenientXml.Parse(file) is var root
                && (root.Is("mission") || root.Is("event")))
            {
                return FileKind.Director;
            }

            var features = MapFeatures.Of(file);
            return features.Areas.Count > 0 || HasObstacles(features) ? FileKind.Zones
                : features.Lines.Count + features.Markers.Count > 0 ? FileKind.Route
                : FileKind.Other;
        }
        catch (BadInputException)
        {
            // Its name still says which reader will best explain the fault.
            return Path.GetExtension(file.Name).ToUpperInvariant() switch
            {
                ".GPX" or ".CSV" => FileKind.Route,
                ".KML" or ".KMZ" or ".GEOJSON" or ".PLAN" => FileKind.Zones,
                ".XML" => FileKind.Director,
                _ => FileKind.Other,
            };
        }
    }

    private static bool HasObstacles(MapFeatures features) =>
        features.Lines.Exists(line => line.Obstacle?.Kind is not null)
        || features.Markers.Exists(marker => marker.Obstacle?.Kind is not null);
}
