using Cinefleet.Coordinator.Missions;
using Cinefleet.Simulator.Scoring;

namespace Cinefleet.Simulator.Rehearsal;

/// <param name="Failures">Why the rehearsal counts as failed. Lost footage is no failure.</param>
internal sealed record RehearsalResult(RehearsalReport Report, string[] Failures, double SimulatedS, TimeSpan Wall)
{
    /// <summary>What was unsafe, when and where.</summary>
    public static IEnumerable<string> Dangers(SafetyScore safety, Mission mission)
    {
        if (safety.Closest is { } closest && closest.DistanceM < safety.PassMarkM)
        {
            yield return $"{SafetyWording.Of(closest, mission)}. "
                + $"The separation is {mission.Margins.SeparationM} m, and {safety.PassMarkM} m passes.";
        }

        if (safety.Ground.FirstStrike is { } strike)
        {
            yield return $"{SafetyWording.OfStrike(strike, mission)}.";
        }

        if (safety.People.Worst is { } intrusion)
        {
            yield return $"{SafetyWording.Of(intrusion, mission)}. "
                + $"{safety.People.PassDistanceM} m away or {safety.People.PassHeightM} m above passes.";
        }

        if (safety.FirstBreach is { } breach)
        {
            yield return $"Drones spent {safety.NoFlyS:0.##} s in a no-fly zone or outside the fence. "
                + $"{SafetyWording.Of(breach, "was the first", mission)}.";
        }

        if (safety.FirstEmpty is { } empty)
        {
            yield return $"{SafetyWording.Of(empty, "emptied its battery in the air", mission)}.";
        }
    }
}
