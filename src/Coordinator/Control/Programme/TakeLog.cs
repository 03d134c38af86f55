namespace Cinefleet.Coordinator.Control.Programme;

/// <summary>An unbroken stretch of one shot by one drone, in mission time.</summary>
internal sealed record ShotTake(string Shot, string Drone, double FromS, double ToS);

/// <summary>Joins the drones' reports into takes.</summary>
/// <param name="bridgeS">A take goes on through a break or a silence no longer than this.</param>
internal sealed class TakeLog(double bridgeS, ShotTake[] saved)
{
    private readonly List<ShotTake> takes = [.. saved];
    private readonly Dictionary<string, int> latest = saved.Index().GroupBy(t => t.Item.Drone)
        .ToDictionary(g => g.Key, g => g.Last().Index);

    public IReadOnlyList<ShotTake> Takes => takes;

    /// <summary>The seconds between two times that at least one of the stretches covers.</summary>
    public static double Covered(IEnumerable<(double FromS, double ToS)> stretches, double fromS, double toS)
    {
        var coveredS = 0.0;
        foreach (var stretch in stretches.Order())
        {
            var endS = Math.Min(stretch.ToS, toS);
            coveredS += Math.Max(0, endS - Math.Max(stretch.FromS, fromS));
            fromS = Math.Max(fromS, endS);
        }

        return coveredS;
    }

    /// <summary>The drone is on that shot at that time.</summary>
    public void Add(string droneId, string shotId, double t)
    {
        if (latest.TryGetValue(droneId, out var index) && takes[index] is var open && open.Shot == shotId
            && t - open.ToS <= bridgeS)
        {
            takes[index] = open with { ToS = Math.Max(open.ToS, t) };
        }
        else
        {
            latest[droneId] = takes.Count;
            takes.Add(new(shotId, droneId, t, t));
        }
    }

    /// <summary>The drone is known to be on no shot, so its take is not carried on later.</summary>
    public void End(string droneId) => latest.Remove(droneId);
}
