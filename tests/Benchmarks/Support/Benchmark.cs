using System.CommandLine;

namespace Cinefleet.Benchmarks.Support;

/// <summary>
/// One command of <c>build/benchmark</c>. Every subclass is found by itself, and adds its options in its constructor.
/// </summary>
internal abstract class Benchmark : Command
{
    protected Benchmark(string name, string description)
        : base(name, description) =>
        SetAction(async (arguments, stop) => await RunAsync(arguments, stop) ? 0 : 1);

    /// <summary>Prints the figures, and returns whether they meet their targets.</summary>
    protected abstract Task<bool> RunAsync(ParseResult arguments, CancellationToken stop);
}
