using System.IO.Compression;
using System.Text;
using Cinefleet.Coordinator.Files;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Tests.Files;

/// <summary>Small files, drawn in metres round one origin.</summary>
internal static class Given
{
    public static LocalFrame Frame { get; } = new(new(47, 8, 400));

    public static NamedFile File(string text) => NamedFile.OfText("given", text);

    public static NamedFile Shared(string path) => NamedFile.Load(Repository.Reference($"files/{path}"));

    public static GeoPoint At(double east, double north) => Frame.ToGeo(new(east, north, 0));

    public static GeoPoint[] Square(double east, double north, double side) =>
        [At(east, north), At(east + side, north), At(east + side, north + side), At(east, north + side)];

    public static string Coordinates(IEnumerable<GeoPoint> points, double altitude = 0) =>
        $"<coordinates>{string.Join(' ', points.Select(point => $"{point.LonDeg},{point.LatDeg},{altitude}"))}</coordinates>";

    public static string Polygon(GeoPoint[] outline, string more = "", double altitude = 0) =>
        $"<Polygon>{more}<outerBoundaryIs><LinearRing>{Coordinates(outline, altitude)}</LinearRing></outerBoundaryIs></Polygon>";

    public static string Placemark(string name, string geometry) => $"<Placemark><name>{name}</name>{geometry}</Placemark>";

    public static string Kml(params string[] features) =>
        $"""<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>{string.Concat(features)}</Folder></Document></kml>""";

    public static string Ring(GeoPoint[] corners) =>
        $"[{string.Join(',', corners.Append(corners[0]).Select(point => $"[{point.LonDeg},{point.LatDeg}]"))}]";

    public static NamedFile Zip(params (string Name, string Text)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in entries)
            {
                using var entry = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return new("given.kmz", bytes.ToArray());
    }

    public static string Refusal(Func<object> read) => Assert.Throws<BadInputException>(read).Message;

    public static double AreaM2(Flat[] ring) =>
        Math.Abs(ring.Select((corner, i) => corner.Cross(ring[(i + 1) % ring.Length])).Sum() / 2);
}
