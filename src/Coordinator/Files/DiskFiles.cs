namespace Cinefleet.Coordinator.Files;

/// <summary>Files on disk, named from a folder. A mission written on Windows finds them whatever their letter case.</summary>
internal sealed class DiskFiles(string folder) : IFileSource
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    public NamedFile Open(string name) => NamedFile.Load(PathOf(name), name);

    public Stream OpenStream(string name) => NamedFile.OpenStream(PathOf(name), name);

    private static string Respelled(string path)
    {
        if (Path.Exists(path) || path.AsSpan().ContainsAny("*?\0") || Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = parent.Length == 0 ? "." : Respelled(parent);
        return Directory.Exists(parent) && Directory.GetFileSystemEntries(parent, Path.GetFileName(path), AnyCase) is [var only]
            ? only
            : path;
    }

    private string PathOf(string name) => Respelled(Path.Combine(folder, IFileSource.PathOf(name)));
}
