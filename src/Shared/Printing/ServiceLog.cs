using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Printing;

/// <summary>
/// A service's log. Whoever logs never waits for a slow terminal or journal: the oldest lines are dropped first.
/// The framework's console logger would add a thread and its options system to the agent's memory.
/// </summary>
internal sealed class ServiceLog : ILogger, IAsyncDisposable
{
    private const int MostWaiting = 256;
    private static readonly TimeSpan LongestFlush = TimeSpan.FromSeconds(2);
    private static readonly bool ErrorGoesToSystemd = IsSystemdsStream();

    private readonly Channel<string> entries =
        Channel.CreateBounded<string>(new BoundedChannelOptions(MostWaiting) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly bool withPriorities;
    private readonly Task writing;

    /// <summary>To standard error.</summary>
    public ServiceLog()
        : this(Console.Error, ErrorGoesToSystemd)
    {
    }

    /// <param name="withPriorities">Begin each line with the prefix from which systemd's journal takes its priority.</param>
    public ServiceLog(TextWriter output, bool withPriorities)
    {
        this.withPriorities = withPriorities;
        writing = Task.Run(async () =>
        {
            await foreach (var entry in entries.Reader.ReadAllAsync())
            {
                await output.WriteLineAsync(entry);
            }
        });
    }

    /// <summary>Says on standard error, at once, why the program is about to end.</summary>
    public static void WriteFatal(string text) => Console.Error.WriteLine(Entry(LogLevel.Error, text, ErrorGoesToSystemd));

    public bool IsEnabled(LogLevel logLevel) => logLevel is >= LogLevel.Information and < LogLevel.None;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            var message = formatter(state, exception);
            entries.Writer.TryWrite(Entry(logLevel, exception is null ? message : $"{message} {exception}", withPriorities));
        }
    }

    public async ValueTask DisposeAsync()
    {
        entries.Writer.TryComplete();
        await writing.WaitAsync(LongestFlush).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    // The journal reads each line alone, so each needs the prefix. That also keeps a sender's text from choosing its own.
    private static string Entry(LogLevel level, string text, bool withPriority)
    {
        var prefix = withPriority ? SyslogPrefix(level) : "";
        return string.Join('\n', Array.ConvertAll(text.Split('\n'), line => prefix + TextTable.Printable(line)));
    }

    private static string SyslogPrefix(LogLevel level) => level switch
    {
        LogLevel.Critical => "<2>",
        LogLevel.Error => "<3>",
        LogLevel.Warning => "<4>",
        _ => "<6>",
    };

    // JOURNAL_STREAM is DEVICE:INODE. A desktop's terminals inherit it too, so it counts only if it names our own stream.
    private static bool IsSystemdsStream() =>
        Environment.GetEnvironmentVariable("JOURNAL_STREAM")?.Split(':') is [_, var inode]
        && new FileInfo("/proc/self/fd/2").LinkTarget is { } stream
        && stream.EndsWith($":[{inode}]", StringComparison.Ordinal);
}
