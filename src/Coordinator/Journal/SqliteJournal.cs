using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions;
using Microsoft.Data.Sqlite;

namespace Cinefleet.Coordinator.Journal;

/// <summary>
/// Writes the journal on a thread of its own, so that no disk ever delays a drone. While writing fails it keeps the newest
/// checkpoint and a bounded backlog, and tries again.
/// </summary>
internal sealed class SqliteJournal : IJournal, IDisposable
{
    private const int MostEntries = 20_000;
    private const int MostScenes = 600;
    private const int DiskError = 10;
    private const int DiskFull = 13;

    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly AutoResetEvent wake = new(false);
    private readonly ManualResetEvent closing = new(false);
    private readonly List<JournalEntry> entries = [];
    private readonly List<JournalScene> scenes = [];
    private readonly JournalFile file;
    private readonly RunWriter writer;
    private readonly IDisposable? claim;
    private readonly Thread thread;
    private Checkpoint? checkpoint;
    private volatile string? fault;
    private bool closed;

    /// <param name="claim">Is let go when the journal closes.</param>
    public SqliteJournal(JournalFile file, RunWriter writer, IDisposable? claim = null)
    {
        this.file = file;
        this.writer = writer;
        this.claim = claim;
        thread = new(Work) { IsBackground = true, Name = "Journal" };
        thread.Start();
    }

    public string Path => file.Path;

    /// <summary>The unfinished run of this mission that is to be carried on, if there is one.</summary>
    public Checkpoint? Resume { get; private init; }

    /// <summary>What the operator should be told about the journal's last run, if anything.</summary>
    public string? Remark { get; private init; }

    public string? Fault => fault;

    public bool KeepsScenes => true;

    /// <summary>Opens or makes a journal, keeping its earlier runs. A full disk only shows as a <see cref="Fault"/>.</summary>
    /// <param name="fresh">Begin a new run even if the last one is unfinished.</param>
    /// <exception cref="BadInputException">The file is not a journal, cannot be made, or is in use.</exception>
    public static SqliteJournal Open(string path, Mission mission, bool fresh = false, bool rehearsal = false)
    {
        var claim = Claim(path);
        JournalFile? file = null;
        try
        {
            file = new(path, create: true);
            var writer = new RunWriter(file, mission, rehearsal);
            var (resume, remark) =
                LastRun(file, run => run.MissionHash == writer.MissionHash && run.Rehearsal == rehearsal, fresh);
            return new(file, writer, claim) { Resume = resume, Remark = remark };
        }
        catch (Exception bad) when (bad is SqliteException or BadInputException)
        {
            file?.Dispose();
            claim.Dispose();
            throw bad is SqliteException sqlite ? JournalReader.Unreadable(path, sqlite) : bad;
        }
    }

    public void Save(Checkpoint checkpoint) => Post(() => this.checkpoint = checkpoint);

    public void Write(JournalEntry entry) => Post(() => entries.AddRange(entries.Count < MostEntries ? [entry] : []));

    /// <summary>A full backlog gives up its newest scene, but not the changes that it carried.</summary>
    public void Write(JournalScene scene) => Post(() =>
    {
        if (scenes.Count < MostScenes)
        {
            scenes.Add(scene);
        }
        else
        {
            var (_, _, _, state, plan, mission) = scenes[^1];
            scenes[^1] =
                scene with { State = scene.State ?? state, Plan = scene.Plan ?? plan, Mission = scene.Mission ?? mission };
        }
    });

    /// <summary>Writes what is waiting, and closes the file.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            if (closed)
            {
                return;
            }

            closed = true;
        }

        closing.Set();
        thread.Join();
        file.Settle();
        Array.ForEach([file, claim, wake, closing], part => part?.Dispose());
    }

    /// <summary>The system lets go of the lock when its process dies, however that happens.</summary>
    private static FileStream Claim(string path)
    {
        var lockPath = $"{path}-lock";
        try
        {
            return new(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (Exception bad) when (bad is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = bad is IOException && File.Exists(lockPath)
                ? "another coordinator is writing this journal."
                : $"the journal cannot be made here. {bad.Message}";
            throw new BadInputException($"{path}: {cause}", bad);
        }
    }

    private static (Checkpoint? Resume, string? Remark) LastRun(JournalFile file, Func<RunSummary, bool> isOurs, bool fresh)
    {
        try
        {
            if (file.IsEmpty)
            {
                return default;
            }
        }
        catch (SqliteException bad) when (bad.SqliteErrorCode is DiskFull or DiskError)
        {
            return (null, $"The journal cannot be read, so this is a new run: {CauseOf(bad)}");
        }

        var reader = new JournalReader(file);
        return reader.Runs() switch
        {
            [.., { Finished: false } last] when !fresh && isOurs(last) =>
                (reader.Checkpoint(last.RunId), $"Resuming run {last.RunId}. To begin a new one, add --fresh."),
            [.., { Finished: false, EpochS: not null } last] when !fresh =>
                (null, $"Run {last.RunId} is unfinished, but its mission differs. This is a new run."),
            _ => default,
        };
    }

    private static string CauseOf(Exception bad) =>
        bad is SqliteException { SqliteErrorCode: DiskFull } ? "the disk is full." : $"{bad.Message.TrimEnd('.')}.";

    private void Post(Action add)
    {
        lock (gate)
        {
            if (!closed)
            {
                add();
                wake.Set();
            }
        }
    }

    private void Work()
    {
        while (WaitHandle.WaitAny([closing, wake]) != 0)
        {
            while (!TryWrite() && !closing.WaitOne(RetryAfter))
            {
            }
        }

        TryWrite();
    }

    private bool TryWrite()
    {
        (Checkpoint? Checkpoint, JournalEntry[] Entries, JournalScene[] Scenes) batch;
        lock (gate)
        {
            // The last place of a full backlog may yet be written over.
            batch = (checkpoint, [.. entries], [.. scenes.Take(closed ? MostScenes : MostScenes - 1)]);
        }

        if (batch.Checkpoint is null)
        {
            return true;
        }

        try
        {
            writer.Write(batch.Checkpoint, batch.Entries, batch.Scenes);
        }
        catch (Exception bad)
        {
            // Whatever it is, an exception that left this thread would end the coordinator with drones in the air.
            fault = CauseOf(bad);
            return false;
        }

        lock (gate)
        {
            entries.RemoveRange(0, batch.Entries.Length);
            scenes.RemoveRange(0, batch.Scenes.Length);
        }

        fault = null;
        return true;
    }
}
