using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>Remarks on what is allowed, but is seldom what was meant.</summary>
internal static class MissionAdvice
{
    private const double OffForecastM = 0.5;
    private const double NearRouteM = 100;
    private const double OddStepM = 15;

    public static void OnShot(Fields fields, Shot shot, double startS, Target? target)
    {
        if (target is { Route.LengthM: > 0 } && target.Pace.TimeAt(target.Route.LengthM) is var endS && startS >= endS)
        {
            fields.Remark(
                null,
                $"'{shot.Id}' starts at {startS:0.#} s, "
                    + $"but '{target.Id}' has stopped at the end of its route since {endS:0.#} s.");
        }
    }

    /// <summary>An expanded mission shows each shot's path as it is flown, with any bend and lift.</summary>
    /// <param name="mission">Whole and sound, since a bend depends on its drones and its zones.</param>
    public static void OnShownPaths(Fields[] shotEntries, Mission mission)
    {
        var startTimes = new StartTimes(mission, Conditions.AsForecast);
        var fitted = new Lazy<Schedule>(() => Schedule.Of(mission));
        foreach (var (index, (fields, request)) in shotEntries.Zip(mission.Shots).Index())
        {
            if (request.Shot.Type != ShotType.Path && fields.Get(ShotKeys.Path) is { } typed
                && !IsOnOrOver(typed, request.Shot, startTimes.StartOf(request))
                && !IsOnOrOver(typed, fitted.Value.Shots[index].Shot, startTimes.StartOf(request)))
            {
                fields.Remark(
                    ShotKeys.Path,
                    "This is not the path that the shot's other keys give, and they count. "
                        + "To fly it as written, use 'type: path'.");
            }
        }

        bool IsOnOrOver(Trajectory typed, Shot shot, double startS)
        {
            var target = Array.Find(mission.Targets, each => each.Id == shot.TargetId);
            return typed.Points
                .Select(point => point.Position - shot.PositionAt(point.T - startS, target?.FrameAt(point.T) ?? default))
                .Select(off => off with { Up = mission.Margins.MinHeightM > 0 ? Math.Min(off.Up, 0) : off.Up })
                .All(off => off.Length <= OffForecastM);
        }
    }

    public static void OnBase(Fields fields, Base home, Mission mission)
    {
        var centre = home.Path.At(0);
        var always = mission.Airspace with { NoFly = Array.FindAll(mission.Airspace.NoFly, zone => !zone.HasWindow()) };
        if (mission.Drones.FirstOrDefault(drone =>
            drone.BaseId == home.Id && always.RoomM(home.PadAt(drone, 0)) < mission.Margins.ClearanceM) is { } trapped)
        {
            fields.Remark(
                null,
                $"The pad of '{trapped.Id}' at '{home.Id}' is not {mission.Margins.ClearanceM} m clear of the no-fly zones and "
                    + "inside the fence, so it cannot take off there.");
        }

        foreach (var zone in mission.Airspace.NoFly.Where(zone => zone.HasWindow() && Covers(zone)).Take(1))
        {
            fields.Remark(null, $"No drone can take off or land at '{home.Id}' while the no-fly zone '{zone.Id}' is active.");
        }

        var near = mission.Targets
            .Where(target => !target.Virtual)
            .SelectMany(target => target.Route.Points)
            .Where(point => point.Flat.DistanceTo(centre.Flat) < NearRouteM).ToList();
        if (near.Count > 0
            && near.MinBy(point => Math.Abs(point.Up - centre.Up)).Up - centre.Up is var stepM
            && Math.Abs(stepM) > OddStepM)
        {
            fields.Remark(
                null,
                $"The route beside '{home.Id}' lies {Math.Abs(stepM):0} m {(stepM > 0 ? "above" : "below")} it. "
                    + "Check the origin's 'amsl' and the base's height.");
        }

        bool Covers(Zone zone) => zone.OutsideM(home.Path.At(zone.FromS ?? 0)) < mission.Margins.ClearanceM;
    }
}
