using System.Text.Json;

namespace Cinefleet.Coordinator.Missions.Syntax;

internal static class Document
{
    /// <exception cref="UnexpectedNodeException">The text is neither JSON nor YAML, or is beyond the limits.</exception>
    public static DocumentNode Parse(string text)
    {
        if (text.Length > MissionLimits.Characters)
        {
            throw UnexpectedNodeException.At(
                1, 1, $"The mission is longer than the limit of {MissionLimits.Characters:N0} characters.");
        }

        // Text pasted from a web page or a word processor is indented with no-break spaces.
        text = text.TrimStart('\uFEFF').TrimEnd('\0', '\u001A').Replace('\u00A0', ' ');
        var start = text.AsSpan().TrimStart();
        if (start.StartsWith('<'))
        {
            throw UnexpectedNodeException.At(
                1,
                1,
                "This is XML, and a mission is YAML or JSON. "
                    + "`cinefleet init` makes a mission from a route, and `cinefleet import` from Director files.");
        }

        if (start.StartsWith("```"))
        {
            throw UnexpectedNodeException.At(1, 1, "Remove the ``` lines that were pasted with the mission.");
        }

        if (!start.StartsWith('{') && !start.StartsWith("//"))
        {
            return YamlTree.Parse(text);
        }

        try
        {
            return JsonTree.Parse(text);
        }
        catch (JsonException fault) when (LooksLikeJson(text))
        {
            var cause = fault.Message.Split(" LineNumber:")[0];
            throw UnexpectedNodeException.At(
                (fault.LineNumber ?? 0) + 1, (fault.BytePositionInLine ?? 0) + 1, $"This is not valid JSON. {cause}");
        }
        catch (JsonException)
        {
            return YamlTree.Parse(text);
        }
    }

    public static UnexpectedNodeException TooDeep(DocumentNode node) =>
        new(node, $"Values are nested deeper than the limit of {MissionLimits.Depth}.");

    public static UnexpectedNodeException TooMany(DocumentNode node) =>
        new(node, $"The mission has more values than the limit of {MissionLimits.Values:N0}.");

    // YAML in braces leaves its keys unquoted.
    // Broken JSON must not be read as YAML, which would take a lost quote or comma for text.
    private static bool LooksLikeJson(string text) => text.AsSpan().TrimStart()[1..].TrimStart() is ['"' or '/', ..];
}
