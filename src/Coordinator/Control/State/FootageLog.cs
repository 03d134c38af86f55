using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>What the cameras have got, by the drones' own word.</summary>
internal sealed class FootageLog(Checkpoint? resume)
{
    private const double FlickerS = 0.5;

    /// <summary>The camera rolled on the shot. It does not stop for a lost link, so neither does the take.</summary>
    public TakeLog Recorded { get; } = new(double.PositiveInfinity, resume?.Recorded ?? []);

    /// <summary>It rolled, and was seen to be where the shot wanted it.</summary>
    public TakeLog Filmed { get; } = new(FlickerS, resume?.Filmed ?? []);

    public void Hear(Telemetry report, double missionS)
    {
        if (report is not { Recording: true, ShotId: { } shotId })
        {
            Recorded.End(report.DroneId);
            return;
        }

        Recorded.Add(report.DroneId, shotId, missionS);
        if (report.OnShot)
        {
            Filmed.Add(report.DroneId, shotId, missionS);
        }
    }
}
