namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>
/// Finds the pieces that lie on some sortie: where the latest deadline that gets there meets the earliest landing after.
/// </summary>
internal static class FilmablePieces
{
    public static void Mark(DroneClass droneClass, bool[] isFilmable)
    {
        var graph = droneClass.Graph;
        var landS = EarliestLandings(graph);
        var idleS = Never(graph);
        var filmingS = Never(graph);
        var joinS = Never(graph);
        for (var launch = 1; launch < droneClass.Launches.Count; launch++)
        {
            Raise(ref joinS[droneClass.Launches.Cut[launch]], droneClass.Launches.DeadlineS[launch]);
        }

        foreach (var air in droneClass.Origins.OfType<RouteOrigin.FromAir>())
        {
            foreach (var cut in air.Hops)
            {
                Raise(ref idleS[cut], air.DeadlineS);
            }

            if (air.Piece != Cuts.None)
            {
                Film(air.Piece, graph.Next[air.Piece], air.DeadlineS);
            }
        }

        for (var cut = 0; cut < landS.Length; cut++)
        {
            var freeS = graph.MayLeave[cut] ? Math.Max(idleS[cut], filmingS[cut]) : idleS[cut];
            Film(cut, graph.Next[cut], filmingS[cut]);
            Film(cut, graph.ShortestTo[cut], Math.Max(joinS[cut], freeS));
            foreach (var twin in graph.Twins[cut])
            {
                Film(twin, graph.ShortestTo[twin], freeS);
            }

            foreach (var hop in graph.Hops[cut])
            {
                Raise(ref idleS[hop], freeS);
            }
        }

        void Film(int from, int to, double deadlineS)
        {
            if (to != Cuts.None && landS[to] <= deadlineS)
            {
                Raise(ref filmingS[to], deadlineS);
                for (var piece = from; piece != to; piece = graph.Next[piece])
                {
                    isFilmable[piece] = true;
                }
            }
        }
    }

    /// <summary>By cut: no drone that is there lands sooner, by any way.</summary>
    private static double[] EarliestLandings(FlightGraph graph)
    {
        var landS = new double[graph.Cuts.Count];
        for (var cut = landS.Length - 1; cut >= 0; cut--)
        {
            var soonestS = double.PositiveInfinity;
            foreach (var directS in graph.LandS.AsSpan(cut * graph.Bases.Length, graph.Bases.Length))
            {
                soonestS = Math.Min(soonestS, directS);
            }

            foreach (var hop in graph.Hops[cut])
            {
                soonestS = Math.Min(soonestS, landS[hop]);
            }

            foreach (var twin in graph.Twins[cut])
            {
                soonestS = Math.Min(soonestS, landS[graph.ShortestTo[twin]]);
            }

            landS[cut] = soonestS;
        }

        return landS;
    }

    private static double[] Never(FlightGraph graph)
    {
        var times = new double[graph.Cuts.Count];
        Array.Fill(times, double.NegativeInfinity);
        return times;
    }

    private static void Raise(ref double value, double to) => value = Math.Max(value, to);
}
