namespace Cinefleet.Coordinator.Files;

/// <summary>Gathers remarks on one file, so that what holds for hundreds of its zones is said once.</summary>
internal sealed class FileNotes(string fileName)
{
    private readonly OrderedDictionary<string, List<string>> subjects = [];

    public void Add(string remark) => subjects.TryAdd(remark, []);

    /// <param name="subject">The name of one thing that the remark holds for.</param>
    public void Add(string remark, string subject)
    {
        Add(remark);
        subjects[remark].Add(subject);
    }

    public string[] ToLines() => [.. subjects.Select(note => $"{fileName}: {note.Key}{Listed(note.Value)}.")];

    private static string Listed(List<string> names) => names.Count == 0
        ? ""
        : $" ({names.Count}: "
            + $"{Wording.Some(names.Distinct().Select(name => name.Length == 0 ? "unnamed" : ValueParser.Quoted(name)))})";
}
