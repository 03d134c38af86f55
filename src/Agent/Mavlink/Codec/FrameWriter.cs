using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Cinefleet.Agent.Mavlink.Codec;

/// <summary>Sends MAVLink 2 frames as one component. The sink gets one whole frame a call, and must copy what it keeps.</summary>
internal sealed class FrameWriter(byte system, byte component, Action<ReadOnlySpan<byte>> sink, Signing? signing = null)
{
    private readonly byte[] frame = new byte[MavlinkFrame.MaxLength];
    private byte sequence;

    public byte System { get; set; } = system;

    public void Send<T>(in T message)
        where T : unmanaged, IPayload
    {
        var payload = MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in message));
        payload = payload[..Math.Max(1, payload.LastIndexOfAnyExcept((byte)0) + 1)];
        var id = (uint)T.Id;

        frame[0] = MavlinkFrame.MagicV2;
        frame[1] = (byte)payload.Length;
        frame[2] = signing is null ? default : MavlinkFrame.SignedFlag;
        frame[4] = sequence++;
        frame[5] = System;
        frame[6] = component;
        (frame[7], frame[8], frame[9]) = ((byte)id, (byte)(id >> 8), (byte)(id >> 16));
        payload.CopyTo(frame.AsSpan(MavlinkFrame.HeaderV2));

        var length = MavlinkFrame.HeaderV2 + payload.Length;
        var checksum = Checksum.Of(frame.AsSpan(1..length), ChecksumSeeds.Of(id)!.Value);
        BinaryPrimitives.WriteUInt16LittleEndian(frame.AsSpan(length), checksum);
        length += MavlinkFrame.ChecksumLength;
        if (signing is not null)
        {
            length += MavlinkFrame.SignatureLength;
            signing.Sign(frame.AsSpan(0, length));
        }

        sink(frame.AsSpan(0, length));
    }
}
