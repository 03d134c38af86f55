using Cinefleet.Messages;
using Cinefleet.Simulator.Chaos;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Tests.Chaos;

public sealed class VirtualNetworkTests
{
    private const int Red = 0;
    private const int Ground = VirtualNetwork.Ground;

    [Theory]
    [InlineData("Link", new int[0])]
    [InlineData("Mute", new[] { Red })]
    [InlineData("Deaf", new[] { Ground })]
    public void ALinkThatFails_PassesOnlyItsOtherDirection(string kind, int[] hearers)
    {
        var network = Network();
        network.Fail(Red, Enum.Parse<FaultKind>(kind), forS: 5);

        Assert.Equal(hearers, Exchange(network, atS: 4.9));
        Assert.True(network.IsOut(Red));
        Assert.Equal([Ground, Red], Exchange(network, atS: 5));
        Assert.False(network.IsOut(Red));
    }

    [Fact]
    public void AStalledLink_DeliversEverythingLate()
    {
        var network = Network();
        network.Fail(Red, FaultKind.Stall, forS: 5);

        Assert.Empty(Exchange(network, atS: 1));
        Assert.Equal([Ground, Red, Ground, Red], Exchange(network, atS: 5));
    }

    [Fact]
    public void Gaps_TakeTheirShareOfTheTime()
    {
        var network = Network(new(LengthS: 0.5, EveryS: 10));

        Assert.Equal(50, Enumerable.Range(0, 1000).Count(step => Exchange(network, (step * 0.1) + 0.01) is []));
    }

    private static VirtualNetwork Network(LinkGaps? gaps = null) => new(["red", "blue"], new() { Gaps = gaps }, new(1));

    /// <returns>Who hears anything when red asks for a clearance and is answered.</returns>
    private static List<int> Exchange(VirtualNetwork network, double atS)
    {
        network.NowS = atS;
        network.OutboxOf(Red).Send(new ClearanceRequest("red", atS, AirNeed.None, [], 0, [], [], []));
        network.OutboxOf(Ground).Send(new ClearanceReply("red", atS, null, []));
        List<int> hearers = [];
        while (network.TryDeliver(out var to, out _))
        {
            hearers.Add(to);
        }

        return hearers;
    }
}
