using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>All that one thread of the search owns.</summary>
internal sealed class SearchThread
{
    private readonly Random random;

    public SearchThread(SolverWorkspace workspace, Prices pricing, int seed)
    {
        Workspace = workspace;
        random = new(seed);
        Lagrangian = new(workspace, pricing, random);
    }

    public SolverWorkspace Workspace { get; }

    public AugmentedLagrangian Lagrangian { get; }

    /// <summary>A seeded draw, evenly spread on a scale of ratios.</summary>
    public double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
}

/// <summary>Always two, however many cores there are, so that the plan does not depend on the machine.</summary>
internal sealed class SearchThreads(SolverWorkspace workspace, Prices pricing, SearchBudget budget)
{
    /// <summary>Shorter jobs run in turn, since waking a thread on a busy machine takes longer than they do.</summary>
    private const double LeastSharedWork = 1e6;

    private SearchThread? second;

    public SearchThread First { get; } = new(workspace, pricing, seed: 1);

    /// <summary>Runs two jobs side by side, and charges the budget for the longer.</summary>
    /// <param name="work">About that of each.</param>
    public (TeamRoutes, TeamRoutes) Run(double work, Func<SearchThread, TeamRoutes> one, Func<SearchThread, TeamRoutes> other)
    {
        second ??= new(new(workspace.Model), pricing, seed: 2);
        var firstWork = workspace.Work;
        var secondWork = second.Workspace.Work;
        var results = new TeamRoutes[2];
        if (work < LeastSharedWork)
        {
            results[0] = one(First);
            results[1] = other(second);
        }
        else
        {
            Parallel.Invoke(() => results[0] = one(First), () => results[1] = other(second));
        }

        budget.Spend(Math.Max(workspace.Work - firstWork, second.Workspace.Work - secondWork));
        return (results[0], results[1]);
    }
}
