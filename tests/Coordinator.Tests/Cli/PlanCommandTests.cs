using System.CommandLine;
using System.Text.Json;
using System.Xml.Linq;
using Cinefleet.Coordinator.Planning.Model;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Cli;

public sealed class PlanCommandTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public PlanCommandTests() => File.WriteAllText(
        Mission,
        Text(
            "name: 'Tom & <b>Jerry</b> [red]'", Pit, OneDrone, "shots:", Hold("finish", 60, 100, "80, 0, 12"),
            Hold("crowd", 60, 80, "-80, 0, 12")));

    private string Mission => Path.Combine(folder.FullName, "mission.yaml");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Plan_PrintsTimelineCoverageGapsAndVerdict()
    {
        var text = Run("plan", Mission);

        Assert.StartsWith("Tom & <b>Jerry</b> [red]\n", text);
        Assert.Contains("1:00.0  1:40.0  film finish", text);
        Assert.Matches(@"crowd +1:00.0 +20.0 s +0.0 s +0.0% +\.{30}", text);
        Assert.Contains("Not filmed, no free drone:", text);
        Assert.Contains("Films 40 s of 60 s (66.7%). This is optimal.", text);
    }

    [Fact]
    public void Json_IsAPlanFileThatReadsBack()
    {
        var json = Run("plan", Mission, "--json", "--solver", "greedy", "--time-limit", "5", "--repeat", "3").TrimEnd();

        var file = PlanFile.Parse(json, "output");
        Assert.Equal((60, 40), (file.Requested, file.Filmed));
        Assert.Equal(json, PlanFile.Of(file.ToPlan()).ToJson());
    }

    [Fact]
    public void Svg_IsWellFormedAndKeepsNamesAsText()
    {
        var picture = Path.Combine(folder.FullName, "plan.svg");

        Run("plan", Mission, "--svg", picture);

        var texts = XDocument.Load(picture).Descendants().Where(element => !element.HasElements).Select(element => element.Value)
            .ToArray();
        Assert.Contains("Tom & <b>Jerry</b> [red]", texts);
        Assert.Contains("red films finish", texts);
        Assert.Contains("crowd: no free drone", texts);
    }

    [Fact]
    public void SvgOverTheMissionFile_IsRefused()
    {
        var before = File.ReadAllText(Mission);

        Assert.Throws<BadInputException>(() => Run("plan", Mission, "--svg", Mission));
        Assert.Equal(before, File.ReadAllText(Mission));
    }

    [Theory]
    [InlineData("plan", "--solver", "quick")]
    [InlineData("plan", "--time-limit", "-1")]
    [InlineData("plan", "--time-limit", "NaN")]
    [InlineData("plan", "--repeat", "0")]
    [InlineData("fleet", "--drones", "many")]
    public void BadOption_IsAnErrorThatQuotesIt(string command, string option, string value) =>
        Assert.Contains($"'{value}'", Assert.Single(Program.Commands().Parse([command, Mission, option, value]).Errors).Message);

    [Fact]
    public void Fleet_SaysHowManyDronesAndBatteries() =>
        Assert.Contains("With 2 drones and 2 batteries, 100% is filmed.", Run("fleet", Mission));

    [Fact]
    public void FleetJson_ListsEachSize()
    {
        using var json = JsonDocument.Parse(Run("fleet", Mission, "--json", "--drones", "3"));

        Assert.Equal(
            [40, 60, 60],
            json.RootElement.GetProperty("fleets").EnumerateArray().Select(size => size.GetProperty("filmed").GetDouble()));
    }

    private static string Run(params string[] args)
    {
        using var output = new StringWriter();
        var configuration =
            new InvocationConfiguration { Output = output, Error = TextWriter.Null, EnableDefaultExceptionHandler = false };
        Assert.Equal(0, Program.Commands().Parse(args).Invoke(configuration));
        return output.ToString();
    }
}
