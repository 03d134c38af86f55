namespace Cinefleet.Coordinator.Files;

/// <summary>Makes ids from names that may repeat, by numbering the later ones.</summary>
internal sealed class UniqueIds
{
    private readonly Dictionary<string, int> uses = new(StringComparer.OrdinalIgnoreCase);

    public string Take(string name)
    {
        const int Longest = 60;
        var letters = name
            .EnumerateRunes()
            .Take(Longest)
            .Select(letter => System.Text.Rune.IsControl(letter) ? " " : letter.ToString());
        var wanted = string.Concat(letters).Trim();
        var id = wanted;
        while (!uses.TryAdd(id, 1))
        {
            id = $"{wanted}-{++uses[wanted]}";
        }

        return id;
    }
}
