using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Missions.Syntax;

namespace Cinefleet.Coordinator.Missions.Keys;

/// <summary>What a value may look like: how to read it, and the same as JSON Schema.</summary>
internal sealed record ValueShape<T>(Func<DocumentNode, string, ProblemList, T> Read, Func<JsonObject> Schema)
{
    /// <param name="read">Throws <see cref="UnexpectedNodeException"/> at a bad value.</param>
    public ValueShape(Func<DocumentNode, T> read, Func<JsonObject> schema)
        : this((node, _, _) => read(node), schema)
    {
    }

    public Key<T> Key(string name, string meaning) => new(name, meaning, this);
}

/// <summary>One row of the table that the reader, the spelling hints, the writer and the JSON Schema all work from.</summary>
internal abstract record Key(string Name, string Meaning)
{
    /// <summary>Words that people try for it, separated by spaces. They get a hint and are not accepted.</summary>
    public string Guesses { get; init; } = "";

    public abstract object? Read(DocumentNode node, string path, ProblemList findings);

    public abstract JsonObject Schema();
}

internal sealed record Key<T>(string Name, string Meaning, ValueShape<T> Shape) : Key(Name, Meaning)
{
    /// <summary>The value when left out, where it depends on nothing else.</summary>
    public T? Default { get; init; }

    public override object? Read(DocumentNode node, string path, ProblemList findings) => Shape.Read(node, path, findings);

    public override JsonObject Schema()
    {
        var schema = Shape.Schema();
        schema.Insert(0, "description", Meaning);
        if (Default is double number and not 0)
        {
            schema["default"] = number;
        }

        return schema;
    }
}
