using System.Numerics;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>
/// Finds the fewest transits that keep every cut in reach of those that could reach it: a transitive reduction.
/// A pair that a chain of hops already joins is never put to the motion model, and the graph stays linear in size.
/// </summary>
internal sealed class HopFinder
{
    private readonly FlightGraph graph;
    private readonly Cuts cuts;
    private readonly List<(int, int)> hops = [];
    private readonly List<(int, int)> twins = [];

    /// <summary>One bit for each cut that the cut in hand reaches, or that is not worth reaching.</summary>
    private readonly ulong[] reached;

    /// <summary>By cut: from this index on, every cut is in reach or beyond a battery.</summary>
    private readonly int[] horizon;

    /// <summary>By cut: where its words of <see cref="reached"/>, from its own up to its horizon, are kept.</summary>
    private readonly int[] keptAt;
    private readonly List<ulong> kept = [];
    private readonly ulong[] pointless;
    private long pairs;

    private HopFinder(FlightGraph graph)
    {
        (this.graph, cuts) = (graph, graph.Cuts);
        (reached, pointless) = (new ulong[(cuts.Count / 64) + 1], new ulong[(cuts.Count / 64) + 1]);
        (horizon, keptAt) = (new int[cuts.Count], new int[cuts.Count]);
    }

    public static (Lists Hops, Lists Twins) Find(FlightGraph graph)
    {
        var finder = new HopFinder(graph);
        var count = graph.Cuts.Count;
        var (later, beyond) = (count, count);
        var timeS = graph.Cuts.TimeS;
        for (var cut = count - 1; cut >= 0; cut--)
        {
            later = cut + 1 < count && timeS[cut + 1] > timeS[cut] ? cut + 1 : later;
            while (beyond > later && timeS[beyond - 1] > timeS[cut] + graph.LongestS)
            {
                beyond--;
            }

            finder.FindTwins(cut, later);
            finder.FindHops(cut, later, beyond);
        }

        return (Lists.Of(count, finder.hops), Lists.Of(count, finder.twins));
    }

    private void FindTwins(int cut, int later)
    {
        for (var other = later - 1; other >= 0 && cuts.TimeS[other] == cuts.TimeS[cut]; other--)
        {
            if (other != cut && graph.ShortestTo[other] != Cuts.None && IsNear(cut, other) && IsFlyable(cut, other))
            {
                twins.Add((cut, other));
            }
        }
    }

    private void FindHops(int cut, int later, int beyond)
    {
        horizon[cut] = beyond;
        pointless[cut / 64] |= graph.ShortestTo[cut] == Cuts.None ? 1UL << cut : 0;
        Array.Copy(pointless, cut / 64, reached, cut / 64, (beyond / 64) - (cut / 64) + 1);
        if (graph.Next[cut] != Cuts.None)
        {
            AddHop(cut, graph.Next[cut]);
        }

        for (var word = later / 64; word * 64 < horizon[cut]; word++)
        {
            var untried = word == later / 64 ? ulong.MaxValue << later : ulong.MaxValue;
            while ((untried &= ~reached[word]) != 0)
            {
                var other = (word * 64) + BitOperations.TrailingZeroCount(untried);
                untried &= untried - 1;
                if (other < horizon[cut] && IsNear(cut, other) && IsFlyable(cut, other))
                {
                    AddHop(cut, other);
                }
            }
        }

        keptAt[cut] = kept.Count - (cut / 64);
        kept.AddRange(reached.AsSpan((cut / 64)..((horizon[cut] / 64) + 1)));
        SizeLimits.CheckPairs(pairs += horizon[cut] - cut);
    }

    private void AddHop(int cut, int to)
    {
        hops.Add((cut, to));
        horizon[cut] = Math.Min(horizon[cut], horizon[to]);
        reached[to / 64] |= 1UL << to;
        for (var word = to / 64; word <= horizon[cut] / 64; word++)
        {
            reached[word] |= kept[keptAt[to] + word];
        }
    }

    private bool IsNear(int from, int to)
    {
        var way = cuts.Position[to] - cuts.Position[from];
        return graph.InStraightReach(way.Dot(way), cuts.TimeS[to] - cuts.TimeS[from]);
    }

    private bool IsFlyable(int from, int to) => graph.IsStraightLine || graph.Travel.CanReach(cuts.Leaving(from), cuts.Joining(to));
}
