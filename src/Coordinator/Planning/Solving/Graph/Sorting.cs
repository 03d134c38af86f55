namespace Cinefleet.Coordinator.Planning.Solving.Graph;

internal static class Sorting
{
    /// <summary>Sorts the keys in place, and returns where each came from.</summary>
    public static int[] Order(double[] keys)
    {
        var order = new int[keys.Length];
        for (var i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        Array.Sort(keys, order);
        return order;
    }

    /// <summary>How many of the sorted values are less than <paramref name="limit"/>.</summary>
    public static int CountBelow(ReadOnlySpan<double> sorted, double limit)
    {
        var (low, length) = (0, sorted.Length);
        while (length > 1)
        {
            var half = length / 2;
            low += half & -(sorted[low + half - 1] < limit ? 1 : 0);
            length -= half;
        }

        return low + (length == 1 && sorted[low] < limit ? 1 : 0);
    }
}
