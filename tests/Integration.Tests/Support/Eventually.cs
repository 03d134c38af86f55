using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Cinefleet.Integration.Tests.Support;

/// <summary>Bounds every wait, so that a hang fails its own test, with a stack that shows the place.</summary>
internal static class Eventually
{
    /// <summary>Long enough for a badly loaded machine. A test that passes never waits it out.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(150);

    /// <summary>For one wait. Its <see cref="Patience"/> runs from now.</summary>
    public static CancellationToken Stop => StopAfter(Patience);

    /// <summary>For a whole flight, or the whole run of a program.</summary>
    public static CancellationToken LateStop => StopAfter(Patience * 2);

    public static async Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(waited.Elapsed < Patience, $"Never came true: {what}");
            await Task.Delay(25, TestContext.Current.CancellationToken);
        }
    }

    /// <summary>For work that takes no token.</summary>
    public static async Task InTime(this Task work, [CallerArgumentExpression(nameof(work))] string what = "")
    {
        await work.WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.True(work.IsCompleted, $"Never ended: {what}");
        await work;
    }

    /// <inheritdoc cref="InTime(Task, string)"/>
    public static Task InTime(this ValueTask work, [CallerArgumentExpression(nameof(work))] string what = "") =>
        work.AsTask().InTime(what);

    /// <inheritdoc cref="InTime(Task, string)"/>
    public static async Task<T> InTime<T>(this Task<T> work, [CallerArgumentExpression(nameof(work))] string what = "")
    {
        await ((Task)work).InTime(what);
        return await work;
    }

    private static CancellationToken StopAfter(TimeSpan patience)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        stop.CancelAfter(patience);
        return stop.Token;
    }
}
