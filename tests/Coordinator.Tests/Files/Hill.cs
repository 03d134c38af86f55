using System.Buffers.Binary;
using System.Text;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Tests.Files;

/// <summary>Terrain files round <see cref="Given.Frame"/>, and missions on them.</summary>
internal static class Hill
{
    /// <summary>The ground of the files in Fixtures/terrain.</summary>
    public static double AmslM(GeoPoint place)
    {
        var (east, north) = ((place.LonDeg - 8) * 76_000, (place.LatDeg - 47) * 111_200);
        return 400 + (0.1 * east) + (0.05 * north)
            + (30 * Math.Exp(-(Math.Pow(east - 150, 2) + Math.Pow(north - 100, 2)) / (2 * 150 * 150)));
    }

    public static NamedFile Fixture(string name) => NamedFile.Load(Repository.PathOf($"tests/Fixtures/terrain/{name}"), name);

    /// <summary>A grid in degrees, centred on the origin.</summary>
    /// <param name="upAt">Above the origin, or null for a void.</param>
    public static NamedFile Ascii(string name, int side, double cellDeg, Func<Flat, double?> upAt)
    {
        var text = new StringBuilder($"ncols {side}\nnrows {side}\nxllcorner {8 - (side * cellDeg / 2)}\n"
            + $"yllcorner {47 - (side * cellDeg / 2)}\ncellsize {cellDeg}\nNODATA_value -9999\n");
        for (var row = 0; row < side; row++)
        {
            text.AppendJoin(
                ' ',
                Enumerable.Range(0, side)
                    .Select(column =>
                        new GeoPoint(47 + (((side / 2.0) - row - 0.5) * cellDeg), 8 + ((column + 0.5 - (side / 2.0)) * cellDeg)))
                    .Select(place => Math.Round(400 + upAt(Given.Frame.ToLocal(place).Flat) ?? -9999, 2)))
                .Append('\n');
        }

        return NamedFile.OfText(name, text.ToString());
    }

    /// <param name="amslAt">Takes a post's column and row.</param>
    public static NamedFile Srtm(string name, int side, Func<int, int, int> amslAt)
    {
        var bytes = new byte[2 * side * side];
        for (var post = 0; post < side * side; post++)
        {
            BinaryPrimitives.WriteInt16BigEndian(bytes.AsSpan(2 * post), (short)amslAt(post % side, post / side));
        }

        return new(name, bytes);
    }

    public static string Text(
        string terrain, string more = "", string origin = "lat: 47, lon: 8, amsl: 400", string home = "[0, 0]") => $$"""
        cinefleet: 1
        origin: {{{origin}}}
        terrain: {{terrain}}
        bases: [{id: pit, position: {{home}}}]
        drones: [{id: red, endurance: 900}]
        {{more}}
        """;

    public static MissionReading Read(string text, params NamedFile[] files) => MissionLoader.Read(text, new MemoryFiles(files));

    public static Mission Load(string text, params NamedFile[] files)
    {
        var reading = Read(text, files);
        Assert.Empty(reading.Problems);
        return reading.Mission!;
    }

    public static string Problem(string text, params NamedFile[] files) => Assert.Single(Read(text, files).Problems).Cause;
}
