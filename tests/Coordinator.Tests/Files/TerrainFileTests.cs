using System.IO.Compression;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Elevation;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Files.Hill;

namespace Cinefleet.Coordinator.Tests.Files;

public sealed class TerrainFileTests
{
    private static readonly NamedFile Slope = Ascii("slope.asc", 12, 0.001, place => place.East / 10);

    [Theory]
    [InlineData("tiled-float-point.tif")]
    [InlineData("strips-int16-scaled-big-endian.tif")]
    [InlineData("bigtiff-double.tif")]
    [InlineData("utm-etrs89.tif")]
    [InlineData("utm-feet.tif")]
    [InlineData("utm.asc")]
    public void FileWrittenByGdal_GivesTheHill(string name)
    {
        var ground = Load(Text(name), Fixture(name), Fixture("utm.prj")).Terrain.Surface!;

        foreach (var place in new Flat[] { new(0, 0), new(150, 100), new(-333, -471), new(391, 555), new(77, -20) })
        {
            Assert.Equal(AmslM(Given.At(place.East, place.North)) - 400, ground.HeightAt(place), 0.35);
        }
    }

    [Theory]
    [InlineData("N42E001.hgt.zip", 42.2875, 1.8850, 1643)]
    [InlineData("N42E001.hgt.zip", 42.2713, 1.8777, 1211.6)]
    [InlineData("N42E001.hgt.zip", 42.5075, 1.52, 1041)]
    [InlineData("baga-utm31-lzw.tif", 42.2875, 1.8850, 1642.2)]
    [InlineData("baga-utm31-lzw.tif", 42.2713, 1.8777, 1210.0)]
    [InlineData("copernicus-la.tif", 34.0, -118.0, 295.93)]
    [InlineData("copernicus-la.tif", 34.0102, -118.0301, 191.68)]
    [InlineData("copernicus-la-predictor3.tif", 34.0, -118.0, 295.93)]
    [InlineData("copernicus-la-predictor3.tif", 34.0102, -118.0301, 191.68)]
    [InlineData("rome-int16.tif", 42.0, 12.5, 17)]
    [InlineData("rome-int16.tif", 41.96, 12.46, 72)]
    [InlineData("west_bijou_gully.asc, crs: 'EPSG:32613'", 39.57077584, -104.30416807, 1701.6)]
    public void RealFile_GivesItsTrueHeightToAPositionWithNone(string entry, double lat, double lon, double amslM)
    {
        var text = Text(
            $"{{file: {entry}}}",
            origin: $"lat: {lat + 0.02}, lon: {lon - 0.03}, amsl: 100",
            home: $"{{lat: {lat}, lon: {lon}}}");

        var reading = MissionLoader.Read(text, new DiskFiles(Repository.Reference("terrain")));

        Assert.Empty(reading.Problems);
        var expanded = JsonNode.Parse(MissionWriter.Expanded(reading.Mission!))!;
        Assert.Equal(amslM - 100, (double)expanded["bases"]![0]!["position"]![2]!, 0.15);
    }

    [Theory]
    [InlineData(32631, 42.25, 1.86, 405957.754, 4678163.134)]
    [InlineData(32756, -33.9, 151.2, 333568.941, 6247473.337)]
    [InlineData(26913, 60.9, -101.2, 706092.293, 6757623.814)]
    public void Utm_AgreesWithProj(int epsg, double lat, double lon, double east, double north)
    {
        var point = MapProjection.OfEpsg(epsg)!.Project(new(lat, lon), lon);

        Assert.Equal(east, point.X, 0.005);
        Assert.Equal(north, point.Y, 0.005);
    }

