using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Routing;

/// <summary>
/// Finds the shortest way through the air that keeps its clearance from zones, fence and ground. It settles a course
/// on the map, then the heights along it, and then tries going round each zone that it had to pass over or under.
/// Any thread may ask.
/// </summary>
internal sealed class Router(Airspace airspace, TerrainModel terrain, Margins margins)
{
    private const int MostZonesTried = 24;
    private const int MostRimsTried = 12;
    private const double SamePlaceM = 1e-6;

    public PermittedAir Air { get; } = new(airspace, margins.ClearanceM);

    public HeightLimits Heights { get; } = new(terrain, margins);

    /// <summary>
    /// The corners of the way, both ends included, or null when there is none. An end within the clearance, or below
    /// the least height, is left by the nearest way. So is a start in forbidden air, but no way ends there.
    /// </summary>
    /// <param name="heightCost">What a metre of height counts for when going over a zone is weighed against going round.</param>
    /// <param name="drone">Over hills, the way is high enough for this drone's stop to clear the ground too.</param>
    public Enu[]? Find(Enu from, Enu to, double heightCost = 1, Drone? drone = null)
    {
        if (!from.IsFinite || !to.IsFinite)
        {
            return null;
        }

        if (Heights.AlwaysAllow(from.Up, to.Up) && Air.Contains(from, to))
        {
            return [from, to];
        }

        if ((!Air.Contains(to) && airspace.RoomM(to) < 0)
            || Air.WayOut(from, Heights) is not { } start || Air.WayOut(to, Heights) is not { } end)
        {
            return null;
        }

        var walls = WallsBetween(start, end);
        if ((OverOrRound(start, end, [.. walls], heightCost, drone) ?? RoundARim(start, end, walls, drone)) is not { } way)
        {
            return null;
        }

        if (Heights.IsMapped && RidgeDetour.Via(way, Heights, heightCost) is { } via
            && FlyBy(via, start, end, walls, drone) is { } round && Cost(round, heightCost) < Cost(way, heightCost))
        {
            way = round;
        }

        List<Enu> corners = [from];
        foreach (var corner in way)
        {
            if (corner.DistanceTo(corners[^1]) > SamePlaceM && corner.DistanceTo(to) > SamePlaceM)
            {
                corners.Add(corner);
            }
        }

        return [.. corners, to];
    }

    private static double LengthM(List<Flat> course)
    {
        var lengthM = 0.0;
        for (var i = 1; i < course.Count; i++)
        {
            lengthM += course[i].DistanceTo(course[i - 1]);
        }

        return lengthM;
    }

    private static double Cost(List<Enu> way, double heightCost)
    {
        var cost = 0.0;
        for (var i = 1; i < way.Count; i++)
        {
            var leg = way[i] - way[i - 1];
            cost += (leg with { Up = leg.Up * heightCost }).Length;
        }

        return cost;
    }

    private static List<Enu> Merge(List<Flat> course, List<ProfilePoint> heights)
    {
        List<Enu> way = [course[0].AtHeight(heights[0].UpM)];
        var next = 1;
        var legStartM = 0.0;
        for (var i = 1; i < course.Count; i++)
        {
            var legM = course[i].DistanceTo(course[i - 1]);
            for (; next < heights.Count - 1 && heights[next].AlongM <= legStartM + legM; next++)
            {
                var share = legM > 0 ? (heights[next].AlongM - legStartM) / legM : 0;
                way.Add((course[i - 1] + ((course[i] - course[i - 1]) * share)).AtHeight(heights[next].UpM));
            }

            legStartM += legM;
            var a = heights[next - 1];
            var b = heights[next];
            way.Add(course[i].AtHeight(
                b.AlongM > a.AlongM ? double.Lerp(a.UpM, b.UpM, (legStartM - a.AlongM) / (b.AlongM - a.AlongM)) : b.UpM));
        }

        return way;
    }

    /// <summary>The obstacles that cannot be passed over or under.</summary>
    private List<int> WallsBetween(Enu from, Enu to)
    {
        var bottomM = Math.Min(Heights.BottomM, Math.Min(from.Up, to.Up));
        var topM = Math.Max(Heights.TopM, Math.Max(from.Up, to.Up));
        List<int> walls = [];
        for (var i = 0; i < Air.Obstacles.Length; i++)
        {
            var obstacle = Air.Obstacles[i];
            var noWayOver = obstacle.Zone.CeilingM is null || obstacle.CeilingM + Air.ClearanceM > topM;
            var noWayUnder = obstacle.Zone.FloorM is null || obstacle.FloorM - Air.ClearanceM < bottomM;
            if (obstacle.IsFence || (noWayOver && noWayUnder))
            {
                walls.Add(i);
            }
        }

        return walls;
    }

