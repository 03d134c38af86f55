using System.Text;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Export;

internal enum ExportFormat { Kml, GeoJson, Fence, CallSheet }

/// <param name="Name">A file name that is safe on any system.</param>
/// <param name="Remarks">What the format could not hold.</param>
internal sealed record ExportedFile(string Name, string MediaType, byte[] Bytes, string[] Remarks);

/// <summary>A mission and its plan, in the formats of other tools.</summary>
internal static class Exporter
{
    /// <param name="plan">Not needed for a fence.</param>
    /// <exception cref="BadInputException">The format needs an origin or zones, and the mission has none.</exception>
    public static ExportedFile Render(ExportFormat format, Mission mission, Plan? plan)
    {
        List<string> remarks = [];
        var (mediaType, bytes) = format switch
        {
            ExportFormat.Kml => ("application/vnd.google-earth.kml+xml", KmlExport.Of(mission, plan!, Frame())),
            ExportFormat.GeoJson => ("application/geo+json", GeoJsonExport.Of(mission, plan!, Frame())),
            ExportFormat.Fence => ("application/json", FenceExport.Of(mission, Frame(), remarks)),

            // Without the mark, Excel reads it in the system's code page.
            _ =>
                ("text/csv; charset=utf-8", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(CallSheet.Of(mission, plan!))]),
        };
        var stem = string.Concat(mission.Name.Take(60)
            .Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-'))
            .Trim('-');
        return new((stem.Length > 0 ? stem : "mission") + ExtensionOf(format), mediaType, bytes, [.. remarks]);

        LocalFrame Frame() =>
            new(mission.Origin ?? throw new BadInputException("The mission has no 'origin', so it cannot be put on a map."));
    }

    public static string ExtensionOf(ExportFormat format) => format switch
    {
        ExportFormat.Kml => ".kml",
        ExportFormat.GeoJson => ".geojson",
        ExportFormat.Fence => ".plan",
        _ => ".csv",
    };
}
