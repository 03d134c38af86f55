using Cinefleet.Simulator.Rehearsal;

namespace Cinefleet.Integration.Tests.Support;

internal static class Stepping
{
    /// <summary>Steps on a thread of its own.</summary>
    /// <exception cref="TimeoutException">That many simulated seconds passed first.</exception>
    public static Task StepUntilAsync(this RehearsalWorld stage, Func<bool> done, double withinS, CancellationToken stop) =>
        Task.Factory.StartNew(
        () =>
        {
            for (var endS = stage.NowS + withinS; !done(); stage.Step(stop))
            {
                if (stage.NowS > endS)
                {
                    throw new TimeoutException(
                        $"The mission stayed {stage.View?.Phase}. {string.Join(" ", stage.View?.WaitingFor ?? [])}");
                }
            }
        },
        stop,
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
        TaskScheduler.Default);
}
