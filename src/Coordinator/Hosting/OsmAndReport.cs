using System.Globalization;
using Cinefleet.Link;
using Cinefleet.Messages;
using Microsoft.Extensions.Primitives;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>One position in the OsmAnd protocol's keys. Whatever is wrong with it is a <see cref="BadInputException"/>.</summary>
internal sealed class OsmAndReport(IEnumerable<KeyValuePair<string, StringValues>> fields)
{
    private const double MpsPerKnot = 1852.0 / 3600;
    private const double RadiusPerHdopM = 4;
    private const double FastestMps = 100;
    private const double FarthestM = 100_000;

    /// <summary>As seconds this is in the year 5138, and as milliseconds in 1973.</summary>
    private const double LeastMilliseconds = 1e11;
    private const double MostMilliseconds = 1e14;

    private static readonly string[] TimeFormats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];

    private readonly ILookup<string, string> values = fields
        .SelectMany(field => field.Value, (field, text) => (field.Key, Text: text?.Trim() ?? ""))
        .Where(field => field.Text.Length > 0)
        .ToLookup(field => field.Key, field => field.Text, StringComparer.OrdinalIgnoreCase);

    public string Id => Text("id") ?? Text("deviceid") ?? throw new BadInputException("'id' is missing. Give the target's id.");

    public string? Password => Text("password");

    /// <summary>False if the sender says that it has no position.</summary>
    public bool IsValid => Flag("valid") ?? true;

    /// <param name="nowUtcS">Stands in for a missing timestamp.</param>
    public TargetFix ToFix(double nowUtcS)
    {
        var latDeg = Number("lat", -90, 90) ?? throw new BadInputException("'lat' is missing. Give it in decimal degrees.");
        var lonDeg = Number("lon", -180, 180) ?? throw new BadInputException("'lon' is missing. Give it in decimal degrees.");
        if (latDeg == 0 && lonDeg == 0)
        {
            throw new BadInputException("'lat' and 'lon' are both 0, which is what a receiver with no fix sends.");
        }

        var (utcS, wholeSeconds) = Text("timestamp") is { } stamp ? Time(stamp) : (nowUtcS, false);

        // Apps write -1 for a speed, a bearing or an accuracy that they do not know.
        var radiusM = Number("accuracy", -1, FarthestM);
        return new TargetFix(Id, utcS, latDeg, lonDeg) { WholeSeconds = wholeSeconds, GpsTime = Flag("gps_time") ?? false }
            .WithPhoneReadings(
                Number("altitude", -FarthestM, FarthestM),
                radiusM > 0 ? radiusM : Number("hdop", -1, FarthestM) * RadiusPerHdopM,
                Number("speed_mps", -1, FastestMps) ?? (Number("speed", -2, FastestMps / MpsPerKnot) * MpsPerKnot),
                Number("bearing", -1, 360) ?? Number("heading", -1, 360));
    }

    private static (double UtcS, bool WholeSeconds) Time(string stamp)
    {
        var hasFraction = stamp.Contains('.');
        if (double.TryParse(stamp, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            && number is > 0 and < MostMilliseconds)
        {
            return number >= LeastMilliseconds ? (number / 1000, false) : (number, !hasFraction);
        }

        return DateTimeOffset.TryParseExact(
            stamp, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? (time.ToUnixTimeMilliseconds() / 1000.0, !hasFraction)
            : throw new BadInputException(
                $"'timestamp' is '{stamp}'. Give Unix seconds or milliseconds, or a time such as 2026-07-14T13:05:00Z. "
                + "In an address, a + is written %2B.");
    }

    private string? Text(string key) => values[key].Distinct().ToArray() switch
    {
        [] => null,
        [var text] => text,
        _ => throw new BadInputException($"'{key}' is given more than once."),
    };

    private double? Number(string key, double least, double most) => Text(key) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number >= least && number <= most => number,
        var text => throw new BadInputException(
            $"'{key}' is '{text}'. Give a number from {least:0} to {most:0}, with a point for decimals."),
    };

    private bool? Flag(string key) => Text(key)?.ToLowerInvariant() switch
    {
        null => null,
        "true" or "1" => true,
        "false" or "0" => false,
        var text => throw new BadInputException($"'{key}' is '{text}'. Give true or false."),
    };
}
