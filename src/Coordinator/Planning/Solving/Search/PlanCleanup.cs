using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>Spends what the search left on fewer hand-overs and less flying, and never gives up footage for them.</summary>
internal static class PlanCleanup
{
    private const int Rounds = 16;
    private const int MostFruitlessTries = 8;

    /// <summary>What settling and descending add to the work of a try, in rounds.</summary>
    private const int ExtraRounds = 3;

    public static TeamRoutes Run(SearchThreads threads, TeamRoutes team, double[] prices, SearchBudget budget)
    {
        var workspace = threads.First.Workspace;
        var before = threads.First.Workspace.Work;
        team = Descend(workspace, team, budget.WorkUntil(1), budget);
        budget.Spend(workspace.Work - before);
        var resolution = workspace.Model.ForSearch(isLong: true) with { IsPrecise = true };
        var tryWork = (Rounds + ExtraRounds) * AugmentedLagrangian.RoundWork(workspace, resolution);
        for (var fruitless = 0; IsWorthTrying(fruitless) && budget.WorkUntil(1) > tryWork && !budget.IsCutShort(1);)
        {
            var start = team;
            var spare = budget.WorkUntil(1) - tryWork;
            var (one, other) = threads.Run(tryWork, FindNeaterPlan, FindNeaterPlan);
            team = start.Or(one).Or(other);
            fruitless = team.HandOvers < start.HandOvers ? 0 : fruitless + 1;

            TeamRoutes FindNeaterPlan(SearchThread thread)
            {
                var clipCost = thread.Between(0.1, 1 + workspace.Model.RelayLossS);
                var settings = new LagrangianSettings(
                    Rounds, thread.Between(0.01, 0.1), LastPenalty: 0.5, Drift: 0.5, clipCost,
                    clipCost * thread.Between(0.001, 0.1))
                {
                    Perturbation = fruitless > 0 ? thread.Between(0.02, 1) : 0,
                };
                var found = thread.Lagrangian.Run(
                    start, prices, settings, resolution, double.PositiveInfinity, () => budget.IsCutShort(1));
                return Descend(thread.Workspace, found, spare, budget);
            }
        }

        return team.HandOvers > 0 ? RelayShifts.Improve(workspace.Model, team) : team;

        bool IsWorthTrying(int fruitless) => workspace.Model.Drones > 1 && fruitless < MostFruitlessTries
            && ((fruitless + 1) * tryWork < budget.FruitlessCleanupWork || (team.HandOvers > 0 && fruitless < 2));
    }

    /// <summary>Swaps tails and re-routes in turn, until neither helps.</summary>
    private static TeamRoutes Descend(SolverWorkspace workspace, TeamRoutes team, double work, SearchBudget budget)
    {
        var until = workspace.Work + work;
        team = Rerouting.Improve(workspace, TailSwaps.Improve(workspace, team, MustStop), workspace.Model.Finest, MustStop);
        while (TailSwaps.Improve(workspace, team, MustStop) is var swapped && swapped.Beats(team))
        {
            team = Rerouting.Improve(workspace, swapped, workspace.Model.Finest, MustStop);
        }

        return team;

        bool MustStop() => workspace.Work >= until || budget.IsCutShort(1);
    }
}
