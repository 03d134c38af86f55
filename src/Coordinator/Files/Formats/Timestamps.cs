using System.Globalization;

namespace Cinefleet.Coordinator.Files.Formats;

internal static class Timestamps
{
    /// <summary>As Unix time, a greater count is after 1973 in milliseconds, and beyond the year 5000 in seconds.</summary>
    public const double MostUnixSeconds = 1e11;

    /// <summary>
    /// Unix seconds from a date that starts with its year, as in ISO 8601. With no zone it is UTC: only differences count.
    /// </summary>
    public static double? Iso(string? text) =>
        text is { Length: >= 10 } && !text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9')
        && DateTimeOffset.TryParse(
            text.Replace(" UTC", "Z"), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? (time - DateTimeOffset.UnixEpoch).TotalSeconds
            : null;

    /// <summary>Seconds from a count that may be Unix milliseconds.</summary>
    public static double? Counted(double? count) => count > MostUnixSeconds ? count / 1000 : count;
}
