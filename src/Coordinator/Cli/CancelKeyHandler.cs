using System.Runtime.InteropServices;

namespace Cinefleet.Coordinator.Cli;

/// <summary>The first Ctrl-C ends the search and keeps what it has found. The second ends the program.</summary>
internal sealed class CancelKeyHandler : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration registration;

    public CancelKeyHandler() => registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
    {
        context.Cancel = !source.IsCancellationRequested;
        source.Cancel();
    });

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        registration.Dispose();
        source.Dispose();
    }
}
