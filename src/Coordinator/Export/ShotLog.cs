using System.Globalization;
using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.State;

namespace Cinefleet.Coordinator.Export;

/// <summary>The editor's list of takes: which card holds which shot, and when.</summary>
internal static class ShotLog
{
    private const double LastUtcS = 253_402_300_799;

    public static void Write(Checkpoint run, TextWriter output)
    {
        var csv = new CsvWriter(output);
        csv.Row("shot", "drone", "utc_in", "utc_out", "seconds", "on_shot_seconds", "mission_in", "mission_out");
        var filmed = run.Filmed.ToLookup(take => (take.Shot, take.Drone), take => (take.FromS, take.ToS));
        foreach (var take in run.Recorded.Where(take => take.ToS > take.FromS).OrderBy(take => take.FromS))
        {
            var epochS = run.EpochS ?? 0;
            var onShotS = TakeLog.Covered(filmed[(take.Shot, take.Drone)], take.FromS, take.ToS);
            csv.Row(
                take.Shot,
                take.Drone,
                Utc(epochS + take.FromS),
                Utc(epochS + take.ToS),
                Math.Round(take.ToS - take.FromS, 2),
                Math.Round(onShotS, 2),
                Math.Round(take.FromS, 2),
                Math.Round(take.ToS, 2));
        }
    }

    /// <summary>Fleet time as ISO 8601, to the millisecond unless another format is given.</summary>
    public static string Utc(double clockS, string format = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'") =>
        DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(Math.Clamp(clockS, 0, LastUtcS) * 1000))
            .ToString(format, CultureInfo.InvariantCulture);
}
