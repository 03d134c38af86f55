using Cinefleet.Coordinator.Missions;
using Cinefleet.Simulator.Scoring;

namespace Cinefleet.Simulator.Chaos;

/// <param name="Broken">The invariant that failed, or null.</param>
internal sealed record SeedResult(int Seed, string? Broken, string[] Story, RehearsalReport Report, double VirtualS);

/// <summary>One random mission under random faults. The same seed always gives the same flight.</summary>
internal sealed class SeededMission
{
    /// <summary>Half the real control rate: half the cost, and no kinder to the safeguards.</summary>
    private const double StepS = 0.1;
    private const double LongestS = 900;

    private readonly int seed;
    private readonly RandomFaults mishaps;

    public SeededMission(int seed, Safeguard disabled = Safeguard.None)
    {
        this.seed = seed;
        Mission = RandomMission.Of(seed);
        mishaps = new(Mission, new(seed ^ 0x5eed_cafe));
        Flight = new(Mission, new() { Seed = seed, StepS = StepS, Link = mishaps.DrawLink(), Disabled = disabled });
        mishaps.Visit(Flight);
    }

    public Mission Mission { get; }

    public VirtualFlight Flight { get; }

    public SeedResult Fly()
    {
        string? broken = null;
        try
        {
            if (!Flight.RunUntil(
                () => (broken = Invariants.Broken(Mission, Flight)) is not null || Flight.Scene.IsOver, LongestS))
            {
                broken = Flight.Scene.MissionS is null
                    ? $"start: still waiting for {string.Join("; ", Flight.View!.WaitingFor)}"
                    : $"landing: the mission has not ended after {LongestS} s";
            }
        }
        catch (Exception crash) when (crash is not OutOfMemoryException)
        {
            broken = $"crash: {crash}";
        }

        return new(seed, broken, [.. mishaps.Story], Flight.Scene.Report(), Flight.NowS);
    }
}
