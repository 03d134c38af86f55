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

    private readonly Model model;
    private readonly Allowance allowance;
    private readonly Action<SolverProgress>? progress;
    private readonly Market market;
    private readonly PriceSearch pricing;
    private readonly Lanes lanes;
    private Roster best;

    /// <summary>The most that any plan found is worth before relays, which is what the bound can come down to.</summary>
    private double mostWorth;

    public BestSearch(Workbench bench, Roster first, Allowance allowance, Action<SolverProgress>? progress)
    {
        (model, best, mostWorth, this.allowance, this.progress) = (bench.Model, first, first.Worth, allowance, progress);

        // The graph and the first plan are made whatever they cost, and must not leave a small effort nothing to search with.
        allowance.Spend(Math.Min(model.Work + bench.Work, allowance.WorkUntil(0.3)));
        market = new(model, model.Cuts.Worth);
        (pricing, lanes) = (new(market, allowance.ClosedS), new(bench, market, allowance));
    }

    public (Roster Roster, double BoundS, double WeightedBound) Run()
    {
        progress?.Invoke(new(best.NetWorth, pricing.Bound));
        Search();
        var boundS = model.HasOnePriority ? pricing.Bound / model.LeastPriority : BoundSeconds();
        best = Tidying.Run(lanes, best, pricing.CopyPrices(), allowance);
        progress?.Invoke(new(best.NetWorth, pricing.Bound));
        return (best, boundS, pricing.Bound);
    }

    /// <summary>A short negotiation needs firm pressure to come to terms. A long one does best if it disturbs the prices little.</summary>
    private Terms TermsFor(Lane lane, int rounds)
    {
        var pressure = Math.Clamp(1.0 / rounds, 0.008, 0.2) * lane.Between(0.5, 2);
        var clipCost = model.RelayLossS > 0 ? model.RelayLossS * lane.Between(0.2, 1) : 0.002;
        return new(rounds, pressure, LastPressure: Math.Max(0.2, 6 * pressure), Drift: lane.Between(0.4, 1), clipCost, CostPerAirS: 0);
    }

    private bool MustStop() => allowance.IsCutShort(SearchShare);

    private void Search()
    {
        var (wanted, fruitless, pause, nextPause) = ((double)FirstRounds, 0, 0, 1);
        while (!pricing.Proves(best.NetWorth) && fruitless < allowance.FruitlessStages && !MustStop())
        {
            var resolution = model.ForSearch(isLong: wanted >= LongRounds);
            var rounds = RoundsFor(wanted, Negotiation.RoundWork(lanes.First.Bench, resolution));
            if (rounds < FewestRounds)
            {
                return;
            }

            var (before, sum, bound) = (best, pricing.Sum, pricing.Bound);
            Stage(rounds, resolution, lowerBound: pause == 0 && !pricing.Proves(mostWorth), isStuck: fruitless > 0);
            var isWorthwhile = Math.Abs(sum - pricing.Sum) > WorthwhileShare * (sum - best.NetWorth);
            (pause, nextPause) = pause > 0 ? (pause - 1, nextPause) : isWorthwhile || wanted < MostRounds ? (0, 1) : (nextPause, 2 * nextPause);
            var hasGained = best.NetWorth > before.NetWorth + Roster.Tolerance;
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
        var left = (allowance.WorkUntil(SearchShare) / roundWork) - extraRounds;
        var rounds = left < (2.5 * wanted) + extraRounds ? left : wanted;
        return (int)Math.Min(rounds, (allowance.WorkInTime(SearchShare) / roundWork) - extraRounds);
    }

    private void Stage(int rounds, Resolution resolution, bool lowerBound, bool isStuck)
    {
        var (start, prices, bound) = (best, pricing.CopyPrices(), pricing.Bound);
        var work = rounds * Negotiation.RoundWork(lanes.First.Bench, resolution);
        var (one, other) = lanes.Run(work, lowerBound ? LowerBound : Negotiate, Negotiate);
        (best, mostWorth) = (start.Or(one).Or(other), Math.Max(mostWorth, Math.Max(one.Worth, other.Worth)));

        Roster LowerBound(Lane lane)
        {
            var steps = work / PriceSearch.StepWork(lane.Bench, resolution);
            var isClose = pricing.Sum - mostWorth < 1e-4 * mostWorth;
            pricing.Run(lane.Bench, (int)steps, resolution with { IsPrecise = isClose }, mostWorth, MustStop);
            return start;
        }

        // When the last stage brought nothing, several shorter negotiations from jolted prices try other ground.
        Roster Negotiate(Lane lane)
        {
            var found = start;
            for (var left = rounds; left >= FewestRounds && found.NetWorth < bound - Roster.Tolerance && !MustStop();)
            {
                var terms = isStuck
                    ? TermsFor(lane, (int)lane.Between(FewestRounds, left)) with { Jolt = lane.Between(0.02, 2) }
                    : TermsFor(lane, left);
                found = found.Or(lane.Negotiation.Run(found, prices, terms, resolution, model.RelayLossS > 0 ? double.PositiveInfinity : bound, MustStop));
                left -= terms.Rounds + 1;
            }

            return found;
        }
    }

    /// <summary>With unlike priorities, the most seconds that any plan films is a question of its own.</summary>
    private double BoundSeconds()
    {
        const int mostSteps = 500;
        var seconds = new PriceSearch(new(model, model.Cuts.Seconds), allowance.ClosedS);
        var filmedS = best.Routes.SelectMany(route => route.Pieces).Sum(piece => model.Cuts.Seconds[piece]);
        if (!seconds.Proves(filmedS) && allowance.WorkUntil(1) > 0 && !allowance.IsCutShort(1))
        {
            var (bench, resolution) = (lanes.First.Bench, model.ForSearch(isLong: false));
            var (steps, before) = (Math.Min(mostSteps, allowance.WorkUntil(1) / 2 / PriceSearch.StepWork(bench, resolution)), bench.Work);
            if (steps >= FewestRounds)
            {
                seconds.Run(bench, (int)steps, resolution, filmedS, () => allowance.IsCutShort(1));
                allowance.Spend(bench.Work - before);
            }
        }

        return seconds.Bound;
    }
}
