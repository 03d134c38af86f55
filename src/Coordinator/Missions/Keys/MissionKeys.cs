using Cinefleet.Fleet;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Missions.Keys.ValueShapes;

namespace Cinefleet.Coordinator.Missions.Keys;

internal static class MissionKeys
{
    public const int CurrentVersion = 1;

    public static readonly Section OriginSection =
        new("the origin", [PositionInput.Lat, PositionInput.Lon], [PositionInput.Amsl]);

    public static readonly Key<double> Version =
        Number(1, 1_000_000).Key("cinefleet", "The format's version: write `cinefleet: 1`.") with { Guesses = "version" };
    public static readonly Key<string> SchemaLink =
        Text.Key("$schema", "Where an editor finds this schema. Cinefleet never opens it.");
    public static readonly Key<string?> Name =
        Title.Key("name", "The mission's name.") with { Guesses = "title", Default = "Mission" };
    public static readonly Key<Fields> Origin =
        OriginSection.One.Key("origin", "Where [0, 0, 0] is. Needed to fly, or to use latitude and longitude.");
    public static readonly Key<Fields?> Margins = OrNone<Fields?>(MarginKeys.All.One!, null)
        .Key("margins", "Safety margins, or `none` for the paper's ideal model, which cannot be flown.");
    public static readonly Key<Fields> Planner = PlannerKeys.All.One.Key("planner", "How shots may be cut.");
    public static readonly Key<Fields[]> Terrain = TerrainKeys.OneOrMore
        .Key("terrain", "The heights of the ground: one file or several. Where they overlap, the finest counts.") with
    {
        Guesses = "dem dtm dsm elevation ground srtm",
    };
    public static readonly Key<Fields> Wind =
        WindKeys.All.One.Key("wind", "The forecast. Plans keep the airspeed within `speed`.");
    public static readonly Key<Fields[]> Bases =
        BaseKeys.All.Many(MissionLimits.Bases).Key("bases", "Where drones take off, land and get a fresh battery.") with
        {
            Guesses = "stations",
        };
    public static readonly Key<Fields[]> Drones =
        DroneKeys.All.Many(MissionLimits.Drones).Key("drones", "The fleet.") with { Guesses = "fleet uavs" };
    public static readonly Key<Fields[]> NoFly =
        ZoneKeys.All.Many(MissionLimits.Zones).Key("no_fly", "Zones to keep out of.") with
        {
            Guesses = "zones no_fly_zones keep_out obstacles",
        };
    public static readonly Key<Fields[]> Fence =
        ZoneKeys.All.Many(MissionLimits.Zones).Key("fence", "Zones to keep within, all at once.") with
        {
            Guesses = "geofence keep_in",
        };
    public static readonly Key<Fields[]> LandingSpots = LandingSpotKeys.All.Many(MissionLimits.LandingSpots)
        .Key("landing_spots", "Places away from the bases where a drone may land in an emergency.") with
    {
        Guesses = "landing_sites landing_zones emergency_landing rally_points",
    };
    public static readonly Key<Fields[]> Events = EventKeys.All.Many(MissionLimits.Events)
        .Key("events", "Moments that the Director triggers.");
    public static readonly Key<Fields[]> Targets = TargetKeys.All.Many(MissionLimits.Targets)
        .Key("targets", "Who or what is filmed, and where they are expected to go.") with
    {
        Guesses = "subjects",
    };
    public static readonly Key<Fields[]> Shots = ShotKeys.All.Many(MissionLimits.Shots).Key("shots", "What to film.");

    public static readonly Section All = new(
        "a mission",
        [Version, Bases, Drones],
        [Name, Origin, Margins, Planner, Terrain, Wind, NoFly, Fence, LandingSpots, Events, Targets, Shots, SchemaLink]);
}

