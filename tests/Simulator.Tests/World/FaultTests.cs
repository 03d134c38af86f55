using Cinefleet.Coordinator.Missions;
using Cinefleet.Simulator.Tests.Chaos;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Tests.World;

public sealed class FaultTests
{
    private static readonly Mission Mission = Scenarios.Of(Scenarios.LineAstern).Mission;

    [Fact]
    public void AFault_IsReadInAnyLetterCase() =>
        Assert.Equal(new(FaultKind.Slow, "rider", 80.5), Fault.Parse("Slow:rider@80.5", Mission));

    [Theory]
    [InlineData("battery", "KIND:ID@SECONDS")]
    [InlineData("battery:red@soon", "'soon' is not a mission time")]
    [InlineData("battery:red@-1", "'-1' is not a mission time")]
    [InlineData("fire:red@5", "the kinds are battery, link")]
    [InlineData("broker:red@5", "the kinds are battery, link, restart, pilot, dead, unplug, gps, slow, detour, jump, stop.")]
    [InlineData("link:rider@5", "no drone 'rider'. It has: red")]
    [InlineData("gps:red@5", "no real target 'red'")]
    public void ABadFault_IsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Fault.Parse(text, Mission)).Message);
}
