using System.Text;
using Cinefleet.Coordinator.Files;

namespace Cinefleet.Coordinator.Tests.Files;

public sealed class TextTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cinefleet-files-");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(12001, true)]
    [InlineData(1252, false)]
    public void AnyCommonEncoding_GivesTheSameText(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var file = new NamedFile(
            "a", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("name: Orán – Zürich\r\nnext\rlast")]);

        Assert.Equal("name: Orán – Zürich\nnext\nlast", file.Text);
    }

    [Fact]
    public void XmlThatDeclaresItsCodePage_IsReadInIt()
    {
        const string Xml = """<?xml version="1.0" encoding="windows-1251"?><name>Стадион</name>""";
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(Xml);

        Assert.Equal(Xml, new NamedFile("a", bytes).Text);
        Assert.False(TextDecoding.IsGuess(bytes));
    }

    [Fact]
    public void StrayByteInUtf8_SpoilsNothingElse() => Assert.Equal("Orán é", new NamedFile("a", [.. "Orán "u8, 0xE9]).Text);

    [Fact]
    public void Picture_IsRefusedAsNotText() =>
        Assert.Equal(
            "a.png: not a text file.",
            Given.Refusal(() => new NamedFile("a.png", [0x89, 0x50, 0x4E, 0x47, 13, 10, 26, 10, 0, 0, 0, 13, 1]).Text));

    [Theory]
    [InlineData("90", 90.0)]
    [InlineData("1:30", 90.0)]
    [InlineData("0:01:30", 90.0)]
    [InlineData("1m30s", 90.0)]
    [InlineData("1m30", 90.0)]
    [InlineData("1 min 30 sec", 90.0)]
    [InlineData("1,5 min", 90.0)]
    [InlineData("2H", 7200.0)]
    [InlineData("-0:05.5", -5.5)]
    [InlineData("1:75", null)]
    [InlineData("soon", null)]
    [InlineData("NaN", null)]
    [InlineData("", null)]
    public void TypedTime_GivesItsSeconds(string text, double? seconds) => Assert.Equal(seconds, ValueParser.Seconds(text));

    [Theory]
    [InlineData("-18,58", -18.58)]
    [InlineData("\u22125.5", -5.5)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1\u00A0234,5", 1234.5)]
    [InlineData("1'234.5", 1234.5)]
    [InlineData("1e3", 1000.0)]
    [InlineData("47.123.456", null)]
    [InlineData("1e999", null)]
    public void TypedNumber_GivesItsValue(string text, double? value) => Assert.Equal(value, ValueParser.Number(text));

    [Theory]
    [InlineData("5.5 W", -5.5)]
    [InlineData("S 5° 30'", -5.5)]
    [InlineData("37°12'36\"N", 37.21)]
    [InlineData("-0 30 0", -0.5)]
    [InlineData("37°75'", null)]
    [InlineData("-5 W", null)]
    public void TypedAngle_GivesItsDegrees(string text, double? degrees) =>
        Assert.Equal(degrees, ValueParser.Degrees(text) is { } read ? Math.Round(read, 9) : null);

    [Fact]
    public void NameAsWindowsSpellsIt_FindsTheFile()
    {
        File.WriteAllText(Path.Combine(folder.CreateSubdirectory("Routes").FullName, "Stage.GPX"), "found");

        Assert.Equal("found", new DiskFiles(folder.FullName).Open(@"routes\stage.gpx").Text);
        Assert.Equal("found", new MemoryFiles([NamedFile.OfText("Stage.GPX", "found")]).Open(@"routes\stage.gpx").Text);
        Assert.Equal("other.gpx: no such file.", Given.Refusal(() => new DiskFiles(folder.FullName).Open("other.gpx")));
    }

    [Theory]
    [InlineData("https://zones.invalid/a.kml")]
    [InlineData(@"\\zones.invalid\share\a.kml")]
    public void Address_IsRefusedUnopened(string name) =>
        Assert.Contains("never fetched", Given.Refusal(() => new DiskFiles(folder.FullName).Open(name)));

    [Fact]
    public void FileBeyondTheLimit_IsRefusedUnread()
    {
        var path = Path.Combine(folder.FullName, "huge.gpx");
        using (var huge = File.Create(path))
        {
            huge.SetLength(FileLimits.Bytes + 1L);
        }

        Assert.Contains("limit of 100 MB", Given.Refusal(() => NamedFile.Load(path)));
    }
}
