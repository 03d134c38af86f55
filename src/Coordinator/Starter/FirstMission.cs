using System.Text;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Elevation;
using Cinefleet.Coordinator.Files.Routes;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Targets;
using static Cinefleet.Coordinator.Missions.Writing.MappingBuilder;

namespace Cinefleet.Coordinator.Starter;

/// <summary>What the user said about a first mission.</summary>
/// <param name="RouteName">How the mission is to name the route file.</param>
/// <param name="DroneSpeedMps">Null for one that suits the target.</param>
/// <param name="TargetSpeedMps">Null for the file's own timing.</param>
internal sealed record StarterOptions(
    string RouteName, int Drones, double? DroneSpeedMps = null, double EnduranceS = 900, double? TargetSpeedMps = null,
    string? Track = null)
{
    /// <summary>As the mission is to name them.</summary>
    public string[] TerrainNames { get; init; } = [];

    public string[] NoFlyNames { get; init; } = [];

    /// <summary>Where those names are found.</summary>
    public IFileSource Files { get; init; } = new MemoryFiles([]);
}

/// <summary>
/// Writes a commented mission round a route. Each part is chosen against the parts before it as the loader reads them.
/// </summary>
internal static class FirstMission
{
    private const string TargetId = "leader";
    private const double UntimedMps = 5;
    private const double RacerCorneringMps2 = 4;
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

        // Terrain knows the start's height better than a GPS does.
        var files = new RouteAndOthers(file, options);
        var hasTerrain = options.TerrainNames.Length > 0;
        var amslM = hasTerrain ? null : route.Points[0].AmslM;
        var bare = Load(WithStandInFleet(Heading(file, route, amslM, options), options), TextWriter.Null);
        var droneMps = options.DroneSpeedMps ?? SpeedToFollow(bare.Targets[0].Pace, remarks);
        var reachM = StarterShots.ReachM(droneMps, options.EnduranceS);
        var yaml = Heading(file, route, hasTerrain ? bare.Origin!.Value.AmslM : amslM, options);
        AddFleet(yaml, BaseSites.Along(bare, options.Drones, reachM), new(bare.Origin!.Value), droneMps, options);
        AddShots(yaml, StarterShots.Of(Load(yaml, TextWriter.Null)), file);
        Load(yaml, remarks);
        if (!hasTerrain)
        {
            remarks.WriteLine("There is no terrain, so nothing is known of the ground beside the route. "
                + $"Download the SRTM tiles that it needs ({TilesOf(route)}), and give each with --terrain.");
        }

        return yaml.ToString();

