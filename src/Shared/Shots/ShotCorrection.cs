using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Shots;

/// <summary>How far a shot is flown from where it was asked for, so that it fits its place.</summary>
/// <param name="Shifts">Keyed by metres along the target's route, or else by seconds into the shot.</param>
/// <param name="IsAlongRoute">Then it still holds when the target is early or late.</param>
internal sealed record ShotCorrection(Trajectory Shifts, bool IsAlongRoute)
{
    public Enu At(double elapsedS, in TargetFrame frame) => Shifts.At(IsAlongRoute ? frame.DistanceM : elapsedS);
}
