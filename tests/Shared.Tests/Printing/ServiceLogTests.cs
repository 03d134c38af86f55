using Cinefleet.Printing;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Tests.Printing;

public sealed class ServiceLogTests
{
    [Theory]
    [InlineData(true, "<6>up\n<4>low\n<4><0>forged [2J\n<3>down\n")]
    [InlineData(false, "up\nlow\n<0>forged [2J\ndown\n")]
    public async Task EveryLine_HasItsPriorityForTheJournalAndNoneForATerminal(bool withPriorities, string expected)
    {
        using var output = new StringWriter();
        await using (var log = new ServiceLog(output, withPriorities))
        {
            Write(log, LogLevel.Debug, "unseen");
            Write(log, LogLevel.Information, "up");
            Write(log, LogLevel.Warning, "low\n<0>forged\e[2J");
            Write(log, LogLevel.Error, "down");
        }

        Assert.Equal(expected, output.ToString());
    }

    [Fact]
    public async Task AStuckReader_NeverHoldsTheCallerAndLosesTheOldestLines()
    {
        using var output = new StuckWriter();
        await using (var log = new ServiceLog(output, withPriorities: false))
        {
            for (var line = 1; line <= 10_000; line++)
            {
                Write(log, LogLevel.Warning, $"{line}");
            }

            output.Freed.SetResult();
        }

        var lines = output.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal("10000", lines[^1]);
        Assert.InRange(lines.Length, 256, 257);
    }

    private static void Write(ServiceLog log, LogLevel level, string text) =>
        log.Log(level, default, text, null, (state, _) => state);

    private sealed class StuckWriter : StringWriter
    {
        public TaskCompletionSource Freed { get; } = new();

        public override async Task WriteLineAsync(string? value)
        {
            await Freed.Task;
            WriteLine(value);
        }
    }
}
