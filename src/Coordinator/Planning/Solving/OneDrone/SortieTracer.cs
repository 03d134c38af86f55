using System.Runtime.CompilerServices;
using Cinefleet.Coordinator.Planning.Solving.Graph;

namespace Cinefleet.Coordinator.Planning.Solving.OneDrone;

/// <summary>
/// Works out one column of the sweep again, over one battery's span, and reads the sortie off it.
/// That costs less than keeping every row.
/// </summary>
internal sealed class SortieTracer(FlightGraph graph, ValueTable valueTable)
{
    private readonly double[] idle = new double[graph.Cuts.Count];
    private readonly double[] filming = new double[graph.Cuts.Count];
    private double[] pay = [];
    private double deadlineS;

    /// <summary>The first cut that lies beyond the deadline.</summary>
    private int end;

    /// <summary>How many cuts have been worked out so far.</summary>
    public long Steps { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Idle(int cut) => (uint)cut < (uint)end ? idle[cut] : Rewards.Forbidden;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Filming(int cut) => (uint)cut < (uint)end ? filming[cut] : Rewards.Forbidden;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int first, double untilS, Rewards rewards)
    {
        pay = rewards.Pay;
        deadlineS = untilS;
        end = graph.Cuts.Timeline.CountUpTo(untilS);
        var bases = graph.Bases.Length;
        var landS = graph.LandS;
        var landings = valueTable.Landing;
        var hops = graph.Hops;
        var twins = graph.Twins;
        var next = graph.Next;
        var mayLeave = graph.MayLeave;
        for (var cut = end - 1; cut >= first; cut--)
        {
            var free = Joining(cut);
            foreach (var hop in hops[cut])
            {
                free = double.MaxNative(free, Idle(hop));
            }

            foreach (var twin in twins[cut])
            {
                free = double.MaxNative(free, Joining(twin));
            }

            var busy = double.MaxNative(Filming(next[cut]) + pay[cut], mayLeave[cut] ? free : Rewards.Forbidden);
            for (var landing = cut * bases; landing < (cut + 1) * bases; landing++)
            {
                busy = landS[landing] <= untilS ? double.MaxNative(busy, landings[landing]) : busy;
            }

            idle[cut] = free;
            filming[cut] = busy;
        }

        Steps += Math.Max(0, end - first);
    }

    /// <summary>Where a drone that is idle at the cut starts its next clip.</summary>
    public int NextClip(int cut)
    {
        while (Joining(cut) != idle[cut])
        {
            foreach (var twin in graph.Twins[cut])
            {
                if (Joining(twin) == idle[cut])
                {
                    return twin;
                }
            }

            var hops = graph.Hops[cut];
            var hop = 0;
            while (Idle(hops[hop]) != idle[cut])
            {
                hop++;
            }

            cut = hops[hop];
        }

        return cut;
    }

    /// <summary>
    /// Lists the takes of a drone that has filmed from <paramref name="from"/> to <paramref name="cut"/>, and
    /// returns its landing.
    /// </summary>
    public int Follow(int from, int cut, List<GraphTake> takes)
    {
        while (true)
        {
            if (Filming(graph.Next[cut]) + pay[cut] == filming[cut])
            {
                cut = graph.Next[cut];
                continue;
            }

            takes.Add(new(from, cut));
            var soonest = Cuts.None;
            for (var landing = cut * graph.Bases.Length; landing < (cut + 1) * graph.Bases.Length; landing++)
            {
                var isBest = graph.LandS[landing] <= deadlineS && valueTable.Landing[landing] == filming[cut];
                soonest = isBest && (soonest == Cuts.None || graph.LandS[landing] < graph.LandS[soonest]) ? landing : soonest;
            }

            if (soonest != Cuts.None)
            {
                return soonest;
            }

            from = NextClip(cut);
            cut = graph.ShortestTo[from];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Joining(int cut) => Filming(graph.ShortestTo[cut]) + valueTable.Join[cut];
}
