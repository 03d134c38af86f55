using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Autopilots;

internal static class Noise
{
    /// <summary>One step of a drift that stays near zero, with this standard deviation on each axis.</summary>
    /// <param name="share">The step as a share of the time over which it forgets.</param>
    public static Flat Wander(Flat now, double sigma, double share, Random random) =>
        (now * (1 - share)) + (new Flat(random.NextDouble() - 0.5, random.NextDouble() - 0.5) * (sigma * Math.Sqrt(24 * share)));
}
