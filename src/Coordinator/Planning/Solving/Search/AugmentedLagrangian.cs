using Cinefleet.Coordinator.Planning.Solving.OneDrone;
using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>How one run of <see cref="AugmentedLagrangian"/> goes.</summary>
/// <param name="FirstPenalty">
/// The premium between a free piece and one that another drone films, as a share of its worth.
/// </param>
/// <param name="Drift">How fast prices follow demand, relative to the penalty.</param>
/// <param name="ClipCost">In seconds of usual footage.</param>
internal readonly record struct LagrangianSettings(
    int Rounds, double FirstPenalty, double LastPenalty, double Drift, double ClipCost, double CostPerAirS)
{
    /// <summary>
    /// How far the prices of each shot are first moved at random, as a share of its worth, to lead to another plan.
    /// </summary>
    public double Perturbation { get; init; }
}

/// <summary>
/// Turns prices into a plan, as an augmented Lagrangian solved one drone at a time. Each drone in turn takes its best
/// route at the prices, with a premium on pieces that nobody else films and a penalty on the others. Prices follow demand,
/// and the penalty grows until the drones stop wanting the same pieces.
/// </summary>
internal sealed class AugmentedLagrangian(SolverWorkspace workspace, Prices pricing, Random random)
{
    private const double WorkPerPiece = 3;

    private readonly int[] takers = new int[pricing.Worth.Length];

    /// <summary>About the work of one round.</summary>
    public static double RoundWork(SolverWorkspace workspace, Resolution resolution) =>
        workspace.Model.Places.Sum(place =>
            workspace.WorkOf(place.ClassIndex, resolution) + (WorkPerPiece * workspace.Model.Cuts.Count));

    /// <param name="enough">A worth that ends the run at once.</param>
    public TeamRoutes Run(
        TeamRoutes start, double[] firstPrices, LagrangianSettings settings, Resolution resolution, double enough,
        Func<bool> mustStop)
    {
        var prices = Perturbed(firstPrices, settings.Perturbation);
        DroneRoute[] routes = [.. start.Routes];
        Array.Clear(takers);
        Array.ForEach(routes, route => Tally(route, +1));
        var order = Enumerable.Range(0, routes.Length).ToArray();
        var best = start.Routes;
        var bestWorth = double.NegativeInfinity;
        var penalty = settings.FirstPenalty;
        var growth = Math.Pow(settings.LastPenalty / settings.FirstPenalty, 1.0 / settings.Rounds);
        workspace.Rewards.SetCosts(settings.ClipCost * pricing.UsualRate, settings.CostPerAirS * pricing.UsualRate);
        for (var round = 0; round < settings.Rounds && bestWorth < enough - TeamRoutes.Tolerance && !mustStop(); round++)
        {
            penalty *= growth;
            random.Shuffle(order);
            foreach (var drone in order)
            {
                Tally(routes[drone], -1);
                Offer(prices, penalty);
                routes[drone] = workspace.RouteOf(drone, resolution, flyable: false);
                Tally(routes[drone], +1);
            }

            if (FollowDemand(prices, settings.Drift * penalty) is var worth && worth >= bestWorth - TeamRoutes.Tolerance)
            {
                best = [.. routes];
                bestWorth = worth;
            }
        }

        return best == start.Routes ? start : Rerouting.Settle(workspace, best, resolution with { IsPrecise = true });
    }

    private double[] Perturbed(double[] prices, double perturbation)
    {
        var cuts = workspace.Model.Cuts;
        var perturbed = new double[prices.Length];
        var shares = Array.ConvertAll(cuts.Schedule.Shots, _ => perturbation * (random.NextDouble() - 0.5));
        for (var piece = 0; piece < prices.Length; piece++)
        {
            perturbed[piece] =
                pricing.Clamp(piece, prices[piece] + (shares[cuts.Shot[piece]] * pricing.Stride(piece, prices[piece])));
        }

        return perturbed;
    }

    private void Tally(DroneRoute route, int by)
    {
        foreach (var piece in route.Pieces)
        {
            takers[piece] += by;
        }
    }

    private void Offer(double[] prices, double penalty)
    {
        var pay = workspace.Rewards.Pay;
        workspace.Count(WorkPerPiece * pay.Length);
        for (var piece = 0; piece < pay.Length; piece++)
        {
            pay[piece] =
                pricing.Clamp(piece, prices[piece] + (penalty * pricing.Stride(piece, prices[piece]) * (0.5 - takers[piece])));
        }
    }

    /// <summary>Returns about what the routes would be worth once their overlaps were settled.</summary>
    private double FollowDemand(double[] prices, double step)
    {
        var worth = 0.0;
        for (var piece = 0; piece < prices.Length; piece++)
        {
            worth += takers[piece] == 0 ? 0 : pricing.Worth[piece] + (pricing.Least[piece] * (takers[piece] - 1));
            prices[piece] =
                pricing.Clamp(piece, prices[piece] - (step * pricing.Stride(piece, prices[piece]) * (takers[piece] - 1)));
        }

        return worth;
    }
}
