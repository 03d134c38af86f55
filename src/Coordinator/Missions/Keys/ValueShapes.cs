using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions.Syntax;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Missions.Keys;

/// <summary>The shapes of single values.</summary>
internal static partial class ValueShapes
{
    private const int LongestId = 64;

    public static ValueShape<bool> Flag { get; } = new(
        node => Spelling.Plain(Scalar(node, "true or false")) switch
        {
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            _ => throw Expected(node, "true or false"),
        },
        () => new() { ["type"] = "boolean" });

    public static ValueShape<string> Text { get; } = Line(1000, text => text);

    /// <summary>Text that is only shown. It may be empty, or run over several lines, which are joined.</summary>
    public static ValueShape<string?> Title { get; } = new(
        node => Scalar(node, "text").Split(default(char[]), StringSplitOptions.RemoveEmptyEntries) is [_, ..] words
            ? Line(new ScalarNode(node.Line, node.Column, string.Join(' ', words)), 1000)
            : null,
        Text.Schema);

    /// <summary>An id that only people and the mission itself use.</summary>
    public static ValueShape<string> Label { get; } = Line(200, Accents.Joined);

    /// <summary>An id that also names a topic level, an account and its file.</summary>
    public static ValueShape<string> Id { get; } = new(
        node => Accents.Joined(Line(node, LongestId)) is var id && IdPattern().IsMatch(id)
            ? id
            : throw new UnexpectedNodeException(
                node,
                $"'{id}' cannot be this id, which names an MQTT topic. "
                    + "Start with a letter or digit, and use only letters, digits, spaces, '-', '_' and '.'."),
        () => new() { ["type"] = new JsonArray("string", "integer"), ["maxLength"] = LongestId, ["pattern"] = "^[^/+#$:@]+$" });

    public static ValueShape<double> Metres(double least, double most) =>
        Quantity("metres", least, most, ("km", 1000), ("ft", 0.3048), ("m", 1));

    public static ValueShape<double> Speed(double least, double most) =>
        Quantity(
            "metres a second", least, most, ("km/h", 1 / 3.6), ("kph", 1 / 3.6), ("mph", 0.44704), ("kn", 1852 / 3600.0),
            ("m/s", 1));

    public static ValueShape<double> Share(double most) => Quantity("a share, as in 0.2 or 20%", 0, most, ("%", 0.01));

    public static ValueShape<double> Angle(double least, double most) => Quantity("degrees", least, most, ("°", 1), ("deg", 1));

    public static ValueShape<double> Number(double least, double most) => Quantity("a number", least, most);

    public static ValueShape<double> Seconds(double least, double most) =>
        Measure("a time, as in 90, 1:30 or 1m30s", least, most, ValueParser.Seconds, typed: true);

    public static ValueShape<double> Degrees(double most) => Measure("degrees", -most, most, ValueParser.Degrees, typed: true);

    public static ValueShape<int> Count(int least, int most) => new(
        node => Plain(node) is { } number && double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw Expected(node, $"a whole number from {least} to {most}"),
        () => new() { ["type"] = "integer", ["minimum"] = least, ["maximum"] = most });

    public static ValueShape<T> Choice<T>()
        where T : struct, Enum
    {
        var words = Enum.GetValues<T>().ToDictionary(Spelling.Of);
        return new(Read, () => new() { ["enum"] = new JsonArray([.. words.Keys.Select(word => (JsonNode)word)]) });

        T Read(DocumentNode node)
        {
            var typed = Scalar(node, $"one of {Spelling.List(words.Keys)}");
            return words.Keys.FirstOrDefault(word => Letters(word) == Letters(typed)) is { } known
                ? words[known]
                : throw new UnexpectedNodeException(
                    node, $"'{Spelling.Clip(typed)}' is not known. {Spelling.Hint(typed, words.Keys)}");
        }

        static string Letters(string word) => Spelling.Plain(word).Replace("_", "", StringComparison.Ordinal);
    }

    /// <summary>One value, or the two that it runs between.</summary>
    public static ValueShape<ShotParameter> Ramp(ValueShape<double> value) => new(
        (node, path, findings) => node switch
        {
            ListNode { Items: [var from, var to] } => new(value.Read(from, path, findings), value.Read(to, path, findings)),
            ScalarNode => new ShotParameter(value.Read(node, path, findings), null),
            _ => throw Expected(node, "a number, or [from, to]"),
        },
        () => AnyOf(value.Schema(), ArrayOf(value.Schema(), 2, 2)));

