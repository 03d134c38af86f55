using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cinefleet.Coordinator.Missions.Keys;

namespace Cinefleet.Coordinator.Missions.Writing;

/// <summary>
/// A mission as a person would type it, from the top down: with comments, and each entry of a list on one line.
/// </summary>
internal sealed partial class YamlText
{
    private readonly StringBuilder text = new();

    public YamlText BlankLine() => Line("");

    public YamlText Comment(params string[] lines)
    {
        Array.ForEach(lines, line => Line($"# {line}"));
        return this;
    }

    /// <param name="note">A comment at the end of the line.</param>
    public YamlText Add(Key key, JsonNode value, string? note = null) => Line($"{key.Name}: {Inline(value)}", note);

    /// <summary>Writes nothing for no entries.</summary>
    public YamlText AddList(Key key, IEnumerable<MappingBuilder> entries)
    {
        foreach (var (index, entry) in entries.Index())
        {
            if (index == 0)
            {
                Line($"{key.Name}:");
            }

            Line($"  - {Inline(entry.Json)}");
        }

        return this;
    }

    /// <summary>A list of one entry, with a line for each of its keys.</summary>
    /// <param name="notes">Comments, by key. That of a key which the entry lacks gets a line of its own, at the end.</param>
    public YamlText AddBlock(Key key, MappingBuilder entry, params (Key Key, string Text)[] notes)
    {
        Line($"{key.Name}:");
        foreach (var (index, (name, value)) in entry.Json.Index())
        {
            var note = notes.Where(each => each.Key.Name == name).Select(each => each.Text).FirstOrDefault();
            Line($"{(index == 0 ? "  - " : "    ")}{name}: {Inline(value!)}", note);
        }

        foreach (var note in notes.Where(each => entry[each.Key] is null))
        {
            Line($"    # {note.Text}");
        }

        return this;
    }

    public override string ToString() => text.ToString();

    private static string Inline(JsonNode node) => node switch
    {
        JsonObject map => $"{{{string.Join(", ", map.Select(pair => $"{pair.Key}: {Inline(pair.Value!)}"))}}}",
        JsonArray list => $"[{string.Join(", ", list.Select(item => Inline(item!)))}]",
        _ when node.GetValueKind() == JsonValueKind.String => Scalar((string)node!),

        // Never with an exponent.
        JsonValue value when value.TryGetValue(out double number) => number.ToString("0.#########", CultureInfo.InvariantCulture),
        _ => node.ToJsonString(),
    };

    /// <summary>Quoted unless it is plainly a name, so that a user's text can never become structure.</summary>
    private static string Scalar(string value) =>
        PlainName().IsMatch(value) && value.ToUpperInvariant() is not ("NULL" or "TRUE" or "FALSE" or "NONE")
            ? value
            : $"\"{string.Concat(value.Select(Escaped))}\"";

    private static string Escaped(char letter) => letter switch
    {
        '"' or '\\' => $"\\{letter}",
        '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFE' => " ",
        _ => char.IsControl(letter) ? " " : letter.ToString(),
    };

    [GeneratedRegex(@"^[A-Za-z](?:[A-Za-z0-9_. -]*[A-Za-z0-9_.])?\z")]
    private static partial Regex PlainName();

    private YamlText Line(string line, string? note = null)
    {
        text.Append(line).Append(note is null ? "\n" : $"   # {note}\n");
        return this;
    }
}
