using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Solving.Graph;

namespace Cinefleet.Coordinator.Experiments;

/// <summary>
/// The exact optimum for like drones that start on one fixed base, fly straight and never need a battery: a flow of
/// greatest worth through the paper's graph, found one drone at a time. Of the solver it uses only the cuts.
/// </summary>
internal sealed class FlowOptimum
{
    private readonly List<Edge>[] edges;

    private FlowOptimum(PlanningProblem problem)
    {
        var mission = problem.Schedule.Mission;
        var cuts = new Cuts(problem, []);
        var speedMps = mission.Drones[0].SpeedMps;
        edges = [.. Enumerable.Range(0, cuts.Count + 2).Select(_ => new List<Edge>())];
        Add(Source, Sink, int.MaxValue, 0);
        for (var cut = 0; cut < cuts.Count; cut++)
        {
            Add(cut, Sink, int.MaxValue, 0);
            if (mission.Bases[0].Path.First.DistanceTo(cuts.Position[cut]) <= speedMps * cuts.TimeS[cut])
            {
                Add(Source, cut, int.MaxValue, 0);
            }

            var isJoined = new bool[problem.Schedule.Shots.Length];
            for (var later = cut + 1; later < cuts.Count; later++)
            {
                if (!isJoined[cuts.Shot[later]]
                    && cuts.Position[cut].DistanceTo(cuts.Position[later]) <= speedMps * (cuts.TimeS[later] - cuts.TimeS[cut]))
                {
                    isJoined[cuts.Shot[later]] = true;
                    Add(cut, later, int.MaxValue, 0);
                    if (later == cuts.Next[cut])
                    {
                        Add(cut, later, 1, cuts.Seconds[cut]);
                    }
                }
            }
        }
    }

    private int Source => edges.Length - 2;

    private int Sink => edges.Length - 1;

    /// <summary>The most seconds that one drone can film, then two, and so on up to all of the mission's.</summary>
    public static double[] MostSeconds(PlanningProblem problem)
    {
        var flow = new FlowOptimum(problem);
        var filmedS = 0.0;
        return Array.ConvertAll(problem.Starts, _ => filmedS += flow.AddDrone());
    }

    private void Add(int from, int to, int room, double worth)
    {
        var forth = new Edge(to, worth) { Room = room };
        var back = new Edge(from, -worth);
        forth.Back = back;
        back.Back = forth;
        edges[from].Add(forth);
        edges[to].Add(back);
    }

    /// <summary>
    /// Sends one more drone along the best path, which may undo parts of the others', and returns what that adds.
    /// </summary>
    private double AddDrone()
    {
        var worth = Array.ConvertAll(edges, _ => double.NegativeInfinity);
        var via = new Edge[edges.Length];
        var waiting = new SortedSet<int> { Source };
        worth[Source] = 0;
        while (waiting.Count > 0)
        {
            var from = waiting.Min;
            waiting.Remove(from);
            foreach (var edge in edges[from])
            {
                if (edge.Room > 0 && worth[from] + edge.Worth > worth[edge.To] + 1e-9)
                {
                    worth[edge.To] = worth[from] + edge.Worth;
                    via[edge.To] = edge;
                    waiting.Add(edge.To);
                }
            }
        }

        for (var at = Sink; at != Source; at = via[at].Back.To)
        {
            via[at].Room--;
            via[at].Back.Room++;
        }

        return worth[Sink];
    }

    private sealed class Edge(int to, double worth)
    {
        public int To => to;

        public double Worth => worth;

        public int Room { get; set; }

        public Edge Back { get; set; } = null!;
    }
}
