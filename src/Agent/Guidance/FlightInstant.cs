using Cinefleet.Agent.Safety;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Guidance;

/// <summary>A flight at one tick: all that guidance and the monitors read.</summary>
/// <param name="NowS">The agent's steady clock.</param>
internal readonly record struct FlightInstant(
    double NowS, double MissionS, Enu Position, Enu Velocity, Venue Venue, SortiePath Sortie)
{
    public MotionState Motion => new(Position, Velocity, Enu.Zero);

    /// <summary>The drone's pad at that base, or the given place where there is no such base.</summary>
    public MotionState PadAt(string? baseId, Enu otherwise) =>
        Venue.BaseNamed(baseId) is { } home ? Venue.Pad(home, NowS, MissionS) : MotionState.Still(otherwise);
}
