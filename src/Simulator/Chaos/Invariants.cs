using Cinefleet.Coordinator.Missions;

namespace Cinefleet.Simulator.Chaos;

/// <summary>What must hold at every step, judged from ground truth alone.</summary>
internal static class Invariants
{
    public const double LeastSeparationShare = 0.6;

    /// <returns>The first that is broken, in words.</returns>
    public static string? Broken(Mission mission, VirtualFlight flight)
    {
        var safety = flight.Scene.Scorer.Safety;
        if (safety.FirstBreach is var (breachS, inZone))
        {
            return $"zone: {mission.Drones[inZone].Id} is in forbidden air at {breachS:0.0} s";
        }

        if (safety.Closest is var (distanceM, closestS, one, other)
            && distanceM < LeastSeparationShare * mission.Margins.SeparationM)
        {
            return $"separation: {mission.Drones[one].Id} and {mission.Drones[other].Id} are {distanceM:0.0} m "
                + $"apart at {closestS:0.0} s";
        }

        foreach (var drone in flight.Drones)
        {
            if (drone.Copter.Truth is { Airborne: true, Battery: <= 0 })
            {
                return $"battery: {drone.Id} is empty in the air at {flight.Scene.MissionS:0.0} s";
            }

            if (drone.Copter.PilotOverrides > 0)
            {
                return $"pilot: the agent of {drone.Id} commands it against its pilot at {flight.Scene.MissionS:0.0} s";
            }
        }

        return null;
    }
}
