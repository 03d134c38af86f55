using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Import;

/// <param name="Origin">Where the files' x and y count from. By default, their first point with a latitude and longitude.</param>
/// <param name="Role">Which alternative to take. By default <c>main</c>.</param>
internal sealed record ImportOptions(GeoPoint? Origin = null, string? Role = null);

/// <summary>Turns the XML of MULTIDRONE's Director into a short mission file.</summary>
internal static class DirectorImport
{
    private static readonly string[] DroneNames = ["red", "green", "blue", "yellow", "orange", "purple", "white", "black"];

    /// <param name="files">Missions, and optionally their events and one numbered KML map, in any order.</param>
    /// <exception cref="BadInputException">A file is faulty, or the files do not belong together.</exception>
    public static string ToYaml(IEnumerable<NamedFile> files, ImportOptions options, TextWriter remarks)
    {
        List<string> said = [];
        var fileSet = DirectorFileSet.Of(files, said);
        var missions = fileSet.Choose(options.Role, said);
        var frame = FrameOf(fileSet, options, said);
        var slots = ActionSchedule.Of(missions, fileSet.Events, Place, said);
        var airspace = Airspace.Open;
        if (fileSet.Map is { } map)
        {
            var zones = map.ToLocal(
                frame!,
                ZoneUse.NoFly,
                EventArea.Of(slots.Select(slot => slot.Path.First), [], FileLimits.RangeM),
                originHasHeight: false);
            airspace = new(zones.NoFly, zones.Fence);
            said.AddRange(zones.Remarks);
        }

        var fleet = StarterFleet.For(
            slots, Array.ConvertAll(fileSet.Map?.Stations ?? [], station => Place(new(station, default))), airspace);
        var targetBuilder = new TargetBuilder(slots, said);
        string[] shots = [.. ShotLines.Of(slots, targetBuilder, Place)];
        said.ForEach(remarks.WriteLine);
        fleet = fleet.WithSpares(tried => Loaded(tried, TextWriter.Null));
        Loaded(fleet, remarks);
        return Written(fleet);

        string Written(StarterFleet starter) =>
            string.Join(
                '\n',
                [
                    .. Heading(missions, frame), .. Fleet(starter), .. Zones(airspace),
                    .. Cues(slots, targetBuilder, starter.LeadS), "shots:", .. shots, "",
                ]);

        Mission Loaded(StarterFleet starter, TextWriter advice) =>
            MissionLoader.Load(NamedFile.OfText("imported mission", Written(starter)), new MemoryFiles([]), advice);

        Flat Place(DirectorPoint point) =>
            point.Geo is not { } geo ? point.Local
            : frame!.RangeM(geo) <= FileLimits.RangeM ? frame.ToLocal(geo).Flat
            : throw new BadInputException($"The point {geo.LatDeg}, "
                + $"{geo.LonDeg} is {Wording.Length(frame.RangeM(geo))} from the origin.{CoordinateChecks.SwapHint(geo, frame)}");
    }

    private static LocalFrame? FrameOf(DirectorFileSet fileSet, ImportOptions options, List<string> remarks)
    {
        var actions = fileSet.Missions.SelectMany(mission => mission.Sequences)
            .SelectMany(sequence => sequence.Actions).ToArray();
        var points = actions.SelectMany(action => action.Path).Concat(actions.Select(action => action.Formation)).ToArray();
        var origin = options.Origin ?? points.Select(point => point.Geo).FirstOrDefault(geo => geo is not null);
        var needsGlobe = fileSet.Map is not null
            || actions.Any(action => action.Cameras.Any(camera => camera.Aim is DirectorAim.FixedPlace));
        if (origin is null && needsGlobe)
        {
            throw new BadInputException(
                "The paths are in x and y, but the map or a shooting target is in latitude and longitude. "
                + "Give the site's --origin LAT,LON.");
        }

        if (origin is null)
        {
            remarks.Add("The files have only x and y, so the mission has no origin. It can be planned. "
                + "To fly it, give --origin LAT,LON.");
        }
        else if (options.Origin is null && Array.Exists(points, point => point.Geo is null))
        {
            remarks.Add("The files mix x and y with latitude and longitude, which agree only at the site's own origin. "
                + "Give it with --origin LAT,LON.");
        }

        return origin is { } place ? new(place) : null;
    }