    [Theory]
    [InlineData("S34W071.hgt", 1201)]
    [InlineData("s34w071.SRTMGL1.hgt.zip", 3601)]
    [InlineData("S34W071.hgt.gz", 1201)]
    public void SrtmTile_IsPlacedByItsName(string name, int side)
    {
        var tile = Srtm("S34W071.hgt", side, (column, row) => column + row);
        using var packed = new MemoryStream();
        if (name.EndsWith(".zip", StringComparison.Ordinal))
        {
            using var archive = new ZipArchive(packed, ZipArchiveMode.Create);
            using var entry = archive.CreateEntry(tile.Name, CompressionLevel.Fastest).Open();
            entry.Write(tile.Bytes);
        }
        else
        {
            using Stream writer = name == tile.Name ? packed : new GZipStream(packed, CompressionLevel.Fastest);
            writer.Write(tile.Bytes);
        }

        var mission = Load(Text(name, origin: "lat: -33.25, lon: -70.9"), new NamedFile(name, packed.ToArray()));

        Assert.Equal((0.1 + 0.25) * (side - 1), mission.Origin!.Value.AmslM, 0.1);
    }

    [Fact]
    public void TilesOnBothSidesOfTheDateLine_JoinWithNoSeam()
    {
        var mission = Load(
            Text("[S17E179.hgt, S17W180.hgt]", origin: "lat: -16.5, lon: 180, amsl: 1200"),
            Srtm("S17E179.hgt", 1201, (column, _) => column),
            Srtm("S17W180.hgt", 1201, (column, _) => 1200 + column));

        Assert.Single(mission.Grid!.Layers);
        Assert.All(
            [-900, -20, 20, 900], east => Assert.Equal(east / 88.98, mission.Terrain.Surface!.HeightAt(new(east, 0)), 0.1));
    }

    [Theory]
    [InlineData("[fine.asc, coarse.asc]")]
    [InlineData("[coarse.asc, fine.asc]")]
    public void FinestFile_Wins_AndTheOtherFillsItsVoidsAndSurroundings(string terrain)
    {
        var ground = Load(
            Text(terrain),
            Ascii("fine.asc", 60, 0.00005, place => place.DistanceTo(new(50, 50)) < 20 ? null : 10),
            Ascii("coarse.asc", 30, 0.001, _ => 30)).Terrain;

        Assert.Equal(10, ground.HeightAt(new(-60, 0)), 0.1);
        Assert.InRange(ground.HighestNear(new(-60, -50), new(-60, 50)), 10, 12);
        Assert.Equal(30, ground.HeightAt(new(50, 50)), 0.1);
        Assert.Equal(30, ground.HeightAt(new(600, 0)), 0.1);
    }

    [Fact]
    public void Void_IsGuessedHighAndReported()
    {
        var lake = Ascii("lake.asc", 40, 0.0003, place => place.DistanceTo(new(200, 0)) < 100 ? null : 0);
        const string Boat = "targets: [{id: boat, route: [[0, 0], [400, 0]], speed: 5}]";

        var mission = Load(Text("lake.asc", Boat), lake);

        Assert.Equal(0, mission.Terrain.HeightAt(new(200, 0)), 0.1);
        Assert.InRange(mission.Terrain.SafeHeightAt(new(200, 0)), 30, 70);
        Assert.Contains("lake.asc has a void at 47.00000, 8.001", Assert.Single(mission.Warnings));
        Assert.InRange(Load(Text("{file: lake.asc, void_slope: 0}", Boat), lake).Terrain.SafeHeightAt(new(200, 0)), 2, 3);
    }

    [Fact]
    public void RealVoid_IsReported()
    {
        var text = Text("N42E001.hgt.zip", origin: "lat: 42.923333, lon: 1.095, amsl: 0");

        var mission = MissionLoader.Read(text, new DiskFiles(Repository.Reference("terrain"))).Mission!;

        Assert.Contains("void at 42.92333, 1.09500", Assert.Single(mission.Warnings));
        Assert.InRange(mission.Bases[0].Path.First.Up, 400, 2000);
    }

