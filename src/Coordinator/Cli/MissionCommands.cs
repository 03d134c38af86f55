using System.CommandLine;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;

namespace Cinefleet.Coordinator.Cli;

internal static class MissionCommands
{
    public static Command Expand()
    {
        var mission = new Argument<string>("MISSION") { Description = "The mission file, YAML or JSON." };
        var command = new Command(
            "expand",
            "Check a mission, and print it as JSON with every default filled in, every file read and every position local.")
        {
            mission,
        };
        command.SetAction(parsed =>
            Console.WriteLine(MissionWriter.Expanded(MissionLoader.Load(parsed.GetRequiredValue(mission), Console.Error))));
        return command;
    }

    public static Command Schema()
    {
        var command = new Command("schema", "Print the JSON Schema of the mission file, for editors.");
        command.SetAction(_ => Console.WriteLine(MissionSchema.Json));
        return command;
    }
}
