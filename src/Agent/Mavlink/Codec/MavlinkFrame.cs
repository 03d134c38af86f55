using System.Runtime.InteropServices;

namespace Cinefleet.Agent.Mavlink.Codec;

/// <summary>
/// A struct whose memory is a message's payload: fields in wire order, packed, little-endian like our processors.
/// </summary>
internal interface IPayload
{
    static abstract MessageId Id { get; }
}

/// <summary>One whole MAVLink 1 or 2 frame. It borrows its bytes, so it is valid only until the next read.</summary>
internal readonly ref struct MavlinkFrame(ReadOnlySpan<byte> bytes)
{
    public const byte MagicV1 = 0xFE;
    public const byte MagicV2 = 0xFD;
    public const byte SignedFlag = 1;
    public const int HeaderV1 = 6;
    public const int HeaderV2 = 10;
    public const int ChecksumLength = 2;
    public const int SignatureLength = 13;
    public const int MaxLength = HeaderV2 + byte.MaxValue + ChecksumLength + SignatureLength;

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public bool IsV2 => Bytes[0] == MagicV2;

    public bool IsSigned => IsV2 && (Bytes[2] & SignedFlag) != 0;

    public int HeaderLength => IsV2 ? HeaderV2 : HeaderV1;

    /// <summary>What the header says that the whole frame takes.</summary>
    public int Length => HeaderLength + Bytes[1] + ChecksumLength + (IsSigned ? SignatureLength : 0);

    public byte Sequence => Bytes[IsV2 ? 4 : 2];

    public byte System => Bytes[IsV2 ? 5 : 3];

    public byte Component => Bytes[IsV2 ? 6 : 4];

    public MessageId Id => (MessageId)(IsV2 ? Bytes[7] | (Bytes[8] << 8) | (Bytes[9] << 16) : Bytes[5]);

    public ReadOnlySpan<byte> Payload => Bytes.Slice(HeaderLength, Bytes[1]);

    /// <summary>Fields that the sender left off are zero, and fields newer than ours are ignored.</summary>
    public T Read<T>()
        where T : unmanaged, IPayload
    {
        var message = default(T);
        var memory = MemoryMarshal.AsBytes(new Span<T>(ref message));
        Payload[..Math.Min(Payload.Length, memory.Length)].CopyTo(memory);
        return message;
    }
}
