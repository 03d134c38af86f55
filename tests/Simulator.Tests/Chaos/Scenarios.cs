using Cinefleet.Simulator.Chaos;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Tests.Chaos;

internal static class Scenarios
{
    public const string Folder = "tests/Fixtures/scenarios";
    public const string Cycling = "examples/cycling.yaml";
    public const string HoverAndPass = $"{Folder}/hover-and-pass.yaml";
    public const string LineAstern = $"{Folder}/line-astern.yaml";

    /// <param name="faults">With spaces between them. They come on top of the file's own.</param>
    public static Scenario Of(string path, string faults = "")
    {
        var scenario = ScenarioFile.Load(Repository.PathOf(path));
        var added = faults.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(text => Fault.ParseAny(text, scenario.Mission));
        return scenario with { Faults = [.. scenario.Faults, .. added] };
    }

    public static ScenarioResult Fly(this Scenario scenario) => new ScenarioFlight(scenario).Fly();
}
