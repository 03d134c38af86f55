using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Trajectories;

internal readonly record struct Period(double FromS, double ToS)
{
    public double DurationS => ToS - FromS;
}

/// <summary>
/// How near two paths come, worked out exactly: between their points the one moves evenly as seen from the other.
/// </summary>
internal static class ClosestApproach
{
    /// <summary>
    /// The least distance between two instants.
    /// Each period nearer than <paramref name="keepM"/> is added to <paramref name="tooClose"/>.
    /// </summary>
    public static double ClosestM(
        Trajectory one, Trajectory other, double fromS, double toS, double keepM = 0, List<Period>? tooClose = null)
    {
        var i = one.IndexAfter(fromS);
        var j = other.IndexAfter(fromS);
        var t = fromS;
        var gap = At(one.Points, i, fromS) - At(other.Points, j, fromS);
        var leastM2 = gap.Dot(gap);
        var known = tooClose?.Count ?? 0;
        while (t < toS)
        {
            var nextS = Math.Min(
                toS, Math.Min(i < one.Points.Length ? one.Points[i].T : toS, j < other.Points.Length ? other.Points[j].T : toS));
            var nextGap = At(one.Points, i, nextS) - At(other.Points, j, nextS);
            var nearest = Enu.Zero.NearestOn(gap, nextGap);
            leastM2 = Math.Min(leastM2, nearest.Dot(nearest));
            if (tooClose is not null && nearest.Dot(nearest) < keepM * keepM)
            {
                var (enters, leaves) = Within(gap, nextGap - gap, keepM);
                var period = new Period(double.Lerp(t, nextS, enters), double.Lerp(t, nextS, leaves));
                if (tooClose.Count > known && tooClose[^1].ToS >= period.FromS - 1e-9)
                {
                    tooClose[^1] = tooClose[^1] with { ToS = period.ToS };
                }
                else
                {
                    tooClose.Add(period);
                }
            }

            t = nextS;
            gap = nextGap;
            i = After(one.Points, i, t);
            j = After(other.Points, j, t);
        }

        return Math.Sqrt(leastM2);
    }

    private static int After(TimedPoint[] points, int next, double t)
    {
        while (next < points.Length && points[next].T <= t)
        {
            next++;
        }

        return next;
    }

    private static Enu At(TimedPoint[] points, int next, double t) => next == 0 || next == points.Length
        ? points[Math.Min(next, points.Length - 1)].Position
        : Enu.Lerp(
            points[next - 1].Position, points[next].Position, (t - points[next - 1].T) / (points[next].T - points[next - 1].T));

    private static (double Enters, double Leaves) Within(Enu start, Enu change, double radiusM)
    {
        var squared = change.Dot(change);
        var along = start.Dot(change);
        if (squared < 1e-18)
        {
            return (0, 1);
        }

        var root = Math.Sqrt(Math.Max(0, (along * along) - (squared * (start.Dot(start) - (radiusM * radiusM)))));
        return (Math.Max(0, (-along - root) / squared), Math.Min(1, (-along + root) / squared));
    }
}
