using Cinefleet.Coordinator.Files;

namespace Cinefleet.Coordinator.Dashboard.Design;

/// <param name="Text">Null if the file is yet to be made.</param>
internal sealed record MissionSource(string Name, string Path, bool Writable, string? Text, Attachment[] Files);

/// <summary>The mission file that the program was started with.</summary>
/// <param name="writable">False for a mission that is being flown.</param>
internal sealed class MissionFile(string path, bool writable)
{
    private readonly string fullPath = path.Length > 0
        ? Path.GetFullPath(path)
        : throw new BadInputException("The mission file's name is empty.");
    private readonly Lock saving = new();

    private string Folder => Path.GetDirectoryName(fullPath) ?? fullPath;

    public static bool StaysInFolder(string name) => !Path.IsPathRooted(name) && !name.Split('/').Contains("..");

    /// <exception cref="BadInputException">It is there and cannot be read, or its folder is not there.</exception>
    public MissionSource Read()
    {
        var text = TextOnDisk();
        var files = text is null ? [] : new MissionDraft(text, []).NamedIn(new DiskFiles(Folder));
        return new(
            Path.GetFileName(fullPath),
            fullPath,
            writable,
            text,
            [.. files.Select(file => new Attachment(file.Name, file.Bytes))]);
    }

    /// <summary>
    /// Writes the mission, and beside it the files that it names. It overwrites nothing that the page has not seen.
    /// </summary>
    /// <exception cref="BadInputException">Says why the mission file was left as it was.</exception>
    public void Save(MissionDraft draft)
    {
        lock (saving)
        {
            if (!writable)
            {
                throw new BadInputException($"{path} is being served, so the page does not change it. Download a copy instead.");
            }

            if (TextOnDisk() is { } text && text != draft.Was && text != draft.Text)
            {
                throw new BadInputException(
                    $"{path} has changed on disk since the page opened it. Under File, download a copy or open it again.");
            }

            NamedFile[] files =
                [.. draft.NamedIn(new MemoryFiles(draft.NamedFiles())).Where(IsNew), NamedFile.OfText(fullPath, draft.Text)];
            Array.ForEach(files, Write);
        }
    }

    private string? TextOnDisk() => Path.Exists(fullPath) ? MissionDraft.TextOf(NamedFile.Load(fullPath, path))
        : Directory.Exists(Folder) ? null
        : throw new BadInputException($"{path}: no such folder.");

    private bool IsNew(NamedFile file)
    {
        byte[] onDisk;
        try
        {
            onDisk = new DiskFiles(Folder).Open(file.Name).Bytes;
        }
        catch (BadInputException) when (!Path.Exists(Path.Combine(Folder, file.Name)))
        {
            return StaysInFolder(file.Name)
                ? true
                : throw file.Fault("outside the mission's folder, so it is not written. Nothing was saved.");
        }

        return onDisk.AsSpan().SequenceEqual(file.Bytes)
            ? false
            : throw file.Fault("another file of this name lies beside the mission. Rename one of them. Nothing was saved.");
    }

    /// <summary>Whole or not at all. A link is followed, and the file keeps its permissions.</summary>
    private void Write(NamedFile file)
    {
        try
        {
            var named = new FileInfo(Path.Combine(Folder, file.Name));
            var target = named.LinkTarget is null ? named.FullName : named.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            var partial = $"{target}.{Path.GetRandomFileName()}";
            named.Directory!.Create();
            using (var stream = new FileStream(partial, FileMode.CreateNew))
            {
                stream.Write(file.Bytes);
                stream.Flush(flushToDisk: true);
            }

            if (File.Exists(target) && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(partial, File.GetUnixFileMode(target));
            }

            File.Move(partial, target, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw file.Fault($"cannot be written: {fault.Message}");
        }
    }
}
