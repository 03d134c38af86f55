using System.Text;
using System.Text.Json;

namespace Cinefleet.Coordinator.Missions.Syntax;

/// <summary>Reads JSON, with the comments and trailing commas that editors allow.</summary>
internal sealed class JsonTree(byte[] bytes)
{
    private static readonly JsonReaderOptions Forgiving = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private int line = 1;
    private int column = 1;
    private int counted;
    private int values;

    public static DocumentNode Parse(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, Forgiving);
        reader.Read();
        var root = new JsonTree(bytes).Read(ref reader, 0);

        // Throws if anything follows.
        reader.Read();
        return root;
    }

    private DocumentNode Read(ref Utf8JsonReader reader, int depth)
    {
        MoveTo((int)reader.TokenStartIndex);
        DocumentNode node = reader.TokenType switch
        {
            JsonTokenType.StartObject => new MapNode(line, column),
            JsonTokenType.StartArray => new ListNode(line, column),
            JsonTokenType.Null => new ScalarNode(line, column, null),
            JsonTokenType.String or JsonTokenType.PropertyName => new ScalarNode(line, column, Unescaped(ref reader)),
            _ => new ScalarNode(line, column, Encoding.UTF8.GetString(reader.ValueSpan)),
        };
        if (depth > MissionLimits.Depth || ++values > MissionLimits.Values)
        {
            throw depth > MissionLimits.Depth ? Document.TooDeep(node) : Document.TooMany(node);
        }

        while (node is ListNode list && reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            list.Items.Add(Read(ref reader, depth + 1));
        }

        while (node is MapNode map && reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var key = (ScalarNode)Read(ref reader, depth + 1);
            reader.Read();
            map.Entries.Add((key, Read(ref reader, depth + 1)));
        }

        return node;
    }

    private string Unescaped(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw UnexpectedNodeException.At(line, column, "This text has a \\u escape that is half of a character.");
        }
    }

    private void MoveTo(int offset)
    {
        for (; counted < offset; counted++)
        {
            var startsCharacter = (bytes[counted] & 0xC0) != 0x80;
            (line, column) = bytes[counted] == '\n' ? (line + 1, 1) : (line, startsCharacter ? column + 1 : column);
        }
    }
}
