using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Tests.Missions;

/// <summary>Small missions for tests. The rider goes east from the origin at 5 m/s, from t = 0.</summary>
internal static class Sample
{
    public const string Fleet = """
        cinefleet: 1
        origin: {lat: 37.2, lon: -5.88, amsl: 30}
        bases: [{id: pit, position: [0, -50, 0]}]
        drones: [{id: red, endurance: 900}]

        """;

    public const string Stage = Fleet + """
        events: [{id: go, time: 40}]
        targets: [{id: rider, route: [[0, 0], [2000, 0]], speed: 5}]

        """;

    /// <summary>A timed GPX track going north from the origin: 111 m in each 20 s, and climbing 5 m from 100 m.</summary>
    public static string Gpx(int points = 11) =>
        "<gpx version=\"1.1\" xmlns=\"http://www.topografix.com/GPX/1/1\"><trk><name>Hill</name><trkseg>"
        + string.Concat(Enumerable.Range(0, points).Select(i =>
            $"<trkpt lat=\"{37.2 + (i / 1000.0):0.000}\" lon=\"-5.88\"><ele>{100 + (5 * i)}</ele>"
            + $"<time>{DateTime.UnixEpoch.AddYears(50).AddSeconds(20 * i):s}Z</time></trkpt>"))
        + "</trkseg></trk></gpx>";

    public static MissionReading Read(string text, params (string Name, string Text)[] files) =>
        MissionLoader.Read(text, new MemoryFiles(files.Select(file => NamedFile.OfText(file.Name, file.Text))));

    public static Mission Load(string text, params (string Name, string Text)[] files)
    {
        var reading = Read(text, files);
        Assert.Empty(reading.Problems);
        return reading.Mission!;
    }

    public static string WithShots(params string[] shots) =>
        $"{Stage}shots:\n{string.Concat(shots.Select(shot => $"  - {{{shot}}}\n"))}";

    public static TimedShot Shot(string keys) => Schedule.Of(Load(WithShots(keys))).Shots[0];

    public static void Near(double east, double north, double up, Enu actual, double withinM = 0.01) =>
        Assert.True(
            actual.DistanceTo(new(east, north, up)) <= withinM,
            $"Expected ({east}, {north}, {up}), but got ({actual.East}, {actual.North}, {actual.Up})");

    /// <summary>Holds a committed file to what the code makes. With CINEFLEET_UPDATE=1, rewrites it.</summary>
    public static void IsFresh(string relative, string made)
    {
        var path = Repository.PathOf(relative);
        if (Environment.GetEnvironmentVariable("CINEFLEET_UPDATE") == "1")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, made);
        }

        Assert.True(File.ReadAllText(path) == made, $"{relative} is out of date. Run this test with CINEFLEET_UPDATE=1.");
    }
}
