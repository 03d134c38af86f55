using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Syntax;
using Cinefleet.Fleet;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>
/// Builds a mission from a document. It goes on past problems with what is sound, so that one run finds them all.
/// </summary>
internal static class MissionReader
{
    /// <summary>The result is whole only if no problem was found.</summary>
    public static Mission Read(DocumentNode root, IFileSource files, ProblemList findings)
    {
        RefuseOtherVersions(root);
        var fields = MissionKeys.All.Read(root, "", findings);
        var baseEntries = Entries(MissionKeys.Bases);
        var droneEntries = Entries(MissionKeys.Drones);
        var eventEntries = Entries(MissionKeys.Events);
        var targetEntries = Entries(MissionKeys.Targets);
        var shotEntries = Entries(MissionKeys.Shots);
        fields.Refuse(
            "The list is empty, and a mission needs at least one.",
            [.. new[] { MissionKeys.Bases, MissionKeys.Drones }.Where(key => fields.Get(key) is [])]);

        var resolver = new PositionResolver(files);
        var terrain = new TerrainReader(Entries(MissionKeys.Terrain), files);
        Fields[] travellers = [.. targetEntries, .. baseEntries];
        if (fields.Get(MissionKeys.Origin) is { } origin)
        {
            resolver.ReadOrigin(origin, travellers, terrain.AmslAt);
        }

        var grid = terrain.Read(resolver, () =>
        [
            .. travellers.SelectMany(entry => resolver.Sketch(entry, travels: true)),
            .. shotEntries.Concat(Entries(MissionKeys.LandingSpots)).SelectMany(entry => resolver.Sketch(entry, travels: false)),
        ]);
        resolver.Surface = grid is null ? null : new(grid);

        var timing = new ShotTiming(
            IdRegistry.Of("shot", shotEntries, ShotKeys.Id),
            IdRegistry.Of("event", eventEntries, EventKeys.Id),
            IdRegistry.Of("target", targetEntries, TargetKeys.Id));
        var margins = FleetReader.ReadMargins(fields);
        MissionEvent[] events = [.. eventEntries.Where(entry => entry.IsSound)
            .Select(entry => new MissionEvent(entry.Get(EventKeys.Id)!, entry.Get(EventKeys.Time)))];
        Target[] targets =
            [.. targetEntries.Select(entry => TargetReader.Read(entry, resolver, timing.EventIds, events)).OfType<Target>()];
        resolver.Survey(targets, []);
        var drones = FleetReader.ReadDrones(droneEntries, IdRegistry.Of("base", baseEntries, BaseKeys.Id), margins);
        drones = FleetReader.InWind(drones, fields.Get(MissionKeys.Wind));
        var bases = Array.ConvertAll(baseEntries, entry => FleetReader.ReadBase(entry, resolver, drones));
        var mission = new Mission(
            fields.Get(MissionKeys.Name)!, resolver.Frame?.Origin, margins, ReadPlanner(fields), [.. bases.OfType<Base>()],
            drones, Airspace.Open, events, targets, [])
        {
            Grid = grid,
        };

        resolver.Survey(targets, mission.Bases);
        mission = mission with { Shots = new ShotReader(mission, resolver, timing, Conditions.AsForecast).Read(shotEntries) };

        var zones = new ZoneReader(resolver, SurroundingsOf(mission), mayNameFiles: true);
        Array.ForEach(Entries(MissionKeys.NoFly), entry => zones.Read(entry, ZoneUse.NoFly));
        Array.ForEach(Entries(MissionKeys.Fence), entry => zones.Read(entry, ZoneUse.Fence));
        mission = mission with { Airspace = zones.Airspace };
        mission = mission with { Airspace = PeopleLimits.AddTo(mission, fields.Get(MissionKeys.Margins), baseEntries) };
        mission =
            mission with { LandingSpots = new LandingSpotReader(mission, resolver).Read(Entries(MissionKeys.LandingSpots)) };
        foreach (var (entry, home) in baseEntries.Zip(bases).Where(pair => pair.Second is not null))
        {
            MissionAdvice.OnBase(entry, home!, mission);
        }

        if (findings.ProblemCount == 0)
        {
            MissionAdvice.OnShownPaths(shotEntries, mission);
        }

        return mission with { Warnings = [.. TerrainAdvice.OnMissingTerrain(mission), .. findings.Warnings.Distinct()] };

        Fields[] Entries(Key<Fields[]> key) => fields.Get(key) ?? [];
    }

    // A later format may have keys that this one would call mistakes.
    private static void RefuseOtherVersions(DocumentNode root)
    {
        var version =
            (root as MapNode)?.Entries.Find(entry => Spelling.Plain(entry.Key.Text ?? "") == MissionKeys.Version.Name).Value;
        if (version is ScalarNode { Text: { } text } && ValueParser.Number(text) > MissionKeys.CurrentVersion)
        {
            throw new UnexpectedNodeException(
                version,
                $"This mission is in format {Spelling.Clip(text)}, "
                    + $"and Cinefleet {ProductVersion.Text} reads format {MissionKeys.CurrentVersion}. Upgrade Cinefleet.");
        }
    }

    private static PlannerSettings ReadPlanner(Fields mission) =>
        mission.Get(MissionKeys.Planner) is { } fields
            ? new(fields.Get(PlannerKeys.Step), fields.Get(PlannerKeys.StayToEnd))
            : new();

    public static EventArea SurroundingsOf(Mission mission) => EventArea.Of(
        mission.Targets.SelectMany(target => target.Route.Points)
            .Concat(mission.Bases.SelectMany(home => home.Path.Points.Select(point => point.Position))).DefaultIfEmpty(),
        mission.Shots.SelectMany(request => request.Shot.Track?.Points ?? []).Select(point => point.Position),
        mission.Drones.Select(drone => drone.SpeedMps * drone.EnduranceS / 2).DefaultIfEmpty().Max(),
        mission.Terrain);
}
