using System.Globalization;
using System.Text.RegularExpressions;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>A column of times as a spreadsheet leaves it. The whole column settles what one cell cannot.</summary>
internal static partial class CsvTimes
{
    private const double DayS = 86_400;

    // A spreadsheet counts days from 1900, so these lie in 1982 and 2119.
    private const double FirstDayNumber = 30_000;
    private const double LastDayNumber = 80_000;
    private const double LongestRouteDays = 2;

    /// <param name="unitS">The unit that the heading names, if any.</param>
    public static double?[] Read(MapFeatures features, (int Line, string Text)[] cells, double? unitS)
    {
        var filled = cells.Where(cell => cell.Text.Length > 0).ToArray();
        if (filled.Length > 0 && filled.All(cell => ValueParser.Number(cell.Text) is not null))
        {
            var numbers = Array.ConvertAll(cells, cell => ValueParser.Number(cell.Text));
            var scale = unitS ?? UnitOf(numbers.Min()!.Value, numbers.Max()!.Value, features.RouteNotes);
            return Array.ConvertAll(numbers, number => number * scale);
        }

        // Only differences count, so the order of day and month matters only past midnight. Then one order is a month longer.
        var readings = ((bool[])[true, false]).Select(dayFirst => Array.ConvertAll(cells, cell => Time(cell.Text, dayFirst)))
            .OrderBy(times => times.Count(time => time is null)).ThenBy(times => times.Max() - times.Min()).First();
        foreach (var (cell, time) in cells.Zip(readings))
        {
            if (time is null && cell.Text.Length > 0)
            {
                throw features.File.Fault(
                    cell.Line, $"{ValueParser.Quoted(cell.Text)} is not a time such as 90, 1:30, 1m30s or 2026-05-17 09:30:00.");
            }
        }

        return PastMidnight(readings);
    }

    private static double UnitOf(double least, double most, FileNotes notes)
    {
        if (least is > FirstDayNumber and < LastDayNumber && most - least < LongestRouteDays)
        {
            notes.Add("times are read as a spreadsheet's day numbers");
            return DayS;
        }

        return least > Timestamps.MostUnixSeconds ? 0.001 : 1;
    }

    private static double?[] PastMidnight(double?[] times)
    {
        var addedS = 0.0;
        var previous = (double?)null;
        for (var i = 0; i < times.Length; i++)
        {
            addedS += previous < DayS && previous - times[i] > DayS / 2 ? DayS : 0;
            previous = times[i] ?? previous;
            times[i] = times[i] + addedS;
        }

        return times;
    }

    private static double? Time(string text, bool dayFirst)
    {
        if ((ValueParser.Seconds(text) ?? Timestamps.Iso(text)) is { } seconds)
        {
            return seconds;
        }

        if (Meridiem().Match(text) is { Success: true } clock)
        {
            return Timestamps.Iso($"1970-01-01 {clock.Value}");
        }

        if (LocalDate().Match(text) is { Success: true } date)
        {
            var (day, month) = dayFirst
                ? (date.Groups[1].Value, date.Groups[2].Value)
                : (date.Groups[2].Value, date.Groups[1].Value);
            var year = date.Groups[3].Length == 2 ? "20" + date.Groups[3].Value : date.Groups[3].Value;
            return Timestamps.Iso($"{year}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')} {date.Groups[4].Value}".Trim());
        }

        // With the month's name in it, a date can be read only one way.
        return text.Any(char.IsAsciiLetter)
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var named)
            ? (named - DateTimeOffset.UnixEpoch).TotalSeconds
            : null;
    }

    [GeneratedRegex(@"^[0-9:.]+\s*[AP]M$", RegexOptions.IgnoreCase)]
    private static partial Regex Meridiem();

    [GeneratedRegex(@"^([0-9]{1,2})[./-]([0-9]{1,2})[./-]([0-9]{4}|[0-9]{2})(?:[,\sT]+(.*))?$")]
    private static partial Regex LocalDate();
}