internal static class MarginKeys
{
    public static readonly Key<double> Reserve =
        Share(0.9).Key("reserve", "The share of a battery that no plan uses.") with { Default = Margins.Safe.Reserve };
    public static readonly Key<double> Separation =
        Metres(0, 500).Key("separation", "The least distance between two airborne drones.") with
        {
            Default = Margins.Safe.SeparationM,
        };
    public static readonly Key<double> Clearance =
        Metres(0, 1000).Key("clearance", "The least distance from a zone or the fence.") with
        {
            Default = Margins.Safe.ClearanceM,
        };
    public static readonly Key<double> MinHeight =
        Metres(0, 500).Key("min_height", "The least height over known ground in transit.") with
        {
            Default = Margins.Safe.MinHeightM,
        };
    public static readonly Key<double> MaxHeight = OrNone(Metres(1, MissionLimits.HeightM), double.PositiveInfinity)
        .Key("max_height", "The greatest height, from the nearest ground, or `none`.") with
    {
        Default = Margins.Safe.MaxHeightM,
        Guesses = "ceiling max_altitude",
    };
    public static readonly Key<double> TargetDistance = Metres(0, 500)
        .Key("target_distance", "Nearer than this to a target on the map, a drone keeps `target_height` above it.") with
    {
        Default = Margins.Safe.TargetDistanceM,
    };
    public static readonly Key<double> TargetHeight =
        Metres(0, 500).Key("target_height", "The least height over a target that is within `target_distance`.") with
        {
            Default = Margins.Safe.TargetHeightM,
        };
    public static readonly Key<double> CourseWidth = Metres(0, 1000)
        .Key("course_width", "People may be anywhere on a strip this wide along each real target's route.") with
    {
        Default = Margins.UsualCourseWidthM,
        Guesses = "road_width",
    };
    public static readonly Key<bool> OverCourse =
        Flag.Key("over_course", "Whether drones may fly over the course. If not, it is a no-fly zone.") with { Default = true };
    public static readonly Key<double> TakeoffTime =
        Seconds(0, 600).Key("takeoff_time", "From arming to leaving the pad.") with { Default = Margins.Safe.TakeoffS };
    public static readonly Key<double> LandingTime =
        Seconds(0, 600).Key("landing_time", "What the slow last metres and disarming add to a descent.") with
        {
            Default = Margins.Safe.LandingS,
        };
    public static readonly Key<double> MinClip =
        Seconds(0, 3600).Key("min_clip", "The shortest piece of a shot that is worth filming.") with
        {
            Default = Margins.Safe.MinClipS,
        };

    public static readonly Section All = new(
        "the margins",
        [],
        [
            Reserve, Separation, Clearance, MinHeight, MaxHeight, TargetDistance, TargetHeight, CourseWidth, OverCourse,
            TakeoffTime, LandingTime, MinClip,
        ]);
}

internal static class PlannerKeys
{
    public static readonly Key<double> Step =
        Seconds(0.1, MissionLimits.ShotS).Key("step", "A drone may join or leave a shot this often. The paper's alpha.") with
        {
            Default = new PlannerSettings().StepS,
            Guesses = "alpha",
        };
    public static readonly Key<bool> StayToEnd =
        Flag.Key("stay_to_end", "A drone leaves a shot only at its end, or for its battery.");

    public static readonly Section All = new("the planner", [], [Step, StayToEnd]);
}

internal enum RouteHeights { Higher, Own, Terrain }

/// <summary>Where a target or a base is over time.</summary>
internal static class CourseKeys
{
    public static readonly Key<TypedPosition?> Position =
        PositionInput.One.Key("position", "Where it stays.") with { Guesses = "location pos at" };
    public static readonly Key<Trajectory> Path =
        PositionInput.Path.Key("path", "Points [t, east, north, up] in mission time, straight and even between them.");
    public static readonly Key<NameOr<TypedPosition[]>> Route = PositionInput.Named(PositionInput.Line(1))
        .Key("route", "A GPX, KML, KMZ, GeoJSON or CSV file, or a list of positions.") with
    {
        Guesses = "file gpx line",
    };
    public static readonly Key<string> Track =
        Label.Key("track", "Which of the route file's tracks, by name or by number from 1.");
    public static readonly Key<double> Speed = ValueShapes.Speed(0.001, 200)
        .Key("speed", "A steady speed along the route. Without it or `duration`, the file's own timing.");
    public static readonly Key<double> Duration = Seconds(0.1, MissionLimits.MissionS)
        .Key("duration", "The time for the whole route, with all its laps, at a steady speed.");
    public static readonly Key<int> Laps =
        Count(1, MissionLimits.Laps).Key("laps", "How many times round the route, which is closed if need be.") with
        {
            Default = 1,
        };
    public static readonly Key<double> Start = Seconds(-MissionLimits.MissionS, MissionLimits.MissionS)
        .Key("start", "When it sets off. Negative if it is already on its way.");

