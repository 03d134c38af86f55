using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Solving.Graph;
using Cinefleet.Coordinator.Planning.Solving.OneDrone;
using Cinefleet.Coordinator.Planning.Solving.Search;
using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving;

internal static class Solver
{
    /// <param name="travel">By drone, in the order of the problem's starts. Drones that fly alike share one instance.</param>
    /// <param name="barred">Stretches that no drone may fly. The bounds hold only for plans that keep out of them.</param>
    /// <exception cref="BadInputException">The graph would be beyond <see cref="SizeLimits"/>.</exception>
    public static Solution Solve(
        PlanningProblem problem, IReadOnlyList<ITravelTimes> travel, IReadOnlyList<Clip> barred, PlannerOptions options,
        CancellationToken stop)
    {
        var budget = new SearchBudget(options, stop);
        var model = new SolverModel(problem, travel, barred);
        var workspace = new SolverWorkspace(model);
        var greedy = TeamRoutes.Of(model, Greedy.Plan(workspace));
        var (team, boundS, weightedBound) = options.Solver == SolverKind.Best
            ? new BestSearch(workspace, greedy, budget, options.Progress).Run()
            : (greedy, model.WhereFilmable(model.Cuts.Seconds).Sum(), model.WhereFilmable(model.Cuts.Worth).Sum());
        return new(SortiesOf(team), boundS, weightedBound) { Greedy = team == greedy ? null : SortiesOf(greedy) };

        Sortie[][] SortiesOf(TeamRoutes chosen) =>
            Array.ConvertAll(chosen.Routes, route => Array.ConvertAll(route.Flights, flight => SortieOf(flight, model.Cuts)));
    }

    private static Sortie SortieOf(GraphSortie flight, Cuts cuts)
    {
        var bases = cuts.Schedule.Mission.Bases;
        var clips =
            Array.ConvertAll(flight.Takes, take => new Clip(cuts.Shot[take.From], cuts.TimeS[take.From], cuts.TimeS[take.To]));
        return new(
            flight.FromBase == Cuts.None ? null : bases[flight.FromBase].Id,
            flight.LaunchS,
            clips,
            bases[flight.ToBase].Id,
            flight.LandS);
    }
}
