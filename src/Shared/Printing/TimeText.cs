namespace Cinefleet.Printing;

/// <summary>A mission time or a duration, as a clock shows it. The mission file takes each of these forms.</summary>
internal static class TimeText
{
    /// <summary>For example 1:20, or 1:02:03.</summary>
    public static string Of(double seconds) => Write(seconds, tenths: false, alwaysHours: false);

    /// <summary>For example 1:20.5.</summary>
    public static string WithTenths(double seconds) => Write(seconds, tenths: true, alwaysHours: false);

    /// <summary>For example 0:01:20, since a spreadsheet reads 1:20 as an hour and twenty minutes.</summary>
    public static string WithHours(double seconds) => Write(seconds, tenths: false, alwaysHours: true);

    private static string Write(double seconds, bool tenths, bool alwaysHours)
    {
        var stepsPerSecond = tenths ? 10 : 1;
        var steps = (long)Math.Round(Math.Abs(seconds) * stepsPerSecond);
        var (wholeS, tenth) = Math.DivRem(steps, stepsPerSecond);
        var (wholeMinutes, second) = Math.DivRem(wholeS, TimeSpan.SecondsPerMinute);
        var (hours, minute) = Math.DivRem(wholeMinutes, TimeSpan.MinutesPerHour);
        var sign = seconds < 0 && steps > 0 ? "-" : "";
        var head = hours > 0 || alwaysHours ? $"{hours}:{minute:00}" : $"{minute}";
        return tenths ? $"{sign}{head}:{second:00}.{tenth}" : $"{sign}{head}:{second:00}";
    }
}
