using Cinefleet.Simulator.Chaos;

namespace Cinefleet.Simulator.Tests.Chaos;

public sealed class SeededMissionTests
{
    [Fact]
    public void ThreeHundredSeeds_BreakNoInvariant_AndStillFilm()
    {
        var outcomes = Enumerable.Range(1, 300).AsParallel().Select(seed => new SeededMission(seed).Fly()).ToList();

        Assert.Empty(outcomes.Where(outcome => outcome.Broken is not null)
            .Select(outcome => $"seed {outcome.Seed}: {outcome.Broken}"));

        // A fleet that never took off would break no invariant either.
        Assert.InRange(outcomes.Sum(outcome => outcome.Report.Filmed) / outcomes.Sum(outcome => outcome.Report.Planned), 0.75, 1);
    }

    [Theory]
    [InlineData(16703, 23519, 30642, 31041, 32138)] // The pilot takes over while the autopilot is unplugged.
    [InlineData(18176, 20341, 31539, 32780, 34638)] // An unplugged aircraft brakes in front of a neighbour.
    [InlineData(20326, 30604, 33052, 37445)] // A drone that hears no one is off its announced path.
    public void RareEncounters_BreakNoInvariant(params int[] seeds) =>
        Assert.All(seeds, seed => Assert.Null(new SeededMission(seed).Fly().Broken));

    [Fact]
    public void OneSeed_AlwaysGivesTheSameFlight() =>
        Assert.Equal(new SeededMission(7).Fly().Report.ToJson(), new SeededMission(7).Fly().Report.ToJson());

    [Theory]
    [InlineData("Zones", "zone:")]
    [InlineData("Separation", "separation:")]
    [InlineData("Battery", "battery:")]
    [InlineData("Pilot", "pilot:")]
    public void ADisabledSafeguard_IsCaught(string safeguard, string invariant) => Assert.Contains(
        Enumerable.Range(1, 300).Select(seed => new SeededMission(seed, Enum.Parse<Safeguard>(safeguard)).Fly().Broken),
        broken => broken?.StartsWith(invariant, StringComparison.Ordinal) == true);
}
