using System.IO.Compression;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>A zip of KML documents, under any names. All are read, so that no zone in a linked one is lost.</summary>
internal static class KmzReader
{
    public static bool IsArchive(NamedFile file) => file.Bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static void Read(MapFeatures features)
    {
        var documents = Unpack(features);
        var inside = documents.Select(document => Path.GetFileName(document.Name)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var document in documents)
        {
            new KmlReader(features, document, inside).Read(LenientXml.Parse(document));
        }
    }

    private static List<NamedFile> Unpack(MapFeatures features)
    {
        var file = features.File;
        try
        {
            using var archive = new ZipArchive(new MemoryStream(file.Bytes));
            if (archive.Entries.Count > FileLimits.ArchiveEntries)
            {
                throw file.Fault($"more files in the archive than the limit of {FileLimits.ArchiveEntries}.");
            }

            var documents = new List<NamedFile>();
            var bytesLeft = FileLimits.Bytes;
            foreach (var entry in archive.Entries.Where(entry => !entry.Name.StartsWith("._", StringComparison.Ordinal)))
            {
                if (entry.Name.EndsWith(".kmz", StringComparison.OrdinalIgnoreCase))
                {
                    features.Skip("archives inside the archive: unpack them first", entry.FullName);
                }
                else if (entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase))
                {
                    var name = $"{file.Name}/{entry.FullName}";
                    using var stream = entry.Length > bytesLeft ? throw FileLimits.TooLarge(name) : entry.Open();
                    documents.Add(NamedFile.Read(name, stream, bytesLeft));
                    bytesLeft -= documents[^1].Bytes.Length;
                }
            }

            return documents.Count > 0 ? documents : throw file.Fault(archive.GetEntry("xl/workbook.xml") is null
                ? "an archive with no .kml file in it."
                : "an Excel workbook. Save the sheet as CSV.");
        }
        catch (Exception bad) when (bad is InvalidDataException or IOException or NotSupportedException)
        {
            throw file.Fault($"a damaged or encrypted archive: {bad.Message}");
        }
    }
}
