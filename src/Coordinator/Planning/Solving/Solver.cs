namespace Cinefleet.Coordinator.Planning.Solving;

internal static class Solver
{
    /// <param name="travel">By drone, in the order of the problem's starts. Drones that fly alike share one instance.</param>
    /// <param name="barred">Stretches that no drone may fly. The bounds hold only for plans that keep out of them.</param>
    public static Solution Solve(
        PlanningProblem problem, IReadOnlyList<ITravelTimes> travel, IReadOnlyList<Clip> barred, PlannerOptions options, CancellationToken stop) =>
        throw new NotImplementedException();
}
