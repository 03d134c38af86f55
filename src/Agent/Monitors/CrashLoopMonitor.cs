namespace Cinefleet.Agent.Monitors;

/// <summary>
/// Counts the starts of the agent that did not last. The count is stored at each start, before anything can crash.
/// </summary>
internal sealed class CrashLoopMonitor(int shortLivesBefore)
{
    private const int MostShortLives = 2;
    private const int HopelessLives = 12;
    private const double ShortLifeS = 10;

    private double? startedS;

    /// <summary>How many lives in a row have been short, if this one ends now.</summary>
    public int ShortLives { get; private set; } = shortLivesBefore + 1;

    public bool IsLooping => ShortLives > MostShortLives;

    /// <summary>The loop has gone on for so long that a flight home in fits and starts is no longer worth it.</summary>
    public bool IsHopeless => ShortLives >= HopelessLives;

    public void Tick(double nowS)
    {
        startedS ??= nowS;
        ShortLives = nowS - startedS >= ShortLifeS ? 0 : ShortLives;
    }

    /// <summary>A stop that was asked for is no crash.</summary>
    public void Excuse() => ShortLives = 0;
}
