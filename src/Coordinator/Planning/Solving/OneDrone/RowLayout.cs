using Cinefleet.Coordinator.Planning.Solving.Graph;

namespace Cinefleet.Coordinator.Planning.Solving.OneDrone;

/// <summary>
/// Where a cut's two rows lie, and the rows that they are made from. Offsets point at column <paramref name="Low"/>.
/// </summary>
/// <param name="Width">How many columns are worked out.</param>
/// <param name="IdlePad">How many columns before <paramref name="Low"/> an earlier cut reads.</param>
/// <param name="Joined">The filming row at the end of the shortest clip.</param>
/// <param name="Carried">The filming row at the next cut.</param>
internal readonly record struct CutRows(
    int Low, int Width, int Idle, int IdlePad, int Filming, int FilmingPad, int Joined, int Carried);

/// <summary>A launch to a cut, and the one cell that gives its value.</summary>
internal readonly record struct LaunchCell(int Launch, int Cut, int Cell, double TimeS);

/// <summary>
/// Lays the sweep's rows out in one array. A row holds only the columns between its cut's time and the last deadline
/// that can reach it, and its place is used again after its last reader, so the array stays in the cache.
/// </summary>
internal sealed class RowLayout
{
    /// <summary>Widths are multiples of this, which is four vectors or more on every processor.</summary>
    public const int Chunk = 32;

    /// <summary>Rows start at multiples of this, so that no load straddles two cache lines.</summary>
    public const int Alignment = 8;

    /// <summary>The offset of a row from which nothing is possible.</summary>
    public const int Nowhere = 0;

    public RowLayout(DroneClass droneClass, DeadlineGrid grid)
    {
        Grid = grid;
        var graph = droneClass.Graph;
        var launches = droneClass.Launches;
        var count = droneClass.Graph.Cuts.Count;
        var (low, width) = Spans(droneClass, grid);
        var lastReader = LastReaders(graph);
        var stride = Chunk;
        for (var row = 0; row < lastReader.Length; row++)
        {
            stride = Math.Max(stride, low[row / 2] + width[row / 2] - low[lastReader[row]] + Chunk);
        }

        // Row 2c is cut c's idle row and 2c + 1 its filming row. An origin is where column 0 would lie.
        var origin = new int[2 * count];

        // The rows that each cut is the last to read, as linked lists that end in zero.
        var firstSpent = new int[count];
        var nextSpent = new int[origin.Length];
        var free = new Stack<int>();
        for (var row = 0; row < origin.Length; row++)
        {
            nextSpent[row] = firstSpent[lastReader[row]];
            firstSpent[lastReader[row]] = row + 1;
        }

        Rows = new CutRows[count];
        Hops = new int[graph.Hops.Items.Length];
        Twins = new int[graph.Twins.Items.Length];
        Launches = new LaunchCell[launches.Count];
        Stride = stride;
        Length = stride;
        for (var cut = count - 1; cut >= 0; cut--)
        {
            var idle = 2 * cut;
            var filming = (2 * cut) + 1;
            for (var row = idle; row <= filming; row++)
            {
                origin[row] = (free.TryPop(out var place) ? place : (Length += stride) - stride) - low[lastReader[row]];
            }

            var from = low[cut];
            Rows[cut] = new(
                from, width[cut], origin[idle] + from, from - low[lastReader[idle]], origin[filming] + from,
                from - low[lastReader[filming]], FilmingAt(graph.ShortestTo[cut], from), FilmingAt(graph.Next[cut], from));
            for (var hop = graph.Hops.Starts[cut]; hop < graph.Hops.Starts[cut + 1]; hop++)
            {
                Hops[hop] = origin[2 * graph.Hops.Items[hop]] + from;
            }

            for (var twin = graph.Twins.Starts[cut]; twin < graph.Twins.Starts[cut + 1]; twin++)
            {
                Twins[twin] = FilmingAt(graph.ShortestTo[graph.Twins.Items[twin]], from);
            }

            for (var i = launches.ByClipEnd.Starts[cut]; i < launches.ByClipEnd.Starts[cut + 1]; i++)
            {
                var launch = launches.ByClipEnd.Items[i];
                var cell = grid.OfLaunch[launch] < from ? Nowhere : FilmingAt(cut, grid.OfLaunch[launch]);
                Launches[i] = new(launch, launches.Cut[launch], cell, launches.TimeS[launch]);
            }

            for (var row = firstSpent[cut] - 1; row >= 0; row = nextSpent[row] - 1)
            {
                free.Push(origin[row] + low[cut]);
            }

            Cells += (long)width[cut] * (graph.Hops[cut].Length + 4);
        }

        int FilmingAt(int cut, int column) => cut == Cuts.None ? Nowhere : origin[(2 * cut) + 1] + column;
    }

    public DeadlineGrid Grid { get; }

    public CutRows[] Rows { get; }

    /// <summary>For each hop of the graph, the idle row that it leads to.</summary>
    public int[] Hops { get; }

    /// <summary>For each twin, the filming row at the end of its shortest clip.</summary>
    public int[] Twins { get; }

    /// <summary>In the order of <see cref="Launches.ByClipEnd"/>.</summary>
    public LaunchCell[] Launches { get; }

    public int Stride { get; }

    public int Length { get; }

    /// <summary>How many cells one sweep reads and writes.</summary>
    public long Cells { get; }

    private static (int[] Low, int[] Width) Spans(DroneClass droneClass, DeadlineGrid grid)
    {
        var timeS = droneClass.Graph.Cuts.TimeS;
        var launches = droneClass.Launches;
        var low = new int[timeS.Length];
        var width = new int[timeS.Length];
        var highest = new int[timeS.Length];
        for (var launch = 1; launch < launches.Count; launch++)
        {
            highest[launches.Cut[launch]] = Math.Max(highest[launches.Cut[launch]], grid.OfLaunch[launch]);
        }

        for (var (cut, first, high) = (0, 0, 0); cut < timeS.Length; cut++)
        {
            while (first < grid.ColumnS.Length && grid.ColumnS[first] < timeS[cut])
            {
                first++;
            }

            low[cut] = first / Alignment * Alignment;
            high = Math.Max(high, Math.Max(highest[cut], low[cut]));
            width[cut] = (((high - low[cut]) / Chunk) + 1) * Chunk;
        }

        return (low, width);
    }

    private static int[] LastReaders(FlightGraph graph)
    {
        var reader = new int[2 * graph.Cuts.Count];
        for (var cut = graph.Cuts.Count - 1; cut >= 0; cut--)
        {
            reader[2 * cut] = reader[(2 * cut) + 1] = cut;
            foreach (var to in graph.Hops[cut])
            {
                reader[2 * to] = cut;
            }

            foreach (var twin in graph.Twins[cut])
            {
                ReadFilming(graph.ShortestTo[twin], cut);
            }

            ReadFilming(graph.ShortestTo[cut], cut);
            ReadFilming(graph.Next[cut], cut);
        }

        return reader;

        void ReadFilming(int cut, int by)
        {
            if (cut != Cuts.None)
            {
                reader[(2 * cut) + 1] = by;
            }
        }
    }
}
