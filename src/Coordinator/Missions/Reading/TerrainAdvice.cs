using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>Warnings where the ground is unknown, or where what the mission says of it disagrees with its terrain.</summary>
internal static class TerrainAdvice
{
    private const double RouteMismatchM = 10;
    private const double BaseMismatchM = 5;
    private const double LookEveryM = 10;

    /// <summary>Empty for a mission that has terrain, is level enough, or is not to be flown.</summary>
    public static string[] OnMissingTerrain(Mission mission)
    {
        Enu[] ground =
        [
            .. mission.Targets.Where(target => !target.Virtual).SelectMany(target => target.Route.Points),
            .. mission.Bases.SelectMany(home => home.Path.Points.Select(point => point.Position)),
        ];
        var reliefM = ground.Length > 0 ? ground.Max(point => point.Up) - ground.Min(point => point.Up) : 0;
        if (mission.Grid is not null || mission.Margins == Margins.None || reliefM <= EventArea.HillyM)
        {
            return [];
        }

        var tiles = mission.Origin is { } origin && new LocalFrame(origin) is var frame
            ? $", such as SRTM's {TerrainReader.TilesFor(ground.Select(frame.ToGeo))}"
            : "";
        return
        [
            $"The ground rises by {reliefM:0} m along the routes, and there is no terrain file. Hills beside the routes are "
                + $"unknown, so a drone may fly into one. Add 'terrain'{tiles}.",
        ];
    }

    /// <param name="points">With the heights that the mission or the route's file gave.</param>
    public static void OnLine(Fields fields, Enu[] points, bool isBase, GridSurface ground, LocalFrame? frame)
    {
        var gaps = LineSamples.Every(points, LookEveryM)
            .Select((point, i) => (Point: point, AtM: i * LookEveryM, GapM: point.Up - ground.HeightAt(point.Flat))).ToArray();
        foreach (var (point, atM, gapM) in new[] { gaps.MaxBy(gap => gap.GapM), gaps.MinBy(gap => gap.GapM) }
            .DistinctBy(gap => gap.GapM > 0))
        {
            if (Math.Abs(gapM) > (isBase ? BaseMismatchM : RouteMismatchM))
            {
                var place = frame is null ? $"[{point.East:0}, {point.North:0}]" : Wording.Place(frame.ToGeo(point));
                var along = gaps.Length > 1 ? $", {Wording.Length(atM)} along its route" : "";
                var effect = isBase && gapM > 0
                    ? "Drones count their height from their pads, so all ground is taken to be higher."
                    : "The higher of the two counts as the ground.";
                fields.Warn(
                    null,
                    $"'{fields.Get(BaseKeys.Id)}' is {Math.Abs(gapM):0} m {(gapM > 0 ? "above" : "below")} the "
                        + $"terrain at {place}{along}. "
                        + $"{effect} Check its height and the origin's 'amsl'.");
            }
        }
    }
}
