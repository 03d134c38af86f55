using Cinefleet.Coordinator.Files.Formats;

namespace Cinefleet.Coordinator.Files.Routes;

/// <summary>Mends what receivers and editors do to a recording, and says what it mended.</summary>
internal static class RouteRepair
{
    private const double LowestGroundM = -500;
    private const double HighestGroundM = 9000;
    private const double NearSeaM = 20;

    /// <summary>Afterwards every point has an elevation or none has, and so for times, which rise from zero.</summary>
    public static RoutePoint[] Mended(RoutePoint[] points, FileNotes notes)
    {
        var sound = WithoutSpikes(WithoutNullIsland(points));
        if (sound.Length < points.Length)
        {
            notes.Add($"dropped {Wording.Count(points.Length - sound.Length, "stray point")}");
        }

        var along = Series.Running(sound, RoutePoint.DistanceM);
        var heights = Heights(sound, along, notes);
        var times = Times(sound, along, notes);
        return [.. sound.Select((point, i) => point with { AmslM = heights?[i], TimeS = times?[i] - times?[0] })];
    }

    // A receiver with no fix writes 0, 0.
    private static RoutePoint[] WithoutNullIsland(RoutePoint[] points) =>
        Array.Exists(points, point => Math.Abs(point.LatDeg) + Math.Abs(point.LonDeg) > 1)
            ? Array.FindAll(points, point => !point.SamePlace(default))
            : points;

    // Only times can tell a leap out and back from a real turning point.
    private static RoutePoint[] WithoutSpikes(RoutePoint[] points)
    {
        const double LeastLeapM = 25;
        const double StandingMps = 0.5;
        const int FewestSpeeds = 5;
        const double SpareMps = 10;
        const double MostTimesMedian = 3;
        var speeds = points.Zip(points.Skip(1), Speed).Where(speed => speed > StandingMps).Order().ToArray();
        if (speeds.Length < FewestSpeeds)
        {
            return points;
        }

        var fastestMps = SpareMps + (MostTimesMedian * speeds[speeds.Length / 2]);
        return [.. points.Where((point, i) => i == 0 || i == points.Length - 1 || !(
            Leaps(points[i - 1], point) && Leaps(point, points[i + 1])
            && RoutePoint.DistanceM(points[i - 1], points[i + 1]) < RoutePoint.DistanceM(points[i - 1], point)))];

        bool Leaps(RoutePoint a, RoutePoint b) => Speed(a, b) > fastestMps && RoutePoint.DistanceM(a, b) > LeastLeapM;

        static double Speed(RoutePoint a, RoutePoint b) =>
            b.TimeS - a.TimeS is > 0 and var s ? RoutePoint.DistanceM(a, b) / s : 0;
    }

    private static double[]? Heights(RoutePoint[] points, double[] along, FileNotes notes)
    {
        // Zero is what tools write for no elevation. It is believed only on a route that comes near the sea anyway.
        var nearSea = Array.Exists(points, point => point.AmslM is not 0 and > LowestGroundM and < NearSeaM);
        var known = Enumerable.Range(0, points.Length)
            .Where(i => points[i].AmslM is > LowestGroundM and < HighestGroundM && (nearSea || points[i].AmslM != 0)).ToArray();
        if (known.Length == 0)
        {
            return null;
        }

        if (known.Length < points.Length)
        {
            notes.Add($"filled in the elevation of {Wording.Count(points.Length - known.Length, "point")} from their neighbours");
        }

        var at = Array.ConvertAll(known, i => along[i]);
        var heights = Array.ConvertAll(known, i => points[i].AmslM!.Value);
        return Array.ConvertAll(along, distanceM => Series.At(at, heights, distanceM));
    }

    private static double[]? Times(RoutePoint[] points, double[] along, FileNotes notes)
    {
        var known = Rising(points);
        var timedM = known.Length > 1 ? along[known[^1]] - along[known[0]] : 0;
        if (timedM <= along[^1] / 2)
        {
            if (known.Length > 0)
            {
                notes.Add("ignored the times, which rise over no more than half of the route");
            }

            return null;
        }

        if (known.Length < points.Length)
        {
            notes.Add($"filled in the time of {Wording.Count(points.Length - known.Length, "point")} with none, "
                + "or with one out of order");
        }

        var meanSpeedMps = timedM / (points[known[^1]].TimeS - points[known[0]].TimeS)!.Value;
        var times = new double[points.Length];
        for (var (i, next) = (0, 0); i < points.Length; i++)
        {
            next += next < known.Length && known[next] <= i ? 1 : 0;
            var a = known[Math.Max(0, next - 1)];
            var b = known[Math.Min(next, known.Length - 1)];
            var sPerM = a == b ? 1 / meanSpeedMps
                : along[b] > along[a] ? (points[b].TimeS - points[a].TimeS)!.Value / (along[b] - along[a])
                : 0;
            times[i] = points[a].TimeS!.Value + ((along[i] - along[a]) * sPerM);
        }

        return times;
    }

    // The longest run of rising times, so that one wrong time does not cost all those after it.
    private static int[] Rising(RoutePoint[] points)
    {
        var ends = new List<int>();
        var endTimes = new List<double>();
        var before = new int[points.Length];
        for (var i = 0; i < points.Length; i++)
        {
            if (points[i].TimeS is { } timeS && ~endTimes.BinarySearch(timeS) is >= 0 and var place)
            {
                before[i] = place > 0 ? ends[place - 1] : -1;
                if (place == ends.Count)
                {
                    ends.Add(i);
                    endTimes.Add(timeS);
                }

                ends[place] = i;
                endTimes[place] = timeS;
            }
        }

        var run = new int[ends.Count];
        for (var place = run.Length - 1; place >= 0; place--)
        {
            run[place] = place == run.Length - 1 ? ends[^1] : before[run[place + 1]];
        }

        return run;
    }
}
