namespace Cinefleet.Coordinator.Files;

/// <summary>Files that were handed over together. Uploads lose their folders, so a file's own name is enough.</summary>
internal sealed class MemoryFiles(IEnumerable<NamedFile> files) : IFileSource
{
    private readonly NamedFile[] files = [.. files];

    public NamedFile Open(string name)
    {
        var path = IFileSource.PathOf(name);
        return Array.Find(files, file => file.Name == path)
            ?? files.Where(file => OwnName(file.Name).Equals(OwnName(path), StringComparison.OrdinalIgnoreCase)).ToArray() switch
            {
                [var only] => only,
                [] => throw new BadInputException($"{name}: no such file among those given. Add it with the mission."),
                _ => throw new BadInputException($"{name}: several of the files given have this name."),
            };
    }

    private static string OwnName(string path) => path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];
}
