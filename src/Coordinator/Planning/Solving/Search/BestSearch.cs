using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>
/// Improves on a first plan in stages of growing length, until the bound meets it. In each stage one lane lowers the bound
/// and the other negotiates a plan from the last prices. Lanes share nothing during a stage, so threads cannot change the result.
/// </summary>
internal sealed class BestSearch
{
    /// <summary>The rest of the allowance is kept for tidying.</summary>
    private const double SearchShare = 0.92;

    private const int FirstRounds = 12;
    private const int LongRounds = 150;
    private const int MostRounds = 400;
    private const double Growth = 2;
    private const int FewestRounds = 4;

    /// <summary>A stage of pricing that closes less of the gap than this is followed by a pause.</summary>
    private const double WorthwhileShare = 0.05;

    private readonly SolverModel model;
    private readonly SearchBudget budget;
    private readonly Action<SolverProgress>? progress;
    private readonly Prices market;
    private readonly PriceSearch pricing;
    private readonly SearchThreads threads;
    private TeamRoutes best;

    /// <summary>The most that any plan found is worth before relays, which is what the bound can come down to.</summary>
    private double mostWorth;

    public BestSearch(SolverWorkspace bench, TeamRoutes first, SearchBudget budget, Action<SolverProgress>? progress)
    {
        model = bench.Model;
        best = first;
        mostWorth = first.Worth;
        this.budget = budget;
        this.progress = progress;

        // The graph and the first plan are made whatever they cost, and must not leave a small effort nothing to search with.
        budget.Spend(Math.Min(model.Work + bench.Work, budget.WorkUntil(0.3)));
        market = new(model, model.Cuts.Worth);
        pricing = new(market, budget.ClosedS);
        threads = new(bench, market, budget);
    }

    public (TeamRoutes Roster, double BoundS, double WeightedBound) Run()
    {
        progress?.Invoke(new(best.NetWorth, pricing.Bound));
        Search();
        var boundS = model.HasOnePriority ? pricing.Bound / model.LeastPriority : BoundSeconds();
        best = PlanCleanup.Run(threads, best, pricing.CopyPrices(), budget);
        progress?.Invoke(new(best.NetWorth, pricing.Bound));
        return (best, boundS, pricing.Bound);
    }

    /// <summary>
    /// A short negotiation needs firm pressure to come to terms. A long one does best if it disturbs the prices little.
    /// </summary>
    private LagrangianSettings TermsFor(SearchThread thread, int rounds)
    {
        var pressure = Math.Clamp(1.0 / rounds, 0.008, 0.2) * thread.Between(0.5, 2);
        var clipCost = model.RelayLossS > 0 ? model.RelayLossS * thread.Between(0.2, 1) : 0.002;
        return new(
            rounds, pressure, LastPressure: Math.Max(0.2, 6 * pressure), Drift: thread.Between(0.4, 1), clipCost, CostPerAirS: 0);
    }

    private bool MustStop() => budget.IsCutShort(SearchShare);

    private void Search()
    {
        var wanted = (double)FirstRounds;
        var fruitless = 0;
        var pause = 0;
        var nextPause = 1;
        while (!pricing.Proves(best.NetWorth) && fruitless < budget.FruitlessStages && !MustStop())
        {
            var resolution = model.ForSearch(isLong: wanted >= LongRounds);
            var rounds = RoundsFor(wanted, AugmentedLagrangian.RoundWork(threads.First.Bench, resolution));
            if (rounds < FewestRounds)
            {
                return;
            }

            var before = best;
            var sum = pricing.Sum;
            var bound = pricing.Bound;
            Stage(rounds, resolution, lowerBound: pause == 0 && !pricing.Proves(mostWorth), isStuck: fruitless > 0);
            var isWorthwhile = Math.Abs(sum - pricing.Sum) > WorthwhileShare * (sum - best.NetWorth);
            (pause, nextPause) = pause > 0 ? (pause - 1, nextPause)
                : isWorthwhile || wanted < MostRounds ? (0, 1)
                : (nextPause, 2 * nextPause);
            var hasGained = best.NetWorth > before.NetWorth + TeamRoutes.Tolerance;
            fruitless = hasGained || isWorthwhile ? 0 : fruitless + 1;
            wanted = Math.Min(wanted * Growth, MostRounds);
            if (hasGained || pricing.Bound < bound)
            {
                progress?.Invoke(new(best.NetWorth, pricing.Bound));
            }
        }
    }

    /// <summary>A stage after which there would be no room for a longer one takes all that is left.</summary>
    private int RoundsFor(double wanted, double roundWork)
    {
        // Settling a negotiation and proving a bound come on top.
        const double extraRounds = 2;
        var left = (budget.WorkUntil(SearchShare) / roundWork) - extraRounds;
        var rounds = left < (2.5 * wanted) + extraRounds ? left : wanted;
        return (int)Math.Min(rounds, (budget.WorkInTime(SearchShare) / roundWork) - extraRounds);
    }

    private void Stage(int rounds, Resolution resolution, bool lowerBound, bool isStuck)
    {
        var start = best;
        var prices = pricing.CopyPrices();
        var bound = pricing.Bound;
        var work = rounds * AugmentedLagrangian.RoundWork(threads.First.Bench, resolution);
        var (one, other) = threads.Run(work, lowerBound ? LowerBound : Negotiate, Negotiate);
        best = start.Or(one).Or(other);
        mostWorth = Math.Max(mostWorth, Math.Max(one.Worth, other.Worth));

        TeamRoutes LowerBound(SearchThread thread)
        {
            var steps = work / PriceSearch.StepWork(thread.Bench, resolution);
            var isClose = pricing.Sum - mostWorth < 1e-4 * mostWorth;
            pricing.Run(thread.Bench, (int)steps, resolution with { IsPrecise = isClose }, mostWorth, MustStop);
            return start;
        }

        // When the last stage brought nothing, several shorter negotiations from jolted prices try other ground.
        TeamRoutes Negotiate(SearchThread thread)
        {
            var found = start;
            for (var left = rounds; left >= FewestRounds && found.NetWorth < bound - TeamRoutes.Tolerance && !MustStop();)
            {
                var settings = isStuck
                    ? TermsFor(thread, (int)thread.Between(FewestRounds, left)) with { Jolt = thread.Between(0.02, 2) }
                    : TermsFor(thread, left);
                found = found.Or(thread.Negotiation.Run(
                    found, prices, settings, resolution, model.RelayLossS > 0 ? double.PositiveInfinity : bound, MustStop));
                left -= settings.Rounds + 1;
            }

            return found;
        }
    }

    /// <summary>With unlike priorities, the most seconds that any plan films is a question of its own.</summary>
    private double BoundSeconds()
    {
        const int mostSteps = 500;
        var seconds = new PriceSearch(new(model, model.Cuts.Seconds), budget.ClosedS);
        var filmedS = best.Routes.SelectMany(route => route.Pieces).Sum(piece => model.Cuts.Seconds[piece]);
        if (!seconds.Proves(filmedS) && budget.WorkUntil(1) > 0 && !budget.IsCutShort(1))
        {
            var bench = threads.First.Bench;
            var resolution = model.ForSearch(isLong: false);
            var steps = Math.Min(mostSteps, budget.WorkUntil(1) / 2 / PriceSearch.StepWork(bench, resolution));
            var before = bench.Work;
            if (steps >= FewestRounds)
            {
                seconds.Run(bench, (int)steps, resolution, filmedS, () => budget.IsCutShort(1));
                budget.Spend(bench.Work - before);
            }
        }

        return seconds.Bound;
    }
}
