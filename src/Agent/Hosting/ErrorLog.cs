using System.Threading.Channels;

namespace Cinefleet.Agent.Hosting;

/// <summary>Writes lines to standard error without ever making the writer wait for a slow terminal or journal.</summary>
internal sealed class ErrorLog : IAsyncDisposable
{
    private static readonly TimeSpan LongestFlush = TimeSpan.FromSeconds(2);

    private readonly Channel<string> lines =
        Channel.CreateBounded<string>(new BoundedChannelOptions(256) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly Task writing;

    public ErrorLog() => writing = Task.Run(async () =>
    {
        await foreach (var line in lines.Reader.ReadAllAsync())
        {
            await Console.Error.WriteLineAsync(Printable(line));
        }
    });

    /// <summary>An autopilot's or a sender's text must not steer the terminal.</summary>
    public static string Printable(string text) => new([.. text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c)]);

    public void Write(string line) => lines.Writer.TryWrite(line);

    public async ValueTask DisposeAsync()
    {
        lines.Writer.TryComplete();
        await writing.WaitAsync(LongestFlush).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
