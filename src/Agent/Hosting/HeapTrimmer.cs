namespace Cinefleet.Agent.Hosting;

/// <summary>
/// Collects old plans and stored states before they pile up. They are large objects, of which the runtime keeps 3 MB between
/// collections, and native code has no setting for that. Called after a tick, its pause falls in the wait for the next.
/// </summary>
/// <param name="heapBytes">The size of the heap, garbage included.</param>
internal sealed class HeapTrimmer(Func<long> heapBytes, Action collect)
{
    public const int TicksPerLook = 20;

    /// <summary>More than the young generations ever hold, so that steady flight needs no full collection.</summary>
    public const long MostGrowthBytes = 768 << 10;

    private long leastBytes = heapBytes();
    private long ticks;

    public static HeapTrimmer OfProcess() => new(() => GC.GetTotalMemory(forceFullCollection: false), GC.Collect);

    public void Tick()
    {
        if (++ticks % TicksPerLook != 0)
        {
            return;
        }

        var bytes = heapBytes();
        leastBytes = Math.Min(leastBytes, bytes);
        if (bytes - leastBytes > MostGrowthBytes)
        {
            collect();
            leastBytes = heapBytes();
        }
    }
}
