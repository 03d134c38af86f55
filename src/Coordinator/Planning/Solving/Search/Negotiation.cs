using Cinefleet.Coordinator.Planning.Solving.OneDrone;
using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>How one negotiation goes.</summary>
/// <param name="FirstPressure">The premium between a free piece and one that another drone films, as a share of its worth.</param>
/// <param name="Drift">How fast prices follow demand, relative to the pressure.</param>
/// <param name="ClipCost">In seconds of usual footage.</param>
internal readonly record struct Terms(int Rounds, double FirstPressure, double LastPressure, double Drift, double ClipCost, double CostPerAirS)
{
    /// <summary>How far the prices of each shot are first moved at random, as a share of its worth, to lead to another plan.</summary>
    public double Jolt { get; init; }
}

/// <summary>
/// Turns prices into a plan, as an augmented Lagrangian solved one drone at a time. Each drone in turn takes its best
/// route at the prices, with a premium on pieces that nobody else films and a penalty on the others. Prices follow demand,
/// and the pressure grows until the drones stop wanting the same pieces.
/// </summary>
internal sealed class Negotiation(Workbench bench, Market market, Random random)
{
    private const double WorkPerPiece = 3;

    private readonly int[] takers = new int[market.Worth.Length];

    /// <summary>About the work of one round.</summary>
    public static double RoundWork(Workbench bench, Resolution resolution) =>
        bench.Model.Places.Sum(place => bench.WorkOf(place.Squad, resolution) + (WorkPerPiece * bench.Model.Cuts.Count));

    /// <param name="enough">A worth that ends the negotiation at once.</param>
    public Roster Run(Roster start, double[] firstPrices, Terms terms, Resolution resolution, double enough, Func<bool> mustStop)
    {
        var prices = Jolted(firstPrices, terms.Jolt);
        Route[] routes = [.. start.Routes];
        Array.Clear(takers);
        Array.ForEach(routes, route => Tally(route, +1));
        var order = Enumerable.Range(0, routes.Length).ToArray();
        var (best, bestWorth) = (start.Routes, double.NegativeInfinity);
        var (pressure, growth) = (terms.FirstPressure, Math.Pow(terms.LastPressure / terms.FirstPressure, 1.0 / terms.Rounds));
        bench.Rewards.SetCosts(terms.ClipCost * market.UsualRate, terms.CostPerAirS * market.UsualRate);
        for (var round = 0; round < terms.Rounds && bestWorth < enough - Roster.Tolerance && !mustStop(); round++)
        {
            pressure *= growth;
            random.Shuffle(order);
            foreach (var drone in order)
            {
                Tally(routes[drone], -1);
                Offer(prices, pressure);
                routes[drone] = bench.RouteOf(drone, resolution, flyable: false);
                Tally(routes[drone], +1);
            }

            if (FollowDemand(prices, terms.Drift * pressure) is var worth && worth >= bestWorth - Roster.Tolerance)
            {
                (best, bestWorth) = ([.. routes], worth);
            }
        }

        return best == start.Routes ? start : Rerouting.Settle(bench, best, resolution with { IsPrecise = true });
    }

    private double[] Jolted(double[] prices, double jolt)
    {
        var (cuts, jolted) = (bench.Model.Cuts, new double[prices.Length]);
        var shares = Array.ConvertAll(cuts.Schedule.Shots, _ => jolt * (random.NextDouble() - 0.5));
        for (var piece = 0; piece < prices.Length; piece++)
        {
            jolted[piece] = market.Clamp(piece, prices[piece] + (shares[cuts.Shot[piece]] * market.Stride(piece, prices[piece])));
        }

        return jolted;
    }

    private void Tally(Route route, int by)
    {
        foreach (var piece in route.Pieces)
        {
            takers[piece] += by;
        }
    }

    private void Offer(double[] prices, double pressure)
    {
        var pay = bench.Rewards.Pay;
        bench.Count(WorkPerPiece * pay.Length);
        for (var piece = 0; piece < pay.Length; piece++)
        {
            pay[piece] = market.Clamp(piece, prices[piece] + (pressure * market.Stride(piece, prices[piece]) * (0.5 - takers[piece])));
        }
    }

    /// <summary>Returns about what the routes would be worth once their overlaps were settled.</summary>
    private double FollowDemand(double[] prices, double step)
    {
        var worth = 0.0;
        for (var piece = 0; piece < prices.Length; piece++)
        {
            worth += takers[piece] == 0 ? 0 : market.Worth[piece] + (market.Least[piece] * (takers[piece] - 1));
            prices[piece] = market.Clamp(piece, prices[piece] - (step * market.Stride(piece, prices[piece]) * (takers[piece] - 1)));
        }

        return worth;
    }
}
