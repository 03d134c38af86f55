using Cinefleet.Coordinator.Cli;
using Cinefleet.Simulator.Cli;

namespace Cinefleet.Simulator;

internal static class Program
{
    private static Task<int> Main(string[] args) => CommandRunner.RunAsync(Commands(), args);

    internal static RehearseCommand Commands() => new() { new ChaosCommand() };
}
