using System.Text.Json;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>Numbers and lists as the crew says them.</summary>
internal static class CrewWording
{
    /// <summary>For example 1:20, or 1:02:03.</summary>
    public static string Span(double seconds)
    {
        var whole = (long)Math.Round(Math.Max(0, seconds));
        return whole < 3600 ? $"{whole / 60}:{whole % 60:00}" : $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}";
    }

    public static string In(double seconds) => seconds < 0.5 ? "now" : $"in {Span(seconds)}";

    public static string List(IEnumerable<string> names) => string.Join(", ", names) is [_, ..] list ? list : "none";

    /// <summary>For example "out of service" for <c>OutOfService</c>.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()).Replace('-', ' ');
}
