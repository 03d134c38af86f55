using System.Text;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Routes;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Missions.Writing.MappingBuilder;

namespace Cinefleet.Coordinator.Missions.Starter;

/// <summary>What the user said about a first mission.</summary>
/// <param name="RouteName">How the mission is to name the route file.</param>
/// <param name="TargetSpeedMps">Null for the file's own timing.</param>
internal sealed record StarterOptions(
    string RouteName, int Drones, double DroneSpeedMps = 10, double EnduranceS = 900, double? TargetSpeedMps = null,
    string? Track = null);

/// <summary>
/// Writes a commented mission round a route. Each part is chosen against the parts before it as the loader reads them.
/// </summary>
internal static class FirstMission
{
    private const string TargetId = "leader";
    private const double UntimedMps = 5;
    private const double SetsOffS = 60;
    private const int LongestName = 80;

    private static readonly string[] Colours = ["red", "green", "blue", "yellow", "white", "black", "orange", "violet"];

    /// <exception cref="BadInputException">The file holds no route that can be filmed.</exception>
    public static string Write(NamedFile file, StarterOptions options, TextWriter remarks)
    {
        var route = RouteFile.Read(file, options.Track);
        if (!route.IsTimed && options.TargetSpeedMps is null)
        {
            remarks.WriteLine($"{file.Name} has no times, so the target is given {UntimedMps} m/s. --speed sets another.");
            options = options with { TargetSpeedMps = UntimedMps };
        }

        var files = new OneFile(file);
        var bare = Load(WithStandInFleet(Heading(file, route, options)), TextWriter.Null);
        var reachM = StarterShots.ReachM(options.DroneSpeedMps, options.EnduranceS);
        var yaml = Heading(file, route, options);
        AddFleet(yaml, BaseSites.Along(bare.Targets[0], options.Drones, reachM), new(bare.Origin!.Value), options);
        AddShots(yaml, StarterShots.Of(Load(yaml, TextWriter.Null)), file);
        Load(yaml, remarks);
        return yaml.ToString();

        Mission Load(YamlText text, TextWriter notes) =>
            MissionLoader.Load(NamedFile.OfText("mission", text.ToString()), files, notes);
    }

    private static YamlText Heading(NamedFile file, GeoRoute route, StarterOptions options)
    {
        var origin = new MappingBuilder
        {
            [PositionInput.Lat] = Number(route.Start.LatDeg, digits: 7),
            [PositionInput.Lon] = Number(route.Start.LonDeg, digits: 7),
            [PositionInput.Amsl] = route.HasHeights ? Number(route.Start.AmslM, digits: 1) : null,
        };
        var margins = new MappingBuilder
        {
            [MarginKeys.Reserve] = Margins.Safe.Reserve,
            [MarginKeys.Separation] = Margins.Safe.SeparationM,
            [MarginKeys.Clearance] = Margins.Safe.ClearanceM,
        };
        var target = new MappingBuilder
        {
            [TargetKeys.Id] = TargetId,
            [CourseKeys.Route] = options.RouteName,
            [CourseKeys.Track] = options.Track,
            [CourseKeys.Start] = SetsOffS,
            [CourseKeys.Speed] = Number(options.TargetSpeedMps, digits: 3),
        };
        var checkOrAdd = route.HasHeights ? "Check" : "Add";
        var speedNote = options.TargetSpeedMps is null ? "speed: 8   # without it, the file's own timing" : "or as in 30km/h";
        return new YamlText()
            .Comment(
                "A first mission. Metres and seconds; a time may also be typed as 1:30.",
                "  cinefleet plan FILE     what can be filmed",
                "  cinefleet-sim FILE      a rehearsal")
            .Add(MissionKeys.Version, MissionKeys.CurrentVersion)
            .Add(MissionKeys.Name, NameOf(file, route))
            .BlankLine()
            .Comment($"[0, 0, 0] is the route's start. {checkOrAdd} `amsl`, its height above sea level, before you fly.")
            .Add(MissionKeys.Origin, origin.Json)
            .BlankLine()
            .Comment("The battery share that no plan uses, and the least distances between drones and from zones.")
            .Add(MissionKeys.Margins, margins.Json)
            .BlankLine()
            .Comment(
                "Nothing is known of trees, wires, buildings, crowds or airspace rules. Add them before you fly.",
                "no_fly:",
                "  - {file: zones.kml}",
                "  - {id: mast, center: [200, 50], radius: 15, ceiling: 40}")
            .BlankLine()
            .AddBlock(
                MissionKeys.Targets,
                target,
                (TargetKeys.Id, "the name that its beacon or phone sends"),
                (CourseKeys.Speed, speedNote));
    }

