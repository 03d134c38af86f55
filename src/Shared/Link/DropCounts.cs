namespace Cinefleet.Link;

internal enum DropReason
{
    Malformed,
    Oversized,

    /// <summary>On a topic that this version does not know.</summary>
    Unknown,

    /// <summary>Names another drone or target than its topic does.</summary>
    WrongId,

    /// <summary>Came from the broker's store, though it only makes sense live.</summary>
    Retained,
}

/// <summary>How many received messages were dropped, by reason. Safe on any thread.</summary>
internal sealed class DropCounts
{
    private readonly long[] counts = new long[Enum.GetValues<DropReason>().Length];

    public long Total => counts.Sum();

    public long this[DropReason reason] => Volatile.Read(ref counts[(int)reason]);

    public void Add(DropReason reason) => Interlocked.Increment(ref counts[(int)reason]);
}
