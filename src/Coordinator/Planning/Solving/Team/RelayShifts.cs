using Cinefleet.Coordinator.Planning.Solving.Graph;
using Cinefleet.Coordinator.Planning.Solving.OneDrone;

namespace Cinefleet.Coordinator.Planning.Solving.Team;

/// <summary>
/// Moves each relay, where one drone goes home and another comes up to carry on its shot, to the cut that needs the least flying.
/// </summary>
internal static class RelayShifts
{
    public static TeamRoutes Improve(SolverModel model, TeamRoutes team)
    {
        var flights = Array.ConvertAll(team.Routes, route => route.Flights.ToArray());
        var reliefs = new Dictionary<int, RelaySortie>();
        foreach (var leg in Legs().Where(leg => leg.Flight.FromBase != Cuts.None))
        {
            reliefs[leg.Flight.Takes[0].From] = leg;
        }

        foreach (var leaving in Legs())
        {
            if (reliefs.Remove(leaving.Flight.Takes[^1].To, out var coming))
            {
                Move(model, leaving, coming);
            }
        }

        return TeamRoutes.Of(model, [.. flights.Select((own, drone) => DroneRoute.Of(own, model.ClassOf(drone).Graph))]);

        IEnumerable<RelaySortie> Legs() => flights
            .SelectMany((own, drone) => own.Select((_, index) => new RelaySortie(drone, own, index)))
            .Where(leg => leg.Flight.Takes.Length > 0);
    }

    private static void Move(SolverModel model, RelaySortie leaving, RelaySortie coming)
    {
        var before = leaving.Flight;
        var after = coming.Flight;
        var from = before.Takes[^1].From;
        var to = after.Takes[0].To;
        var leaves = model.ClassOf(leaving.Drone).Graph;
        var comes = model.ClassOf(coming.Drone).Graph;
        var leastS = before.LandS - after.LaunchS;

        // Each drone must be able to film every piece that it takes over, and to keep a clip of the least length.
        var first = model.CarriesOn(leaving.Drone, before.Takes[^1]) ? leaves.Next[from] : leaves.ShortestTo[from];
        var limit = model.Cuts.TimeS[to];
        for (var cut = first; cut != Cuts.None && model.Cuts.TimeS[cut] < limit; cut = leaves.Next[cut])
        {
            if (comes.ShortestTo[cut] == Cuts.None || model.Cuts.TimeS[comes.ShortestTo[cut]] > limit || !comes.CanFilm(cut, to))
            {
                continue;
            }

            var home = before with
            {
                Takes = [.. before.Takes[..^1], new(from, cut)],
                LandS = leaves.LandS[(cut * leaves.Bases.Length) + before.ToBase],
            };
            var up = after with
            {
                Takes = [new(cut, to), .. after.Takes[1..]],
                LaunchS = comes.LaunchS[(cut * comes.Bases.Length) + after.FromBase],
            };
            var isInTime = leaving.Later is null || home.LandS + leaves.Bases[home.ToBase].SwapS <= leaving.Later.LaunchS;
            if (isInTime
                && home.LandS - up.LaunchS < leastS - TeamRoutes.Tolerance
                && leaving.CanFly(model, home)
                && coming.CanFly(model, up))
            {
                leaving.Flight = home;
                coming.Flight = up;
                leastS = home.LandS - up.LaunchS;
            }
        }
    }

    private readonly record struct RelaySortie(int Drone, GraphSortie[] Flights, int Index)
    {
        public GraphSortie Flight { get => Flights[Index]; set => Flights[Index] = value; }

        public GraphSortie? Later => Index + 1 < Flights.Length ? Flights[Index + 1] : null;

        /// <summary>Whether a battery would be ready for this leg, and last, if it were flown so.</summary>
        public bool CanFly(SolverModel model, GraphSortie flight) =>
            flight.LandS <= model.DeadlineS(Drone, Index > 0 ? Flights[Index - 1] : null, flight.LaunchS);
    }
}
