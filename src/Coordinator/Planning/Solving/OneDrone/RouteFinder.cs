using Cinefleet.Coordinator.Planning.Solving.Graph;

namespace Cinefleet.Coordinator.Planning.Solving.OneDrone;

/// <summary>The best route for each drone of a class under given rewards. One thread uses it at a time.</summary>
internal sealed class RouteFinder
{
    private readonly DroneClass droneClass;
    private readonly FlightGraph graph;
    private readonly ValueTable valueTable;
    private readonly SortieTracer tracer;
    private readonly BaseArrival[] arrivals;
    private readonly List<GraphTake> takes = [];
    private readonly List<GraphSortie> flights = [];
    private readonly List<(int Cut, double Join)> shunned = [];

    /// <summary>By launch. Drones that start apart often come to share their later sorties.</summary>
    private readonly Dictionary<int, GraphSortie?> traced = [];
    private Rewards rewards = null!;
    private DeadlineGrid grid = null!;
    private bool mustBeFlyable;

    public RouteFinder(DroneClass droneClass)
    {
        this.droneClass = droneClass;
        graph = droneClass.Graph;
        valueTable = new(droneClass);
        tracer = new(graph, valueTable);
        arrivals = new BaseArrival[graph.Bases.Length];
    }

    public long TracedCuts => tracer.Steps;

    public long FerriesWeighed { get; private set; }

    /// <param name="flyable">
    /// Whether routes are for a plan, so that the motion model must allow each transit as one flight.
    /// </param>
    public void Solve(ISweep sweep, Rewards under, bool flyable)
    {
        rewards = under;
        grid = sweep.Layout.Grid;
        mustBeFlyable = flyable && !graph.IsStraightLine;
        traced.Clear();
        FerriesWeighed += sweep.Run(rewards, valueTable);
    }

    /// <summary>What the best route of the class's member earns.</summary>
    public double ValueOf(int member) => droneClass.Origins[member] switch
    {
        RouteOrigin.FromBase ground => FirstLaunch(ground).Value,
        var air => Math.Max(Choose((RouteOrigin.FromAir)air).Value, GoHome((RouteOrigin.FromAir)air).Value),
    };

    public DroneRoute RouteOf(int member)
    {
        flights.Clear();
        var launch = droneClass.Origins[member] is RouteOrigin.FromBase ground
            ? FirstLaunch(ground).Launch
            : FlyOn((RouteOrigin.FromAir)droneClass.Origins[member]);
        while (Trace(launch) is { } flight)
        {
            AddFerriesTo(flight);
            flights.Add(flight);
            launch = AfterLanding(flight.ToBase, flight.LandS).Launch;
        }

        return DroneRoute.Of([.. flights], graph);
    }

    private (int Launch, double Value) FirstLaunch(RouteOrigin.FromBase origin)
    {
        droneClass.Ferries.Spread(origin.Base, origin.FreshS, arrivals, origin.Used);
        var fresh = valueTable.BestLine(arrivals, rewards.CostPerAirS);
        var used = origin.Used is var (readyS, _) ? droneClass.Launches.FirstFrom(origin.UsedLine, readyS) : Launches.Stay;
        return valueTable.Ready[used] > fresh.Value ? (used, valueTable.Ready[used]) : fresh;
    }

    private (int Launch, double Value) AfterLanding(int home, double landS)
    {
        droneClass.Ferries.Spread(home, landS + graph.Bases[home].SwapS, arrivals);
        return valueTable.BestLine(arrivals, rewards.CostPerAirS);
    }

    private void AddFerriesTo(GraphSortie flight)
    {
        var at = flights.Count;
        for (var b = flight.FromBase; arrivals[b].From != Cuts.None; b = arrivals[b].From)
        {
            flights.Insert(at, new(arrivals[b].From, arrivals[b].LaunchS, [], b, arrivals[b].LandS));
        }
    }

    /// <summary>The sortie of the best launch on the line, from <paramref name="launch"/> on.</summary>
    private GraphSortie? Trace(int launch)
    {
        for (; launch != Launches.Stay; launch = droneClass.Launches.Later[launch])
        {
            if (valueTable.Launch[launch] <= valueTable.Ready[droneClass.Launches.Later[launch]])
            {
                continue;
            }

            if (!traced.TryGetValue(launch, out var flight))
            {
                traced[launch] = flight = TraceSortie(launch);
            }

            if (flight is not null)
            {
                return flight;
            }
        }

        return null;
    }

