using Microsoft.Data.Sqlite;

namespace Cinefleet.Coordinator.Journal;

/// <summary>What a frame of the replay holds. Each is the same JSON as the live view of that name.</summary>
internal enum ReplayFrameKind { State, Drones, Targets, Plan, Mission }

/// <summary>One connection to a journal, and the layout of its tables. One thread at a time.</summary>
internal sealed class JournalFile : IDisposable
{
    public const int Version = 1;

    /// <summary>"CFLT", in the file's header.</summary>
    private const int ApplicationId = 0x43464C54;

    private const string Tables = """
        CREATE TABLE runs (
            id INTEGER PRIMARY KEY, run_id TEXT NOT NULL UNIQUE, name TEXT NOT NULL, mission_hash TEXT NOT NULL,
            rehearsal INTEGER NOT NULL, from_clock REAL NOT NULL, to_clock REAL NOT NULL, epoch REAL,
            finished INTEGER NOT NULL, checkpoint TEXT NOT NULL);
        CREATE TABLE plans (run INTEGER PRIMARY KEY REFERENCES runs, json TEXT NOT NULL);
        CREATE TABLE entries (run INTEGER NOT NULL REFERENCES runs, clock REAL NOT NULL, kind TEXT NOT NULL,
            subject TEXT, text TEXT NOT NULL);
        CREATE TABLE frames (run INTEGER NOT NULL REFERENCES runs, kind TEXT NOT NULL, clock REAL NOT NULL, json TEXT NOT NULL);
        CREATE INDEX frames_by_time ON frames (run, kind, clock);
        """;

    private readonly SqliteConnection connection;

    /// <exception cref="SqliteException">It cannot be opened.</exception>
    public JournalFile(string path, bool create)
    {
        Path = path;
        var mode = create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite;
        connection = new(new SqliteConnectionStringBuilder
        {
            DataSource = System.IO.Path.GetFullPath(path),
            Mode = mode,
            Pooling =
            false,
            DefaultTimeout = 5
        }.ToString());
        connection.Open();
    }

    public string Path { get; }

    public bool IsEmpty => Number("PRAGMA application_id") == 0 && Number("SELECT count(*) FROM sqlite_schema") == 0;

    public static string NameOf<T>(T kind)
        where T : struct, Enum => kind.ToString().ToLowerInvariant();

    /// <exception cref="BadInputException">It is another program's database, or a later version's.</exception>
    public void CheckFormat()
    {
        if (Number("PRAGMA application_id") != ApplicationId)
        {
            throw new BadInputException($"{Path}: not a Cinefleet journal.");
        }

        if (Number("PRAGMA user_version") is not Version and var version)
        {
            throw new BadInputException($"{Path}: a journal of version {version}. This program reads version {Version}.");
        }
    }

    /// <summary>Readers never hold up the writer, and a commit survives a power cut.</summary>
    public void Prepare()
    {
        Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
        if (IsEmpty)
        {
            InTransaction(() => Execute($"{Tables} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version};"));
        }
    }

    /// <summary>
    /// Leaves one plain file, which can be read from a read-only disk. With a reader open or no room, it stays as it is.
    /// </summary>
    public void Settle()
    {
        try
        {
            connection.DefaultTimeout = 1;
            Execute("PRAGMA journal_mode = DELETE");
        }
        catch (SqliteException)
        {
            // Nothing is lost: the next to open it reads the write-ahead log.
        }
    }

    public void InTransaction(Action work)
    {
        using var transaction = connection.BeginTransaction();
        work();
        transaction.Commit();
    }

    /// <param name="values">For <c>$1</c>, <c>$2</c> and so on.</param>
    public void Execute(string sql, params object?[] values)
    {
        using var command = Command(sql, values);
        command.ExecuteNonQuery();
    }

    public IEnumerable<T> Query<T>(Func<SqliteDataReader, T> read, string sql, params object?[] values)
    {
        using var command = Command(sql, values);
        using var rows = command.ExecuteReader();
        while (rows.Read())
        {
            yield return read(rows);
        }
    }

    public long Number(string sql, params object?[] values) => Query(row => row.GetInt64(0), sql, values).First();

    public void Dispose() => connection.Dispose();

    private SqliteCommand Command(string sql, object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"${i + 1}", values[i] ?? DBNull.Value);
        }

        return command;
    }
}
