namespace Cinefleet.Coordinator.Planning.Model;

internal enum SolverKind { Best, Greedy }

/// <param name="TimeLimit">Stops on the wall clock, at the price of a plan that may differ from run to run.</param>
/// <param name="Effort">A budget of counted work, so the same on every machine. 1 is about ten seconds on two cores.</param>
/// <param name="Progress">Hears of each better plan or bound.</param>
internal sealed record PlannerOptions(
    SolverKind Solver = SolverKind.Best,
    TimeSpan? TimeLimit = null,
    double Effort = 1,
    Action<SolverProgress>? Progress = null);

/// <summary>Seconds, weighted by priority.</summary>
internal readonly record struct SolverProgress(double Worth, double Bound);
