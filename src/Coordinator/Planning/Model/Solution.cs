namespace Cinefleet.Coordinator.Planning.Model;

/// <summary>A stretch of the shot with that index in the schedule.</summary>
internal readonly record struct Clip(int Shot, double FromS, double ToS);

/// <summary>One flight on one battery. With no clips it only moves the drone to another base, or brings it home.</summary>
/// <param name="FromBaseId">Null for the flight that a drone is already on.</param>
internal sealed record Sortie(string? FromBaseId, double LaunchS, Clip[] Clips, string ToBaseId, double LandS);

/// <summary>Who films what, before paths are drawn and kept apart. No two clips overlap.</summary>
/// <param name="Sorties">By drone, in the order of the problem's starts.</param>
/// <param name="BoundS">A proven ceiling on the seconds filmed.</param>
/// <param name="WeightedBound">A proven ceiling on the seconds weighted by priority.</param>
internal sealed record Solution(Sortie[][] Sorties, double BoundS, double WeightedBound)
{
    /// <summary>The paper's plan, from which the search began. Null if that is still the plan.</summary>
    public Sortie[][]? Greedy { get; init; }
}
