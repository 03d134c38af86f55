using Cinefleet.Link;
using Cinefleet.Simulator.Rehearsal;

namespace Cinefleet.Simulator.Tests.Rehearsal;

public sealed class MessagesInFlightTests
{
    private static readonly MqttEnvelope Older = new("drone/red", new byte[] { 1 });
    private static readonly MqttEnvelope Newer = new("drone/red", new byte[] { 2 });

    private readonly MessagesInFlight air = new();
    private readonly MessagesInFlight.ClientTap red;
    private readonly MessagesInFlight.ClientTap ground;

    public MessagesInFlightTests()
    {
        (red, ground) = (air.Join(), air.Join());
        red.Opened(["drone/+"]);
        ground.Opened(["drone/+"]);
        red.Sending(Older);
        red.Sending(Newer);
    }

    [Fact]
    public void MessageStillOnItsWay_IsWaitedForThenGivenUp()
    {
        ground.Heard(Older);

        Assert.False(air.Settle(TimeSpan.Zero));
        Assert.True(air.Settle(TimeSpan.Zero));
    }

    [Fact]
    public void NewestHeard_SettlesThoughAnOlderOneWasReplaced()
    {
        ground.Heard(Newer);
        red.Sending(new("unwanted", new byte[1]));

        Assert.True(air.Settle(TimeSpan.Zero));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EitherEndLosingItsConnection_IsNotWaitedFor(bool sender)
    {
        (sender ? red : ground).Closed();
        red.Sending(Older);

        Assert.True(air.Settle(TimeSpan.Zero));
        Assert.False(air.AllConnected);
    }

    [Fact]
    public void DroneThatIsCutOff_HoldsNothingUpThoughItReconnects()
    {
        red.Leave();
        red.Opened(["drone/+"]);
        red.Sending(Older);
        ground.Sending(Newer);

        Assert.True(air.Settle(TimeSpan.Zero));
        Assert.True(air.AllConnected);
    }
}
