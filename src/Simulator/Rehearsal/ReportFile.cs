using Cinefleet.Simulator.Scoring;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>Where the report goes. It is tried before the flight, so that no rehearsal is flown for nothing.</summary>
internal sealed class ReportFile
{
    private readonly string path;

    /// <exception cref="BadInputException">It cannot be written, or it is the mission.</exception>
    public ReportFile(string path, string missionPath)
    {
        this.path = path;
        Try(() =>
        {
            if (Resolved(path) == Resolved(missionPath) || Directory.Exists(path))
            {
                throw new IOException(Directory.Exists(path) ? "It is a folder." : "It is the mission itself.");
            }

            var existed = File.Exists(path);
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            File.Open(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite).Dispose();
            if (!existed)
            {
                File.Delete(path);
            }
        });
    }

    /// <exception cref="BadInputException">It cannot be written.</exception>
    public void Write(RehearsalReport report) => Try(() => File.WriteAllText(path, $"{report.ToJson()}\n"));

    private static string Resolved(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null)
            ?? Path.GetFullPath(path);

    private void Try(Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--report {path}: cannot be written. {fault.Message}", fault);
        }
    }
}
