using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Cinefleet.Coordinator.Missions.Syntax;

/// <summary>
/// Reads YAML with anchors and merge keys. It works from the parser's events, so that limits hold before anything is built.
/// </summary>
internal sealed class YamlTree(Parser parser)
{
    private readonly Dictionary<AnchorName, (DocumentNode Node, int Values)> anchors = [];
    private int values;
    private int aliasedValues;

    public static DocumentNode Parse(string text)
    {
        RefuseRunsOfBrackets(text);
        var parser = new Parser(new StringReader(text));
        try
        {
            return new YamlTree(parser).ReadStream();
        }
        catch (YamlException fault)
        {
            throw Invalid(text, fault.Start, fault.End, fault.Message);
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            var at = parser.Current?.End ?? Mark.Empty;
            throw Invalid(text, at, at, "A bracket, brace or quote is not closed near here.");
        }
    }

    // The scanner looks ahead over open brackets in quadratic time, before the first event can be refused.
    private static void RefuseRunsOfBrackets(string text)
    {
        const int MostOpen = 1000;
        var line = 1;
        var open = 0;
        foreach (var c in text)
        {
            (line, open) = c switch
            {
                '\n' => (line + 1, open),
                '[' or '{' => (line, open + 1),
                ']' or '}' => (line, Math.Max(0, open - 1)),
                _ => (line, open),
            };
            if (open > MostOpen)
            {
                throw Document.TooDeep(new ScalarNode(line, 1, null));
            }
        }
    }

    private static UnexpectedNodeException Invalid(string text, Mark start, Mark end, string cause)
    {
        var lines = text.Split('\n');
        for (var line = start.Line;
            line <= lines.Length && (line <= end.Line + 1 || cause.Contains(" tab", StringComparison.Ordinal));
            line++)
        {
            var typed = lines[line - 1];
            if (typed.AsSpan(0, typed.Length - typed.TrimStart().Length).Contains('\t'))
            {
                return UnexpectedNodeException.At(line, 1, "This line is indented with a tab. YAML needs spaces.");
            }
        }

        var hint = cause.Contains("escape", StringComparison.Ordinal) ? " Put a Windows path in single quotes, or use '/'."
            : cause.Contains("mapping", StringComparison.OrdinalIgnoreCase)
                ? " Check the indentation and the braces, and quote text that has ': ' in it."
            : "";
        return UnexpectedNodeException.At(start.Line, start.Column, $"This is not valid YAML. {cause}{hint}");
    }

    private DocumentNode ReadStream()
    {
        parser.Consume<StreamStart>();
        DocumentNode? root = null;
        while (parser.TryConsume<DocumentStart>(out _))
        {
            var document = Read(0);
            parser.Consume<DocumentEnd>();
            if (document is not ScalarNode { Text: null })
            {
                root = root is null
                    ? document
                    : throw new UnexpectedNodeException(
                        document, "A second YAML document starts here. A file holds one mission.");
            }
        }

        return root ?? throw UnexpectedNodeException.At(1, 1, "The file is empty. `cinefleet init` makes a first mission.");
    }

    private DocumentNode Read(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Follow(alias);
        }

        var start = parser.Consume<NodeEvent>();
        var before = values + aliasedValues;
        var line = (int)start.Start.Line;
        var column = (int)start.Start.Column;
        DocumentNode node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } =>
                new ScalarNode(line, column, null),
            Scalar scalar => new ScalarNode(line, column, scalar.Value),
            SequenceStart => new ListNode(line, column),
            _ => new MapNode(line, column),
        };
        if (depth > MissionLimits.Depth || ++values > MissionLimits.Values)
        {
            throw depth > MissionLimits.Depth ? Document.TooDeep(node) : Document.TooMany(node);
        }

        while (node is ListNode list && !parser.TryConsume<SequenceEnd>(out _))
        {
            list.Items.Add(Read(depth + 1));
        }

        if (node is MapNode map)
        {
            Fill(map, depth);
        }

        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (node, values + aliasedValues - before);
        }

        return node;
    }

    private void Fill(MapNode map, int depth)
    {
        List<DocumentNode> merged = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = Read(depth + 1);
            var value = Read(depth + 1);
            if (key is ScalarNode { Text: "<<" })
            {
                merged.AddRange(value is ListNode several ? several.Items : [value]);
            }
            else
            {
                map.Entries.Add((
                    key as ScalarNode
                        ?? throw new UnexpectedNodeException(
                            key, "A key must be a word. Look for a doubled brace or a lost key."),
                    value));
            }
        }

        var taken = merged.Count > 0 ? map.Entries.Select(entry => entry.Key.Text).ToHashSet() : null;
        foreach (var source in merged)
        {
            var entries =
                (source as MapNode ?? throw new UnexpectedNodeException(source, "'<<' merges keys, and this has none.")).Entries;
            map.Entries.AddRange(entries.Where(entry => taken!.Add(entry.Key.Text)));
        }
    }

    private DocumentNode Follow(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchor))
        {
            throw UnexpectedNodeException.At(
                alias.Start.Line, alias.Start.Column, $"No value marked &{alias.Value} ends before this alias.");
        }

        aliasedValues += anchor.Values;
        return aliasedValues <= MissionLimits.AliasedValues
            ? anchor.Node
            : throw UnexpectedNodeException.At(
                alias.Start.Line,
                alias.Start.Column,
                $"Aliases repeat more values than the limit of {MissionLimits.AliasedValues:N0}.");
    }
}