    /// <summary>The word <c>none</c>, or else a value.</summary>
    public static ValueShape<T> OrNone<T>(ValueShape<T> value, T none) => new(
        (node, path, findings) =>
            node is ScalarNode { Text: { } text } && Spelling.Plain(text) == "none" ? none : value.Read(node, path, findings),
        () => AnyOf(value.Schema(), new() { ["const"] = "none" }));

    public static JsonObject AnyOf(params JsonObject[] schemas) => new() { ["anyOf"] = new JsonArray(schemas) };

    public static JsonObject ArrayOf(JsonObject items, int least, int most) =>
        new() { ["type"] = "array", ["items"] = items, ["minItems"] = least, ["maxItems"] = most };

    public static List<DocumentNode> Items(DocumentNode node, string expected) =>
        (node as ListNode ?? throw Expected(node, expected)).Items;

    public static UnexpectedNodeException Expected(DocumentNode node, string expected) =>
        new(node, $"Expected {expected}, but found {Describe(node)}.");

    public static string Describe(DocumentNode node) => node switch
    {
        ScalarNode { Text: { } text } => $"'{Spelling.Clip(text)}'",
        ListNode list => $"a list of {list.Items.Count}",
        MapNode => "keys and values",
        _ => "nothing",
    };

    private static string Scalar(DocumentNode node, string expected) =>
        (node as ScalarNode)?.Text?.Trim() ?? throw Expected(node, expected);

    private static ValueShape<string> Line(int longest, Func<string, string> tidy) => new(
        node => tidy(Line(node, longest)), () => new() { ["type"] = new JsonArray("string", "number"), ["maxLength"] = longest });

    private static string Line(DocumentNode node, int longest) => Scalar(node, "text") switch
    {
        "" => throw new UnexpectedNodeException(node, "This is empty."),
        { Length: var length } when length > longest =>
            throw new UnexpectedNodeException(node, $"This has {length:N0} characters, and the limit is {longest}."),
        var text when text.Any(char.IsControl) || text.EnumerateRunes().Contains(Rune.ReplacementChar) =>
            throw new UnexpectedNodeException(node, "This has a line break, a control character or a damaged letter in it."),
        var text => text,
    };

    private static double? Plain(DocumentNode node) =>
        double.TryParse((node as ScalarNode)?.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    private static ValueShape<double> Quantity(
        string expected, double least, double most, params (string Suffix, double Factor)[] units) => Measure(
        expected,
        least,
        most,
        text =>
            Array.Find(units, unit => text.EndsWith(unit.Suffix, StringComparison.OrdinalIgnoreCase)) is ({ } suffix, var factor)
                ? ValueParser.Number(text[..^suffix.Length].Trim()) * factor
                : ValueParser.Number(text),
        typed: units.Length > 0);

    private static ValueShape<double> Measure(
        string expected, double least, double most, Func<string, double?> parse, bool typed) => new(
        node => (Plain(node) ?? parse(Scalar(node, expected))) switch
        {
            { } value when value >= least && value <= most => value,
            { } value when double.IsFinite(value) => throw new UnexpectedNodeException(
                node, $"{Describe(node)} is out of range. Expected {expected}, from {least:0.###} to {most:0.###}."),
            _ => throw Expected(node, expected),
        },
        () => typed
            ? new()
            {
                ["type"] = new JsonArray("number", "string"),
                ["minimum"] = least,
                ["maximum"] = most,
                ["pattern"] = "[0-9]",
            }
            : new() { ["type"] = "number", ["minimum"] = least, ["maximum"] = most });

    [GeneratedRegex(@"^[\p{L}\p{N}][\p{L}\p{M}\p{N} _.-]*$")]
    private static partial Regex IdPattern();
}

/// <summary>A shot parameter as typed: one value, or two.</summary>
internal readonly record struct ShotParameter(double From, double? To)
{
    public Ramp Ramp => new(From, To ?? From);

    // Subtracting from zero never gives the negative zero that would be written as "-0".
    public Ramp Opposite => new(0 - From, 0 - (To ?? From));
}
