using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Routing;

/// <summary>The air that is left when the clearance is kept from every zone and fence. Any thread may ask.</summary>
internal sealed class PermittedAir
{
    /// <summary>With no clearance at all, a way along an edge could not be told from one through the zone.</summary>
    private const double LeastClearanceM = 0.01;
    private const double RoundingM = 1e-3;

    private readonly Corner[]?[] corners;

    public PermittedAir(Airspace airspace, double clearanceM)
    {
        Obstacles =
        [
            .. airspace.NoFly.Select(zone => new Obstacle(zone, false)),
            .. airspace.Fence.Select(zone => new Obstacle(zone, true)),
        ];
        ClearanceM = Math.Max(clearanceM, LeastClearanceM);
        corners = new Corner[Obstacles.Length][];
    }

    public Obstacle[] Obstacles { get; }

    public double ClearanceM { get; }

    public bool Contains(Enu point) => Contains(point, point);

    public bool Contains(Enu from, Enu to) => Blocker(from, to) is null;

    public bool Contains(Trajectory path)
    {
        for (var i = 1; Obstacles.Length > 0 && i < path.Points.Length; i++)
        {
            if (!Contains(path.Points[i - 1].Position, path.Points[i].Position))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Something that the leg comes too near to, or null.</summary>
    public Obstacle? Blocker(Enu from, Enu to) => Blocker(from, to, ClearanceM - RoundingM);

    public bool Blocks(Obstacle obstacle, Enu from, Enu to) => obstacle.Blocks(from, to, ClearanceM - RoundingM);

    public Corner[] CornersOf(int obstacle) => corners[obstacle] ??= Corner.Round(Obstacles[obstacle], ClearanceM);

    /// <summary>
    /// The point itself if it is permitted. Otherwise a permitted one nearby, on a line that comes no nearer to any
    /// zone than the point already is, or null.
    /// </summary>
    public Enu? WayOut(Enu point, HeightLimits heights)
    {
        const int Directions = 16;
        if (Blocker(point, point, ClearanceM) is not { } blocker)
        {
            return point;
        }

        var near = Array.FindAll(Obstacles, obstacle => obstacle.Blocks(point, point, ClearanceM));
        var roomM = near.Min(obstacle => RoomM(obstacle, point));
        var lowestM = Math.Min(point.Up, heights.FloorM(point.Flat, point.Flat));
        var highestM = Math.Max(point.Up, heights.CeilingM(point.Flat));
        var outsideM = blocker.Zone.OutsideOutlineM(point.Flat, out var edge);
        var awayRad = (outsideM > 0 != blocker.IsFence ? point.Flat - edge : edge - point.Flat).CourseRad;
        for (var (round, reachM) = (0, ClearanceM - roomM + 0.05); round < 14; round++, reachM = (reachM * 1.5) + 0.1)
        {
            for (var i = 0; i < Directions + 2; i++)
            {
                var turnRad = (i + 1) / 2 * (i % 2 == 0 ? 1 : -1) * Math.Tau / Directions;
                var way = i < Directions ? Flat.Towards(awayRad + turnRad).AtHeight(0) : Enu.Skyward * (i == Directions ? 1 : -1);
                var exit = point + (way * reachM);
                if (exit.Up >= lowestM && exit.Up <= highestM && Blocker(exit, exit, ClearanceM) is null && KeepsItsRoom(exit))
                {
                    return exit;
                }
            }
        }

        return null;

        bool KeepsItsRoom(Enu exit) => Array.TrueForAll(Obstacles, obstacle =>
            (roomM <= RoundingM && near.Contains(obstacle) && RoomM(obstacle, point) <= RoundingM)
            || !obstacle.Blocks(point, exit, Math.Max(roomM - RoundingM, RoundingM / 2)));
    }

    private static double RoomM(Obstacle obstacle, Enu point) => obstacle.Zone.OutsideM(point) * (obstacle.IsFence ? -1 : 1);

    private Obstacle? Blocker(Enu from, Enu to, double clearanceM)
    {
        foreach (var obstacle in Obstacles)
        {
            if (obstacle.Blocks(from, to, clearanceM))
            {
                return obstacle;
            }
        }

        return null;
    }
}
