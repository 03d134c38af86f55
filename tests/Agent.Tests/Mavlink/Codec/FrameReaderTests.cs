using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Tests.Mavlink.Codec;

public sealed class FrameReaderTests
{
    private static readonly byte[] Good = Frames.Of(new Attitude(1234, 0.1f, -0.2f, 3, 0, 0, 0.5f));

    // A false start holds back what follows it until its claimed length has come.
    private static readonly byte[] Silence = new byte[MavlinkFrame.MaxLength];

    [Fact]
    public void TheChecksum_IsMcrf4xx() => Assert.Equal(0x6F91, Checksum.Of("12345678"u8, (byte)'9'));

    [Fact]
    public void BetweenGarbageAndBrokenFrames_EveryGoodOneIsFound()
    {
        var random = new Random(11);
        var (stream, good) = (new List<byte>("\n\nInit ArduCopter V4.6.2\n"u8.ToArray()), new List<byte[]>());
        for (var i = 0; i < 3000; i++)
        {
            stream.AddRange(random.Next(4) switch
            {
                0 => random.GetItems<byte>([MavlinkFrame.MagicV1, MavlinkFrame.MagicV2, 0, 1, 30, 255], random.Next(40)),
                1 => Good[..random.Next(Good.Length - 2)],
                2 => [.. Enumerable.Range(0, random.Next(300)).Select(_ => (byte)random.Next(256))],
                _ => [],
            });
            good.Add(Frames.Of(new SystemTime((ulong)random.NextInt64(), (uint)i)));
            stream.AddRange(good[^1]);
        }

        Assert.Equal(good, Frames.In(stream.Concat(Silence).Chunk(97)));
    }

    [Fact]
    public void WithAnyOneBitWrong_OnlyThatFrameIsLost()
    {
        for (var bit = 0; bit < Good.Length * 8; bit++)
        {
            byte[] broken = [.. Good];
            broken[bit / 8] ^= (byte)(1 << (bit % 8));

            Assert.Equal([Good], Frames.In(broken, Good, Silence));
        }
    }

    [Fact]
    public void AFrameWithAnUnknownIncompatibilityFlag_IsDropped()
    {
        byte[] future = [.. Good];
        future[2] = 2;
        BitConverter.GetBytes(Checksum.Of(future.AsSpan(1..^2), ChecksumSeeds.Of((uint)MessageId.Attitude)!.Value))
            .CopyTo(future, future.Length - 2);

        Assert.Empty(Frames.In(future, Silence));
    }

    [Fact]
    public void AMessageOfZeros_KeepsOneByte() =>
        Assert.Equal(1, new MavlinkFrame(Frames.Of(default(SystemTime))).Payload.Length);
}
