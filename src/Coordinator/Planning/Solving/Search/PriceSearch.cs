using Cinefleet.Coordinator.Planning.Solving.OneDrone;
using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>
/// The upper bound. Whatever the prices, no plan is worth more than the unpaid worth of all pieces plus what each drone
/// could earn alone. This looks for prices that make that sum small, by the volume algorithm: it steps against a running
/// mean of how many drones want each piece, and keeps a step only if the sum falls.
/// </summary>
/// <param name="closedS">A gap of fewer seconds than this is not worth more work.</param>
internal sealed class PriceSearch(Prices pricing, double closedS)
{
    /// <summary>The mean remembers about the last fifth of the steps.</summary>
    private const double InverseMemoryShare = 5;
    private const double MostWeight = 0.06;
    private const double LeastWeight = 3e-4;

    // A step's reach is the share of the gap that it would close if the sum fell in a straight line.
    private const double FirstReach = 0.05;
    private const double LeastFirstReach = 0.02;
    private const double LeastReach = 0.004;
    private const double MostReach = 2;
    private const double ReachGrowth = 1.1;
    private const double ReachShrinkage = 0.66;
    private const int FailuresBeforeShrinking = 8;

    private const double WorkPerPiece = 8;

    /// <summary>The share by which a sum in single precision may fall short.</summary>
    private const double SumError = 1e-6;

    /// <summary>Keeps a step finite when no price can move.</summary>
    private const double LeastSquare = 1e-12;

    private readonly double[] demand = [.. pricing.Worth.Select(_ => 1.0)];
    private readonly int[] takers = new int[pricing.Worth.Length];
    private double[] prices = pricing.FirstPrices();
    private double[] trial = new double[pricing.Worth.Length];
    private int stepsTaken;
    private double reach = FirstReach;

    /// <summary>The least bound that has been proven.</summary>
    public double Bound { get; private set; } = pricing.Total;

    /// <summary>The last sum, not rounded, which shows progress too small to move <see cref="Bound"/>.</summary>
    public double Sum { get; private set; } = pricing.Total;

    public double[] CopyPrices() => [.. prices];

    public bool Proves(double worth) => IsClosed(Bound, worth);

    /// <summary>About the work of one step.</summary>
    public static double StepWork(SolverWorkspace workspace, Resolution resolution) =>
        Enumerable.Range(0, workspace.Model.DroneClasses.Length).Sum(classIndex => workspace.WorkOf(classIndex, resolution))
        + ((WorkPerPiece + (SolverWorkspace.PerTracedCut * workspace.Model.Drones / 3)) * workspace.Model.Cuts.Count);

    /// <param name="worth">Of the best plan known, which the steps aim at.</param>
    public void Run(SolverWorkspace workspace, int steps, Resolution resolution, double worth, Func<bool> mustStop)
    {
        resolution = resolution with { Rounding = Rounding.Hopeful };
        var sum = Evaluate(workspace, prices, resolution, countTakers: true);
        reach = Math.Max(reach, LeastFirstReach);
        var failures = 0;
        for (var step = 0; step < steps && !IsClosed(pricing.RoundDown(sum * (1 + SumError)), worth) && !mustStop(); step++)
        {
            Propose(Math.Clamp(InverseMemoryShare / ++stepsTaken, LeastWeight, MostWeight), sum - worth);
            var tried = Evaluate(workspace, trial, resolution, countTakers: true);
            if (tried < sum)
            {
                reach = StillFalls() ? Math.Min(MostReach, reach * ReachGrowth) : reach;
                (prices, trial) = (trial, prices);
                sum = tried;
                failures = 0;
            }
            else if (++failures >= FailuresBeforeShrinking)
            {
                reach = Math.Max(LeastReach, reach * ReachShrinkage);
                failures = 0;
            }
        }

        // Only this sum is trusted: double precision, and no battery rounded down.
        Sum = Evaluate(workspace, prices, workspace.Model.Finest with { Rounding = Rounding.Hopeful }, countTakers: false);
        Bound = Math.Min(Bound, pricing.RoundDown(Sum));
    }

    private bool IsClosed(double bound, double worth) => bound - worth < closedS * pricing.UsualRate;

    private void Propose(double weight, double gap)
    {
        var square = LeastSquare;
        for (var piece = 0; piece < prices.Length; piece++)
        {
            var price = prices[piece];
            var excess = (demand[piece] += weight * (takers[piece] - demand[piece])) - 1;
            var isStuck = excess > 0 ? price <= pricing.Least[piece] : price >= pricing.Worth[piece];
            square += isStuck ? 0 : pricing.Stride(piece, price) * excess * excess;
        }

        var length = reach * gap / square;
        for (var piece = 0; piece < prices.Length; piece++)
        {
            trial[piece] =
                pricing.Clamp(piece, prices[piece] - (length * pricing.Stride(piece, prices[piece]) * (demand[piece] - 1)));
        }
    }

    /// <summary>Whether the sum was still falling at the end of the step, so that a longer one would have done better.</summary>
    private bool StillFalls()
    {
        var slope = 0.0;
        for (var piece = 0; piece < prices.Length; piece++)
        {
            slope += (takers[piece] - 1) * (trial[piece] - prices[piece]);
        }

        return slope <= 0;
    }

    private double Evaluate(SolverWorkspace workspace, double[] at, Resolution resolution, bool countTakers)
    {
        var model = workspace.Model;
        var sum = 0.0;
        at.CopyTo(workspace.Rewards.Pay, 0);
        workspace.Rewards.SetCosts(perClip: 0, perAirS: 0);
        workspace.Count(WorkPerPiece * at.Length);
        for (var piece = 0; piece < at.Length; piece++)
        {
            sum += pricing.Worth[piece] - at[piece];
        }

        Array.Clear(takers);
        for (var classIndex = 0; classIndex < model.DroneClasses.Length; classIndex++)
        {
            var finder = workspace.Solve(classIndex, resolution, flyable: false);
            for (var member = 0; member < model.DroneClasses[classIndex].Drones.Length; member++)
            {
                // A drone that has no way down has no route, and earns nothing.
                sum += Math.Max(0, finder.ValueOf(member));
                foreach (var piece in countTakers ? finder.RouteOf(member).Pieces : [])
                {
                    takers[piece]++;
                }
            }
        }

        return sum;
    }
}
