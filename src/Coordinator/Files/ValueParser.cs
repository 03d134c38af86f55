using System.Globalization;
using System.Text.RegularExpressions;

namespace Cinefleet.Coordinator.Files;

/// <summary>Values as people type them, in any locale. Each gives null for text that is not such a value.</summary>
internal static partial class ValueParser
{
    private const string Amount = @"[0-9]+(?:[.,][0-9]+)?";

    /// <summary>
    /// A finite number. One comma alone is a decimal comma; thousands are taken only where they cannot be anything else.
    /// </summary>
    public static double? Number(ReadOnlySpan<char> text)
    {
        if (Plain(text) is { } plain)
        {
            return plain;
        }

        var typed = text.Trim().ToString().Replace('\u2212', '-').Replace('\u2013', '-');
        if (Grouped().Match(typed) is { Success: true } grouped)
        {
            typed = typed.Replace(grouped.Groups["mark"].Value, "");
        }

        return Plain(typed.Replace(',', '.'));
    }

    /// <summary>Seconds from <c>90</c>, <c>1:30</c>, <c>0:01:30</c>, <c>1m30s</c> or <c>1.5 min</c>.</summary>
    public static double? Seconds(string text)
    {
        if (Number(text) is { } seconds)
        {
            return seconds;
        }

        text = text.Trim();
        var match = Clock().Match(text) is { Success: true } clock ? clock : Spelled().Match(text);
        return match.Success && text.Any(char.IsAsciiDigit)
            ? Finite((text.StartsWith('-') ? -1 : 1) * ((Part(match, "h") * 3600) + (Part(match, "m") * 60) + Part(match, "s")))
            : null;
    }

    /// <summary>Degrees from <c>-5.88</c>, <c>5.88 W</c>, <c>W 5° 52.8'</c> or <c>5°52'48"W</c>.</summary>
    public static double? Degrees(string text)
    {
        if (Number(text) is { } degrees)
        {
            return degrees;
        }

        var match = Sexagesimal().Match(text.Trim());
        if (!match.Success || match.Groups["side"].Captures.Count > 1 || Part(match, "m") >= 60 || Part(match, "s") > 60)
        {
            return null;
        }

        var sign = match.Groups["side"].Value.ToUpperInvariant() is "S" or "W" or "-" or "\u2212" ? -1 : 1;
        return Finite(sign * (Part(match, "d") + (Part(match, "m") / 60) + (Part(match, "s") / 3600)));
    }

    /// <summary>A user's text, made fit for one line of a message.</summary>
    public static string Quoted(string text)
    {
        const int Longest = 60;
        var shown = string.Concat(text.Trim().Take(Longest).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Trim().Length > Longest ? $"'{shown}...'" : $"'{shown}'";
    }

    private static double? Plain(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? Finite(value) : null;

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private static double Part(Match match, string name) =>
        match.Groups[name] is { Success: true } part ? Number(part.ValueSpan) ?? double.NaN : 0;

    [GeneratedRegex(@"^[-+]?[0-9]{1,3}(?:(?<mark>[ '\u2019\u00A0\u202F])[0-9]{3}(?:\k<mark>[0-9]{3})*(?:[.,][0-9]+)?"
        + @"|(?:(?<mark>,)[0-9]{3})+\.[0-9]+|(?:(?<mark>\.)[0-9]{3})+,[0-9]+)$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+]?(?:(?<h>[0-9]+):(?<m>[0-5]?[0-9])|(?<m>[0-9]+)):(?<s>[0-5][0-9](?:[.,][0-9]+)?)$")]
    private static partial Regex Clock();

    [GeneratedRegex(
        $@"^[-+]?(?:(?<h>{Amount})\s*(?:hours?|hrs?|h)\s*)?"
            + $@"(?:(?<m>{Amount})\s*(?:minutes?|mins?|m)\s*(?:(?<s>{Amount})$)?)?(?:(?<s>{Amount})\s*(?:seconds?|secs?|s))?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Spelled();

    [GeneratedRegex(
        $"""^(?<side>[-+\u2212NSEW])?\s*(?<d>{Amount})(?:(?>\s*[°º]\s*|[:\s]+)"""
            + $"""(?:(?<m>{Amount})(?:(?>\s*['′’]\s*|[:\s]+)(?:(?<s>{Amount})\s*(?:["″”]|'')?)?)?)?)?\s*(?<side>[NSEW])?$""",
        RegexOptions.IgnoreCase)]
    private static partial Regex Sexagesimal();
}
