namespace Cinefleet.Simulator.Rehearsal;

/// <summary>The rehearsal's one clock. It stands still between steps, and its timers fire on the thread that steps it.</summary>
internal sealed class SteppedTime(DateTimeOffset utcAtZero) : TimeProvider
{
    private readonly Lock gate = new();
    private readonly List<Alarm> alarms = [];
    private long ticks;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public double NowS => (double)GetTimestamp() / TimestampFrequency;

    public double UtcAtZeroS => utcAtZero.ToUnixTimeMilliseconds() / 1000.0;

    public override long GetTimestamp() => Volatile.Read(ref ticks);

    public override DateTimeOffset GetUtcNow() => utcAtZero.AddTicks(GetTimestamp());

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var alarm = new Alarm(this, () => callback(state));
        alarm.Change(dueTime, period);
        return alarm;
    }

    /// <summary>Moves on without firing, so that the world can be brought up to date before anyone wakes.</summary>
    public void Advance(TimeSpan step) => Interlocked.Add(ref ticks, step.Ticks);

    /// <summary>Fires each timer that is due, once.</summary>
    public void Fire()
    {
        List<Alarm> due;
        lock (gate)
        {
            due = alarms.FindAll(alarm => alarm.DueAt <= ticks);
            alarms.RemoveAll(alarm => alarm.DueAt <= ticks && alarm.Period <= 0);
            due.ForEach(alarm => alarm.DueAt += alarm.Period);
        }

        due.ForEach(alarm => alarm.Ring());
    }

    private sealed class Alarm(SteppedTime time, Action ring) : ITimer
    {
        public Action Ring => ring;

        public long DueAt { get; set; }

        public long Period { get; private set; }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            lock (time.gate)
            {
                (DueAt, Period) = (time.GetTimestamp() + dueTime.Ticks, period.Ticks);
                time.alarms.Remove(this);
                if (dueTime != Timeout.InfiniteTimeSpan)
                {
                    time.alarms.Add(this);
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
