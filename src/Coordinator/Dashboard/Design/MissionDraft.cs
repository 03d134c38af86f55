using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;

namespace Cinefleet.Coordinator.Dashboard.Design;

internal sealed record Attachment(string Name, byte[] Bytes);

/// <summary>A mission as the page holds it. It can name only the files that came with it, never one on this disk.</summary>
/// <param name="Was">For saving: the text that the page last saw in the file.</param>
internal sealed record MissionDraft(string Text, Attachment[] Files, string Name = "mission.yaml", string Was = "")
{
    /// <summary>A mission file's text with its own line ends, for the page to edit and save again.</summary>
    /// <exception cref="BadInputException">
    /// Its encoding would have to be guessed, and saving would make a wrong guess last.
    /// </exception>
    public static string TextOf(NamedFile file)
    {
        var text = file.Text;
        var windows = file.Bytes.AsSpan().IndexOf("\r\n"u8) >= 0 || file.Bytes.AsSpan().IndexOf("\r\0\n"u8) >= 0;
        return TextDecoding.IsGuess(file.Bytes)
            ? throw file.Fault("not UTF-8, so editing it here could spoil its names and comments. Save it as UTF-8 first.")
            : windows ? text.Replace("\n", "\r\n") : text;
    }

    public NamedFile[] NamedFiles() =>
    [
        .. Files.Select(file =>
            file is null ? throw new BadInputException("A file of the request is null.") : new NamedFile(file.Name, file.Bytes)),
    ];

    public MissionReading Read() => MissionLoader.Read(Text, new MemoryFiles(NamedFiles()));

    /// <exception cref="BadInputException">Lists every fault.</exception>
    public Mission Load() => MissionLoader.Load(NamedFile.OfText(Name, Text), new MemoryFiles(NamedFiles()), TextWriter.Null);

    /// <summary>The files that the text names, each under the name that it uses.</summary>
    public NamedFile[] NamedIn(IFileSource source)
    {
        var noted = new NotedFiles(source);
        MissionLoader.Read(Text, noted);
        return [.. noted.Opened.DistinctBy(file => file.Name)];
    }

    private sealed class NotedFiles(IFileSource source) : IFileSource
    {
        public List<NamedFile> Opened { get; } = [];

        public NamedFile Open(string name)
        {
            var file = source.Open(name);
            Opened.Add(new(IFileSource.PathOf(name), file.Bytes));
            return file;
        }
    }
}
