using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>The ways on from a landing, as indices of launches.</summary>
/// <param name="Launch">The first from the same base that the drone is ready for.</param>
/// <param name="Elsewhere">No launch before this one can be met by a ferry flight to another base.</param>
internal readonly record struct OnwardLaunches(int Launch, int Elsewhere);

/// <summary>
/// Drones that fly alike and last as long. One backward sweep of the graph finds the best route for all of
/// them, wherever each starts.
/// </summary>
internal sealed class DroneClass
{
    public DroneClass(FlightGraph graph, PlanningProblem problem, int[] drones, double enduranceS)
    {
        Graph = graph;
        Drones = drones;
        EnduranceS = enduranceS;
        var bases = graph.Bases;
        Ferries = new(graph, problem.FromS, enduranceS);
        List<LaunchLine> lines = [];
        for (var b = 0; b < bases.Length; b++)
        {
            lines.Add(new(b, problem.FromS, double.PositiveInfinity, enduranceS));
        }

        Origins = Array.ConvertAll(drones, drone => RouteOrigin.Of(problem, problem.Starts[drone], graph, lines));
        Launches = new(graph, lines);

        Onwards = new OnwardLaunches[graph.LandS.Length];
        for (var home = 0; home < bases.Length; home++)
        {
            for (var landing = home; landing < Onwards.Length; landing += bases.Length)
            {
                if (graph.LandS[landing] + bases[home].SwapS is var freshS and < double.PositiveInfinity)
                {
                    Onwards[landing] =
                        new(Launches.FirstFrom(home, freshS), Launches.FirstFrom(Ferries.SoonestElsewhereS(home, freshS)));
                }
            }
        }
    }

    public FlightGraph Graph { get; }

    /// <summary>Indices into the problem's starts.</summary>
    public int[] Drones { get; }

    /// <summary>In the order of <see cref="Drones"/>.</summary>
    public RouteOrigin[] Origins { get; }

    /// <summary>What a plan may use of a fresh battery.</summary>
    public double EnduranceS { get; }

    public Ferries Ferries { get; }

    public Launches Launches { get; }

    /// <summary>By cut and base.</summary>
    public OnwardLaunches[] Onwards { get; }

    /// <summary>Sorts the drones into classes, in the order of their first members.</summary>
    public static DroneClass[] Muster(PlanningProblem problem, IReadOnlyList<ITravelTimes> travel, Cuts cuts)
    {
        var usable = 1 - problem.Schedule.Mission.Margins.Reserve;
        List<List<int>> groups = [];
        for (var drone = 0; drone < problem.Starts.Length; drone++)
        {
            var group = groups.Find(g => ReferenceEquals(travel[g[0]], travel[drone]) && EnduranceS(g[0]) == EnduranceS(drone));
            if (group is null)
            {
                groups.Add(group = []);
            }

            group.Add(drone);
        }

        SizeLimits.CheckLandings(cuts.Count, problem.Schedule.Mission.Bases.Length, groups.Count);
        var droneClasses = new List<DroneClass>(groups.Count);
        foreach (var group in groups)
        {
            var kind = travel[group[0]];
            var graph = droneClasses.Find(droneClass => ReferenceEquals(droneClass.Graph.Travel, kind))?.Graph
                ?? new(cuts, kind, groups.Max(g => ReferenceEquals(travel[g[0]], kind) ? EnduranceS(g[0]) : 0));
            droneClasses.Add(new(graph, problem, [.. group], EnduranceS(group[0])));
        }

        return [.. droneClasses];

        double EnduranceS(int drone) => problem.Starts[drone].Drone.EnduranceS * usable;
    }
}
