using System.Text;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Routes;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Geometry;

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
    public const string TargetId = "leader";

    private const double UntimedMps = 5;
    private const double SetsOffS = 60;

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
        var text = Heading(file, route, options);
        var bare =
            Load($"{text}bases: [{{id: base, position: [0, 0, 0]}}]\ndrones: [{{id: drone, endurance: 1}}]", TextWriter.Null);
        var reachM = StarterShots.ReachM(options.DroneSpeedMps, options.EnduranceS);
        text += Fleet(BaseSites.Along(bare.Targets[0], options.Drones, reachM), new(bare.Origin!.Value), options);
        text += Shots(StarterShots.Of(Load(text, TextWriter.Null)), file);
        Load(text, remarks);
        return text;

        Mission Load(string yaml, TextWriter notes) => MissionLoader.Load(NamedFile.OfText("mission", yaml), files, notes);
    }

    private static string Heading(NamedFile file, GeoRoute route, StarterOptions options)
    {
        var name = string.IsNullOrWhiteSpace(route.Name) ? Path.GetFileNameWithoutExtension(file.Name) : route.Name;
        name = string.Concat(name.EnumerateRunes().Where(rune => !Rune.IsControl(rune) && rune != Rune.ReplacementChar).Take(80))
            .Trim();
        var pace = options.TargetSpeedMps is { } speedMps
            ? $"speed: {speedMps:0.###}   # or as in 30km/h"
            : "# speed: 8   # without it, the file's own timing";
        var track = options.Track is null ? "" : $"\n    track: {YamlValues.Of(options.Track)}";
        var checkOrAdd = route.HasHeights ? "Check" : "Add";
        var amsl = route.HasHeights ? $", amsl: {route.Start.AmslM:0.#}" : "";
        return $$"""
            # A first mission. Metres and seconds; a time may also be typed as 1:30.
            #   cinefleet plan FILE     what can be filmed
            #   cinefleet-sim FILE      a rehearsal
            cinefleet: 1
            name: {{YamlValues.Of(name.Length > 0 ? name : "First mission")}}

            # [0, 0, 0] is the route's start. {{checkOrAdd}} `amsl`, its height above sea level, before you fly.
            origin: {lat: {{route.Start.LatDeg:0.#######}}, lon: {{route.Start.LonDeg:0.#######}}{{amsl}}}

            # The battery share that no plan uses, and the least distances between drones and from zones.
            margins: {reserve: 0.2, separation: 5, clearance: 5}

            # Nothing is known of trees, wires, buildings, crowds or airspace rules. Add them before you fly.
            # no_fly:
            #   - {file: zones.kml}
            #   - {id: mast, center: [200, 50], radius: 15, ceiling: 40}

            targets:
              - id: {{TargetId}}   # the name that its beacon or phone sends
                route: {{YamlValues.Of(options.RouteName)}}{{track}}
                start: {{SetsOffS}}
                {{pace}}


            """;
    }

    private static string Fleet(Enu[] sites, LocalFrame frame, StarterOptions options)
    {
        var text = new StringBuilder("# Beside the route, picked from the map alone. Move each to open, level ground.\nbases:\n");
        foreach (var (i, site) in sites.Index())
        {
            var place = frame.ToGeo(site);
            text.Append($"  - {{id: base-{i + 1}, position: {{lat: {place.LatDeg:0.######}, lon: {place.LonDeg:0.######}, up: "
                + $"{YamlValues.Of(site.Up, 1)}}}, swap_time: 60}}\n");
        }

        text.Append("\n# `endurance` is seconds in the air on a full battery. Put in what you have measured.\ndrones:\n");
        for (var i = 0; i < options.Drones; i++)
        {
            var id = options.Drones <= Colours.Length ? Colours[i] : $"drone-{i + 1}";
            text.Append($"  - {{id: {id}, base: base-{(i % sites.Length) + 1}, speed: {options.DroneSpeedMps:0.###}, endurance: "
                + $"{options.EnduranceS:0.###}}}\n");
        }

        return text.ToString();
    }

    private static string Shots(List<string> shots, NamedFile file) => shots.Count == 0
        ? throw file.Fault("found nothing that these drones could film. "
            + "The route must take its target 10 s or more, and a battery must last some minutes.")
        : $"""

        # Each starts when the target is `at_distance` along the route, so it keeps its place on a slow day.
        # Types: static, elevator, fly_through, chase, lead, lateral, flyby, establish, orbit, path.
        # Shape them with behind or ahead, left or right, and height: a number, or [from, to].
        shots:
        {string.Concat(shots.Select(shot => $"  - {shot}\n"))}
        """;

    private sealed class OneFile(NamedFile file) : IFileSource
    {
        public NamedFile Open(string name) => file;
    }
}
