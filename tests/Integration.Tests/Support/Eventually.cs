using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Cinefleet.Integration.Tests.Support;

internal static class Eventually
{
    /// <summary>Long enough for a badly loaded machine. A test that passes never waits it out.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(150);

    public static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static async Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(waited.Elapsed < Patience, $"Never came true: {what}");
            await Task.Delay(25, Stop);
        }
    }
}
