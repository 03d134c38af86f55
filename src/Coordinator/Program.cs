using System.CommandLine;
using Cinefleet.Coordinator.Cli;

namespace Cinefleet.Coordinator;

internal static class Program
{
    private static Task<int> Main(string[] args) => CommandRunner.RunAsync(Commands(), args);

    internal static RootCommand Commands() => new("Plans and coordinates a team of camera drones.")
    {
        InitCommand.Create(),
        new DesignCommand(),
        new PlanCommand(),
        new FleetCommand(),
        new ExperimentsCommand(),
        MissionCommands.Expand(),
        MissionCommands.Schema(),
        ImportCommand.Create(),
        ExportCommand.Create(),
        new ServeCommand(),
        new CtlCommand(),
        new ReportCommand(),
        CredentialsCommand.Create(),
    };
}
