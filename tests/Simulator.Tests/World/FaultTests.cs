using Cinefleet.Simulator.Chaos;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Tests.World;

public sealed class FaultTests
{
    [Fact]
    public void AFault_IsReadInAnyLetterCase() =>
        Assert.Equal(new(FaultKind.Slow, "rider-1", 80.5), Fault.Parse("Slow:rider-1@80.5", RandomMission.Of(1)));

    [Theory]
    [InlineData("battery", "KIND:ID@SECONDS")]
    [InlineData("battery:drone-1@soon", "'soon' is not a mission time")]
    [InlineData("battery:drone-1@-1", "'-1' is not a mission time")]
    [InlineData("fire:drone-1@5", "the kinds are battery, link")]
    [InlineData("link:rider-1@5", "no drone 'rider-1'. It has: drone-1")]
    [InlineData("gps:drone-1@5", "no real target 'drone-1'")]
    public void ABadFault_IsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Fault.Parse(text, RandomMission.Of(1))).Message);
}