        Mission Load(YamlText text, TextWriter notes) =>
            MissionLoader.Load(NamedFile.OfText("mission", text.ToString()), files, notes);
    }

    /// <summary>Enough to follow the target for all but its fastest moments, which in a recording may be the GPS's.</summary>
    private static double SpeedToFollow(Pace pace, TextWriter remarks)
    {
        const int Places = 200;
        const double FollowedShare = 0.95;

        // A camera on the outside of a bend has further to go, and a real target strays from its forecast.
        const double OverTarget = 1.3;
        const double FastestMps = 20;

        var stretchM = pace.Milestones[^1].DistanceM / Places;
        var briskS = Enumerable.Range(0, Places).Select(i => pace.TimeAt((i + 1) * stretchM) - pace.TimeAt(i * stretchM))
            .OrderDescending().ElementAt((int)(FollowedShare * Places));
        var targetMps = briskS > 0 ? Math.Round(stretchM / briskS, 1) : 0;
        var speedMps = Math.Clamp(Math.Ceiling(OverTarget * targetMps), DroneKeys.Speed.Default, FastestMps);
        if (speedMps > DroneKeys.Speed.Default)
        {
            remarks.WriteLine($"The target reaches {targetMps} m/s, so the drones are given {speedMps} m/s. "
                + "Check that yours, and their autopilots' limits, allow it. --drone-speed sets another.");
        }

        return speedMps;
    }

    private static string TilesOf(GeoRoute route) =>
        TerrainReader.TilesFor(route.Points.Select(point => new GeoPoint(point.LatDeg, point.LonDeg)));

    private static YamlText Heading(NamedFile file, GeoRoute route, double? amslM, StarterOptions options)
    {
        var origin = new MappingBuilder
        {
            [PositionInput.Lat] = Number(route.Start.LatDeg, digits: 7),
            [PositionInput.Lon] = Number(route.Start.LonDeg, digits: 7),
            [PositionInput.Amsl] = Number(amslM, digits: 1),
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
            [TargetKeys.Cornering] = options.TargetSpeedMps is null ? null : RacerCorneringMps2,
        };
        var checkOrAdd = amslM is null ? "Add" : "Check";
        var speedNote = options.TargetSpeedMps is null ? "speed: 8   # without it, the file's own timing" : "or as in 30km/h";
        var corneringNote = options.TargetSpeedMps is null
            ? $"cornering: {RacerCorneringMps2}   # with a speed, it brakes for bends"
            : "m/s² sideways, so it brakes for bends. Without it, a steady speed";
        var yaml = new YamlText()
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
            .BlankLine();
        AddSurroundings(yaml, route, options);
        return yaml.BlankLine()
            .AddBlock(
                MissionKeys.Targets,
                target,
                (TargetKeys.Id, "the name that its beacon or phone sends"),
                (CourseKeys.Speed, speedNote),
                (TargetKeys.Cornering, corneringNote));
    }

    private static void AddSurroundings(YamlText yaml, GeoRoute route, StarterOptions options)
    {
        string[] terrainNotes = options.TerrainNames.Length > 0
            ? ["The ground. Drones keep clear of it by their margins and its error."]
            : ["Nothing is known of hills beside the route. "
                + $"Its SRTM tiles: {TilesOf(route)}.", $"terrain: {{file: {SrtmRaster.TileOf(route.Start)}.hgt.zip}}"];
        string[] zoneNotes = options.NoFlyNames.Length > 0
            ? ["A map lacks things. Add the trees, wires, crowds and airspace rules that these files do not hold."]
            :
            [
                "Nothing is known of trees, wires, buildings, crowds or airspace rules. Add them before you fly.",
                "no_fly:",
                "  - {file: zones.kml}",
                "  - {id: mast, center: [200, 50], radius: 15, height: 40}",
            ];
        yaml.Comment(terrainNotes)
            .AddList(MissionKeys.Terrain, options.TerrainNames.Select(name => new MappingBuilder { [TerrainKeys.File] = name }))
            .BlankLine()
            .Comment(zoneNotes)
            .AddList(MissionKeys.NoFly, options.NoFlyNames.Select(name => new MappingBuilder { [ZoneKeys.File] = name }));
    }

    private static string NameOf(NamedFile file, GeoRoute route)
    {
        var given = string.IsNullOrWhiteSpace(route.Name) ? Path.GetFileNameWithoutExtension(file.Name) : route.Name;
        var letters = given.EnumerateRunes().Where(rune => !Rune.IsControl(rune) && rune != Rune.ReplacementChar);
        return string.Concat(letters.Take(LongestName)).Trim() is [_, ..] name ? name : "First mission";
    }

    // The loader takes no mission without a fleet, and the real one is placed by the route as the loader reads it.
    private static YamlText WithStandInFleet(YamlText yaml, StarterOptions options) => yaml
        .AddList(MissionKeys.Bases, [new() { [BaseKeys.Id] = "base", [CourseKeys.Position] = Of(default(Flat)) }])
        .AddList(MissionKeys.Drones, [new() { [DroneKeys.Id] = "drone", [DroneKeys.Endurance] = options.EnduranceS }]);

    private static void AddFleet(YamlText yaml, Enu[] sites, LocalFrame frame, double speedMps, StarterOptions options)
    {
        // On terrain a base is given no height, so that it stays on the ground when it is moved.
        var hasTerrain = options.TerrainNames.Length > 0;
        var bases = sites.Select((site, i) => new MappingBuilder
        {
            [BaseKeys.Id] = $"base-{i + 1}",
            [CourseKeys.Position] = new MappingBuilder
            {
                [PositionInput.Lat] = Number(frame.ToGeo(site).LatDeg, digits: 6),
                [PositionInput.Lon] = Number(frame.ToGeo(site).LonDeg, digits: 6),
                [PositionInput.Up] = hasTerrain ? null : Number(site.Up, digits: 1),
            }.Json,
            [BaseKeys.SwapTime] = BaseKeys.SwapTime.Default,
        });
        var drones = Enumerable.Range(0, options.Drones).Select(i => new MappingBuilder
        {
            [DroneKeys.Id] = options.Drones <= Colours.Length ? Colours[i] : $"drone-{i + 1}",
            [DroneKeys.Base] = $"base-{(i % sites.Length) + 1}",
            [DroneKeys.Speed] = Number(speedMps, digits: 3),
            [DroneKeys.Endurance] = Number(options.EnduranceS, digits: 3),
        });
        yaml.BlankLine()
            .Comment(hasTerrain
                ? "Beside the route, where the terrain is most level. Check that each is open ground that the crew can reach."
                : "Beside the route, picked from the map alone. Move each to open, level ground.")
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

    private sealed class RouteAndOthers(NamedFile route, StarterOptions options) : IFileSource
    {
        public NamedFile Open(string name) => IsOther(name) ? options.Files.Open(name) : route;

        public Stream OpenStream(string name) => options.Files.OpenStream(name);

        // The route is not looked for by its name, which the mission may have had to tidy.
        private bool IsOther(string name) =>
            options.NoFlyNames.Contains(name) || name.EndsWith(".prj", StringComparison.Ordinal);
    }
}
