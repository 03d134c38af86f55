namespace Cinefleet.Agent.Hosting;

/// <summary>Paces a thread of its own by any <see cref="TimeProvider"/>. Beats that were missed are not made up.</summary>
internal sealed class LoopTimer : IDisposable
{
    // Spinning before each wait would cost more than the work between them.
    private readonly ManualResetEventSlim due = new(initialState: true, spinCount: 0);
    private readonly CancellationToken end;
    private readonly CancellationTokenRegistration waking;
    private readonly ITimer timer;

    public LoopTimer(TimeProvider time, TimeSpan period, CancellationToken end)
    {
        this.end = end;
        waking = end.Register(due.Set);
        timer = time.CreateTimer(_ => due.Set(), null, period, period);
    }

    /// <summary>Waits for the next beat. False once it has been ended.</summary>
    public bool Wait()
    {
        due.Wait(CancellationToken.None);
        due.Reset();
        return !end.IsCancellationRequested;
    }

    public void Dispose()
    {
        timer.Dispose();
        waking.Dispose();
        due.Dispose();
    }
}
