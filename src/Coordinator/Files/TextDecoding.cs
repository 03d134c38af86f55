using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Cinefleet.Coordinator.Files;

/// <summary>The one place where bytes become text.</summary>
internal static partial class TextDecoding
{
    private const int SniffedBytes = 512;

    /// <summary>The text with line feeds for line ends, or null if the bytes are not text.</summary>
    public static string? Decode(ReadOnlySpan<byte> bytes)
    {
        // A UTF-8 mark goes first, since editors also put it before text that is not UTF-8.
        while (bytes.StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        var encoding = Wide(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Declared(bytes));
        var text = (encoding?.GetString(bytes) ?? Mixed(bytes)).TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
        return text.Contains('\0') ? null : text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>Whether the file does not say how it is encoded, so that letters beyond ASCII may come out wrong.</summary>
    public static bool IsGuess(ReadOnlySpan<byte> bytes) =>
        Wide(bytes) is null && !Utf8.IsValid(bytes) && Declared(bytes) is null;

    private static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-8 wherever it is, since a file that was edited in two programs has both.
    private static string Mixed(ReadOnlySpan<byte> bytes)
    {
        var text = new char[bytes.Length];
        var length = 0;
        var western = Western;
        while (true)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (read == bytes.Length)
            {
                return new(text, 0, length);
            }

            length += western.GetChars(bytes.Slice(read, 1), text.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }
    }

    private static Encoding? Wide(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, 0, 0, 0, not 0, ..] =>
            new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when MostlyZero(bytes, from: 1) => Encoding.Unicode,
        _ when MostlyZero(bytes, from: 0) => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Every format that we read is mostly ASCII, and so in UTF-16 every other byte is zero.
    private static bool MostlyZero(ReadOnlySpan<byte> bytes, int from)
    {
        var zeros = 0;
        var pairs = Math.Min(bytes.Length, SniffedBytes) / 2;
        for (var pair = 0; pair < pairs; pair++)
        {
            zeros += bytes[(2 * pair) + from] == 0 && bytes[(2 * pair) + 1 - from] != 0 ? 1 : 0;
        }

        return zeros > pairs / 2;
    }

    private static Encoding? Declared(ReadOnlySpan<byte> bytes)
    {
        var name = XmlEncoding().Match(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, SniffedBytes)])).Groups[1].Value;
        return name.ToUpperInvariant() is "ISO-8859-1" or "LATIN1"
            ? Western
            : CodePagesEncodingProvider.Instance.GetEncoding(name);
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex XmlEncoding();
}
