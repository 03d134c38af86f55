using Cinefleet.Coordinator.Planning;

namespace Cinefleet.Coordinator.Control;

/// <summary>Planning to be done off the control thread. It shares nothing that changes.</summary>
internal sealed record PlanningJob(PlanningProblem Problem, PlannerOptions Options)
{
    public Plan Run(CancellationToken stop = default) => Planner.Plan(Problem, Options, stop);
}
