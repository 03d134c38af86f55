using Cinefleet.Coordinator.Missions.Syntax;

namespace Cinefleet.Coordinator.Missions.Keys;

/// <summary>
/// The values of one mapping, each read by its key's shape. A value that could not be read is given, but has no value.
/// </summary>
internal sealed class Fields(DocumentNode node, string path, ProblemList findings)
{
    private readonly Dictionary<string, (DocumentNode Node, object? Value)> given = [];

    /// <summary>
    /// False once a problem is reported here. Checks that need every value are then left out, so one slip gives one message.
    /// </summary>
    public bool IsSound { get; private set; } = true;

    public int Line => node.Line;

    public ProblemList Findings => findings;

    public IEnumerable<object?> Values => given.Values.Select(each => each.Value);

    public bool Has(Key key) => given.ContainsKey(key.Name);

    public T? Get<T>(Key<T> key) => given.GetValueOrDefault(key.Name).Value is T value ? value : key.Default;

    public T? Find<T>(Key<T> key)
        where T : struct => given.GetValueOrDefault(key.Name).Value as T?;

    public void Read(Key key, DocumentNode value)
    {
        var before = findings.ProblemCount;
        given[key.Name] = (value, null);
        try
        {
            given[key.Name] = (value, key.Read(value, PathOf(key.Name), findings));
            IsSound &= findings.ProblemCount == before;
        }
        catch (UnexpectedNodeException misfit)
        {
            Fail(misfit.Node, key.Name, misfit.Message);
        }
    }

    /// <param name="key">Null for the mapping as a whole.</param>
    public void Fail(Key? key, string cause) => Fail(NodeOf(key), key?.Name, cause);

    public void Fail(DocumentNode at, string? name, string cause)
    {
        IsSound = false;
        findings.Fail(at, PathOf(name), cause);
    }

    /// <summary>It rests on something whose problem is reported elsewhere.</summary>
    public void GiveUp() => IsSound = false;

    public void Remark(Key? key, string text) => findings.Remark(NodeOf(key), PathOf(key?.Name), text);

    /// <summary>A remark that is shown again with the plan and at preflight.</summary>
    public void Warn(Key? key, string text)
    {
        Remark(key, text);
        findings.Warnings.Add(text);
    }

    /// <summary>Null, with the problem reported at the key, if a file that it names is faulty.</summary>
    public T? Attempt<T>(Key key, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (BadInputException bad)
        {
            Fail(key, bad.Message);
            return null;
        }
    }

    /// <summary>The first given of keys that exclude each other. Any other is reported.</summary>
    public Key? OneOf(params Key[] keys)
    {
        var found = Array.FindAll(keys, Has);
        foreach (var extra in found.Skip(1))
        {
            Fail(extra, $"Give either '{found[0].Name}' or '{extra.Name}', not both.");
        }

        return found.FirstOrDefault();
    }

    /// <summary>Reports those of the keys that are given, since they would have no effect.</summary>
    public void Refuse(string why, params Key[] keys)
    {
        foreach (var key in keys.Where(Has))
        {
            Fail(key, why);
        }
    }

    private DocumentNode NodeOf(Key? key) => key is not null && given.TryGetValue(key.Name, out var found) ? found.Node : node;

    private string PathOf(string? name) => name is null ? path : path.Length == 0 ? name : $"{path}.{name}";
}
