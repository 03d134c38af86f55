namespace Cinefleet.Simulator.Rehearsal;

/// <summary>A temporary folder that goes when it is disposed.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    /// <exception cref="BadInputException">No temporary folder can be made.</exception>
    public TemporaryFolder()
    {
        try
        {
            Folder = Directory.CreateTempSubdirectory("cinefleet-sim-").FullName;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"A rehearsal needs a temporary folder, and {Path.GetTempPath()} cannot be written. Set TMPDIR to another.",
                fault);
        }
    }

    public string Folder { get; }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
