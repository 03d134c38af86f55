namespace Cinefleet.Simulator.Rehearsal;

/// <summary>The rehearsal's one clock. It stands still between steps, and its timers fire on the thread that steps it.</summary>
internal sealed class SteppedTime(DateTimeOffset utcAtZero) : TimeProvider
{
    private readonly Lock gate = new();
    private readonly List<SteppedTimer> timers = [];
    private long ticks;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public double NowS => (double)GetTimestamp() / TimestampFrequency;

    public double UtcAtZeroS => utcAtZero.ToUnixTimeMilliseconds() / 1000.0;

    public override long GetTimestamp() => Volatile.Read(ref ticks);

    public override DateTimeOffset GetUtcNow() => utcAtZero.AddTicks(GetTimestamp());

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new SteppedTimer(this, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    /// <summary>Moves on without firing, so that the world can be brought up to date before anyone wakes.</summary>
    public void Advance(TimeSpan step) => Interlocked.Add(ref ticks, step.Ticks);

    /// <summary>Fires each timer that is due, once.</summary>
    public void Fire()
    {
        List<SteppedTimer> due;
        lock (gate)
        {
            due = timers.FindAll(timer => timer.DueAt <= ticks);
            timers.RemoveAll(timer => timer.DueAt <= ticks && timer.Period <= 0);
            due.ForEach(timer => timer.DueAt += timer.Period);
        }

        due.ForEach(timer => timer.Ring());
    }

    private sealed class SteppedTimer(SteppedTime time, Action ring) : ITimer
    {
        public Action Ring => ring;

        public long DueAt { get; set; }

        public long Period { get; private set; }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            lock (time.gate)
            {
                DueAt = time.GetTimestamp() + dueTime.Ticks;
                Period = period.Ticks;
                time.timers.Remove(this);
                if (dueTime != Timeout.InfiniteTimeSpan)
                {
                    time.timers.Add(this);
                }
            }

            return true;
        }

        public void Dispose() => Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
