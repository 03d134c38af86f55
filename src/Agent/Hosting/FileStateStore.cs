using Cinefleet.Agent.Flight;
using Cinefleet.Link;

namespace Cinefleet.Agent.Hosting;

/// <summary>
/// Writes the state beside the old one and renames it into place, on a thread of its own: an SD card can stall for
/// seconds. It also holds a lock, so that two agents on one computer cannot fly the same drone.
/// </summary>
internal sealed class FileStateStore : IStateStore, IDisposable
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(2);

    private readonly string path;
    private readonly Action<string> warn;
    private readonly FileStream held;
    private readonly AutoResetEvent changed = new(false);
    private readonly Thread writer;
    private byte[]? newest;
    private volatile byte[]? written;
    private volatile bool closing;

    /// <param name="warn">Hears, on any thread, that saving has begun to fail.</param>
    /// <exception cref="BadInputException">The folder cannot be written, or another agent has it.</exception>
    public FileStateStore(string folder, string droneId, Action<string> warn)
    {
        path = Path.Combine(folder, $"{Topics.Level(droneId)}.state");
        this.warn = warn;
        try
        {
            Directory.CreateDirectory(folder);
            held = new($"{path}.lock", FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var cause = fault is IOException && File.Exists($"{path}.lock") ? $"Is another agent running as {droneId}? " : "";
            throw new BadInputException($"{folder}: the state cannot be kept here. {cause}{fault.Message}", fault);
        }

        writer = new(Run) { IsBackground = true, Name = "state" };
        writer.Start();
    }

    public bool IsSaved => Volatile.Read(ref newest) == written;

    public byte[]? Load()
    {
        try
        {
            return File.Exists(path) ? File.ReadAllBytes(path) : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            warn($"The stored state cannot be read: {fault.Message}");
            return null;
        }
    }

    public void Save(byte[] state)
    {
        Volatile.Write(ref newest, state);
        changed.Set();
    }

    /// <summary>Returns once the last state is on the disk.</summary>
    public void Dispose()
    {
        closing = true;
        changed.Set();
        writer.Join();
        held.Dispose();
        changed.Dispose();
    }

    private void Run()
    {
        var failing = false;
        var last = false;
        while (!last)
        {
            changed.WaitOne(failing ? Retry : Timeout.InfiniteTimeSpan);
            last = closing;
            if (Volatile.Read(ref newest) is not { } state || state == written)
            {
                continue;
            }

            try
            {
                Replace(state);
                written = state;
                failing = false;
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                if (!failing)
                {
                    warn($"The plan cannot be stored, so a restart in flight would not pick it up: {fault.Message}");
                }

                failing = true;
            }
        }
    }

    private void Replace(byte[] state)
    {
        using (var file = new FileStream($"{path}.new", FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0))
        {
            file.Write(state);
            file.Flush(flushToDisk: true);
        }

        File.Move($"{path}.new", path, overwrite: true);
    }
}
