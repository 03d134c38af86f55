using Cinefleet.Simulator.Rehearsal;

namespace Cinefleet.Simulator.Tests.Rehearsal;

public sealed class SteppedTimeTests
{
    private readonly SteppedTime time = new(DateTimeOffset.UnixEpoch);

    [Fact]
    public void PeriodicTimer_FiresOnItsBeatsUntilDisposed()
    {
        List<double> firedS = [];
        var timer = time.CreateTimer(_ => firedS.Add(time.NowS), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(2));

        Step(6);
        timer.Dispose();
        Step(6);

        Assert.Equal([1, 3, 5], firedS);
        Assert.Equal(DateTimeOffset.UnixEpoch.AddSeconds(12), time.GetUtcNow());
    }

    [Fact]
    public void Delay_EndsOnlyWhenTheClockIsStepped()
    {
        var delay = Task.Delay(TimeSpan.FromSeconds(1.5), time, TestContext.Current.CancellationToken);

        Step(1);
        Assert.False(delay.IsCompleted);
        Step(1);
        Assert.True(delay.IsCompleted);
    }

    private void Step(int seconds)
    {
        for (var i = 0; i < seconds; i++)
        {
            time.Advance(TimeSpan.FromSeconds(1));
            time.Fire();
        }
    }
}
