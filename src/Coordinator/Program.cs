using System.CommandLine;
using Cinefleet.Coordinator.Cli;

namespace Cinefleet.Coordinator;

internal static class Program
{
    private static Task<int> Main(string[] args) => CommandRunner.RunAsync(Commands(), args);

    internal static RootCommand Commands() => new("Plans and coordinates a team of camera drones.")
    {
        Missions.Starter.InitCommand.Create(),
        new Dashboard.DesignCommand(),
        new Planning.Commands.PlanCommand(),
        new Planning.Commands.FleetCommand(),
        new Experiments.ExperimentsCommand(),
        Missions.MissionCommands.Expand(),
        Missions.MissionCommands.Schema(),
        Import.ImportCommand.Create(),
        Export.ExportCommand.Create(),
        new Hosting.ServeCommand(),
        new Control.Remote.CtlCommand(),
        new Journal.ReportCommand(),
        Broker.CredentialsCommand.Create(),
    };
}
