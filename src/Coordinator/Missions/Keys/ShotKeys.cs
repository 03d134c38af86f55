using Cinefleet.Geometry;
using Cinefleet.Shots;
using static Cinefleet.Coordinator.Missions.Keys.ValueShapes;

namespace Cinefleet.Coordinator.Missions.Keys;

internal enum PanFrom { Travel, North }

internal static class ShotKeys
{
    private static readonly ValueShape<ShotParameter> Reach = Ramp(Metres(-5000, 5000));

    public static readonly Key<string> Id =
        Label.Key("id", "Its name. By default its type and a number.") with { Guesses = "name" };
    public static readonly Key<ShotType> Type = Choice<ShotType>().Key("type", "The camera move.") with { Guesses = "kind shot" };
    public static readonly Key<string> Target =
        Label.Key("target", "Whom it follows and looks at.") with { Guesses = "subject follow" };
    public static readonly Key<double> Duration =
        Seconds(0.1, MissionLimits.ShotS).Key("duration", "How long it lasts.") with { Guesses = "length end" };
    public static readonly Key<double> Priority =
        Number(0.001, 1000).Key("priority", "What one second of it is worth.") with { Default = 1, Guesses = "weight" };
    public static readonly Key<bool> Whole = Flag.Key("whole", "Film all of it or none.");

    public static readonly Key<double> Start =
        Seconds(0, MissionLimits.MissionS).Key("start", "It starts at this time.") with { Guesses = "time at begin" };
    public static readonly Key<string> After = Label.Key("after", "It starts when that shot ends.");
    public static readonly Key<string> Event = Label.Key("event", "It starts at that event.") with { Guesses = "on trigger" };
    public static readonly Key<double> AtDistance =
        Metres(0, 10 * MissionLimits.RangeM).Key("at_distance", "It starts when its target is this far along its route.") with
        {
            Guesses = "km",
        };
    public static readonly Key<string> DistanceOf =
        Label.Key("distance_of", "Whose distance `at_distance` is, if not the shot's own target's.");
    public static readonly Key<double> Delay = Seconds(-MissionLimits.MissionS, MissionLimits.MissionS)
        .Key("delay", "Added to `after`, `event` or `at_distance`. It may be negative.");

    public static readonly Key<ShotParameter> Ahead =
        Reach.Key("ahead", "Metres ahead of the target.") with { Guesses = "front x" };
    public static readonly Key<ShotParameter> Behind =
        Reach.Key("behind", "Metres behind the target.") with { Guesses = "distance back" };
    public static readonly Key<ShotParameter> Left =
        Reach.Key("left", "Metres to the target's left.") with { Guesses = "side offset y" };
    public static readonly Key<ShotParameter> Right = Reach.Key("right", "Metres to the target's right.");
    public static readonly Key<ShotParameter> Height =
        Reach.Key("height", "Metres above the target's feet, or above the shot's `position` or `route`.") with
        {
            Guesses = "altitude alt up z",
        };
    public static readonly Key<ShotParameter> Radius = Ramp(Metres(0.1, 5000))
        .Key("radius", "Metres from the target on the map.");
    public static readonly Key<ShotParameter> Azimuth = Ramp(Angle(-1e6, 1e6))
        .Key("azimuth", "Degrees round the target: 0 is ahead of it and 90 on its left. One value says where to begin.") with
    {
        Guesses = "angle arc sweep",
    };
    public static readonly Key<TypedPosition?> Position = PositionInput.One.Key(
        "position", "Where the camera is. By default, beside where the target will be half-way through the shot.") with
    {
        Guesses = "location pos",
    };
    public static readonly Key<NameOr<TypedPosition[]>> Route = PositionInput.Named(PositionInput.Line(1))
        .Key("route", "The line to fly at a steady speed: a route file, or a list of positions.") with
    {
        Guesses = "line from to",
    };
    public static readonly Key<Trajectory> Path = PositionInput.Path.Key(
        "path",
        "Points [t, east, north, up]. For any type but `path` it is the forecast that `expand` prints, and has no effect.");

    public static readonly Key<NameOr<TypedPosition?>> LookAt = PositionInput.Named(PositionInput.One)
        .Key("look_at", "A target or a position to look at, if not the shot's own target.") with
    {
        Guesses = "aim look",
    };
    public static readonly Key<ShotParameter> Pan =
        Ramp(Angle(-1e6, 1e6)).Key("pan", "Degrees clockwise, for a camera that follows nothing.") with
        {
            Guesses = "yaw heading",
        };
    public static readonly Key<ShotParameter> Tilt = Ramp(Angle(-180, 90))
        .Key("tilt", "Degrees above the horizon, for a camera that follows nothing. -90 is straight down.") with
    {
        Guesses = "pitch",
    };
    public static readonly Key<PanFrom> PanFrom = Choice<PanFrom>()
        .Key("pan_from", "Where pan 0 points. By default north for a static or elevator shot, and else along the travel.");
    public static readonly Key<Framing> Framing =
        Choice<Framing>().Key("framing", "How large the subject is in the picture. Left out, the zoom is left alone.") with
        {
            Guesses = "zoom",
        };

    public static readonly Key<double> Tolerance = Number(0, 1).Key(
        "tolerance", "How freely it may be bent or lifted to fit the road: 1 is all the usual freedom, and 0 none.") with
    {
        Default = 1,
        Guesses = "fit exact rigid",
    };

    /// <summary>The keys that only some types take.</summary>
    public static readonly Key[] Moves = [Ahead, Behind, Left, Right, Height, Radius, Azimuth, Position, Route];

    public static readonly Section All = new(
        "a shot",
        [Type],
        [
            Id, Target, Duration, Start, After, Event, AtDistance, DistanceOf, Delay, Priority, Whole, .. Moves, Path, LookAt,
            Pan, Tilt, PanFrom, Framing, Tolerance,
        ]);

    public static Key[] MovesOf(ShotType type) => type switch
    {
        ShotType.Path => [],
        ShotType.Orbit => [Radius, Azimuth, Height],
        ShotType.Static or ShotType.Elevator => [Position, Ahead, Behind, Left, Right, Height],
        ShotType.FlyThrough => [Route, Ahead, Behind, Left, Right, Height],
        _ => [Ahead, Behind, Left, Right, Height],
    };
}