    [Fact]
    public void FineFile_KeepsItsDetailNearTheSite_AndLosesNoSpireFarFromIt()
    {
        var spire = new Flat(-1250, 1400);
        var tile =
            Ascii("town.asc", 900, 0.00004, place => place.DistanceTo(spire) < 3 || place.DistanceTo(new(30, 30)) < 3 ? 60 : 0);

        var mission = Load(Text("town.asc"), tile);

        Assert.Equal(2, mission.Grid!.Layers.Length);
        Assert.InRange(mission.Terrain.SafeHeightAt(spire), 60, 63);
        Assert.InRange(mission.Terrain.HighestNear(new(0, 30), new(60, 30)), 60, 63);
        Assert.InRange(mission.Terrain.HighestNear(new(0, 45), new(60, 45)), 0, 2);
    }

    [Theory]
    [InlineData("swiss-grid.tif", "swiss-grid.tif: its projection, EPSG:2056, is not known")]
    [InlineData("zstd.tif", "zstd.tif: its compression (number 50000) is not read")]
    [InlineData("utm.asc", "utm.asc: it names no projection")]
    [InlineData("utm.prj", "utm.prj: not an SRTM .hgt tile")]
    public void FileThatCannotBeRead_IsRefusedWithItsCause(string name, string expected) =>
        Assert.StartsWith(expected, Problem(Text(name), Fixture(name)));

    [Theory]
    [InlineData("ncols 12", "ncols 11", "it has 144 heights, but its header says 11 columns of 12 rows")]
    [InlineData("cellsize 0.001\n", "", "its header needs 'cellsize'")]
    [InlineData("-9999\n", "-9999\nhigh", "line 7: 'high")]
    public void FaultyAsciiGrid_IsRefusedWithItsCause(string part, string replacement, string expected) =>
        Assert.Contains(
            expected, Problem(Text("slope.asc"), NamedFile.OfText("slope.asc", Slope.Text.Replace(part, replacement))));

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData(".", ",")]
    [InlineData(" ", "\t ")]
    [InlineData("ncols", "\uFEFFNCOLS")]
    public void AsciiGridAsWindowsWritesIt_IsTheSame(string part, string replacement) => Assert.Equal(
        20,
        Load(
            Text("slope.asc", home: "[200, 0]"),
            NamedFile.OfText("slope.asc", Slope.Text.Replace(part, replacement))).Bases[0].Path.First.Up,
        0.1);

    [Fact]
    public void TileCutShort_IsRefused() =>
        Assert.Contains("cut short", Problem(Text("N47E008.hgt"), new NamedFile("N47E008.hgt", new byte[100_000])));

    [Theory]
    [InlineData("tiled-float-point.tif")]
    [InlineData("strips-int16-scaled-big-endian.tif")]
    [InlineData("bigtiff-double.tif")]
    [InlineData("utm.asc")]
    public void DamagedFile_GivesAMissionOrAProblem_InBoundedMemory(string name)
    {
        var random = new Random(name.Length);
        var whole = Fixture(name).Bytes;
        var refused = 0;
        for (var round = 0; round < 250; round++)
        {
            var bytes = whole[..(round % 10 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            for (var change = random.Next(3); change >= 0; change--)
            {
                // Mostly in the header, where the counts and offsets are.
                bytes[random.Next(round % 4 == 0 ? bytes.Length : Math.Min(bytes.Length, 600))] = (byte)random.Next(256);
            }

            var allocated = GC.GetAllocatedBytesForCurrentThread();

            var reading = Read(Text(name), new(name, bytes), Fixture("utm.prj"));

            Assert.True(GC.GetAllocatedBytesForCurrentThread() - allocated < 2L * FileLimits.Bytes, $"memory in round {round}");
            Assert.True(
                reading.Mission is null ? reading.Problems.Length > 0 : reading.Mission.Grid!.IsSound(), $"round {round}");
            refused += reading.Mission is null ? 1 : 0;
        }

        Assert.InRange(refused, 25, 249);
    }
}