    private List<Enu>? OverOrRound(Enu from, Enu to, List<int> walls, double heightCost, Drone? drone)
    {
        if (MapSearch.Find(Air, walls, from.Flat, to.Flat) is not { } course)
        {
            return null;
        }

        var best = Fly(course, from.Up, to.Up, walls, drone, out var inTheWay);
        var bestCost = best is null ? double.PositiveInfinity : Cost(best, heightCost);
        List<int> tried = [];
        while ((best is null || tried.Count < MostZonesTried)
            && inTheWay.FindIndex(zone => !tried.Contains(zone)) is >= 0 and var next)
        {
            var zone = inTheWay[next];
            tried.Add(zone);
            walls.Add(zone);
            var round = CoversAnEnd(zone, from, to) ? null : MapSearch.Find(Air, walls, from.Flat, to.Flat);
            if (round is null || new Flat(LengthM(round), (to.Up - from.Up) * heightCost).Length >= bestCost)
            {
                walls.Remove(zone);
            }
            else if (Fly(round, from.Up, to.Up, walls, drone, out inTheWay) is { } way && Cost(way, heightCost) < bestCost)
            {
                best = way;
                bestCost = Cost(way, heightCost);
            }
        }

        return best;
    }

    /// <summary>From under a zone to over it, or back, the way leads out past its rim.</summary>
    private List<Enu>? RoundARim(Enu from, Enu to, List<int> walls, Drone? drone)
    {
        var rims = Enumerable.Range(0, Air.Obstacles.Length)
            .Where(zone => !walls.Contains(zone) && CoversAnEnd(zone, from, to))
            .SelectMany(Air.CornersOf)
            .Select(corner => corner.Position)
            .OrderBy(rim => rim.DistanceTo(from.Flat) + rim.DistanceTo(to.Flat));
        return rims.Take(MostRimsTried).Select(rim => FlyBy(rim, from, to, walls, drone)).FirstOrDefault(way => way is not null);
    }

    private List<Enu>? FlyBy(Flat via, Enu from, Enu to, List<int> walls, Drone? drone) =>
        !walls.Exists(wall => Air.Blocks(Air.Obstacles[wall], via.AtHeight(from.Up), via.AtHeight(from.Up)))
        && MapSearch.Find(Air, walls, from.Flat, via) is { } outward && MapSearch.Find(Air, walls, via, to.Flat) is { } back
            ? Fly([.. outward, .. back.Skip(1)], from.Up, to.Up, walls, drone, out _)
            : null;

    private bool CoversAnEnd(int zone, Enu from, Enu to) =>
        Air.Obstacles[zone].BlocksOnMap(from.Flat, from.Flat, Air.ClearanceM)
        || Air.Obstacles[zone].BlocksOnMap(to.Flat, to.Flat, Air.ClearanceM);

    /// <param name="inTheWay">The zones that force a change of height, tallest first.</param>
    private List<Enu>? Fly(
        List<Flat> course, double fromUpM, double toUpM, List<int> walls, Drone? drone, out List<int> inTheWay)
    {
        var lengthM = LengthM(course);
        var from = new ProfilePoint(0, fromUpM);
        var to = new ProfilePoint(lengthM, toUpM);
        var hills = Heights.IsFlat ? null : new GroundProfile(Heights, drone, lengthM).Corridor(course, fromUpM, toUpM);
        var blocks = hills is null ? Heights.AlongFlat(lengthM, fromUpM, toUpM) : [];
        var zones = ZonesAlong(course, walls, blocks);
        var heights = Shortest();
        inTheWay = [];
        if (heights is not null && zones.Count > 0)
        {
            var free = heights;
            blocks.AddRange(zones);
            heights = Shortest();
            zones.Sort(static (one, other) => other.HighM.CompareTo(one.HighM));
            foreach (var block in zones)
            {
                if (heights is null || block.Cuts(free))
                {
                    inTheWay.Add(block.Obstacle);
                }
            }
        }

        return heights is null ? null : Merge(course, heights);

        List<ProfilePoint>? Shortest() => hills is null ? VerticalProfile.Tighten(from, to, blocks) : hills.Shortest(blocks);
    }

    /// <summary>
    /// The no-fly zones that the course crosses. The fences' floors and ceilings are added to <paramref name="limits"/>.
    /// </summary>
    private List<ProfileObstacle> ZonesAlong(List<Flat> course, List<int> walls, List<ProfileObstacle> limits)
    {
        // Blocks reach past the end of a leg, or a way could slip up between two that touch.
        const double OverlapM = 1e-4;
        List<ProfileObstacle> blocks = [];
        var isWall = new bool[Air.Obstacles.Length];
        walls.ForEach(wall => isWall[wall] = true);
        for (var zone = 0; zone < isWall.Length; zone++)
        {
            var obstacle = Air.Obstacles[zone];
            var clearanceM = Air.ClearanceM;
            var legStartM = 0.0;
            if (obstacle.IsFence)
            {
                limits.Add(new(-1, double.PositiveInfinity, double.NegativeInfinity, obstacle.FloorM + clearanceM));
                limits.Add(new(-1, double.PositiveInfinity, obstacle.CeilingM - clearanceM, double.PositiveInfinity));
            }

            for (var i = 1; i < course.Count && !isWall[zone]; i++)
            {
                var legM = course[i].DistanceTo(course[i - 1]);
                if (obstacle.BlocksOnMap(course[i - 1], course[i], clearanceM))
                {
                    foreach (var (from, to) in obstacle.Crossings(course[i - 1], course[i], clearanceM))
                    {
                        blocks.Add(new(
                            legStartM + (from > 0 ? from * legM : -OverlapM), legStartM + (to < 1 ? to * legM : legM + OverlapM),
                            obstacle.FloorM - clearanceM, obstacle.CeilingM + clearanceM, zone));
                    }
                }

                legStartM += legM;
            }
        }

        return blocks;
    }
}
