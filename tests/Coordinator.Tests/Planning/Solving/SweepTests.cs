using Cinefleet.Coordinator.Experiments;
using Cinefleet.Coordinator.Planning.Solving.Graph;
using Cinefleet.Coordinator.Planning.Solving.OneDrone;
using Cinefleet.Coordinator.Planning.Solving.Team;
using Cinefleet.Coordinator.Tests.Planning.Solving.Support;

namespace Cinefleet.Coordinator.Tests.Planning.Solving;

public sealed class SweepTests
{
    [Fact]
    public void CoarseGrids_LieOnEitherSideOfTheExactValue()
    {
        var (below, above) = (0, 0);
        Assert.All(Enumerable.Range(1, 20), seed =>
        {
            var bench = AtRandomPrices(seed);
            var (safe, exact, hopeful) =
                (ValueOn(new(8, Rounding.Safe, true)), ValueOn(bench.Model.Finest), ValueOn(new(8, Rounding.Hopeful, true)));
            Assert.InRange(exact, safe, hopeful);
            Assert.Equal(exact, ValueOn(bench.Model.Finest with { IsPrecise = false }), 0.01);
            (below, above) = (below + (safe < exact ? 1 : 0), above + (hopeful > exact ? 1 : 0));

            double ValueOn(Resolution resolution) => bench.Solve(0, resolution, flyable: false).ValueOf(0);
        });

        Assert.True(below > 0 && above > 0, "The grids were not coarse.");
    }

    [Theory]
    [InlineData(16, false)]
    [InlineData(16, true)]
    [InlineData(4096, false)]
    public void TracedRoute_EarnsWhatTheSweepPromised(int columns, bool isHopeful) => Assert.All(Enumerable.Range(1, 20), seed =>
    {
        var bench = AtRandomPrices(seed);
        var finder = bench.Solve(0, new(columns, isHopeful ? Rounding.Hopeful : Rounding.Safe, true), flyable: false);
        var earned = finder.RouteOf(0).Pieces.Sum(piece => bench.Rewards.Pay[piece]);

        // The trace knows the true deadline, so on a grid that rounds it down it may do better.
        Assert.InRange(earned, finder.ValueOf(0) - 1e-9, isHopeful || columns > 16 ? finder.ValueOf(0) + 1e-9 : double.MaxValue);
    });

    [Fact]
    public void Hops_ReachExactlyTheCutsThatAStraightLineReaches() => Assert.All(Enumerable.Range(1, 3), seed =>
    {
        var graph = AtRandomPrices(seed).Model.DroneClasses[0].Graph;
        var cuts = graph.Cuts;
        for (var from = 0; from < cuts.Count; from += 7)
        {
            var reached = graph.Hops[from].ToArray().ToHashSet();
            for (var to = from + 1; to < cuts.Count && cuts.TimeS[to] <= cuts.TimeS[from] + graph.LongestS; to++)
            {
                reached.UnionWith(reached.Contains(to) ? graph.Hops[to].ToArray() : []);
                Assert.True(
                    graph.Next[to] == Cuts.None
                        || graph.Travel.CanReach(cuts.Leaving(from), cuts.Joining(to)) == reached.Contains(to),
                    $"{from} to {to}");
            }
        }
    });

    [Fact]
    public void Timeline_SortsAndCountsLikeAPlainScan() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var random = new Random(seed);
        double[] times = [.. Enumerable.Range(0, seed).Select(i => i == 50 && seed % 2 == 0 ? 1e7 : random.Next(-5, seed) / 4.0)];

        var timeline = TimeIndex.Sorting(times, out var order);

        Assert.Equal(times.Order(), timeline.TimeS);
        Assert.Equal(timeline.TimeS, order.Select(from => times[from]));
        Assert.All([.. times, 0.1, double.NegativeInfinity, double.PositiveInfinity], limit =>
            Assert.Equal(
                (times.Count(t => t < limit), times.Count(t => t <= limit)),
                (timeline.CountBelow(limit), timeline.CountUpTo(limit))));
    });

    private static SolverWorkspace AtRandomPrices(int seed)
    {
        var (problem, random) =
            ((seed % 2 == 0 ? PaperScenarios.Tight(seed) : PaperScenarios.Circuit(seed)).AsProblem(), new Random(seed));
        var bench = new SolverWorkspace(new(problem, StraightFlight.For(problem), []));
        bench.Model.Cuts.Worth.Select(worth => worth * random.NextDouble()).ToArray().CopyTo(bench.Rewards.Pay, 0);
        return bench;
    }
}
