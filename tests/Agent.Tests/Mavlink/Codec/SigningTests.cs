using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Tests.Mavlink.Codec;

public sealed class SigningTests
{
    private static readonly byte[] Key = Signing.KeyFrom("take one");

    private readonly Signing ours = new(Key);
    private readonly Signing theirs = new(Key, linkId: 2);

    [Fact]
    public void SixtyFourHexDigits_AreTheKeyItself() => Assert.Equal(Key, Signing.KeyFrom(Convert.ToHexString(Key)));

    [Fact]
    public void ARepeatedOrOlderFrame_IsRefused()
    {
        var (first, second) = (Signed(theirs), Signed(theirs));

        Assert.True(ours.Accepts(new(second)));
        Assert.False(ours.Accepts(new(second)));
        Assert.False(ours.Accepts(new(first)));
        Assert.True(ours.Accepts(new(Signed(theirs))));
    }

    [Fact]
    public void AnUnsignedOrAlteredFrame_IsRefused()
    {
        var frame = Signed(theirs);

        Assert.False(ours.Accepts(new(Signed(null))));
        Assert.False(ours.Accepts(new(Signed(new(Signing.KeyFrom("take two"))))));
        Assert.All(Enumerable.Range(3, frame.Length - 3), at =>
            Assert.False(ours.Accepts(new([.. frame[..at], (byte)~frame[at], .. frame[(at + 1)..]]))));
        Assert.True(ours.Accepts(new(frame)));
    }

    [Fact]
    public void ARestartedSender_IsBelievedOnceItHasHeardTheOtherEnd()
    {
        Assert.True(theirs.Accepts(new(Signed(ours))) && theirs.Accepts(new(Signed(ours))));
        var restarted = new Signing(Key);
        Assert.False(theirs.Accepts(new(Signed(restarted))));

        Assert.True(restarted.Accepts(new(Signed(theirs))));

        Assert.True(theirs.Accepts(new(Signed(restarted))));
    }

    private static byte[] Signed(Signing? by) => Frames.Of(new SystemTime(1, 2), signing: by);
}
