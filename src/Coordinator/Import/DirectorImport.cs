using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Geometry;
using Cinefleet.Zones;
using static Cinefleet.Coordinator.Missions.Writing.MappingBuilder;

namespace Cinefleet.Coordinator.Import;

/// <param name="Origin">Where the files' x and y count from. By default, their first point with a latitude and longitude.</param>
/// <param name="Role">Which alternative to take. By default <c>main</c>.</param>
internal sealed record ImportOptions(GeoPoint? Origin = null, string? Role = null);

/// <summary>Turns the XML of MULTIDRONE's Director into a short mission file.</summary>
internal static class DirectorImport
{
    private const int FineDigits = ImportedShots.FineDigits;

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
        var shots = new ImportedShots(targetBuilder, Place).EntriesOf(slots);
        said.ForEach(remarks.WriteLine);
        fleet = fleet.WithSpares(tried => Loaded(tried, TextWriter.Null));
        Loaded(fleet, remarks);
        return Written(fleet);

        string Written(StarterFleet starter)
        {
            var yaml = Heading(missions, frame);
            AddFleet(yaml, starter);
            yaml.AddList(MissionKeys.NoFly, airspace.NoFly.Select(EntryOf))
                .AddList(MissionKeys.Fence, airspace.Fence.Select(EntryOf));
            AddEventsAndTargets(yaml, slots, targetBuilder, starter.LeadS);
            return yaml.Comment("`tolerance: 0` keeps the Director's exact geometry. Without it a shot is fitted to the road.")
                .AddList(MissionKeys.Shots, shots).ToString();
        }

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

    private static YamlText Heading(DirectorMission[] missions, LocalFrame? frame)
    {
        var yaml = new YamlText()
            .Comment(
                "Imported from the MULTIDRONE Director. Positions are metres [east, north] from the origin, over flat ground.")
            .Add(MissionKeys.Version, MissionKeys.CurrentVersion)
            .Add(MissionKeys.Name, missions[0].Name ?? Path.GetFileNameWithoutExtension(missions[0].FileName));
        if (frame is null)
        {
            return yaml.Comment("To fly it, add where [0, 0] is: origin: {lat: ..., lon: ..., amsl: ...}");
        }

        var origin = new MappingBuilder
        {
            [PositionInput.Lat] = Number(frame.Origin.LatDeg, digits: 8),
            [PositionInput.Lon] = Number(frame.Origin.LonDeg, digits: 8),
        };
        return yaml.Add(MissionKeys.Origin, origin.Json, "add the ground's amsl before you fly");
    }

    private static void AddFleet(YamlText yaml, StarterFleet fleet) => yaml
        .BlankLine()
        .Comment("A starter fleet. Put in your own take-off place, and your drones' real speed and endurance.")
        .AddList(MissionKeys.Bases, fleet.Bases.Select((spot, i) => new MappingBuilder
        {
            [BaseKeys.Id] = BaseId(i),
            [CourseKeys.Position] = Of(spot, FineDigits),
            [BaseKeys.SwapTime] = BaseKeys.SwapTime.Default,
        }))
        .AddList(MissionKeys.Drones, Enumerable.Range(0, fleet.Drones).Select(i => new MappingBuilder
        {
            [DroneKeys.Id] = i < DroneNames.Length ? DroneNames[i] : $"drone-{i + 1}",
            [DroneKeys.Base] = BaseId(0),
            [DroneKeys.Speed] = fleet.SpeedMps,
            [DroneKeys.Endurance] = StarterFleet.EnduranceS,
        }));

    private static string BaseId(int index) => index == 0 ? "pit" : $"pit-{index + 1}";

    private static MappingBuilder EntryOf(Zone zone) =>
        new() { [ZoneKeys.Id] = zone.Id, [ZoneKeys.Polygon] = List(zone.Polygon, corner => Of(corner, FineDigits)) };

    private static void AddEventsAndTargets(YamlText yaml, PlacedAction[] slots, TargetBuilder targetBuilder, double leadS)
    {
        var events = slots.DistinctBy(slot => slot.Mission.EventId).OrderBy(slot => slot.EventS).Select(slot => new MappingBuilder
        {
            [EventKeys.Id] = slot.Mission.EventId,
            [EventKeys.Time] = Number(slot.EventS + leadS, FineDigits),
        });
        var targets = targetBuilder.Players.Select(imported => new MappingBuilder
        {
            [TargetKeys.Id] = imported.Id,
            [TargetKeys.Virtual] = imported.Virtual ? true : null,
            [TargetKeys.Event] = imported.First.Mission.EventId,
            [TargetKeys.TurnDistance] = imported.Path.Points.Length > 2 ? imported.TurnM : null,
            [CourseKeys.Path] = List(imported.Path.Points, point => new JsonArray(
                Number(point.T + leadS, digits: 4),
                Number(point.Position.East, FineDigits),
                Number(point.Position.North, FineDigits),
                0)),
        });
        yaml.BlankLine()
            .Comment("When each event is expected. The time before the first lets the drones get into place.")
            .AddList(MissionKeys.Events, events)
            .Comment("A real target's beacon must send its id. A path is [t, east, north, up] if the event comes as expected.")
            .AddList(MissionKeys.Targets, targets);
    }
}
