namespace Cinefleet.Coordinator.Files.Routes;

/// <summary>Sums, interpolation and smoothing over lists of numbers.</summary>
internal static class Series
{
    public static double[] Running<T>(T[] items, Func<T, T, double> step)
    {
        var sums = new double[items.Length];
        for (var i = 1; i < items.Length; i++)
        {
            sums[i] = sums[i - 1] + step(items[i - 1], items[i]);
        }

        return sums;
    }

    /// <summary>Straight between the given values and level beyond them. <paramref name="at"/> never falls.</summary>
    public static double At(double[] at, double[] values, double x)
    {
        var found = Array.BinarySearch(at, x);
        var next = found >= 0 ? found : ~found;
        return found >= 0 || next == 0 ? values[next]
            : next == at.Length ? values[^1]
            : double.Lerp(values[next - 1], values[next], (x - at[next - 1]) / (at[next] - at[next - 1]));
    }

    /// <summary>
    /// Even steps from zero to <paramref name="end"/>, no longer than <paramref name="step"/> unless there would be too many.
    /// </summary>
    public static double[] Steps(double end, double step)
    {
        const int Most = 250_000;
        var count = (int)Math.Clamp(Math.Ceiling(end / step), 1, Most);
        return [.. Enumerable.Range(0, count + 1).Select(i => end * i / count)];
    }

    /// <summary>A Gaussian blur of evenly spaced values. The ends stay put, and a straight line stays as it is.</summary>
    public static double[] Blurred(double[] values, double sigmaSteps)
    {
        var last = values.Length - 1;
        var reach = (int)Math.Min(values.Length - 1, Math.Ceiling(3 * sigmaSteps));
        var weights = Enumerable.Range(-reach, (2 * reach) + 1)
            .Select(k => Math.Exp(-k * k / (2 * sigmaSteps * sigmaSteps))).ToArray();
        var total = weights.Sum();
        var blurred = new double[values.Length];
        for (var i = 0; i <= last; i++)
        {
            for (var j = i - reach; j <= i + reach; j++)
            {
                var value = j < 0 ? (2 * values[0]) - values[-j]
                    : j > last ? (2 * values[last]) - values[(2 * last) - j]
                    : values[j];
                blurred[i] += value * weights[j - i + reach] / total;
            }
        }

        return blurred;
    }

    /// <summary>A blur that gives back the slow part of what it took away, and so cuts bends far less.</summary>
    public static double[] Denoised(double[] values, double sigmaSteps)
    {
        var blurred = Blurred(values, sigmaSteps);
        return [.. blurred.Zip(
            Blurred([.. values.Zip(blurred, (value, calm) => value - calm)], sigmaSteps), (calm, bend) => calm + bend)];
    }
}
