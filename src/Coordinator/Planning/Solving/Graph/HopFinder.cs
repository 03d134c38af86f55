using System.Numerics;
using System.Runtime.Intrinsics;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>
/// Finds the fewest transits that keep every cut in reach of those that could reach it: a transitive reduction.
/// A pair that a chain of hops already joins is never put to the motion model, and the graph stays linear in size.
/// </summary>
internal sealed class HopFinder
{
    private const int WordBits = 64;
    private const int UsualHopsPerCut = 4;

    /// <summary>How many cuts one vector compares.</summary>
    private const int VectorCuts = 4;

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

    /// <summary>By cut, for the vector unit: its position, and how far a drone could have flown by its time.</summary>
    private readonly double[] east, north, up, flownM;
    private long pairs;

    private HopFinder(FlightGraph graph)
    {
        this.graph = graph;
        cuts = graph.Cuts;
        reached = new ulong[(cuts.Count / WordBits) + 1];
        pointless = new ulong[(cuts.Count / WordBits) + 1];
        horizon = new int[cuts.Count];
        keptAt = new int[cuts.Count];
        var padded = reached.Length * WordBits;
        east = new double[padded];
        north = new double[padded];
        up = new double[padded];
        flownM = new double[padded];
        for (var cut = 0; cut < cuts.Count; cut++)
        {
            (east[cut], north[cut], up[cut]) = cuts.Position[cut];
            flownM[cut] = graph.SpeedMps * cuts.TimeS[cut];
        }

        hops.Capacity = UsualHopsPerCut * cuts.Count;
    }

    public static (PackedLists Hops, PackedLists Twins) Find(FlightGraph graph)
    {
        var finder = new HopFinder(graph);
        var count = graph.Cuts.Count;
        var later = count;
        var beyond = count;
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

        return (PackedLists.Of(count, finder.hops), PackedLists.Of(count, finder.twins));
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
        pointless[cut / WordBits] |= graph.ShortestTo[cut] == Cuts.None ? 1UL << cut : 0;
        Array.Copy(pointless, cut / WordBits, reached, cut / WordBits, (beyond / WordBits) - (cut / WordBits) + 1);
        if (graph.Next[cut] != Cuts.None)
        {
            AddHop(cut, graph.Next[cut]);
        }

        for (var word = later / WordBits; word * WordBits < horizon[cut]; word++)
        {
            var untried = (word == later / WordBits ? ulong.MaxValue << later : ulong.MaxValue) & ~reached[word];
            for (untried &= Near(cut, word, untried); (untried &= ~reached[word]) != 0; untried &= untried - 1)
            {
                var other = (word * WordBits) + BitOperations.TrailingZeroCount(untried);
                if (other < horizon[cut] && IsFlyable(cut, other))
                {
                    AddHop(cut, other);
                }
            }
        }

        // Far enough ahead every cut is in reach, and earlier cuts need not look there again.
        for (var word = (horizon[cut] - 1) / WordBits;
            word > later / WordBits && (reached[word] | ~(ulong.MaxValue >> -horizon[cut])) == ulong.MaxValue;
            word--)
        {
            horizon[cut] = word * WordBits;
        }

        keptAt[cut] = kept.Count - (cut / WordBits);
        kept.AddRange(reached.AsSpan((cut / WordBits)..((horizon[cut] / WordBits) + 1)));
        SizeLimits.CheckPairs(pairs += horizon[cut] - cut);
    }

    private void AddHop(int cut, int to)
    {
        hops.Add((cut, to));
        horizon[cut] = Math.Min(horizon[cut], horizon[to]);
        reached[to / WordBits] |= 1UL << to;
        for (var word = to / WordBits; word <= horizon[cut] / WordBits; word++)
        {
            reached[word] |= kept[keptAt[to] + word];
        }
    }

    /// <summary>
    /// One bit for each cut of the word that a straight line reaches in time.
    /// Only those <paramref name="wanted"/> are sure to be tried.
    /// </summary>
    private ulong Near(int cut, int word, ulong wanted)
    {
        var near = 0UL;
        for (var bit = BitOperations.TrailingZeroCount(wanted) & -VectorCuts;
            bit < WordBits - BitOperations.LeadingZeroCount(wanted);
            bit += VectorCuts)
        {
            var other = (word * WordBits) + bit;
            var e = Ahead(east, other, cut);
            var n = Ahead(north, other, cut);
            var u = Ahead(up, other, cut);
            var reachM = Ahead(flownM, other, cut) + Vector256.Create(FlightGraph.RoundingM);
            near |= (ulong)Vector256.LessThanOrEqual((e * e) + (n * n) + (u * u), reachM * reachM).ExtractMostSignificantBits()
                << bit;
        }

        return near;

        static Vector256<double> Ahead(double[] values, int other, int cut) =>
            Vector256.Create(values, other) - Vector256.Create(values[cut]);
    }

    private bool IsNear(int from, int to)
    {
        var way = cuts.Position[to] - cuts.Position[from];
        return graph.InStraightReach(way.Dot(way), cuts.TimeS[to] - cuts.TimeS[from]);
    }

    private bool IsFlyable(int from, int to) =>
        graph.IsStraightLine || graph.Travel.CanReach(cuts.Leaving(from), cuts.Joining(to));
}
