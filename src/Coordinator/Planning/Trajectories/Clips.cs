using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Planning.Trajectories;

internal static class Clips
{
    /// <summary>What is left of the clip outside those periods, in order of time.</summary>
    public static List<Clip> Without(this Clip clip, IEnumerable<Period> periods)
    {
        List<Clip> left = [];
        var fromS = clip.FromS;
        foreach (var period in periods.Append(new(clip.ToS, clip.ToS)).OrderBy(period => period.FromS))
        {
            if (Math.Min(period.FromS, clip.ToS) > fromS + 1e-6)
            {
                left.Add(clip with { FromS = fromS, ToS = Math.Min(period.FromS, clip.ToS) });
            }

            fromS = Math.Max(fromS, period.ToS);
        }

        return left;
    }
}
