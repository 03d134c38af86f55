using System.CommandLine;
using Cinefleet.Coordinator.Export;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Cli;

internal static class ExportCommand
{
    private static readonly Dictionary<string, ExportFormat> Formats = new(StringComparer.OrdinalIgnoreCase)
    {
        ["kml"] = ExportFormat.Kml,
        ["geojson"] = ExportFormat.GeoJson,
        ["fence"] = ExportFormat.Fence,
        ["csv"] = ExportFormat.CallSheet,
    };

    public static Command Create()
    {
        var mission = new Argument<string>("MISSION") { Description = "The mission file, YAML or JSON." };
        var format = new Option<string>("--format")
        {
            HelpName = "kml|geojson|fence|csv",
            Description = "What to write. By default, what the output's name ends in.",
        };
        var output = new Option<string>("--output", "-o")
        {
            HelpName = "FILE",
            Description = "A .kml, .geojson, .plan or .csv file to write, in place of standard output.",
        };
        var plan = new Option<string>("--plan")
        {
            HelpName = "FILE",
            Description = "A plan saved by `plan --json`. By default the mission is planned afresh.",
        };
        var command = new Command(
            "export", "Write the plan as KML or GeoJSON, the zones as a QGroundControl fence, or a call sheet as CSV.")
        {
            mission,
            format,
            output,
            plan,
        };
        command.SetAction(parsed =>
            Run(parsed.GetRequiredValue(mission), parsed.GetValue(format), parsed.GetValue(output), parsed.GetValue(plan)));
        return command;
    }

    private static void Run(string missionPath, string? formatName, string? outputPath, string? planPath)
    {
        var format = Formats
            .Where(known => formatName is null
                ? Exporter.ExtensionOf(known.Value).Equals(Path.GetExtension(outputPath), StringComparison.OrdinalIgnoreCase)
                : Formats.Comparer.Equals(known.Key, formatName))
            .Select(known => (ExportFormat?)known.Value)
            .FirstOrDefault()
            ?? throw new BadInputException(
                "Give --format kml, geojson, fence or csv, or an --output that ends in .kml, .geojson, .plan or .csv.");
        var files = new WatchedFiles(Path.GetDirectoryName(Path.GetFullPath(missionPath))!);
        var mission = MissionLoader.Load(NamedFile.Load(missionPath), files, Console.Error);
        if (outputPath is not null
            && files.Paths.Append(missionPath).Append(planPath).Any(path => path is not null && SameFile(path, outputPath)))
        {
            throw new BadInputException(
                $"{outputPath}: the export is made from this file, and will not replace it. Choose another name.");
        }

        var file = Exporter.Render(format, mission, format == ExportFormat.Fence ? null : PlanOf(mission, planPath));
        Array.ForEach(file.Remarks, Console.Error.WriteLine);
        try
        {
            using var stream = outputPath is null ? Console.OpenStandardOutput() : File.Create(outputPath);
            stream.Write(file.Bytes);
        }
        catch (Exception bad) when (bad is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{outputPath}: cannot be written: {bad.Message}", bad);
        }
    }

    private static bool SameFile(string a, string b) =>
        b.Length > 0 && Path.GetFullPath(a).Equals(Path.GetFullPath(b), StringComparison.OrdinalIgnoreCase);

    private static Plan PlanOf(Mission mission, string? path)
    {
        if (path is null)
        {
            return Planner.Plan(PlanningProblem.Of(Schedule.Of(mission)), new());
        }

        var plan = PlanFile.Parse(NamedFile.Load(path).Text, path).ToPlan();
        var strangers = plan.Drones.Select(drone => drone.DroneId).Except(mission.Drones.Select(drone => drone.Id))
            .Concat(plan.Drones
                .SelectMany(drone => drone.Segments)
                .Select(segment => segment.ShotId)
                .OfType<string>().Except(mission.Shots.Select(request => request.Shot.Id)));
        return Wording.Some(strangers) is { Length: > 0 } listed
            ? throw new BadInputException($"{path}: a plan of another mission. This one has no {listed}.")
            : plan;
    }

    /// <summary>Remembers what the mission reads, since routes and zones have the same endings as exports.</summary>
    private sealed class WatchedFiles(string folder) : IFileSource
    {
        public List<string> Paths { get; } = [];

        public NamedFile Open(string name)
        {
            var file = new DiskFiles(folder).Open(name);
            Paths.Add(Path.Combine(folder, IFileSource.PathOf(name)));
            return file;
        }

        public Stream OpenStream(string name) => new DiskFiles(folder).OpenStream(name);
    }
}
