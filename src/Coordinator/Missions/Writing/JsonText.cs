using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cinefleet.Coordinator.Missions.Writing;

/// <summary>JSON for people to read: indented, but with each position, ramp and other plain list on one line.</summary>
internal static class JsonText
{
    private static readonly JsonSerializerOptions Legible = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Of(JsonNode node) => Write(new(), node, 0).ToString();

    private static StringBuilder Write(StringBuilder text, JsonNode? node, int depth) => node switch
    {
        JsonObject { Count: > 0 } map =>
            Lines(text, '{', '}', depth, map, entry => Write(Write(text, entry.Key, 0).Append(": "), entry.Value, depth + 1)),
        JsonArray list when list.Any(item => item is not JsonValue) =>
            Lines(text, '[', ']', depth, list, item => Write(text, item, depth + 1)),
        JsonArray list => text.Append('[').AppendJoin(", ", list.Select(item => item!.ToJsonString(Legible))).Append(']'),
        _ => text.Append(node?.ToJsonString(Legible) ?? "null"),
    };

    private static StringBuilder Lines<T>(
        StringBuilder text, char open, char close, int depth, IEnumerable<T> items, Action<T> write)
    {
        var before = open;
        foreach (var item in items)
        {
            text.Append(before).Append('\n').Append(' ', 2 * (depth + 1));
            write(item);
            before = ',';
        }

        return text.Append('\n').Append(' ', 2 * depth).Append(close);
    }
}