    private static string NameOf(NamedFile file, GeoRoute route)
    {
        var given = string.IsNullOrWhiteSpace(route.Name) ? Path.GetFileNameWithoutExtension(file.Name) : route.Name;
        var letters = given.EnumerateRunes().Where(rune => !Rune.IsControl(rune) && rune != Rune.ReplacementChar);
        return string.Concat(letters.Take(LongestName)).Trim() is [_, ..] name ? name : "First mission";
    }

    // The loader takes no mission without a fleet, and the real one is placed by the route as the loader reads it.
    private static YamlText WithStandInFleet(YamlText yaml) => yaml
        .AddList(MissionKeys.Bases, [new() { [BaseKeys.Id] = "base", [CourseKeys.Position] = Of(Enu.Zero) }])
        .AddList(MissionKeys.Drones, [new() { [DroneKeys.Id] = "drone", [DroneKeys.Endurance] = 1 }]);

    private static void AddFleet(YamlText yaml, Enu[] sites, LocalFrame frame, StarterOptions options)
    {
        var bases = sites.Select((site, i) => new MappingBuilder
        {
            [BaseKeys.Id] = $"base-{i + 1}",
            [CourseKeys.Position] = new MappingBuilder
            {
                [PositionInput.Lat] = Number(frame.ToGeo(site).LatDeg, digits: 6),
                [PositionInput.Lon] = Number(frame.ToGeo(site).LonDeg, digits: 6),
                [PositionInput.Up] = Number(site.Up, digits: 1),
            }.Json,
            [BaseKeys.SwapTime] = BaseKeys.SwapTime.Default,
        });
        var drones = Enumerable.Range(0, options.Drones).Select(i => new MappingBuilder
        {
            [DroneKeys.Id] = options.Drones <= Colours.Length ? Colours[i] : $"drone-{i + 1}",
            [DroneKeys.Base] = $"base-{(i % sites.Length) + 1}",
            [DroneKeys.Speed] = Number(options.DroneSpeedMps, digits: 3),
            [DroneKeys.Endurance] = Number(options.EnduranceS, digits: 3),
        });
        yaml.BlankLine()
            .Comment("Beside the route, picked from the map alone. Move each to open, level ground.")
            .AddList(MissionKeys.Bases, bases)
            .BlankLine()
            .Comment("`endurance` is seconds in the air on a full battery. Put in what you have measured.")
            .AddList(MissionKeys.Drones, drones);
    }

    private static void AddShots(YamlText yaml, List<MappingBuilder> shots, NamedFile file)
    {
        if (shots.Count == 0)
        {
            throw file.Fault("found nothing that these drones could film. "
                + "The route must take its target 10 s or more, and a battery must last some minutes.");
        }

        yaml.BlankLine()
            .Comment(
                "Each starts when the target is `at_distance` along the route, so it keeps its place on a slow day.",
                "Types: static, elevator, fly_through, chase, lead, lateral, flyby, establish, orbit, path.",
                "Shape them with behind or ahead, left or right, and height: a number, or [from, to].")
            .AddList(MissionKeys.Shots, shots);
    }

    private sealed class OneFile(NamedFile file) : IFileSource
    {
        public NamedFile Open(string name) => file;
    }
}
