using System.Globalization;
using System.Text;

namespace Cinefleet.Agent.Devices;

/// <summary>Picks NMEA sentences out of a byte stream that may hold binary frames too. Only a right checksum ends one.</summary>
internal sealed class NmeaFramer
{
    // The standard allows 82 characters, and high-precision receivers ignore it.
    private const int LongestSentence = 1024;

    /// <summary>A star and two hexadecimal digits.</summary>
    private const int ChecksumLength = 3;

    private readonly byte[] line = new byte[LongestSentence];
    private int length;

    public long Sentences { get; private set; }

    /// <summary>Sentences whose checksum was wrong or missing.</summary>
    public long Refused { get; private set; }

    /// <summary>When this byte completes a sentence, returns it without its <c>$</c> and checksum.</summary>
    public string? Push(byte next)
    {
        if (next == '$')
        {
            line[0] = next;
            length = 1;
        }
        else if (next is < (byte)' ' or > (byte)'~' || length is 0 or LongestSentence)
        {
            Refused += next is (byte)'\r' or (byte)'\n' && HasAddress() ? 1 : 0;
            length = 0;
        }
        else
        {
            line[length++] = next;
            if (length > ChecksumLength && line[length - ChecksumLength] == '*')
            {
                var sentence = HasAddress() ? Checked() : null;
                length = 0;
                return sentence;
            }
        }

        return null;
    }

    // Tells a sentence from a stray dollar sign in a binary frame.
    private bool HasAddress() =>
        line.AsSpan(0, length).IndexOf((byte)',') is > 3 and var comma
        && !line.AsSpan(1, comma - 1).ContainsAnyExceptInRange((byte)'0', (byte)'Z');

    private string? Checked()
    {
        var body = line.AsSpan(1, length - 1 - ChecksumLength);
        var sum = 0;
        foreach (var character in body)
        {
            sum ^= character;
        }

        if (byte.TryParse(line.AsSpan(length - 2, 2), NumberStyles.AllowHexSpecifier, null, out var stated) && stated == sum)
        {
            Sentences++;
            return Encoding.ASCII.GetString(body);
        }

        Refused++;
        return null;
    }
}
