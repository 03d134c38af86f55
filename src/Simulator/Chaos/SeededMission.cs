using Cinefleet.Coordinator.Missions.Reading;

namespace Cinefleet.Simulator.Chaos;

/// <summary>The random mission and random faults of one seed.</summary>
internal sealed class SeededMission
{
    private readonly Safeguard disabled;

    public SeededMission(int seed, Safeguard disabled = Safeguard.None)
    {
        this.disabled = disabled;
        var drawn = new RandomMission(seed);
        MissionYaml = drawn.Yaml;
        Scenario = RandomFaults.For(MissionLoader.Parse(MissionYaml), seed).In(drawn.Hills);
    }

    public string MissionYaml { get; }

    public Scenario Scenario { get; }

    public ScenarioResult Fly() => Fly(Scenario);

    /// <summary>The same flight, with each fault's drone and time filled in.</summary>
    public Scenario AsFlown(ScenarioResult result) => Scenario with { Faults = result.Faults, AwaitsEncounterS = 0 };

    /// <summary>
    /// A scenario file that keeps its meaning when the generator changes. If the seed breaks something, the file leaves out
    /// each fault that the break does not need.
    /// </summary>
    public string Pin()
    {
        var result = Fly();
        var pinned = AsFlown(result);
        if (result.Breaks is [var first, ..])
        {
            foreach (var fault in result.Faults)
            {
                var without = pinned with { Faults = Array.FindAll(pinned.Faults, other => !ReferenceEquals(other, fault)) };
                pinned = Array.Exists(Fly(without).Breaks, broken => broken.Kind == first.Kind) ? without : pinned;
            }
        }

        return MissionYaml + ScenarioFile.Write(pinned);
    }

    private ScenarioResult Fly(Scenario scenario) => new ScenarioFlight(scenario, disabled).Fly();
}
