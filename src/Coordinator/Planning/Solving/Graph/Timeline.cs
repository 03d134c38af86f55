using System.Runtime.CompilerServices;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>
/// Finite times in order. They are spread fairly evenly over an event, so dealing them into as many buckets as there
/// are times sorts them, and finds one, in about a step each.
/// </summary>
internal sealed class Timeline
{
    private const int LongestShuffle = 24;

    private readonly int[] starts;
    private readonly double firstS;
    private readonly double bucketsPerS;

    /// <param name="order">If given, is filled with where each time came from.</param>
    public Timeline(ReadOnlySpan<double> times, int[]? order = null)
    {
        var (first, last) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var time in times)
        {
            (first, last) = (double.MinNative(first, time), double.MaxNative(last, time));
        }

        (firstS, bucketsPerS) = last > first ? (first, times.Length / (last - first)) : (0, 1);
        (TimeS, starts) = (new double[times.Length], new int[times.Length + 3]);
        order ??= new int[times.Length];
        foreach (var time in times)
        {
            starts[BucketOf(time) + 2]++;
        }

        var fullest = 0;
        for (var bucket = 2; bucket < starts.Length; bucket++)
        {
            fullest = Math.Max(fullest, starts[bucket]);
            starts[bucket] += starts[bucket - 1];
        }

        for (var i = 0; i < times.Length; i++)
        {
            var at = starts[BucketOf(times[i]) + 1]++;
            (TimeS[at], order[at]) = (times[i], i);
        }

        if (fullest > LongestShuffle)
        {
            Array.Sort(TimeS, order);
        }
        else
        {
            SortWithinBuckets(TimeS, order);
        }
    }

    public double[] TimeS { get; }

    /// <summary>How many of the times are less than <paramref name="limitS"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountBelow(double limitS)
    {
        var bucket = BucketOf(limitS);
        var (low, high) = (starts[bucket], starts[bucket + 1]);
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
            var (time, from, at) = (times[i], order[i], i);
            for (; at > 0 && times[at - 1] > time; at--)
            {
                (times[at], order[at]) = (times[at - 1], order[at - 1]);
            }

            (times[at], order[at]) = (time, from);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BucketOf(double timeS) =>
        double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative((timeS - firstS) * bucketsPerS, 0), TimeS.Length));
}
