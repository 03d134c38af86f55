using System.Buffers.Binary;

namespace Cinefleet.Agent.Mavlink.Codec;

/// <summary>Cuts a byte stream into checked frames. A false start costs one byte, so garbage never hides a good frame.</summary>
internal sealed class FrameReader
{
    private readonly byte[] held = new byte[MavlinkFrame.MaxLength];
    private int start;
    private int end;

    /// <summary>Bytes that belonged to no frame that we can check.</summary>
    public long SkippedBytes { get; private set; }

    /// <summary>Takes the next frame off <paramref name="input"/>. Call until false: an unfinished frame is kept.</summary>
    public bool TryRead(scoped ref ReadOnlySpan<byte> input, out MavlinkFrame frame)
    {
        while (true)
        {
            var pending = held.AsSpan(start, end - start);
            var length = Measure(pending);
            if (length == 0)
            {
                start++;
                SkippedBytes++;
            }
            else if (length <= pending.Length)
            {
                start += length;
                frame = new(pending[..length]);
                return true;
            }
            else if (input.IsEmpty)
            {
                frame = default;
                return false;
            }
            else
            {
                pending.CopyTo(held);
                var taken = Math.Min(input.Length, held.Length - pending.Length);
                input[..taken].CopyTo(held.AsSpan(pending.Length));
                input = input[taken..];
                start = 0;
                end = pending.Length + taken;
            }
        }
    }

    /// <summary>0 if no frame starts here. Otherwise the bytes needed, which are a good frame if they are all there.</summary>
    private static int Measure(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
        {
            return 1;
        }

        if (bytes[0] is not (MavlinkFrame.MagicV1 or MavlinkFrame.MagicV2))
        {
            return 0;
        }

        var frame = new MavlinkFrame(bytes);
        if (bytes.Length < frame.HeaderLength)
        {
            return frame.HeaderLength;
        }

        if ((frame.IsV2 && bytes[2] > MavlinkFrame.SignedFlag) || ChecksumSeeds.Of((uint)frame.Id) is not { } seed)
        {
            return 0;
        }

        var covered = frame.HeaderLength + bytes[1];
        return bytes.Length < frame.Length
            || Checksum.Of(bytes[1..covered], seed) == BinaryPrimitives.ReadUInt16LittleEndian(bytes[covered..])
            ? frame.Length
            : 0;
    }
}
