using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Missions.Writing;

/// <summary>Values as a person would write them in a mission file.</summary>
internal static partial class YamlValues
{
    /// <summary>Quoted unless it is plainly a name, so that a user's text can never become structure.</summary>
    public static string Of(string text) =>
        PlainName().IsMatch(text) && text.ToUpperInvariant() is not ("NULL" or "TRUE" or "FALSE" or "NONE")
            ? text
            : $"\"{string.Concat(text.Select(Escaped))}\"";

    public static string Of(double number, int decimals = 2) =>
        (Math.Round(number, decimals) + 0.0).ToString("0.########", CultureInfo.InvariantCulture);

    public static string Of(Ramp ramp) => ramp.From == ramp.To ? Of(ramp.From) : List([Of(ramp.From), Of(ramp.To)]);

    public static string Of(Flat point) => List([Of(point.East, 3), Of(point.North, 3)]);

    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    /// <summary>One entry of a list, on one line. Keys with no value are left out.</summary>
    public static string Entry(params (string Key, string? Value)[] pairs) =>
        $"  - {{{string.Join(", ", pairs.Where(pair => pair.Value is not null).Select(pair => $"{pair.Key}: {pair.Value}"))}}}";

    private static string Escaped(char letter) => letter is '"' or '\\' ? $"\\{letter}"
        : char.IsControl(letter) || letter is '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFE' ? " "
        : letter.ToString();

    [GeneratedRegex(@"^[A-Za-z](?:[A-Za-z0-9_. -]*[A-Za-z0-9_.])?\z")]
    private static partial Regex PlainName();
}