    public static readonly Key<RouteHeights> Heights = Choice<RouteHeights>().Key(
        "heights",
        "With terrain, the heights of a route file: the `higher` of the two (the default), its `own`, or the `terrain`.");

    public static readonly Key[] All = [Position, Path, Route, Track, Heights, Speed, Duration, Laps, Start];
}

internal static class BaseKeys
{
    public static readonly Key<string> Id = Label.Key("id", "Its name.") with { Guesses = "name" };
    public static readonly Key<double> SwapTime =
        Seconds(0, 86_400).Key("swap_time", "The stay on the ground that gives a full battery.") with
        {
            Default = 60,
            Guesses = "swap",
        };
    public static readonly Key<double> Radius = Metres(0, 10_000)
        .Key("radius", "Every pad lies within it. By default, as wide as the pads need.");
    public static readonly Key<double> Range = Metres(1, 100_000)
        .Key("range", "How far on the map its pilots may let a drone go. Drones stay within range of some base.") with
    {
        Guesses = "max_range max_distance",
    };

    public static readonly Section All = new("a base", [Id], [.. CourseKeys.All, SwapTime, Radius, Range]);
}

internal static class DroneKeys
{
    public static readonly Key<string> Id =
        ValueShapes.Id.Key("id", "Its name, as in its agent's settings.") with { Guesses = "name" };
    public static readonly Key<string> Base =
        Label.Key("base", "Where it starts. Not needed when there is one base.") with { Guesses = "home" };
    public static readonly Key<double> Speed =
        ValueShapes.Speed(0.01, 200).Key("speed", "The fastest that a plan may fly it.") with
        {
            Default = 10,
            Guesses = "max_speed",
        };
    public static readonly Key<double> Endurance =
        Seconds(0.1, 1e9).Key("endurance", "Seconds in the air on a full battery.") with { Guesses = "battery flight_time" };
    public static readonly Key<double> Charge =
        Share(1).Key("charge", "The share of a battery left at the start.") with { Default = 1 };
    public static readonly Key<double> Acceleration =
        Number(0.1, 50).Key("acceleration", "Metres a second squared, on the level.") with
        {
            Default = Agility.Stock.AccelerationMps2,
        };
    public static readonly Key<double> Climb =
        ValueShapes.Speed(0.1, 50).Key("climb", "Its speed upwards.") with { Default = Agility.Stock.ClimbMps };
    public static readonly Key<double> Descent =
        ValueShapes.Speed(0.1, 50).Key("descent", "Its speed downwards.") with { Default = Agility.Stock.DescentMps };
    public static readonly Key<Flat> Pad =
        PositionInput.Offset.Key("pad", "Its own pad, [east, north] from the centre of any base.");

    public static readonly Section All =
        new("a drone", [Id, Endurance], [Base, Speed, Charge, Acceleration, Climb, Descent, Pad]);
}

