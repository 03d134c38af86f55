using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>
/// Improves on a first plan in stages of growing length, until the bound meets it. In each stage one thread lowers the bound
/// and the other makes a plan from the last prices. They share nothing during a stage, so their timing cannot change the result.
/// </summary>
internal sealed class BestSearch
{
    /// <summary>The rest of the budget is kept for the clean-up.</summary>
    private const double SearchShare = 0.92;

    private const int FirstRounds = 12;
    private const int LongRounds = 150;
    private const int MostRounds = 400;
    private const double Growth = 2;
    private const int FewestRounds = 4;

    /// <summary>A stage of pricing that closes less of the gap than this is followed by a pause.</summary>
    private const double WorthwhileShare = 0.05;

    /// <summary>The most of the budget that the graph and the first plan are charged.</summary>
    private const double MostSetUpShare = 0.3;

    /// <summary>A relative gap so small that only double precision can narrow it.</summary>
    private const double CloseGapShare = 1e-4;

    // A run's first penalty is about the inverse of its rounds, within this range, and grows at least so many times.
    private const double LeastPenalty = 0.008;
    private const double MostPenalty = 0.2;
    private const double PenaltyGrowth = 6;

    /// <summary>Where relays lose no footage, a clip still costs a little, in seconds of usual footage.</summary>
    private const double TokenClipCost = 0.002;

    private readonly SolverModel model;
    private readonly SearchBudget budget;
    private readonly Action<SolverProgress>? progress;
    private readonly Prices priceRange;
    private readonly PriceSearch priceSearch;
    private readonly SearchThreads threads;
    private TeamRoutes best;

    /// <summary>The most that any plan found is worth before relays, which is what the bound can come down to.</summary>
    private double mostWorth;

    public BestSearch(SolverWorkspace workspace, TeamRoutes first, SearchBudget budget, Action<SolverProgress>? progress)
    {
        model = workspace.Model;
        best = first;
        mostWorth = first.Worth;
        this.budget = budget;
        this.progress = progress;

        // The graph and the first plan are made whatever they cost, and must not leave a small effort nothing to search with.
        budget.Spend(Math.Min(model.Work + workspace.Work, budget.WorkUntil(MostSetUpShare)));
        priceRange = new(model, model.Cuts.Worth);
        priceSearch = new(priceRange, budget.ClosedS);
        threads = new(workspace, priceRange, budget);
    }

    public (TeamRoutes Team, double BoundS, double WeightedBound) Run()
    {
        progress?.Invoke(new(best.NetWorth, priceSearch.Bound));
        Search();
        var boundS = model.HasOnePriority ? priceSearch.Bound / model.LeastPriority : BoundSeconds();
        best = PlanCleanup.Run(threads, best, priceSearch.CopyPrices(), budget);
        progress?.Invoke(new(best.NetWorth, priceSearch.Bound));
        return (best, boundS, priceSearch.Bound);
    }

    /// <summary>
    /// A short run needs a high penalty to converge. A long one does best if it disturbs the prices little.
    /// </summary>
    private LagrangianSettings SettingsFor(SearchThread thread, int rounds)
    {
        var penalty = Math.Clamp(1.0 / rounds, LeastPenalty, MostPenalty) * thread.Between(0.5, 2);
        var clipCost = model.RelayLossS > 0 ? model.RelayLossS * thread.Between(0.2, 1) : TokenClipCost;
        var lastPenalty = Math.Max(MostPenalty, PenaltyGrowth * penalty);
        return new(rounds, penalty, lastPenalty, Drift: thread.Between(0.4, 1), clipCost, CostPerAirS: 0);
    }

    private bool MustStop() => budget.IsCutShort(SearchShare);

