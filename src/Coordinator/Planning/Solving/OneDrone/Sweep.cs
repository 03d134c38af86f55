using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cinefleet.Coordinator.Planning.Solving.Graph;

namespace Cinefleet.Coordinator.Planning.Solving.OneDrone;

internal interface ISweep
{
    RowLayout Layout { get; }

    void Run(Rewards rewards, Outlook outlook);
}

/// <summary>
/// The one-drone dynamic programme, from the last cut back to the first. Each cut has two rows, for a drone that is
/// idle there and for one that is filming, and a cell is the most that it can still earn if it lands by the column's time.
/// </summary>
/// <typeparam name="T">Single precision is twice as fast, and serves for searching. Bounds and ties need double.</typeparam>
internal sealed class Sweep<T> : ISweep
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int CacheLineBytes = 64;
    private const int LeastPinned = 8192;

    private readonly Squad squad;
    private readonly Memory<T> memory;

    public Sweep(Squad squad, RowLayout layout)
    {
        (this.squad, Layout) = (squad, layout);
        var isPinned = layout.Length >= LeastPinned;
        var array = GC.AllocateArray<T>(layout.Length + CacheLineBytes, isPinned);
        var skewBytes = isPinned ? (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (CacheLineBytes - 1)) : 0;
        memory = array.AsMemory(skewBytes / Unsafe.SizeOf<T>(), layout.Length);
        memory.Span.Slice(RowLayout.Nowhere, layout.Stride).Fill(T.NegativeInfinity);
    }

    public RowLayout Layout { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Rewards rewards, Outlook outlook)
    {
        var (graph, launches) = (squad.Graph, squad.Launches);
        var (timeS, pay, join, launchS) = (graph.Cuts.TimeS, rewards.Pay, outlook.Join, launches.TimeS);
        var (ready, taken, later) = (outlook.Ready, outlook.Launch, launches.Later);
        var cells = memory.Span;
        PriceClips(rewards, join);
        var settled = 1;
        for (var cut = timeS.Length - 1; cut >= 0; cut--)
        {
            for (var nowS = timeS[cut] - Cuts.InstantS; settled < launchS.Length && launchS[settled] >= nowS; settled++)
            {
                ready[settled] = double.MaxNative(taken[settled], ready[later[settled]]);
            }

            ref readonly var rows = ref Layout.Rows[cut];
            var leave = graph.MayLeave[cut] ? T.Zero : T.NegativeInfinity;
            var hops = Layout.Hops.AsSpan(graph.Hops.Starts[cut]..graph.Hops.Starts[cut + 1]);
            Merge(ref cells[0], rows, hops, T.CreateTruncating(join[cut]), T.CreateTruncating(pay[cut]), leave);
            for (var twin = graph.Twins.Starts[cut]; twin < graph.Twins.Starts[cut + 1]; twin++)
            {
                MergeTwin(cells, rows, Layout.Twins[twin], T.CreateTruncating(join[graph.Twins.Items[twin]]), leave);
            }

            Land(cells.Slice(rows.Filming, rows.Width), rows.Low, cut, rewards.CostPerAirS, outlook);
            foreach (var launch in launches.ByClipEnd[cut])
            {
                taken[launch] = double.CreateTruncating(cells[Layout.Launches[launch]]) + join[launches.Cut[launch]] + (rewards.CostPerAirS * launchS[launch]);
            }
        }

        for (; settled < launchS.Length; settled++)
        {
            ready[settled] = double.MaxNative(taken[settled], ready[later[settled]]);
        }
    }

    /// <summary>The inner loop. The layout keeps every offset and width inside the array, so nothing is checked here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Merge(ref T cells, in CutRows rows, ReadOnlySpan<int> hops, T join, T pay, T leave)
    {
        var lanes = Vector<T>.Count;
        var (joins, pays, leaves, never) = (new Vector<T>(join), new Vector<T>(pay), new Vector<T>(leave), new Vector<T>(T.NegativeInfinity));
        for (var column = 0; column < rows.Width; column += 4 * lanes)
        {
            ref var here = ref Unsafe.Add(ref cells, column);
            ref var from = ref At(ref here, rows.Joined);
            var a = from + joins;
            var b = Unsafe.Add(ref from, 1) + joins;
            var c = Unsafe.Add(ref from, 2) + joins;
            var d = Unsafe.Add(ref from, 3) + joins;
            foreach (var hop in hops)
            {
                from = ref At(ref here, hop);
                a = Vector.MaxNative(a, from);
                b = Vector.MaxNative(b, Unsafe.Add(ref from, 1));
                c = Vector.MaxNative(c, Unsafe.Add(ref from, 2));
                d = Vector.MaxNative(d, Unsafe.Add(ref from, 3));
            }

            ref var to = ref At(ref here, rows.Idle);
            to = a;
            Unsafe.Add(ref to, 1) = b;
            Unsafe.Add(ref to, 2) = c;
            Unsafe.Add(ref to, 3) = d;
            from = ref At(ref here, rows.Carried);
            to = ref At(ref here, rows.Filming);
            to = Vector.MaxNative(a + leaves, from + pays);
            Unsafe.Add(ref to, 1) = Vector.MaxNative(b + leaves, Unsafe.Add(ref from, 1) + pays);
            Unsafe.Add(ref to, 2) = Vector.MaxNative(c + leaves, Unsafe.Add(ref from, 2) + pays);
            Unsafe.Add(ref to, 3) = Vector.MaxNative(d + leaves, Unsafe.Add(ref from, 3) + pays);
        }

        for (var column = rows.Idle - rows.IdlePad; column < rows.Idle; column += lanes)
        {
            At(ref cells, column) = never;
        }

        for (var column = rows.Filming - rows.FilmingPad; column < rows.Filming; column += lanes)
        {
            At(ref cells, column) = never;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<T> At(ref T cells, int offset) => ref Unsafe.As<T, Vector<T>>(ref Unsafe.Add(ref cells, offset));

    private static void MergeTwin(Span<T> cells, in CutRows rows, int joined, T join, T leave)
    {
        for (var column = 0; column < rows.Width; column++)
        {
            var value = cells[joined + column] + join;
            cells[rows.Idle + column] = T.Max(cells[rows.Idle + column], value);
            cells[rows.Filming + column] = T.Max(cells[rows.Filming + column], value + leave);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Land(Span<T> filming, int low, int cut, double costPerAirS, Outlook outlook)
    {
        var (bases, starts, onwards, ready) = (squad.Graph.Bases.Length, squad.OnwardStarts, squad.Onwards, outlook.Ready);
        for (var landing = cut * bases; landing < (cut + 1) * bases; landing++)
        {
            var best = Rewards.Forbidden;
            foreach (var onward in onwards.AsSpan(starts[landing]..starts[landing + 1]))
            {
                best = double.MaxNative(best, ready[onward.Launch] - (costPerAirS * (squad.Graph.LandS[landing] + onward.AirS)));
            }

            // A row never falls from one column to the next, so the first cell that is high enough ends the work.
            var value = T.CreateTruncating(outlook.Landing[landing] = best);
            for (var column = Layout.Grid.OfLanding[landing] - low; (uint)column < (uint)filming.Length && filming[column] < value; column++)
            {
                filming[column] = value;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceClips(Rewards rewards, double[] join)
    {
        var (next, shortestTo, shot, pay) = (squad.Graph.Next, squad.Graph.ShortestTo, squad.Graph.Cuts.Shot, rewards.Pay);
        for (var cut = 0; cut < join.Length; cut++)
        {
            var (end, sum) = (shortestTo[cut], Rewards.Forbidden);
            if (end != Cuts.None)
            {
                sum = -rewards.ClipCost[shot[cut]];
                for (var piece = cut; piece != end; piece = next[piece])
                {
                    sum += pay[piece];
                }
            }

            join[cut] = sum;
        }
    }
}
