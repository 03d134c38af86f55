using System.Runtime.CompilerServices;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>A short list of numbers for each index, all in one array.</summary>
internal readonly record struct PackedLists(int[] Starts, int[] Items)
{
    public ReadOnlySpan<int> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Items, Starts[index], Starts[index + 1] - Starts[index]);
    }

    /// <summary>Puts each item in the list of its owner, in the order given.</summary>
    public static PackedLists Of(int count, List<(int Owner, int Item)> entries)
    {
        var starts = new int[count + 2];
        var items = new int[entries.Count];
        foreach (var (owner, _) in entries)
        {
            starts[owner + 2]++;
        }

        for (var i = 2; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        foreach (var (owner, item) in entries)
        {
            items[starts[owner + 1]++] = item;
        }

        return new(starts, items);
    }
}
