namespace Cinefleet.Benchmarks.Support;

internal static class Samples
{
    /// <summary>The least sample that <paramref name="percent"/> per cent of the samples do not exceed.</summary>
    public static double Percentile(this IEnumerable<double> samples, double percent)
    {
        var sorted = samples.Order().ToArray();
        return sorted[Math.Max(0, (int)Math.Ceiling(sorted.Length * percent / 100) - 1)];
    }
}
