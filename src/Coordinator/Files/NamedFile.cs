using System.Text;

namespace Cinefleet.Coordinator.Files;

/// <summary>A user's file, from disk or from an upload.</summary>
/// <param name="Name">What messages call it.</param>
internal sealed record NamedFile(string Name, byte[] Bytes)
{
    /// <exception cref="BadInputException">It is not text.</exception>
    public string Text => field ??= TextDecoding.Decode(Bytes) ?? throw Fault("not a text file.");

    public static NamedFile OfText(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    /// <exception cref="BadInputException">It cannot be read, or is too large.</exception>
    public static NamedFile Load(string path, string? name = null) => Opened(path, name ?? path, stream =>
    {
        using (stream)
        {
            return stream.CanSeek && stream.Length > FileLimits.Bytes
                ? throw FileLimits.TooLarge(name ?? path)
                : Read(name ?? path, stream);
        }
    });

    /// <exception cref="BadInputException">It cannot be read.</exception>
    public static Stream OpenStream(string path, string name) => Opened(path, name, stream => stream);

    /// <summary>Counts what arrives, since pipes and archives do not tell their true length.</summary>
    public static NamedFile Read(string name, Stream stream, int maxBytes = FileLimits.Bytes)
    {
        using var bytes = new MemoryStream();
        var chunk = new byte[1 << 16];
        for (int count; (count = stream.Read(chunk)) > 0;)
        {
            bytes.Write(chunk, 0, bytes.Length + count <= maxBytes ? count : throw FileLimits.TooLarge(name));
        }

        return new(name, bytes.ToArray());
    }

    public BadInputException Fault(string cause) => new($"{Name}: {cause}");

    public BadInputException Fault(int line, string cause) => new($"{Name}:{line}: {cause}");

    private static T Opened<T>(string path, string name, Func<FileStream, T> use)
    {
        try
        {
            return Directory.Exists(path)
                ? throw new BadInputException($"{name}: a folder, where a file is needed.")
                : use(new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        }
        catch (Exception bad) when (bad is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadInputException($"{name}: no such file.", bad);
        }
        catch (Exception bad) when (bad is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{name}: cannot be read: {bad.Message}", bad);
        }
    }
}