internal static class ZoneKeys
{
    public static readonly Key<string> Id = Text.Key("id", "Its name.") with { Guesses = "name" };
    public static readonly Key<string> File =
        Text.Key("file", "A KML, KMZ, GeoJSON, ED-269, ED-318 or QGroundControl file of zones.");
    public static readonly Key<TypedPosition[]> Polygon =
        PositionInput.Line(3).Key("polygon", "Its corners, in order.") with { Guesses = "points corners" };
    public static readonly Key<TypedPosition[][]> Holes = PositionInput.Several(PositionInput.Line(3), "polygons")
        .Key("holes", "Polygons within it that are not part of it.");
    public static readonly Key<TypedPosition?> Center =
        PositionInput.One.Key("center", "The middle of a circle.") with { Guesses = "circle position" };
    public static readonly Key<double> Radius = Metres(0.1, MissionLimits.RangeM)
        .Key("radius", "The circle's radius, or that of the points in a file.");
    public static readonly Key<TypedPosition[]> Line =
        PositionInput.Line(2).Key("line", "The supports of a wire or the like, which runs straight between them.");
    public static readonly Key<double> Width =
        Metres(0.1, 10_000)
            .Key("width", "The width of the corridor along a `line`, or along the lines in a file. By default 10 m.");
    public static readonly Key<double> Height =
        Metres(0.1, MissionLimits.HeightM).Key("height", "Its top, above the ground.") with { Guesses = "agl" };
    public static readonly Key<bool> Solid = Flag.Key("solid", "A building or the like, which also hides what lies behind it.");
    public static readonly Key<double> Floor =
        PositionInput.Height.Key("floor", "Its bottom, above the origin. By default the ground.");
    public static readonly Key<double> Ceiling =
        PositionInput.Height.Key("ceiling", "Its top, above the origin. By default it has none.") with { Guesses = "top" };
    public static readonly Key<double> From = Seconds(0, MissionLimits.MissionS)
        .Key("from", "When a no-fly zone begins, in mission time. By default it holds from the start.") with
    {
        Guesses = "start begin since",
    };
    public static readonly Key<double> Until = Seconds(0.1, MissionLimits.MissionS)
        .Key("until", "When a no-fly zone ends, in mission time. By default it never does.") with
    { Guesses = "end to till" };

    public static readonly Section All =
        new("a zone", [], [Id, Polygon, File, Holes, Center, Radius, Line, Width, Floor, Ceiling, Height, Solid, From, Until]);
}

internal static class LandingSpotKeys
{
    public static readonly Key<string> Id = Label.Key("id", "Its name, as the crew is told it.") with { Guesses = "name" };
    public static readonly Key<TypedPosition?> Position =
        PositionInput.One.Key("position", "Its middle, on the ground.") with { Guesses = "center location pos at" };
    public static readonly Key<double> Radius =
        Metres(0, 1000).Key("radius", "How far from its middle a drone may land. A wide one takes several.") with { Default = 3 };

    public static readonly Section All = new("a landing spot", [Id, Position], [Radius]);
}

internal static class EventKeys
{
    public static readonly Key<string> Id = Label.Key("id", "The name that triggers it.") with { Guesses = "name" };
    public static readonly Key<double> Time =
        Seconds(0, MissionLimits.MissionS).Key("time", "When it is expected.") with { Guesses = "at start planned" };

    public static readonly Section All = new("an event", [Id, Time], []);
}

internal static class TargetKeys
{
    public static readonly Key<string> Id =
        ValueShapes.Id.Key("id", "Its name, as its beacon or phone sends it.") with { Guesses = "name" };
    public static readonly Key<string> Event = Label.Key("event", "The event that sets it off.");
    public static readonly Key<double> Delay = Seconds(-MissionLimits.MissionS, MissionLimits.MissionS)
        .Key("delay", "How long after the event it sets off.");
    public static readonly Key<bool> Virtual =
        Flag.Key("virtual", "It carries no receiver and always keeps to its forecast. Drones do not keep away from it.");
    public static readonly Key<double> TurnDistance = Metres(0, 1000)
        .Key("turn_distance", "How far before and after a corner shots are turning. By default 4 s of travel, from 5 to 60 m.");
    public static readonly Key<double> Cornering = Number(0.1, 50).Key(
        "cornering",
        "Its greatest sideways acceleration in m/s², about 4 for a racing cyclist. It slows from its `speed` for bends.") with
    {
        Guesses = "braking brake grip lateral_acceleration",
    };

    public static readonly Section All =
        new("a target", [Id], [.. CourseKeys.All, Event, Delay, Virtual, TurnDistance, Cornering]);
}
