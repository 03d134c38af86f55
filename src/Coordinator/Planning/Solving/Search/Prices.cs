using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>What the pieces are worth, and the range within which their prices move.</summary>
internal sealed class Prices
{
    /// <summary>Worths are looked for on a lattice this fine.</summary>
    private const double FinestGrain = 1e-3;

    private readonly double[] usual;

    /// <summary>Every plan's worth is a multiple of this. Zero if the pieces have no common measure.</summary>
    private readonly double grain;

    public Prices(SolverModel model, double[] values)
    {
        Worth = model.WhereFilmable(values);
        var seconds = model.Cuts.Seconds;
        var rates = new List<double>();
        for (var piece = 0; piece < Worth.Length; piece++)
        {
            if (Worth[piece] > 0)
            {
                Total += Worth[piece];
                rates.Add(Worth[piece] / seconds[piece]);
            }
        }

        rates.Sort();
        UsualRate = rates.Count == 0 ? 1 : rates[rates.Count / 2];
        usual = new double[Worth.Length];
        Least = new double[Worth.Length];
        for (var piece = 0; piece < Worth.Length; piece++)
        {
            usual[piece] = Math.Min(Worth[piece], UsualRate * seconds[piece]);

            // A drone that may stop filming where it likes never pays to film. One bound by the rules of a clip may have to.
            Least[piece] = model.HasClipRules ? -Worth[piece] : 0;
        }

        grain = GrainOf(Worth);
    }

    /// <summary>By piece. Also the highest price.</summary>
    public double[] Worth { get; }

    /// <summary>By piece: the lowest price.</summary>
    public double[] Least { get; }

    public double Total { get; }

    /// <summary>The median worth of a second.</summary>
    public double UsualRate { get; }

    public double[] FirstPrices() => Array.ConvertAll(usual, worth => worth / 2);

    /// <summary>
    /// How far a full step moves the price. A prized piece need only outbid the usual ones, so its worth is no guide.
    /// </summary>
    public double Stride(int piece, double price) => double.MaxNative(usual[piece], price);

    public double Clamp(int piece, double price) => double.MinNative(double.MaxNative(price, Least[piece]), Worth[piece]);

    /// <summary>Lowers a bound to the greatest worth that a plan could have.</summary>
    public double RoundDown(double bound) =>
        grain == 0 ? bound : grain * Math.Floor((bound + (TeamRoutes.Tolerance * (1 + (bound / 100)))) / grain);

    private static double GrainOf(double[] worths)
    {
        var common = 0L;
        var error = 0.0;
        foreach (var worth in worths)
        {
            var grains = (long)Math.Round(worth / FinestGrain);
            error += Math.Abs(worth - (grains * FinestGrain));
            while (grains != 0)
            {
                (common, grains) = (grains, common % grains);
            }
        }

        return error < TeamRoutes.Tolerance / 2 ? common / (1 / FinestGrain) : 0;
    }
}
