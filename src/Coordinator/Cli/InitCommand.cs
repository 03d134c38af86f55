using System.CommandLine;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Syntax;
using Cinefleet.Coordinator.Starter;

namespace Cinefleet.Coordinator.Cli;

internal static class InitCommand
{
    public static Command Create()
    {
        var route = new Argument<string>("ROUTE")
        {
            Description = "A GPX, KML, KMZ, GeoJSON or CSV file of where the target goes.",
        };
        var drones =
            new Option<string>("--drones") { Description = "How many drones.", HelpName = "N", DefaultValueFactory = _ => "2" };
        var droneSpeed = new Option<string>("--drone-speed")
        {
            Description = "The drones' speed. By default enough to follow the target, from 10 to 20.",
            HelpName = "M/S",
        };
        var endurance = new Option<string>("--endurance")
        {
            Description = "Time in the air on a full battery.",
            HelpName = "TIME",
            DefaultValueFactory = _ => "15:00",
        };
        var speed = new Option<string>("--speed")
        {
            Description = "The target's speed between bends, as in 8 or 30km/h. By default the file's own timing.",
            HelpName = "M/S",
        };
        var track = new Option<string>("--track")
        {
            Description = "Which of the file's tracks, by name or by number from 1.",
            HelpName = "TRACK",
        };
        var terrain = new Option<string[]>("--terrain")
        {
            Description = "An SRTM tile, a GeoTIFF or an ESRI ASCII grid of the ground. Repeat it for several.",
            HelpName = "FILE",
        };
        var noFly = new Option<string[]>("--no-fly")
        {
            Description = "Zones or obstacles to keep out of, such as OpenStreetMap's GeoJSON. Repeat it for several.",
            HelpName = "FILE",
        };
        var output = new Option<string>("--output", "-o")
        {
            Description = "Write a new file, and not to standard output.",
            HelpName = "FILE",
        };
        var command = new Command("init", "Make a first, commented mission from a route file.")
        {
            route, drones, droneSpeed, endurance, speed, track, terrain, noFly, output,
        };
        command.SetAction(parsed =>
        {
            var routePath = parsed.GetRequiredValue(route);
            var outputPath = parsed.GetValue(output);
            var options = new StarterOptions(
                NameFrom(outputPath, routePath),
                Value(drones, ValueShapes.Count(1, MissionLimits.Drones)),
                parsed.GetValue(droneSpeed) is null ? null : Value(droneSpeed, DroneKeys.Speed.Shape),
                Value(endurance, DroneKeys.Endurance.Shape),
                parsed.GetValue(speed) is null ? null : Value(speed, CourseKeys.Speed.Shape),
                parsed.GetValue(track))
            {
                TerrainNames = Array.ConvertAll(parsed.GetValue(terrain) ?? [], path => NameFrom(outputPath, path)),
                NoFlyNames = Array.ConvertAll(parsed.GetValue(noFly) ?? [], path => NameFrom(outputPath, path)),
                Files = new DiskFiles(string.IsNullOrEmpty(outputPath) ? "." : FolderOf(outputPath)),
            };
            Deliver(FirstMission.Write(NamedFile.Load(routePath), options, Console.Error), outputPath);

            T Value<T>(Option<string> option, ValueShape<T> shape)
            {
                try
                {
                    return shape.Read(new ScalarNode(1, 1, parsed.GetValue(option)), option.Name, new());
                }
                catch (UnexpectedNodeException misfit)
                {
                    throw new BadInputException($"{option.Name}: {misfit.Message}", misfit);
                }
            }
        });
        return command;
    }

    // Standard output may be saved anywhere, so there a file is named in full.
    private static string NameFrom(string? outputPath, string path) => string.IsNullOrEmpty(outputPath)
        ? Path.GetFullPath(path.Length > 0 ? path : ".")
        : Path.GetRelativePath(FolderOf(outputPath), path.Length > 0 ? path : ".");

    private static string FolderOf(string outputPath) => Path.GetDirectoryName(Path.GetFullPath(outputPath)) ?? ".";

    private static void Deliver(string mission, string? path)
    {
        if (string.IsNullOrEmpty(path))
        {
            Console.Write(mission);
            return;
        }

        try
        {
            using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew));
            file.Write(mission);
        }
        catch (Exception bad) when (bad is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: not written. {bad.Message}", bad);
        }

        Console.Error.WriteLine($"Wrote {path}. Next: cinefleet plan {path}");
    }
}
