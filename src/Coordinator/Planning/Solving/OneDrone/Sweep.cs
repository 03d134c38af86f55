using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cinefleet.Coordinator.Planning.Solving.Graph;

namespace Cinefleet.Coordinator.Planning.Solving.OneDrone;

internal interface ISweep
{
    RowLayout Layout { get; }

    /// <summary>Returns how many landings had to weigh a ferry flight.</summary>
    int Run(Rewards rewards, ValueTable valueTable);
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

    private readonly DroneClass droneClass;
    private readonly T[] memory;
    private readonly BaseArrival[] arrivals;

    /// <summary>
    /// A vector of minus infinity and then one of zeros. A load across the two hides the lanes before a column.
    /// </summary>
    private readonly T[] steps = new T[2 * Vector<T>.Count];

    /// <summary>The earliest launch that has been summed up.</summary>
    private int settled;
    private int ferries;

    public Sweep(DroneClass droneClass, RowLayout layout)
    {
        this.droneClass = droneClass;
        Layout = layout;
        arrivals = new BaseArrival[droneClass.Graph.Bases.Length];
        steps.AsSpan(0, Vector<T>.Count).Fill(T.NegativeInfinity);
        memory = GC.AllocateUninitializedArray<T>(layout.Length + CacheLineBytes);
    }

    public RowLayout Layout { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(Rewards rewards, ValueTable valueTable)
    {
        var graph = droneClass.Graph;
        var launches = droneClass.Launches;
        var timeS = graph.Cuts.TimeS;
        var pay = rewards.Pay;
        var join = valueTable.Join;
        var taken = valueTable.Launch;
        var costPerAirS = rewards.CostPerAirS;
        var hopStarts = graph.Hops.Starts;
        var twinStarts = graph.Twins.Starts;
        var launchStarts = launches.ByClipEnd.Starts;
        var cells = AlignedCells();
        cells.Slice(RowLayout.Nowhere, Layout.Stride).Fill(T.NegativeInfinity);
        PriceClips(rewards, join);
        settled = Launches.Stay;
        ferries = 0;
        for (var cut = timeS.Length - 1; cut >= 0; cut--)
        {
            ref readonly var rows = ref Layout.Rows[cut];
            var leave = graph.MayLeave[cut] ? T.Zero : T.NegativeInfinity;
            var hops = new ReadOnlySpan<int>(Layout.Hops, hopStarts[cut], hopStarts[cut + 1] - hopStarts[cut]);
            Merge(ref cells[0], rows, hops, T.CreateTruncating(join[cut]), T.CreateTruncating(pay[cut]), leave);
            for (var twin = twinStarts[cut]; twin < twinStarts[cut + 1]; twin++)
            {
                MergeTwin(cells, rows, Layout.Twins[twin], T.CreateTruncating(join[graph.Twins.Items[twin]]), leave);
            }

            Land(cells.Slice(rows.Filming, rows.Width), rows.Low, cut, costPerAirS, valueTable);
            foreach (ref readonly var launch in new ReadOnlySpan<LaunchCell>(
                Layout.Launches, launchStarts[cut], launchStarts[cut + 1] - launchStarts[cut]))
            {
                taken[launch.Launch] = double.CreateTruncating(cells[launch.Cell]) + join[launch.Cut]
                    + (costPerAirS * launch.TimeS);
            }
        }

        Settle(double.NegativeInfinity, valueTable);
        return ferries;
    }

    /// <summary>Should the collector move the array during a sweep, that sweep is only slower.</summary>
    private Span<T> AlignedCells() =>
        memory.AsSpan(
            (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (CacheLineBytes - 1)) / Unsafe.SizeOf<T>(), Layout.Length);

    /// <summary>The inner loop. The layout keeps every offset and width inside the array, so nothing is checked here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Merge(ref T cells, in CutRows rows, ReadOnlySpan<int> hops, T join, T pay, T leave)
    {
        var lanes = Vector<T>.Count;
        var joins = new Vector<T>(join);
        var pays = new Vector<T>(pay);
        var leaves = new Vector<T>(leave);
        var never = new Vector<T>(T.NegativeInfinity);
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
    private void Land(Span<T> filming, int low, int cut, double costPerAirS, ValueTable valueTable)
    {
        var bases = droneClass.Graph.Bases.Length;
        var onwards = droneClass.Onwards;
        var landS = droneClass.Graph.LandS;
        var firstColumns = Layout.Grid.OfLanding;
        var ready = valueTable.Ready;
        var anywhere = valueTable.ReadyAnywhere;
        var landings = valueTable.Landing;
        var lanes = Vector<T>.Count;
        ref var row = ref MemoryMarshal.GetReference(filming);
        ref var fromLane = ref MemoryMarshal.GetArrayDataReference(steps);
        for (var landing = cut * bases; landing < (cut + 1) * bases; landing++)
        {
            var (launch, elsewhere) = onwards[landing];
            if (Math.Max(launch, elsewhere) > settled)
            {
                Settle(droneClass.Graph.Cuts.TimeS[cut], valueTable);
            }

            var best = anywhere[elsewhere] > ready[launch] ? WithFerries(landing, costPerAirS, valueTable) : ready[launch];
            var value =
                T.CreateTruncating(landings[landing] = best - (costPerAirS * double.MinNative(landS[landing], double.MaxValue)));
            var first = firstColumns[landing] - low;
            if ((uint)first >= (uint)filming.Length || landS[landing] == double.PositiveInfinity)
            {
                continue;
            }

            // A row never falls from one column to the next, so the first vector that starts high enough ends the work.
            var values = new Vector<T>(value);
            var column = first & -lanes;
            At(ref row, column) = Vector.MaxNative(At(ref row, column), values + At(ref fromLane, lanes - (first - column)));
            while ((column += lanes) < filming.Length && Unsafe.Add(ref row, column) < value)
            {
                At(ref row, column) = Vector.MaxNative(At(ref row, column), values);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double WithFerries(int landing, double costPerAirS, ValueTable valueTable)
    {
        var home = landing % arrivals.Length;
        droneClass.Ferries.Spread(home, droneClass.Graph.LandS[landing] + droneClass.Graph.Bases[home].SwapS, arrivals);
        ferries++;
        return valueTable.BestLine(arrivals, costPerAirS).Value;
    }

    /// <summary>Sums up the launches from that time on. Their first clips end later, so the sweep has passed them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Settle(double fromS, ValueTable valueTable)
    {
        var taken = valueTable.Launch;
        var ready = valueTable.Ready;
        var anywhere = valueTable.ReadyAnywhere;
        var later = droneClass.Launches.Later;
        var last = droneClass.Launches.FirstFrom(fromS);
        var best = anywhere[settled];
        for (var launch = settled + 1; launch <= last; launch++)
        {
            ready[launch] = double.MaxNative(taken[launch], ready[later[launch]]);
            anywhere[launch] = best = double.MaxNative(best, taken[launch]);
        }

        settled = Math.Max(settled, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceClips(Rewards rewards, double[] join)
    {
        var next = droneClass.Graph.Next;
        var shortestTo = droneClass.Graph.ShortestTo;
        var shot = droneClass.Graph.Cuts.Shot;
        var pay = rewards.Pay;
        for (var cut = 0; cut < join.Length; cut++)
        {
            var end = shortestTo[cut];
            var sum = Rewards.Forbidden;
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
