using System.Text;
using Cinefleet.Coordinator.Dashboard.Design;
using Cinefleet.Coordinator.Files;

namespace Cinefleet.Coordinator.Tests.Dashboard;

public sealed class MissionFileTests : IDisposable
{
    private const string Route = "lat,lon\n37.2,-5.88\n37.2,-5.87\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cinefleet-design-");

    public MissionFileTests() => folder.CreateSubdirectory("event");

    private string MissionPath => PathOf("event/mission.yaml");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void NewMission_IsWrittenWithTheFilesThatItNames_AndReadBackWithThem()
    {
        var (file, draft) = (new MissionFile(MissionPath, writable: true), DraftNaming("routes/road.csv"));
        Assert.Null(file.Read().Text);
        file.Save(draft with { Files = [.. draft.Files, new("unused.csv", [1])] });

        var source = file.Read();
        Assert.Equal((draft.Text, "routes/road.csv"), (source.Text, Assert.Single(source.Files).Name));
        Assert.Equal(2, folder.GetFiles("*", SearchOption.AllDirectories).Length);
    }

    [Theory]
    [InlineData("event/mission.yaml", "road.csv", true, "changed on disk")]
    [InlineData("event/road.csv", "road.csv", true, "another file of this name")]
    [InlineData("other", "../road.csv", true, "outside the mission's folder")]
    [InlineData("other", "road.csv", false, "being served")]
    public void SaveThatCouldLoseOrMisplaceAFile_IsRefused_AndWritesNothing(
        string existing, string route, bool writable, string cause)
    {
        File.WriteAllText(PathOf(existing), "someone's work");
        Assert.Contains(
            cause,
            Assert.Throws<BadInputException>(() => new MissionFile(MissionPath, writable).Save(DraftNaming(route))).Message);
        Assert.Equal(
            "someone's work", File.ReadAllText(Assert.Single(folder.GetFiles("*", SearchOption.AllDirectories)).FullName));
    }

    [Fact]
    public void WindowsLineEnds_AreKept_AndAnUnknownEncodingIsRefused()
    {
        const string Text = "cinefleet: 1\r\nname: Vall\u00e9e\r\n";
        var file = new MissionFile(MissionPath, writable: true);
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            File.WriteAllText(MissionPath, Text, encoding);
            Assert.Equal(Text, file.Read().Text);
        }

        File.WriteAllText(MissionPath, Text, Encoding.Latin1);
        Assert.Contains("not UTF-8", Assert.Throws<BadInputException>(file.Read).Message);
    }

    [Fact]
    public void Draft_CannotNameAFileOfThisDisk()
    {
        File.WriteAllText(PathOf("road.csv"), Route);
        var reading = (DraftNaming(PathOf("road.csv")) with { Files = [] }).Read();
        Assert.Contains("no such file among those given", Assert.Single(reading.Problems).Cause);
    }

    [Fact]
    public void DroppedFiles_AreToldApartByContent()
    {
        var (route, mission) = (NamedFile.OfText("road.txt", Route), NamedFile.OfText("saved.json", """{"cinefleet": 1}"""));
        Assert.Equal(
            new DroppedFileInfo("route", "road.txt", Start: new(37.2, -5.88, null)),
            Assert.Single(DroppedFiles.Examine([route])));
        Assert.Equal("mission", Assert.Single(DroppedFiles.Examine([route, mission])).Kind);
        Assert.StartsWith(
            "photo.jpg:",
            Assert.Throws<BadInputException>(() => DroppedFiles.Examine([new("photo.jpg", [0xFF, 0xD8, 0, 0, 1])])).Message);
    }

    private static MissionDraft DraftNaming(string route) => new(
        $$"""
        cinefleet: 1
        origin: {lat: 37.2, lon: -5.88}
        bases: [{id: pit, position: [0, -30]}]
        drones: [{id: red, endurance: 900}]
        targets: [{id: rider, route: '{{route}}', speed: 5}]
        """,
        [new(Path.GetFileName(route), Encoding.UTF8.GetBytes(Route))]);

    private string PathOf(string name) => Path.Combine(folder.FullName, name);
}
