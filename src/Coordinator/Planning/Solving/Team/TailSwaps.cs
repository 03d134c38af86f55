using Cinefleet.Coordinator.Planning.Solving.OneDrone;

namespace Cinefleet.Coordinator.Planning.Solving.Team;

/// <summary>
/// Lets two drones that fly alike exchange the rest of their routes. The footage stays the same, and a needless
/// hand-over or a detour goes. Neither drone could have found that by itself.
/// </summary>
internal static class TailSwaps
{
    private const double WorkPerTry = 250;
    private const double WorkPerPiece = 10;

    public static TeamRoutes Improve(SolverWorkspace workspace, TeamRoutes team, Func<bool> mustStop)
    {
        var model = workspace.Model;
        for (var one = 0; one < model.Drones; one++)
        {
            for (var other = one + 1; other < model.Drones && !mustStop(); other++)
            {
                var flyAlike = model.ClassOf(one).Graph == model.ClassOf(other).Graph;
                for (var fromS = double.NegativeInfinity;
                    flyAlike && !mustStop() && Swap(workspace, team, one, other, ref fromS) is { } better;)
                {
                    team = better;
                }
            }
        }

        return team;
    }

    /// <summary>Walks through both routes' takes in order of their starts, and tries a swap before each.</summary>
    private static TeamRoutes? Swap(SolverWorkspace workspace, TeamRoutes team, int one, int other, ref double fromS)
    {
        var model = workspace.Model;
        var a = team.Routes[one];
        var b = team.Routes[other];
        var inA = PlacesOf(a);
        var inB = PlacesOf(b);
        workspace.Count(WorkPerPiece * (inA.Count + inB.Count));

        // The clip that a drone is already filming stays its own.
        var i = inA.Count > 0 && model.CarriesOn(one, inA[0].Take) ? 1 : 0;
        var j = inB.Count > 0 && model.CarriesOn(other, inB[0].Take) ? 1 : 0;
        for (; i < inA.Count || j < inB.Count; (i, j) = StartS(inA, i) <= StartS(inB, j) ? (i + 1, j) : (i, j + 1))
        {
            var atS = Math.Min(StartS(inA, i), StartS(inB, j));
            if (atS < fromS || EndS(inA, i - 1) > StartS(inB, j) || EndS(inB, j - 1) > StartS(inA, i))
            {
                continue;
            }

            workspace.Count(WorkPerTry);
            var ab = new Splice(model, one, a, At(inA, i - 1), b, At(inB, j));
            var ba = new Splice(model, other, b, At(inB, j - 1), a, At(inA, i));
            if (ab.Find() is not { } first || ba.Find() is not { } second)
            {
                continue;
            }

            var savedS = ExtraAirS(a, At(inA, i - 1), At(inA, i)) + ExtraAirS(b, At(inB, j - 1), At(inB, j)) - first.ExtraAirS
                - second.ExtraAirS;
            if ((first.IsSeamless || second.IsSeamless || savedS > TeamRoutes.Tolerance)
                && ab.Build(first) is { } newA
                && ba.Build(second) is { } newB)
            {
                DroneRoute[] routes = [.. team.Routes];
                routes[one] = newA;
                routes[other] = newB;
                fromS = atS;
                workspace.Count(WorkPerPiece * (model.Cuts.Count / 4 + newA.Pieces.Length + newB.Pieces.Length));
                if (TeamRoutes.Of(model, routes) is var swapped && swapped.Beats(team))
                {
                    return swapped;
                }
            }
        }

        return null;

        double StartS(List<TakePosition> places, int index) =>
            index < places.Count ? model.Cuts.TimeS[places[index].Take.From] : double.PositiveInfinity;

        double EndS(List<TakePosition> places, int index) =>
            index >= 0 ? model.Cuts.TimeS[places[index].Take.To] : double.NegativeInfinity;
    }

    /// <summary>The present link between two neighbouring takes, counted as <see cref="Splice.Junction.ExtraAirS"/> is.</summary>
    private static double ExtraAirS(DroneRoute route, TakePosition? last, TakePosition? next)
    {
        var from = last?.Flight ?? (route.Flights is [{ FromBase: < 0 }, ..] ? 0 : -1);
        var to = next?.Flight ?? route.Flights.Length;
        var airS = 0.0;
        for (var flight = from; flight < to; flight++)
        {
            airS += (flight >= 0 ? route.Flights[flight].LandS : 0)
                - (flight + 1 < route.Flights.Length ? route.Flights[flight + 1].LaunchS : 0);
        }

        return airS;
    }

    private static TakePosition? At(List<TakePosition> places, int index) =>
        (uint)index < (uint)places.Count ? places[index] : null;

    private static List<TakePosition> PlacesOf(DroneRoute route)
    {
        List<TakePosition> places = [];
        for (var flight = 0; flight < route.Flights.Length; flight++)
        {
            for (var index = 0; index < route.Flights[flight].Takes.Length; index++)
            {
                places.Add(new(flight, index, route.Flights[flight].Takes[index]));
            }
        }

        return places;
    }
}
