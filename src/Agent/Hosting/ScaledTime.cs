namespace Cinefleet.Agent.Hosting;

/// <summary>A clock that keeps pace with an ArduPilot SITL started with <c>--speedup</c>.</summary>
internal sealed class ScaledTime(double rate) : TimeProvider
{
    private readonly long began = System.GetTimestamp();
    private readonly DateTimeOffset beganUtc = System.GetUtcNow();

    public override long GetTimestamp() => (long)((System.GetTimestamp() - began) * rate);

    public override DateTimeOffset GetUtcNow() => beganUtc + GetElapsedTime(0);

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        new ScaledTimer(System.CreateTimer(callback, state, Real(dueTime), Real(period)), this);

    // The system's timers count whole milliseconds, and take a period of zero to mean "once".
    private TimeSpan Real(TimeSpan span) =>
        span > TimeSpan.Zero ? TimeSpan.FromMilliseconds(Math.Max(1, span.TotalMilliseconds / rate)) : span;

    private sealed class ScaledTimer(ITimer real, ScaledTime time) : ITimer
    {
        public bool Change(TimeSpan dueTime, TimeSpan period) => real.Change(time.Real(dueTime), time.Real(period));

        public void Dispose() => real.Dispose();

        public ValueTask DisposeAsync() => real.DisposeAsync();
    }
}