    private static IEnumerable<string> Heading(DirectorMission[] missions, LocalFrame? frame) =>
    [
        "# Imported from the MULTIDRONE Director. Positions are metres [east, north] from the origin, over flat ground.",
        "cinefleet: 1",
        $"name: {YamlValues.Of(missions[0].Name ?? Path.GetFileNameWithoutExtension(missions[0].FileName))}",
        frame is null
            ? "# To fly it, add where [0, 0] is: origin: {lat: ..., lon: ..., amsl: ...}"
            : $"origin: {{lat: {YamlValues.Of(frame.Origin.LatDeg, 8)}, lon: "
                + $"{YamlValues.Of(frame.Origin.LonDeg, 8)}}}  # add the ground's amsl before you fly",
    ];

    private static IEnumerable<string> Fleet(StarterFleet fleet) =>
    [
        "",
        "# A starter fleet. Put in your own take-off place, and your drones' real speed and endurance.",
        "bases:",
        .. fleet.Bases.Select((spot, i) =>
            YamlValues.Entry(("id", BaseId(i)), ("position", YamlValues.Of(spot)), ("swap_time", "60"))),
        "drones:",
        .. Enumerable.Range(0, fleet.Drones).Select(i => YamlValues.Entry(
            ("id", i < DroneNames.Length ? DroneNames[i] : $"drone-{i + 1}"),
            ("base", BaseId(0)),
            ("speed", YamlValues.Of(fleet.SpeedMps)),
            ("endurance", YamlValues.Of(StarterFleet.EnduranceS)))),
    ];

    private static string BaseId(int index) => index == 0 ? "pit" : $"pit-{index + 1}";

    private static IEnumerable<string> Zones(Airspace airspace) =>
        new[] { (Key: "no_fly:", Zones: airspace.NoFly), (Key: "fence:", Zones: airspace.Fence) }
            .Where(list => list.Zones.Length > 0).SelectMany(list => list.Zones
                .Select(zone => YamlValues.Entry(
                    ("id", YamlValues.Of(zone.Id)), ("polygon", YamlValues.List(zone.Polygon.Select(YamlValues.Of)))))
                .Prepend(list.Key));

    private static IEnumerable<string> Cues(PlacedAction[] slots, TargetBuilder targetBuilder, double leadS) =>
    [
        "",
        "# When each event is expected. The time before the first lets the drones get into place.",
        "events:",
        .. slots.DistinctBy(slot => slot.Mission.EventId).OrderBy(slot => slot.EventS)
            .Select(slot =>
                YamlValues.Entry(("id", YamlValues.Of(slot.Mission.EventId)), ("time", YamlValues.Of(slot.EventS + leadS, 3)))),
        "# A real target's beacon must send its id. A path is [t, east, north, up] if the event comes as expected.",
        "targets:",
        .. targetBuilder.Players.Select(imported => YamlValues.Entry(
            ("id", imported.Id),
            ("virtual", imported.Virtual ? "true" : null),
            ("event", YamlValues.Of(imported.First.Mission.EventId)),
            ("turn_distance", imported.Path.Points.Length > 2 ? YamlValues.Of(imported.TurnM) : null),
            (
                "path",
                YamlValues.List(imported.Path.Points.Select(point =>
                    YamlValues.List(
                        [
                            YamlValues.Of(point.T + leadS, 4),
                            YamlValues.Of(point.Position.East, 3),
                            YamlValues.Of(point.Position.North, 3),
                            "0",
                        ])))))),
    ];
}
