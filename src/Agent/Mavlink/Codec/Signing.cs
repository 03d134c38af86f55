using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Cinefleet.Agent.Mavlink.Codec;

/// <summary>
/// MAVLink 2 signing for one link. Timestamps follow the newest that a holder of the key has signed, never the system
/// clock: a wrong one would be refused, or would drag the autopilot's forward and lock the ground station out.
/// </summary>
internal sealed class Signing(byte[] key, byte linkId = 0)
{
    public const int KeyLength = 32;

    private const int StampLength = 6;
    private const int HashLength = 6;
    private const ulong StampsPerMinute = 6_000_000;

    private readonly Dictionary<int, ulong> newestByStream = [];
    private ulong stamp;

    /// <summary>64 hexadecimal digits are the key itself. Anything else is a passphrase, hashed as ground stations do.</summary>
    public static byte[] KeyFrom(string secret) => secret.Length == 2 * KeyLength && secret.All(char.IsAsciiHexDigit)
        ? Convert.FromHexString(secret)
        : SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    /// <summary>Fills in the signature at the end of <paramref name="frame"/>.</summary>
    public void Sign(Span<byte> frame)
    {
        var signature = frame[^MavlinkFrame.SignatureLength..];
        signature[0] = linkId;
        BinaryPrimitives.WriteUInt64LittleEndian(signature[1..], ++stamp);
        Hash(frame[..^HashLength], frame[^HashLength..]);
    }

    /// <summary>False for a frame that is unsigned, forged or replayed.</summary>
    public bool Accepts(MavlinkFrame frame)
    {
        if (!frame.IsSigned)
        {
            return false;
        }

        Span<byte> expected = stackalloc byte[HashLength];
        Hash(frame.Bytes[..^HashLength], expected);
        if (!CryptographicOperations.FixedTimeEquals(expected, frame.Bytes[^HashLength..]))
        {
            return false;
        }

        var signature = frame.Bytes[^MavlinkFrame.SignatureLength..];
        var theirs = BinaryPrimitives.ReadUInt64LittleEndian(signature[1..]) & ((1UL << (8 * StampLength)) - 1);
        var stream = (frame.System << 16) | (frame.Component << 8) | signature[0];
        if (newestByStream.TryGetValue(stream, out var newest) ? theirs <= newest : theirs + StampsPerMinute < stamp)
        {
            return false;
        }

        newestByStream[stream] = theirs;
        stamp = Math.Max(stamp, theirs);
        return true;
    }

    private void Hash(ReadOnlySpan<byte> signed, Span<byte> into)
    {
        Span<byte> input = stackalloc byte[KeyLength + signed.Length];
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        key.CopyTo(input);
        signed.CopyTo(input[KeyLength..]);
        SHA256.HashData(input, hash);
        hash[..HashLength].CopyTo(into);
    }
}
