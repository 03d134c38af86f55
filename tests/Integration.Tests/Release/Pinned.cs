using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cinefleet.Integration.Tests.Release;

/// <summary>What release 1.0 offered, as lists of one fact to a line. Today's programs may offer more, but not less.</summary>
internal static class Pinned
{
    public static string PathOf(string name) => Repository.PathOf($"tests/Fixtures/v1/interface/{name}");

    public static string[] Lines(string name) => File.ReadAllLines(PathOf(name));

    public static void AssertKept(string name, IEnumerable<string> today)
    {
        var lost = Lines(name).Except(today).ToArray();
        Assert.True(lost.Length == 0, $"Release 1.0 had these, and they are gone ({name}):\n{string.Join('\n', lost)}");
    }

    /// <summary>The path and type of every value, such as <c>plan .drones[].id string</c>.</summary>
    public static IEnumerable<string> Keys(string source, string json) => Keys($"{source} ", JsonNode.Parse(json));

    /// <summary>The headings of a CSV file with their places, since a reader may go by either.</summary>
    public static IEnumerable<string> Columns(string source, string csv) =>
        csv.TrimStart('\uFEFF').Split('\r', '\n')[0].Split(',').Select((heading, i) => $"{source} column {i + 1} {heading}");

    private static IEnumerable<string> Keys(string path, JsonNode? node) => node switch
    {
        null => [],
        JsonObject members => members.SelectMany(member => Keys($"{path}.{member.Key}", member.Value)),
        JsonArray items => items.SelectMany(item => Keys($"{path}[]", item)).Prepend($"{path} list"),
        _ => node.GetValueKind() switch
        {
            JsonValueKind.String => [$"{path} string"],
            JsonValueKind.Number => [$"{path} number"],
            _ => [$"{path} boolean"],
        },
    };
}
