using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>Where a drone's route enters the graph.</summary>
internal abstract record RouteOrigin
{
    /// <summary>Adds a line to <paramref name="lines"/> for a drone that may launch before it has a fresh battery.</summary>
    public static RouteOrigin Of(PlanningProblem problem, DroneStart start, FlightGraph graph, List<LaunchLine> lines)
    {
        var lastsS = start.Drone.EnduranceS * (Math.Min(start.Charge, 1) - problem.Schedule.Mission.Margins.Reserve);
        return start is DroneStart.OnGround ground
            ? Grounded(ground, problem.FromS, lastsS, graph, lines)
            : Flying((DroneStart.InAir)start, problem.FromS, lastsS, graph);
    }

    private static FromBase Grounded(
        DroneStart.OnGround start, double fromS, double lastsS, FlightGraph graph, List<LaunchLine> lines)
    {
        var home = Array.FindIndex(graph.Bases, b => b.Id == start.BaseId);
        var readyS = Math.Max(start.ReadyS, fromS);
        var freshS = Math.Max(start.FreshS ?? fromS + graph.Bases[home].SwapS, fromS);
        if (start.Charge >= 1 || readyS >= freshS || lastsS <= 0)
        {
            return new(home, start.Charge >= 1 ? Math.Min(readyS, freshS) : freshS, null, Cuts.None);
        }

        lines.Add(new(home, readyS, freshS, lastsS));
        return new(home, freshS, (readyS, lastsS), lines.Count - 1);
    }

    private static FromAir Flying(DroneStart.InAir start, double fromS, double lastsS, FlightGraph graph)
    {
        var cuts = graph.Cuts;
        var here = new Waypoint(fromS, start.Position, start.Velocity);
        var deadlineS = fromS + lastsS + Cuts.InstantS;
        var piece = Cuts.None;
        for (var cut = 0; cut < cuts.Count && cuts.TimeS[cut] <= fromS + Cuts.InstantS; cut++)
        {
            piece = cuts.ShotOf(cut).Id == start.ShotId && graph.Next[cut] != Cuts.None ? cut : piece;
        }

        var reached = new bool[piece == Cuts.None || graph.MayLeave[piece] ? cuts.Timeline.CountBelow(deadlineS) : 0];
        List<int> hops = [];
        for (var cut = 0; cut < reached.Length; cut++)
        {
            if (!reached[cut] && graph.ShortestTo[cut] != Cuts.None && graph.CanReach(here, cut))
            {
                reached[cut] = true;
                hops.Add(cut);
            }

            foreach (var to in reached[cut] ? graph.Hops[cut] : [])
            {
                if (to < reached.Length)
                {
                    reached[to] = true;
                }
            }
        }

        return new(here, deadlineS, piece, [.. hops], Array.ConvertAll(graph.Bases, b => graph.Travel.EarliestLandingS(here, b)));
    }

    /// <param name="Used">The battery that it has, if that is of use before a fresh one comes.</param>
    /// <param name="UsedLine">That battery's line of launches.</param>
    internal sealed record FromBase(int Base, double FreshS, (double ReadyS, double LastsS)? Used, int UsedLine) : RouteOrigin;

    /// <param name="Piece">The piece that it is filming, if any.</param>
    /// <param name="LandS">By base, if it turns for home at once.</param>
    internal sealed record FromAir(Waypoint Here, double DeadlineS, int Piece, int[] Hops, double[] LandS) : RouteOrigin;
}
