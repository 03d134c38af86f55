using Microsoft.Extensions.Logging;

namespace Cinefleet.Printing;

/// <summary>Hands on each entry as plain text, at once, to a program that shows it in its own way.</summary>
internal sealed class LineLogger(Action<string> write) : ILogger
{
    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        write(exception is null ? formatter(state, exception) : $"{formatter(state, exception)} {exception}");
}
