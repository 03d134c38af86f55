namespace Cinefleet.Coordinator.Planning;

internal static class Planner
{
    /// <summary>Cancelling ends the search early, and still gives a valid plan.</summary>
    public static Plan Plan(PlanningProblem problem, PlannerOptions options, CancellationToken stop = default) =>
        throw new NotImplementedException();
}