    private GraphSortie? TraceSortie(int launch)
    {
        var launches = droneClass.Launches;
        var from = launches.Cut[launch];
        var to = graph.ShortestTo[launches.Cut[launch]];
        int landing;
        do
        {
            tracer.Fill(to, grid.IsHopeful ? grid.ColumnS[grid.OfLaunch[launch]] : launches.DeadlineS[launch], rewards);
            takes.Clear();
            landing = tracer.Filming(to) == Rewards.Forbidden ? Cuts.None : tracer.Follow(from, to, takes);
        }
        while (ShunUnflyable(null));

        return landing == Cuts.None
            ? null
            : new(launches.Base[launch], launches.TimeS[launch], [.. takes], landing % arrivals.Length, graph.LandS[landing]);
    }

    /// <summary>Adds the rest of the flight that the drone is on, and returns the launch that follows it.</summary>
    private int FlyOn(RouteOrigin.FromAir origin)
    {
        var (home, homeValue) = GoHome(origin);
        int landing;
        do
        {
            var (from, to, value) = Choose(origin);
            takes.Clear();
            landing = value > homeValue ? tracer.Follow(from, to, takes) : Cuts.None;
        }
        while (ShunUnflyable(origin));

        if (landing == Cuts.None && home == Cuts.None)
        {
            return Launches.Stay;
        }

        var (toBase, landS) = landing == Cuts.None
            ? (home, origin.LandS[home])
            : (landing % arrivals.Length, graph.LandS[landing]);
        flights.Add(new(Cuts.None, origin.Here.T, [.. takes], toBase, landS));
        return AfterLanding(toBase, landS).Launch;
    }

    /// <summary>The best first clip, as far as it must go, for a drone in the air.</summary>
    private (int From, int To, double Value) Choose(RouteOrigin.FromAir origin)
    {
        tracer.Fill(0, origin.DeadlineS, rewards);
        (int From, int To, double Value) best = (Cuts.None, Cuts.None, Rewards.Forbidden);
        if (origin.Piece != Cuts.None)
        {
            best = (origin.Piece, graph.Next[origin.Piece], rewards.Pay[origin.Piece] + tracer.Filming(graph.Next[origin.Piece]));
        }

        foreach (var hop in origin.Hops)
        {
            if (tracer.Idle(hop) > best.Value)
            {
                var from = tracer.NextClip(hop);
                best = (from, graph.ShortestTo[from], tracer.Idle(hop));
            }
        }

        return best;
    }

    /// <summary>The best base to turn for at once. The nearest is allowed even if that eats into the reserve.</summary>
    private (int Base, double Value) GoHome(RouteOrigin.FromAir origin)
    {
        var best = Cuts.None;
        var bestValue = Rewards.Forbidden;
        var latestS = Math.Max(origin.DeadlineS, origin.LandS.Min());
        for (var b = 0; b < arrivals.Length; b++)
        {
            if (origin.LandS[b] <= latestS && double.IsFinite(origin.LandS[b]))
            {
                var value = AfterLanding(b, origin.LandS[b]).Value - (rewards.CostPerAirS * origin.LandS[b]);
                (best, bestValue) = value > bestValue || (value == bestValue && origin.LandS[b] < origin.LandS[best])
                    ? (b, value)
                    : (best, bestValue);
            }
        }

        return (best, bestValue);
    }

    /// <summary>
    /// A chain of hops is nearly always slower than the direct transit that the plan will draw. Where it is not, this
    /// forbids the clip that the transit leads to and asks for another trace. Otherwise it lifts those bans.
    /// </summary>
    private bool ShunUnflyable(RouteOrigin.FromAir? origin)
    {
        for (var i = 0; i < takes.Count && mustBeFlyable; i++)
        {
            var to = takes[i].From;
            if (i > 0
                ? !graph.CanReach(graph.Cuts.Leaving(takes[i - 1].To), to)
                : origin is not null && to != origin.Piece && !graph.CanReach(origin.Here, to))
            {
                shunned.Add((to, valueTable.Join[to]));
                valueTable.Join[to] = Rewards.Forbidden;
                return true;
            }
        }

        foreach (var (cut, join) in shunned)
        {
            valueTable.Join[cut] = join;
        }

        shunned.Clear();
        return false;
    }
}
