using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Control.State;

/// <param name="RunId">Names a new run. A resumed run keeps the name that it had.</param>
/// <param name="UtcAtZeroS">What the system clock says, in Unix seconds, when the steady clock reads 0.</param>
internal sealed record ControlSettings(string RunId, double UtcAtZeroS)
{
    public bool Rehearsal { get; init; }

    /// <summary>When off, only the operator's and the Director's own actions bring a new plan.</summary>
    public bool Replanning { get; init; } = true;

    /// <summary>How often to look for a better plan when nothing has gone wrong.</summary>
    public double ReplanEveryS { get; init; } = 30;

    /// <summary>
    /// From taking a job to its plan taking effect: time to plan, send and acknowledge. It grows if plans come late.
    /// </summary>
    public double LeadS { get; init; } = 1.5;

    public PlannerOptions FirstPlan { get; init; } = new(Effort: 0.2);

    public PlannerOptions Replan { get; init; } = new(Effort: 0.004);
}
