using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>Spends what the search left on fewer hand-overs and less flying, and never gives up footage for them.</summary>
internal static class PlanCleanup
{
    private const int Rounds = 16;
    private const int MostFruitlessTries = 8;

    public static TeamRoutes Run(SearchThreads threads, TeamRoutes team, double[] prices, SearchBudget budget)
    {
        var bench = threads.First.Bench;
        var before = threads.First.Bench.Work;
        team = Descend(bench, team, budget.WorkUntil(1), budget);
        budget.Spend(bench.Work - before);
        var resolution = bench.Model.ForSearch(isLong: true) with { IsPrecise = true };
        var tryWork = (Rounds + 3) * AugmentedLagrangian.RoundWork(bench, resolution);
        for (var fruitless = 0; IsWorthTrying(fruitless) && budget.WorkUntil(1) > tryWork && !budget.IsCutShort(1);)
        {
            var start = team;
            var spare = budget.WorkUntil(1) - tryWork;
            var (one, other) = threads.Run(tryWork, Renegotiate, Renegotiate);
            team = start.Or(one).Or(other);
            fruitless = team.HandOvers < start.HandOvers ? 0 : fruitless + 1;

            TeamRoutes Renegotiate(SearchThread thread)
            {
                var clipCost = thread.Between(0.1, 1 + bench.Model.RelayLossS);
                var settings = new LagrangianSettings(
                    Rounds, thread.Between(0.01, 0.1), LastPressure: 0.5, Drift: 0.5, clipCost,
                    clipCost * thread.Between(0.001, 0.1))
                {
                    Jolt = fruitless > 0 ? thread.Between(0.02, 1) : 0,
                };
                var found = thread.Negotiation.Run(
                    start, prices, settings, resolution, double.PositiveInfinity, () => budget.IsCutShort(1));
                return Descend(thread.Bench, found, spare, budget);
            }
        }

        return team.HandOvers > 0 ? RelayShifts.Improve(bench.Model, team) : team;

        bool IsWorthTrying(int fruitless) => bench.Model.Drones > 1 && fruitless < MostFruitlessTries
            && ((fruitless + 1) * tryWork < budget.FruitlessTidying || (team.HandOvers > 0 && fruitless < 2));
    }

    /// <summary>Swaps tails and re-routes in turn, until neither helps.</summary>
    private static TeamRoutes Descend(SolverWorkspace bench, TeamRoutes team, double work, SearchBudget budget)
    {
        var until = bench.Work + work;
        team = Rerouting.Improve(bench, TailSwaps.Improve(bench, team, MustStop), bench.Model.Finest, MustStop);
        while (TailSwaps.Improve(bench, team, MustStop) is var swapped && swapped.Beats(team))
        {
            team = Rerouting.Improve(bench, swapped, bench.Model.Finest, MustStop);
        }

        return team;

        bool MustStop() => bench.Work >= until || budget.IsCutShort(1);
    }
}
