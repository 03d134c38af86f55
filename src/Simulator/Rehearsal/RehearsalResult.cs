using Cinefleet.Coordinator.Missions;
using Cinefleet.Simulator.Scoring;

namespace Cinefleet.Simulator.Rehearsal;

/// <param name="Failures">Why the rehearsal counts as failed. Lost footage is no failure.</param>
internal sealed record RehearsalResult(RehearsalReport Report, string[] Failures, double SimulatedS, TimeSpan Wall)
{
    /// <summary>The share of the separation that is kept whatever goes wrong.</summary>
    private const double LeastSeparation = 0.6;

    /// <summary>What the report shows to have been unsafe.</summary>
    public static IEnumerable<string> Dangers(RehearsalReport report, Mission mission)
    {
        if (report.MinSeparation < LeastSeparation * mission.Margins.SeparationM)
        {
            yield return $"Two drones came within {report.MinSeparation} m of each other. "
                + $"The separation is {mission.Margins.SeparationM} m.";
        }

        if (report.NoFlySeconds > 0)
        {
            yield return $"Drones spent {report.NoFlySeconds} s in a no-fly zone or outside the fence.";
        }

        foreach (var drone in report.Drones.Where(drone => drone.Sorties > 0 && drone.LowestBattery <= 0))
        {
            yield return $"{drone.Id} emptied its battery in the air.";
        }
    }
}
