using System.Text.Json;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Planning.Model;
using Microsoft.Data.Sqlite;

namespace Cinefleet.Coordinator.Journal;

/// <summary>One run of a mission. Its times are fleet time, which is UTC in Unix seconds.</summary>
/// <param name="EpochS">Mission time 0. Null if it never started.</param>
internal sealed record RunSummary(
    string RunId, string Name, string MissionHash, bool Rehearsal, double FromClockS, double ToClockS, double? EpochS,
    bool Finished);

internal readonly record struct ReplayFrame(double ClockS, string Json);

/// <summary>
/// Reads a journal, which may be being written. Every method throws <see cref="BadInputException"/> for a damaged one.
/// </summary>
internal sealed class JournalReader : IDisposable
{
    private const int NotADatabase = 26;
    private const string OfRun = "run = (SELECT id FROM runs WHERE run_id = $1)";

    private readonly JournalFile file;

    public JournalReader(JournalFile file)
    {
        this.file = file;
        file.CheckFormat();
    }

    /// <exception cref="BadInputException">It is missing, or is not a journal that this version can read.</exception>
    public static JournalReader Open(string path)
    {
        JournalFile? file = null;
        try
        {
            return File.Exists(path)
                ? new(file = new(path, create: false))
                : throw new BadInputException($"{path}: there is no such file.");
        }
        catch (Exception bad) when (bad is SqliteException or BadInputException)
        {
            file?.Dispose();
            throw bad is SqliteException sqlite ? Unreadable(path, sqlite) : bad;
        }
    }

    public static BadInputException Unreadable(string path, Exception cause) => new(
        cause is SqliteException { SqliteErrorCode: NotADatabase }
            ? $"{path}: not a Cinefleet journal."
            : $"{path}: the journal cannot be read. {cause.Message}",
        cause);

    /// <summary>Oldest first.</summary>
    public RunSummary[] Runs() =>
    [
        .. Rows(
            row => new RunSummary(
                row.GetString(0), row.GetString(1), row.GetString(2), row.GetBoolean(3),
                row.GetDouble(4), row.GetDouble(5), row.IsDBNull(6) ? null : row.GetDouble(6), row.GetBoolean(7)),
            "SELECT run_id, name, mission_hash, rehearsal, from_clock, to_clock, epoch, finished FROM runs ORDER BY id"),
    ];

    /// <summary>The run of that name, or with none the last one that started.</summary>
    public RunSummary Run(string? runId)
    {
        var runs = Runs();
        var found = runId is null
            ? Array.FindLast(runs, run => run.EpochS is not null) ?? runs.LastOrDefault()
            : Array.Find(runs, run => run.RunId == runId);
        return found
            ?? throw new BadInputException(
                $"{file.Path}: there is no run{(runId is null ? "" : $" '{runId}'")}. "
                + $"It holds: {CrewWording.List(runs.Select(run => run.RunId))}.");
    }

    /// <summary>The last that was saved.</summary>
    public Checkpoint Checkpoint(string runId) => Rows(
        row => JsonSerializer.Deserialize(row.GetString(0), JournalJson.Default.Checkpoint) is { } saved
            ? saved with { Plan = row.IsDBNull(1) ? null : PlanFile.Parse(row.GetString(1), file.Path) }
            : throw new JsonException("A checkpoint is empty."),
        "SELECT checkpoint, json FROM runs LEFT JOIN plans ON run = id WHERE run_id = $1",
        runId).FirstOrDefault() ?? throw new BadInputException($"{file.Path}: there is no run '{runId}'.");

    public IEnumerable<JournalEntry> Entries(string runId) => Rows(
        row => new JournalEntry(
            row.GetDouble(0),
            Enum.Parse<JournalEntryKind>(row.GetString(1), ignoreCase: true),
            row.IsDBNull(2) ? null : row.GetString(2),
            row.GetString(3)),
        $"SELECT clock, kind, subject, text FROM entries WHERE {OfRun} ORDER BY rowid",
        runId);

    /// <summary>In order of time, from the last one at or before <paramref name="fromClockS"/>.</summary>
    public IEnumerable<ReplayFrame> Frames(
        string runId, ReplayFrameKind kind, double fromClockS = double.MinValue, double toClockS = double.MaxValue) =>
        Frames(runId, kind, fromClockS, toClockS, (clockS, json) => new ReplayFrame(clockS, json));

    /// <inheritdoc cref="Frames(string, ReplayFrameKind, double, double)"/>
    public IEnumerable<T> Frames<T>(
        string runId, ReplayFrameKind kind, double fromClockS, double toClockS, Func<double, string, T> read) => Rows(
        row => read(row.GetDouble(0), row.GetString(1)),
        $"""
        SELECT clock, json FROM frames WHERE {OfRun} AND kind = $2 AND clock <= $4
        AND clock >= coalesce((SELECT max(clock) FROM frames WHERE {OfRun} AND kind = $2 AND clock <= $3), $3) ORDER BY clock
        """,
        runId,
        JournalFile.NameOf(kind),
        fromClockS,
        toClockS);

    public void Dispose() => file.Dispose();

    private IEnumerable<T> Rows<T>(Func<SqliteDataReader, T> read, string sql, params object?[] values)
    {
        using var rows = file.Query(read, sql, values).GetEnumerator();
        while (Advance())
        {
            yield return rows.Current;
        }

        bool Advance()
        {
            try
            {
                return rows.MoveNext();
            }
            catch (Exception bad) when (bad is SqliteException or JsonException or InvalidOperationException or ArgumentException)
            {
                throw Unreadable(file.Path, bad);
            }
        }
    }
}
