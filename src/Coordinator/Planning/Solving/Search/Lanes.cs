using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>All that one thread of the search owns.</summary>
internal sealed class Lane
{
    private readonly Random random;

    public Lane(Workbench bench, Market market, int seed)
    {
        (Bench, random) = (bench, new(seed));
        Negotiation = new(bench, market, random);
    }

    public Workbench Bench { get; }

    public Negotiation Negotiation { get; }

    /// <summary>A seeded draw, evenly spread on a scale of ratios.</summary>
    public double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
}

/// <summary>Always two, however many cores there are, so that the plan does not depend on the machine.</summary>
internal sealed class Lanes(Workbench bench, Market market, Allowance allowance)
{
    /// <summary>Shorter jobs run in turn, since waking a thread on a busy machine takes longer than they do.</summary>
    private const double LeastSharedWork = 1e6;

    private Lane? second;

    public Lane First { get; } = new(bench, market, seed: 1);

    /// <summary>Runs two jobs side by side, and charges the allowance for the longer.</summary>
    /// <param name="work">About that of each.</param>
    public (Roster, Roster) Run(double work, Func<Lane, Roster> one, Func<Lane, Roster> other)
    {
        second ??= new(new(bench.Model), market, seed: 2);
        var (firstWork, secondWork) = (bench.Work, second.Bench.Work);
        var results = new Roster[2];
        if (work < LeastSharedWork)
        {
            (results[0], results[1]) = (one(First), other(second));
        }
        else
        {
            Parallel.Invoke(() => results[0] = one(First), () => results[1] = other(second));
        }

        allowance.Spend(Math.Max(bench.Work - firstWork, second.Bench.Work - secondWork));
        return (results[0], results[1]);
    }
}
