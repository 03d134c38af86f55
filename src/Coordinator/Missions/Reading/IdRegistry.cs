using Cinefleet.Coordinator.Missions.Keys;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>
/// The ids of one kind. Letter case does not tell them apart, since it does not on every disk or over the radio.
/// An entry with a problem keeps its id, so that those who name it are not blamed as well.
/// </summary>
internal sealed class IdRegistry(string noun, IEnumerable<string> known)
{
    private readonly Dictionary<string, int> lines = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> ids = new(known, StringComparer.OrdinalIgnoreCase);
    private bool incomplete;

    public IReadOnlyCollection<string> Ids => ids;

    public static IdRegistry Of(string noun, IEnumerable<Fields> entries, Key<string> key)
    {
        var registry = new IdRegistry(noun, []);
        foreach (var entry in entries)
        {
            registry.Enrol(entry, key);
        }

        return registry;
    }

    public string Spelt(string name) => ids.TryGetValue(name, out var id) ? id : name;

    /// <summary>Makes up an id that is not yet taken.</summary>
    public string Coin(string stem, int number)
    {
        while (!ids.Add($"{stem}-{number}"))
        {
            number++;
        }

        return $"{stem}-{number}";
    }

    /// <summary>The id that the key names, spelt as where it is defined. Null if the key is left out or names nothing.</summary>
    public string? Find(Fields fields, Key<string> key) => fields.Get(key) is { } name ? Find(fields, key, name) : null;

    public string? Find(Fields fields, Key key, string name)
    {
        if (ids.TryGetValue(Accents.Joined(name), out var id))
        {
            return id;
        }

        if (incomplete || fields.Findings.IsFull)
        {
            fields.GiveUp();
        }
        else
        {
            fields.Fail(key, $"There is no {noun} '{Spelling.Clip(name)}'. {Spelling.Hint(name, ids)}");
        }

        return null;
    }

    private void Enrol(Fields entry, Key<string> key)
    {
        if (entry.Get(key) is not { } id)
        {
            incomplete |= !entry.IsSound;
        }
        else if (lines.TryAdd(id, entry.Line))
        {
            ids.Add(id);
        }
        else
        {
            entry.Fail(key, $"The {noun} on line {lines[id]} has this id too.");
        }
    }
}
