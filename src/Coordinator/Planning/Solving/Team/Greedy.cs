using Cinefleet.Coordinator.Planning.Solving.OneDrone;

namespace Cinefleet.Coordinator.Planning.Solving.Team;

/// <summary>The paper's team strategy: keep the drone that films most of what is left, and repeat.</summary>
internal static class Greedy
{
    /// <summary>
    /// A larger sweep is made in single precision, which is twice as fast and good to about a millionth of the total.
    /// </summary>
    private const long MostPreciseCells = 200_000;

    public static DroneRoute[] Plan(SolverWorkspace workspace)
    {
        var model = workspace.Model;
        var routes = new DroneRoute[model.Drones];
        Array.Fill(routes, DroneRoute.Empty);

        // What a drone can earn only falls as others take their share, so an old value is a ceiling on the new one.
        var values = new double[model.Drones];
        Array.Fill(values, double.PositiveInfinity);
        var waiting = Enumerable.Range(0, model.Drones).ToList();
        var solved = new RouteFinder?[model.DroneClasses.Length];
        TieBreaks.RewardWhatIsLeft(model, workspace.Rewards, routes);
        while (waiting.Count > 0)
        {
            var best = waiting.MaxBy(drone => values[drone]);
            var (classIndex, member) = model.Places[best];
            if (solved[classIndex] is not { } finder)
            {
                solved[classIndex] = finder = workspace.Solve(
                    classIndex,
                    model.Finest with { IsPrecise = model.LayoutOf(classIndex, model.Finest).Cells <= MostPreciseCells },
                    flyable: true);
                foreach (var drone in waiting)
                {
                    values[drone] = model.Places[drone].ClassIndex == classIndex
                        ? finder.ValueOf(model.Places[drone].Member)
                        : values[drone];
                }

                continue;
            }

            routes[best] = finder.RouteOf(member);
            waiting.Remove(best);
            if (routes[best].Pieces.Length > 0)
            {
                Array.Clear(solved);
                TieBreaks.RewardWhatIsLeft(model, workspace.Rewards, routes);
            }
        }

        return routes;
    }
}
