using System.CommandLine;
using System.Text.RegularExpressions;
using Cinefleet.Integration.Tests.Support;

namespace Cinefleet.Integration.Tests.Manual;

public sealed partial class ManualTests
{
    public static TheoryData<string> PagesWithCommandsToRun =>
        [.. Page.All.Where(page => page.Commands.Any(EndsByItself)).Select(page => page.Name)];

    [Fact]
    public void EveryLink_LeadsToAFileAndAHeadingThatExist()
    {
        var links = Page.All.SelectMany(page => page.LocalLinks.Select(to => (From: page.Name, To: to))).ToList();

        Assert.NotEmpty(links);
        Assert.Empty(links.Where(link => !Leads(link.From, link.To)).Select(link => $"{link.From}: {link.To}"));
    }

    [Fact]
    public void EveryPage_IsListedInTheReadme() =>
        Assert.Equal(["README.md"], Page.All.Select(page => page.Name).Except(new Page("README.md").LocalLinks));

    [Fact]
    public void EveryCommandOfTheGroundPrograms_IsOneThatTheyAccept()
    {
        var calls = Page.All
            .SelectMany(page => page.Commands)
            .Select(line => GroundCall().Match(line))
            .Where(call => call.Success).ToList();

        Assert.NotEmpty(calls);
        Assert.Empty(calls.SelectMany(call =>
            (call.Groups["sim"].Success ? Simulator.Program.Commands() : Coordinator.Program.Commands())
                .Parse(call.Groups["arguments"].Value.Replace('\'', '"')).Errors.Select(error =>
                    $"{call.Value}: {error.Message}")));
    }

    [Theory]
    [MemberData(nameof(PagesWithCommandsToRun))]
    public async Task ThePagesCommands_RunInOrder(string page)
    {
        var folder = Directory.CreateTempSubdirectory("cinefleet-manual-");
        try
        {
            Directory.CreateSymbolicLink(Path.Combine(folder.FullName, "dist"), AppContext.BaseDirectory);
            var script = new Page(page).Commands.Where(EndsByItself).Select(line =>
                AtAnySpeed().Replace(line, "$1--speed 1000").Replace("/tmp/", ""));
            var copy = $"cp -r '{Repository.PathOf("examples")}' . "
                + $"&& mkdir tests && cp -r '{Repository.PathOf("tests/Fixtures")}' tests";
            using var shell = new Child(folder.FullName, "bash", "-exc", string.Join('\n', script.Prepend(copy)));

            Assert.True(await shell.ExitAsync() == 0, shell.Errors);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Leaves out what serves until it is stopped, needs SITL or a published agent, or takes minutes.</summary>
    private static bool EndsByItself(string line) => line.StartsWith("dist/cinefleet-sim ", StringComparison.Ordinal)
        ? line.Contains("--headless") && !line.Contains("--sitl") && !line.Contains("--agent") && !line.Contains("stage.yaml")
        : line.StartsWith("dist/cinefleet ", StringComparison.Ordinal)
            && line.Split(' ')[1] is not ("serve" or "design" or "review" or "ctl" or "experiments");

    private static bool Leads(string from, string to)
    {
        var parts = to.Split('#');
        var name = parts[0] == "" ? from : Path.Combine(Path.GetDirectoryName(from)!, parts[0]);
        return Path.Exists(Repository.PathOf(name)) && (parts.Length == 1 || new Page(name).Anchors.Contains(parts[1]));
    }

    [GeneratedRegex(@"^(dist/)?cinefleet(?<sim>-sim)? (?<arguments>[^>|]*)")]
    private static partial Regex GroundCall();

    [GeneratedRegex(@"^(dist/cinefleet-sim .*)--speed \d+")]
    private static partial Regex AtAnySpeed();
}
