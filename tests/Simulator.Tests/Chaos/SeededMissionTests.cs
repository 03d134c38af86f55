using Cinefleet.Simulator.Chaos;

namespace Cinefleet.Simulator.Tests.Chaos;

public sealed class SeededMissionTests
{
    [Fact]
    public void ThreeHundredSeeds_BreakNoInvariant_AndStillFilm()
    {
        var outcomes = Enumerable.Range(1, 300).AsParallel().Select(seed => new SeededMission(seed).Fly()).ToList();

        Assert.Empty(outcomes.Where(outcome => outcome.Broken is not null).Select(outcome => $"seed {outcome.Seed}: {outcome.Broken}"));

        // A fleet that never took off would break no invariant either.
        Assert.InRange(outcomes.Sum(outcome => outcome.Report.Filmed) / outcomes.Sum(outcome => outcome.Report.Planned), 0.75, 1);
    }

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