    private void Search()
    {
        var wanted = (double)FirstRounds;
        var fruitless = 0;
        var pause = 0;
        var nextPause = 1;
        while (!priceSearch.Proves(best.NetWorth) && fruitless < budget.FruitlessStages && !MustStop())
        {
            var resolution = model.ForSearch(isLong: wanted >= LongRounds);
            var rounds = RoundsFor(wanted, AugmentedLagrangian.RoundWork(threads.First.Workspace, resolution));
            if (rounds < FewestRounds)
            {
                return;
            }

            var before = best;
            var sum = priceSearch.Sum;
            var bound = priceSearch.Bound;
            Stage(rounds, resolution, lowerBound: pause == 0 && !priceSearch.Proves(mostWorth), isStuck: fruitless > 0);
            var isWorthwhile = Math.Abs(sum - priceSearch.Sum) > WorthwhileShare * (sum - best.NetWorth);
            if (pause > 0)
            {
                pause--;
            }
            else if (isWorthwhile || wanted < MostRounds)
            {
                nextPause = 1;
            }
            else
            {
                pause = nextPause;
                nextPause *= 2;
            }

            var hasGained = best.NetWorth > before.NetWorth + TeamRoutes.Tolerance;
            fruitless = hasGained || isWorthwhile ? 0 : fruitless + 1;
            wanted = Math.Min(wanted * Growth, MostRounds);
            if (hasGained || priceSearch.Bound < bound)
            {
                progress?.Invoke(new(best.NetWorth, priceSearch.Bound));
            }
        }
    }

    /// <summary>A stage after which there would be no room for a longer one takes all that is left.</summary>
    private int RoundsFor(double wanted, double roundWork)
    {
        // Settling overlaps and proving a bound come on top.
        const double extraRounds = 2;
        const double roomForTwoStages = 2.5;
        var left = (budget.WorkUntil(SearchShare) / roundWork) - extraRounds;
        var rounds = left < (roomForTwoStages * wanted) + extraRounds ? left : wanted;
        return (int)Math.Min(rounds, (budget.WorkInTime(SearchShare) / roundWork) - extraRounds);
    }

    private void Stage(int rounds, Resolution resolution, bool lowerBound, bool isStuck)
    {
        var start = best;
        var prices = priceSearch.CopyPrices();
        var bound = priceSearch.Bound;
        var work = rounds * AugmentedLagrangian.RoundWork(threads.First.Workspace, resolution);
        var (one, other) = threads.Run(work, lowerBound ? LowerBound : FindPlan, FindPlan);
        best = start.Or(one).Or(other);
        mostWorth = Math.Max(mostWorth, Math.Max(one.Worth, other.Worth));

        TeamRoutes LowerBound(SearchThread thread)
        {
            var steps = work / PriceSearch.StepWork(thread.Workspace, resolution);
            var isClose = priceSearch.Sum - mostWorth < CloseGapShare * mostWorth;
            priceSearch.Run(thread.Workspace, (int)steps, resolution with { IsPrecise = isClose }, mostWorth, MustStop);
            return start;
        }

        // When the last stage brought nothing, several shorter runs start from perturbed prices.
        TeamRoutes FindPlan(SearchThread thread)
        {
            var found = start;
            for (var left = rounds; left >= FewestRounds && found.NetWorth < bound - TeamRoutes.Tolerance && !MustStop();)
            {
                var settings = isStuck
                    ? SettingsFor(thread, (int)thread.Between(FewestRounds, left)) with { Perturbation = thread.Between(0.02, 2) }
                    : SettingsFor(thread, left);
                found = found.Or(thread.Lagrangian.Run(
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
            var workspace = threads.First.Workspace;
            var resolution = model.ForSearch(isLong: false);
            var steps = Math.Min(mostSteps, budget.WorkUntil(1) / 2 / PriceSearch.StepWork(workspace, resolution));
            var before = workspace.Work;
            if (steps >= FewestRounds)
            {
                seconds.Run(workspace, (int)steps, resolution, filmedS, () => budget.IsCutShort(1));
                budget.Spend(workspace.Work - before);
            }
        }

        return seconds.Bound;
    }
}
