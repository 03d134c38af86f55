using Cinefleet.Coordinator.Missions;
using Cinefleet.Simulator.Scoring;

namespace Cinefleet.Simulator.Chaos;

internal enum BreakKind
{
    Separation,
    Zone,
    Battery,

    /// <summary>A touch of the ground that was no landing.</summary>
    Ground,

    /// <summary>A drone within the margins of a real target.</summary>
    Person,

    /// <summary>An agent commanded an aircraft that its pilot had taken.</summary>
    Pilot,
    Landing,
    Start,

    /// <summary>An exception.</summary>
    Crash,

    /// <summary>A break of separation by a pilot during an outage, which no software can prevent.</summary>
    SetApart,
}

internal sealed record Break(BreakKind Kind, string Text)
{
    public bool Counts => Kind != BreakKind.SetApart;

    public override string ToString() => $"{(Counts ? Kind.ToString().ToLowerInvariant() : "set apart")}: {Text}";
}

/// <summary>What must hold at every step, judged from ground truth alone.</summary>
internal static class Invariants
{
    /// <returns>The first that has been broken so far and is not set apart, in words.</returns>
    public static string? Broken(Mission mission, VirtualFlight flight) =>
        Breaks(mission, flight).FirstOrDefault(broken => broken.Counts)?.ToString();

    /// <summary>Every kind that has been broken so far.</summary>
    public static IEnumerable<Break> Breaks(Mission mission, VirtualFlight flight)
    {
        var safety = flight.Scene.Scorer.Safety;
        if (safety.ClosestCounted is { } closest && closest.DistanceM < safety.PassMarkM)
        {
            yield return new(BreakKind.Separation, SafetyWording.Of(closest, mission));
        }

        if (safety.FirstBreach is { } breach)
        {
            yield return new(BreakKind.Zone, SafetyWording.Of(breach, "was in forbidden air", mission));
        }

        if (safety.FirstEmpty is { } empty)
        {
            yield return new(BreakKind.Battery, SafetyWording.Of(empty, "was empty in the air", mission));
        }

        if (safety.Ground.FirstStrike is { } strike)
        {
            yield return new(BreakKind.Ground, SafetyWording.OfStrike(strike, mission));
        }

        if (safety.People.Worst is { } intrusion)
        {
            yield return new(BreakKind.Person, SafetyWording.Of(intrusion, mission));
        }

        if (Array.Find(flight.Drones, drone => drone.Copter.PilotOverrides > 0) is { } overridden)
        {
            yield return new(BreakKind.Pilot, $"the agent of {overridden.Id} commanded it against its pilot");
        }

        if (safety.SetApart is { } byPilot)
        {
            yield return new(BreakKind.SetApart, SafetyWording.Of(byPilot, mission));
        }
    }
}
