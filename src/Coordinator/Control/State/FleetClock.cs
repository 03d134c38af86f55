using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>
/// Fleet time: UTC as it was when the run began, carried on by a steady clock. After a restart the system clock is only a
/// guess, for it may have been stepped. The drones have kept the time, so the first one to tell it settles the matter.
/// </summary>
internal sealed class FleetClock
{
    private const double AgreeS = 0.5;
    private const double PatienceS = 3;

    private readonly double utcAtZeroS;
    private readonly string runId;
    private readonly HashSet<string> clockless = [];
    private double offsetS;
    private double? firstHeardS;
    private bool confirmed;

    public FleetClock(double utcAtZeroS, string runId, Checkpoint? resume)
    {
        this.utcAtZeroS = utcAtZeroS;
        this.runId = runId;
        offsetS = resume is null ? utcAtZeroS : utcAtZeroS + resume.ClockLessUtcS;
        offsetS = resume?.ClockS - offsetS > PatienceS ? resume!.ClockS : offsetS;
        IsSettled = confirmed = resume?.EpochS is null;
        IsResumed = resume is not null;
    }

    /// <summary>The run began before a restart, so fleet time may be far from UTC.</summary>
    public bool IsResumed { get; }

    /// <summary>Until it is, nothing may be decided by the time.</summary>
    public bool IsSettled { get; private set; }

    public double LessUtcS => offsetS - utcAtZeroS;

    public double At(double nowS) => nowS + offsetS;

    /// <summary>A drone that may know the time better is not told ours before it has spoken.</summary>
    public bool MayTell(string droneId) => confirmed || (IsSettled && clockless.Contains(droneId));

    public void Hear(double nowS, Telemetry report)
    {
        if (confirmed)
        {
            return;
        }

        if (report.RunId == runId && report.ClockS is { } theirsS && !(IsSettled && clockless.Contains(report.DroneId)))
        {
            offsetS = Math.Abs(theirsS - At(nowS)) > AgreeS ? theirsS - nowS : offsetS;
            IsSettled = confirmed = true;
            return;
        }

        clockless.Add(report.DroneId);
        IsSettled |= nowS - (firstHeardS ??= nowS) >= PatienceS;
    }
}
