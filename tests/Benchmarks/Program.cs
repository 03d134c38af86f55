using System.CommandLine;
using Cinefleet.Coordinator.Cli;

namespace Cinefleet.Benchmarks;

internal static class Program
{
    private static Task<int> Main(string[] args)
    {
        var root = new RootCommand("Measures Cinefleet. Each benchmark prints a table, and exits 1 if it misses a target.");
        var benchmarks = typeof(Program).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Benchmark)) && !type.IsAbstract);
        foreach (var benchmark in benchmarks.Select(type => (Benchmark)Activator.CreateInstance(type)!).OrderBy(b => b.Name))
        {
            root.Add(benchmark);
        }

        return CommandRunner.RunAsync(root, args.Length == 0 ? ["--help"] : args);
    }
}
