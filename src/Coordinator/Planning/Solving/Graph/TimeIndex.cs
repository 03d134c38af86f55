using System.Runtime.CompilerServices;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>
/// Finite times in order. They are spread fairly evenly over an event, so dealing them into as many buckets as there
/// are times sorts them, and finds one, in about a step each.
/// </summary>
internal sealed class TimeIndex
{
    private const int LongestShuffle = 24;

    private readonly int[] starts;
    private readonly int fullest;
    private readonly double firstS;
    private readonly double bucketsPerS;

    /// <param name="times">In order. They are kept, not copied.</param>
    public TimeIndex(double[] times)
        : this(times, times.Length > 0 ? times[0] : 0, times.Length > 0 ? times[^1] : 0, times)
    {
    }

    private TimeIndex(ReadOnlySpan<double> times, double first, double last, double[] store)
    {
        (firstS, bucketsPerS) = last > first ? (first, times.Length / (last - first)) : (0, 1);
        TimeS = store;
        starts = new int[times.Length + 2];
        foreach (var time in times)
        {
            starts[BucketOf(time) + 1]++;
        }

        for (var (bucket, sum) = (1, 0); bucket < starts.Length; bucket++)
        {
            fullest = Math.Max(fullest, starts[bucket]);
            starts[bucket] = sum += starts[bucket];
        }
    }

    public double[] TimeS { get; }

    /// <param name="order">Where each time came from.</param>
    public static TimeIndex Sorting(ReadOnlySpan<double> times, out int[] order)
    {
        var first = double.PositiveInfinity;
        var last = double.NegativeInfinity;
        foreach (var time in times)
        {
            first = double.MinNative(first, time);
            last = double.MaxNative(last, time);
        }

        var timeline = new TimeIndex(times, first, last, new double[times.Length]);
        var sorted = timeline.TimeS;
        var free = (int[])timeline.starts.Clone();
        order = new int[times.Length];
        for (var i = 0; i < times.Length; i++)
        {
            var at = free[timeline.BucketOf(times[i])]++;
            sorted[at] = times[i];
            order[at] = i;
        }

        if (timeline.fullest > LongestShuffle)
        {
            Array.Sort(sorted, order);
        }
        else
        {
            SortWithinBuckets(sorted, order);
        }

        return timeline;
    }

    /// <summary>How many of the times are less than <paramref name="limitS"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountBelow(double limitS)
    {
        var bucket = BucketOf(limitS);
        var low = starts[bucket];
        var high = starts[bucket + 1];
        while (low < high)
        {
            var middle = (low + high) >> 1;
            (low, high) = TimeS[middle] < limitS ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public int CountUpTo(double limitS) => CountBelow(Math.BitIncrement(limitS));

    private static void SortWithinBuckets(double[] times, int[] order)
    {
        for (var i = 1; i < times.Length; i++)
        {
            var time = times[i];
            var from = order[i];
            var at = i;
            for (; at > 0 && times[at - 1] > time; at--)
            {
                times[at] = times[at - 1];
                order[at] = order[at - 1];
            }

            times[at] = time;
            order[at] = from;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BucketOf(double timeS) =>
        double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative((timeS - firstS) * bucketsPerS, 0), TimeS.Length));
}
