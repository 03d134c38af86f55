using System.Text.RegularExpressions;
using Cinefleet.Integration.Tests.Support;

namespace Cinefleet.Integration.Tests.Release;

/// <summary>A script written for release 1.0 still finds its commands, flags, variables and keys.</summary>
public sealed partial class CommandLineTests : IDisposable
{
    // No id, number, address or prefix, and no folder can be made there.
    private const string Unusable = "mission.yaml/+# ";

    private readonly UserFolder folder = new();

    public static TheoryData<string> Variables => [.. Pinned.Lines("variables.txt")];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("cinefleet")]
    [InlineData("cinefleet-agent")]
    [InlineData("cinefleet-sim")]
    public async Task EveryCommandFlagAndChoice_IsKept(string program) =>
        Pinned.AssertKept($"{program}.txt", await OfferedByAsync(program));

    [Theory]
    [MemberData(nameof(Variables))]
    public async Task EveryVariable_IsRead(string variableAndCommand)
    {
        var (variable, command) = (variableAndCommand.Split(' ')[0], variableAndCommand.Split(' ', 2)[1]);
        using var program = folder.Start(command.Replace("PORT", $"{Ports.Free()}"), $"{variable}={Unusable}");

        Assert.Equal(2, await program.ExitAsync());
        Assert.Matches($@"\b{variable}\b|{Regex.Escape(Unusable.Trim())}", program.Errors);
    }

    [Fact]
    public async Task EveryKeyOfABeaconsSettings_IsRead()
    {
        // The one bad value keeps it from starting. All that is wrong is reported together.
        using var beacon = folder.Start("cinefleet-agent beacon --prefix +", $"CINEFLEET_CONFIG={Pinned.PathOf("beacon.conf")}");

        Assert.Equal(2, await beacon.ExitAsync());
        Assert.Contains("--prefix", Assert.Single(beacon.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Fact]
    public async Task EveryKeyAndColumnOfTheOutputs_IsKept()
    {
        var plan = await folder.OutputOfAsync("cinefleet plan mission.yaml --json --solver greedy");
        await File.WriteAllTextAsync(folder.PathOf("plan.json"), plan, Eventually.Stop);
        const string Export = "cinefleet export mission.yaml --plan plan.json --format";

        Pinned.AssertKept("outputs.txt",
        [
            .. Pinned.Keys("plan", plan),
            .. Pinned.Keys("fleet", await folder.OutputOfAsync("cinefleet fleet mission.yaml --json --solver greedy --drones 2")),
            .. Pinned.Keys("geojson", await folder.OutputOfAsync($"{Export} geojson")),
            .. Pinned.Keys("fence", await folder.OutputOfAsync("cinefleet export mission.yaml --format fence")),
            .. Pinned.Columns("call-sheet", await folder.OutputOfAsync($"{Export} csv")),
            .. Pinned.Columns("shot-log", await folder.OutputOfAsync("cinefleet report run.journal --shots")),
        ]);
    }

    /// <summary>The first column of each row under a heading of the help.</summary>
    private static IEnumerable<string> Rows(string help, string heading) => help.Split('\n')
        .SkipWhile(line => line != heading)
        .Skip(1)
        .TakeWhile(line => line.Length > 0)
        .Select(line => line[2..].Split("  ")[0])
        .Where(row => row.Length > 0);

    private static IEnumerable<string> FactsOfOption(string command, string row)
    {
        var value = ValueName().Match(row);
        var choices = value.Groups[1].Value.Split('|') is { Length: > 1 } several ? several : [];
        foreach (var flag in ValueName().Replace(row, "").Split(", "))
        {
            yield return value.Success ? $"{command} {flag} VALUE" : $"{command} {flag}";
            foreach (var choice in choices.Where(choice => !choice.All(char.IsUpper)))
            {
                yield return $"{command} {flag} {choice.ToLowerInvariant()}";
            }
        }
    }

    [GeneratedRegex(" <(.*)>.*")]
    private static partial Regex ValueName();

    private async Task<List<string>> OfferedByAsync(string command)
    {
        var help = await folder.OutputOfAsync($"{command} --help");
        List<string> facts =
        [
            command,
            .. Rows(help, "Arguments:").Select((_, i) => $"{command} ARGUMENT-{i + 1}"),
            .. Rows(help, "Options:").SelectMany(row => FactsOfOption(command, row)),
        ];
        foreach (var name in Rows(help, "Commands:").SelectMany(row => ValueName().Replace(row, "").Split(", ")))
        {
            facts.AddRange(await OfferedByAsync($"{command} {name}"));
        }

        return facts;
    }
}
