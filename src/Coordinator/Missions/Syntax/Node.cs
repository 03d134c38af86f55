namespace Cinefleet.Coordinator.Missions.Syntax;

/// <summary>A value of a YAML or JSON document, and where it stands.</summary>
internal abstract class Node(int line, int column)
{
    public int Line => line;

    public int Column => column;
}

/// <summary>Text as it was typed, or null for an empty value. Its key says whether it is a number.</summary>
internal sealed class ScalarNode(int line, int column, string? text) : Node(line, column)
{
    public string? Text => text;
}

internal sealed class ListNode(int line, int column) : Node(line, column)
{
    public List<Node> Items { get; } = [];
}

internal sealed class MapNode(int line, int column) : Node(line, column)
{
    public List<(ScalarNode Key, Node Value)> Entries { get; } = [];
}

/// <summary>A node is not what its place calls for.</summary>
internal sealed class MisfitException(Node node, string cause) : Exception(cause)
{
    public Node Node => node;

    public static MisfitException At(long line, long column, string cause) => new(new ScalarNode((int)line, (int)column, null), cause);
}
