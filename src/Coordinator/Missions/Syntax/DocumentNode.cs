namespace Cinefleet.Coordinator.Missions.Syntax;

/// <summary>A value of a YAML or JSON document, and where it stands.</summary>
internal abstract class DocumentNode(int line, int column)
{
    public int Line => line;

    public int Column => column;
}

/// <summary>Text as it was typed, or null for an empty value. Its key says whether it is a number.</summary>
internal sealed class ScalarNode(int line, int column, string? text) : DocumentNode(line, column)
{
    public string? Text => text;
}

internal sealed class ListNode(int line, int column) : DocumentNode(line, column)
{
    public List<DocumentNode> Items { get; } = [];
}

internal sealed class MapNode(int line, int column) : DocumentNode(line, column)
{
    public List<(ScalarNode Key, DocumentNode Value)> Entries { get; } = [];
}

/// <summary>A node is not what its place calls for.</summary>
internal sealed class UnexpectedNodeException(DocumentNode node, string cause) : Exception(cause)
{
    public DocumentNode Node => node;

    public static UnexpectedNodeException At(long line, long column, string cause) =>
        new(new ScalarNode((int)line, (int)column, null), cause);
}
