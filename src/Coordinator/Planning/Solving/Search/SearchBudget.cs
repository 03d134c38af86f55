using System.Diagnostics;
using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>
/// What a search may still spend. Counted work decides, so results repeat. The clock and the token only cut it short.
/// </summary>
internal sealed class SearchBudget(PlannerOptions options, CancellationToken stop)
{
    /// <summary>The work of one thread at an effort of 1.</summary>
    private const double WorkPerEffort = 7e9;

    private readonly long startedAt = Stopwatch.GetTimestamp();
    private readonly double limitS = options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity;
    private double spent;

    /// <summary>A gap that is not worth more work. At full effort it is less than a plan file shows.</summary>
    public double ClosedS => 0.001 / Math.Clamp(options.Effort, 0.004, 1);

    /// <summary>How many stages in a row may bring nothing.</summary>
    public double FruitlessStages => Math.Clamp(16 * Math.Sqrt(options.Effort), 2, 200);

    /// <summary>How much work may go on looking for less flying, with nothing to show for it.</summary>
    public double FruitlessCleanupWork => 5e6 * options.Effort;

    private double ElapsedS => Stopwatch.GetElapsedTime(startedAt).TotalSeconds;

    public void Spend(double work) => spent += work;

    /// <summary>The work left before that share of the whole is used.</summary>
    public double WorkUntil(double share) => (share * options.Effort * WorkPerEffort) - spent;

    /// <summary>The work that would fit before that share of the time limit, at the pace so far.</summary>
    public double WorkInTime(double share) =>
        options.TimeLimit is null ? double.PositiveInfinity : spent * ((share * limitS / ElapsedS) - 1);

    public bool IsCutShort(double share) =>
        stop.IsCancellationRequested || (options.TimeLimit is not null && ElapsedS >= share * limitS);
}
