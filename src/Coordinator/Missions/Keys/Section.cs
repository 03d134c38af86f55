using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Missions.Syntax;

namespace Cinefleet.Coordinator.Missions.Keys;

/// <summary>The keys of one kind of mapping.</summary>
/// <param name="Noun">As in "a drone".</param>
internal sealed record Section(string Noun, Key[] Required, Key[] Optional)
{
    /// <summary>Starts a key that is not read: a place for notes, other tools' data and YAML anchors.</summary>
    private const string UsersOwn = "x-";

    public Key[] Keys { get; } = [.. Required, .. Optional];

    public ValueShape<Fields> One => new(Read, Schema);

    public ValueShape<Fields[]> Many(int most) => new(
        (node, path, findings) => ReadAll(node, path, findings, most),
        () => new() { ["type"] = "array", ["maxItems"] = most, ["items"] = Schema() });

    public Fields Read(DocumentNode node, string path, ProblemList findings)
    {
        var fields = new Fields(node, path, findings);
        if (node is not MapNode map)
        {
            fields.Fail(
                null,
                $"Expected {Noun}, with keys such as {Spelling.List(Keys.Take(3).Select(key => key.Name))}, "
                    + $"but found {ValueShapes.Describe(node)}.");
            return fields;
        }

        var seen = new Dictionary<string, int>();
        var meant = new HashSet<string>();
        foreach (var (name, value) in map.Entries.Where(entry => !IsUsersOwn(entry.Key)).TakeWhile(_ => !findings.IsFull))
        {
            var word = Spelling.Plain(name.Text ?? "");
            if (Array.Find(Keys, key => key.Name == word) is not { } key)
            {
                fields.Fail(name, Spelling.Clip(name.Text ?? ""), Unknown(word, meant));
            }
            else if (!seen.TryAdd(word, name.Line))
            {
                fields.Fail(name, word, $"This key is given twice. The first is on line {seen[word]}.");
            }
            else if (value is not ScalarNode { Text: null })
            {
                fields.Read(key, value);
            }
        }

        foreach (var key in Required.Where(key => !fields.Has(key) && !meant.Contains(key.Name)))
        {
            fields.Fail(key, $"This is missing, and {Noun} needs it. {key.Meaning}");
        }

        return fields;
    }

    public JsonObject Schema() => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(Keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode?)key.Schema()))),
        ["required"] = new JsonArray([.. Required.Select(key => (JsonNode)key.Name)]),
        ["patternProperties"] = new JsonObject { [$"^{UsersOwn}"] = true },
        ["additionalProperties"] = false,
    };

    private static bool IsUsersOwn(ScalarNode key) => key.Text?.StartsWith(UsersOwn, StringComparison.OrdinalIgnoreCase) == true;

    private Fields[] ReadAll(DocumentNode node, string path, ProblemList findings, int most)
    {
        var items = node is MapNode ? [node] : ValueShapes.Items(node, $"a list, each entry {Noun}");
        return items.Count <= most
            ? [.. items.TakeWhile(_ => !findings.IsFull).Select((item, i) => Read(item, $"{path}[{i}]", findings))]
            : throw new UnexpectedNodeException(node, $"There are {items.Count:N0} entries, and the limit is {most:N0}.");
    }

    private string Unknown(string word, HashSet<string> meant)
    {
        if (word.Length > 0 && word.All(char.IsAsciiDigit))
        {
            return "This reads as a key, because a comma ends a value inside braces. Write decimals with a point, as in 1.5.";
        }

        if (word.Split(':', '=') is [var first, _, ..] && Keys.Any(key => key.Name == first))
        {
            meant.Add(first);
            return $"Put a colon and a space after the key, as in '{first}: '.";
        }

        var guess = Array.Find(Keys, key => key.Guesses.Split(' ').Contains(word))?.Name
            ?? Spelling.Nearest(word, Keys.Select(key => key.Name));
        if (guess is null)
        {
            return $"This is not a key of {Noun}. Its keys are {Spelling.List(Keys.Select(key => key.Name), most: Keys.Length)}. "
                + $"Start your own with '{UsersOwn}'.";
        }

        meant.Add(guess);
        return $"This is not a key of {Noun}. Did you mean '{guess}'?";
    }
}
