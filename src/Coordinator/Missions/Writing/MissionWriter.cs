using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Files.Elevation;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Targets;
using Cinefleet.Zones;
using static Cinefleet.Coordinator.Missions.Writing.MappingBuilder;

namespace Cinefleet.Coordinator.Missions.Writing;

/// <summary>Writes JSON that <see cref="MissionLoader"/> reads back to the same mission, with no other file.</summary>
internal static class MissionWriter
{
    public static string Expanded(Mission mission) => JsonText.Of(Tree(mission));

    /// <summary>With the paths of the day as it now stands. It is for showing: a late event keeps its planned time.</summary>
    public static string Expanded(Schedule schedule) => JsonText.Of(Tree(schedule.Mission, schedule));

    public static JsonObject Tree(Mission mission) => Tree(mission, Schedule.Of(mission));

    private static JsonObject Tree(Mission mission, Schedule schedule) => new MappingBuilder
    {
        [MissionKeys.Version] = MissionKeys.CurrentVersion,
        [MissionKeys.Name] = mission.Name,
        [MissionKeys.Origin] = mission.Origin is { } origin ? Write(origin) : null,
        [MissionKeys.Margins] = mission.Margins == Margins.None ? "none" : Write(mission.Margins),
        [MissionKeys.Planner] = new MappingBuilder
        {
            [PlannerKeys.Step] = Number(mission.Planner.StepS),
            [PlannerKeys.StayToEnd] = mission.Planner.StayToEnd,
        }.Json,
        [MissionKeys.Bases] = List(mission.Bases, Write),
        [MissionKeys.Drones] = List(mission.Drones, Write),
        [MissionKeys.NoFly] = List(mission.Airspace.NoFly, Write),
        [MissionKeys.Fence] = List(mission.Airspace.Fence, Write),

        // Left out when empty, since a journal knows its mission by this text and release 1.0 wrote no such key.
        [MissionKeys.LandingSpots] = mission.LandingSpots is [] ? null : List(mission.LandingSpots, Write),
        [MissionKeys.Terrain] =
            mission.Grid is { } grid ? new MappingBuilder { [TerrainKeys.Grid] = PackedGrid.Pack(grid) }.Json : null,
        [MissionKeys.Wind] = mission.Wind == default ? null : new MappingBuilder
        {
            [WindKeys.Speed] = Number(mission.Wind.Length),
            [WindKeys.From] = Number(Winds.FromDeg(mission.Wind)),
        }.Json,
        [MissionKeys.Events] =
            List(mission.Events, e => new MappingBuilder { [EventKeys.Id] = e.Id, [EventKeys.Time] = Number(e.PlannedS) }.Json),
        [MissionKeys.Targets] = List(schedule.Targets, Write),
        [MissionKeys.Shots] = List(schedule.Shots, shot => ShotWriter.Write(shot.Request, shot.Path)),
    }.Json;

    /// <summary>One line that <see cref="MissionLoader.ReadShot"/> reads back.</summary>
    public static string Shot(ShotRequest request) => ShotWriter.Write(request, forecast: null).ToJsonString();

    /// <summary>One line that <see cref="MissionLoader.ReadZone"/> reads back.</summary>
    public static string NoFlyZone(Zone zone) => Write(zone).ToJsonString();

    private static JsonObject Write(GeoPoint origin) =>
        new MappingBuilder
        {
            [PositionInput.Lat] = origin.LatDeg,
            [PositionInput.Lon] = origin.LonDeg,
            [PositionInput.Amsl] = Number(origin.AmslM),
        }.Json;

    private static JsonObject Write(Margins margins) => new MappingBuilder
    {
        [MarginKeys.Reserve] = Number(margins.Reserve),
        [MarginKeys.Separation] = Number(margins.SeparationM),
        [MarginKeys.Clearance] = Number(margins.ClearanceM),
        [MarginKeys.MinHeight] = Number(margins.MinHeightM),
        [MarginKeys.MaxHeight] = Number(margins.MaxHeightM) ?? "none",
        [MarginKeys.TargetDistance] = Number(margins.TargetDistanceM),
        [MarginKeys.TargetHeight] = Number(margins.TargetHeightM),

        // Left out where it is the usual one, as the landing spots are.
        [MarginKeys.CourseWidth] = margins.CourseWidthM == Margins.UsualCourseWidthM ? null : Number(margins.CourseWidthM),
        [MarginKeys.TakeoffTime] = Number(margins.TakeoffS),
        [MarginKeys.LandingTime] = Number(margins.LandingS),
        [MarginKeys.MinClip] = Number(margins.MinClipS),
    }.Json;

    private static JsonObject Write(Base home) => new MappingBuilder
    {
        [BaseKeys.Id] = home.Id,
        [BaseKeys.SwapTime] = Number(home.SwapS),
        [BaseKeys.Radius] = Number(home.RadiusM),
        [CourseKeys.Position] = home.Path.Points.Length == 1 ? Of(home.Path.First) : null,
        [CourseKeys.Path] = home.Path.Points.Length == 1 ? null : Of(home.Path),
    }.Json;

    private static JsonObject Write(Drone drone) => new MappingBuilder
    {
        [DroneKeys.Id] = drone.Id,
        [DroneKeys.Base] = drone.BaseId,
        [DroneKeys.Speed] = Number(drone.SpeedMps),
        [DroneKeys.Endurance] = Number(drone.EnduranceS),
        [DroneKeys.Charge] = Number(drone.Charge),
        [DroneKeys.Acceleration] = Number(drone.Agility.AccelerationMps2),
        [DroneKeys.Climb] = Number(drone.Agility.ClimbMps),
        [DroneKeys.Descent] = Number(drone.Agility.DescentMps),
        [DroneKeys.Pad] = Of(drone.Pad),
    }.Json;

    private static JsonObject Write(Zone zone) => new MappingBuilder
    {
        [ZoneKeys.Id] = zone.Id,
        [ZoneKeys.Floor] = Number(zone.FloorM),
        [ZoneKeys.Ceiling] = Number(zone.CeilingM),
        [ZoneKeys.Solid] = zone.IsSolid ? true : null,
        [ZoneKeys.From] = Number(zone.FromS),
        [ZoneKeys.Until] = Number(zone.UntilS),
        [ZoneKeys.Polygon] = List(zone.Polygon, corner => Of(corner)),
        [ZoneKeys.Holes] = zone.Holes.Length == 0 ? null : List(zone.Holes, hole => List(hole, corner => Of(corner))),
    }.Json;

    private static JsonObject Write(LandingSpot spot) => new MappingBuilder
    {
        [LandingSpotKeys.Id] = spot.Id,
        [LandingSpotKeys.Position] = Of(spot.Position),
        [LandingSpotKeys.Radius] = Number(spot.RadiusM),
    }.Json;

    private static JsonObject Write(Target target) => new MappingBuilder
    {
        [TargetKeys.Id] = target.Id,
        [TargetKeys.Virtual] = target.Virtual,
        [TargetKeys.Event] = target.StartEvent,
        [TargetKeys.TurnDistance] = Number(target.Route.TurnDistanceM),
        [CourseKeys.Path] = Of(target.ForecastPath()),
    }.Json;
}
