using Cinefleet.Geometry;

namespace Cinefleet.Routing;

/// <summary>
/// A* on the visibility graph of the map. A leg is tested only when it is the most promising one, and an obstacle's
/// corners join the graph only when it has blocked a leg, so zones that are not in the way cost almost nothing.
/// </summary>
internal sealed class MapSearch
{
    private const int Start = 0;
    private const int Goal = 1;

    private readonly PermittedAir air;
    private readonly List<int> walls;
    private readonly List<int> met = [];
    private readonly List<SearchNode> nodes = [];
    private readonly List<SearchNode> reached = [];
    private readonly PriorityQueue<(SearchNode From, SearchNode To), double> legs = new();

    private MapSearch(PermittedAir air, List<int> walls)
    {
        this.air = air;
        this.walls = walls;
    }

    /// <param name="walls">The obstacles to go round, whatever their height.</param>
    public static List<Flat>? Find(PermittedAir air, List<int> walls, Flat from, Flat to) =>
        WallAcross(air, walls, from, to) < 0 ? [from, to] : new MapSearch(air, walls).Run(from, to);

    private static int WallAcross(PermittedAir air, List<int> walls, Flat from, Flat to)
    {
        foreach (var wall in walls)
        {
            if (air.Obstacles[wall].BlocksOnMap(from, to, air.ClearanceM))
            {
                return wall;
            }
        }

        return -1;
    }

    private List<Flat>? Run(Flat from, Flat to)
    {
        nodes.Add(new(new(from, default, default), from.DistanceTo(to)));
        nodes.Add(new(new(to, default, default), 0));
        Reach(nodes[Start], null);
        while (!nodes[Goal].IsReached && legs.TryDequeue(out var leg, out _))
        {
            if (leg.To.IsReached)
            {
                continue;
            }

            var wall = WallAcross(air, walls, leg.From.Corner.Position, leg.To.Corner.Position);
            if (wall < 0)
            {
                Reach(leg.To, leg.From);
            }
            else if (!met.Contains(wall))
            {
                Meet(wall, to);
            }
        }

        List<Flat> way = [];
        for (var node = nodes[Goal]; node is { IsReached: true }; node = node.Previous)
        {
            way.Insert(0, node.Corner.Position);
        }

        return way.Count > 0 ? way : null;
    }

    private void Reach(SearchNode node, SearchNode? previous)
    {
        node.IsReached = true;
        node.Previous = previous;
        node.FlownM = previous is null ? 0 : previous.FlownM + previous.Corner.Position.DistanceTo(node.Corner.Position);
        reached.Add(node);
        foreach (var next in nodes)
        {
            Offer(node, next);
        }
    }

    private void Meet(int wall, Flat goal)
    {
        met.Add(wall);
        foreach (var corner in air.CornersOf(wall))
        {
            var node = new SearchNode(corner, corner.Position.DistanceTo(goal));
            nodes.Add(node);
            foreach (var from in reached)
            {
                Offer(from, node);
            }
        }
    }

    private void Offer(SearchNode from, SearchNode to)
    {
        if (to.IsReached)
        {
            return;
        }

        // An end may lie between the clearance and the corners that stand just outside it, where no leg grazes.
        var leg = to.Corner.Position - from.Corner.Position;
        if (from == nodes[Start] || to == nodes[Goal] || (from.Corner.IsGrazedBy(leg) && to.Corner.IsGrazedBy(leg)))
        {
            legs.Enqueue((from, to), from.FlownM + leg.Length + to.LeftM);
        }
    }

    private sealed class SearchNode(Corner corner, double leftM)
    {
        public Corner Corner { get; } = corner;

        public double LeftM { get; } = leftM;

        public double FlownM { get; set; }

        public bool IsReached { get; set; }

        public SearchNode? Previous { get; set; }
    }
}
