using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>Planning to be done off the control thread. It shares nothing that changes.</summary>
internal sealed record PlanningJob(PlanningProblem Problem, PlannerOptions Options)
{
    public Plan Run(CancellationToken stop = default) => Planner.Plan(Problem, Options, stop);
}
