using Cinefleet.Agent.Flight;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Safety;

/// <summary>
/// How far a silent drone is from its announced path: as far as when it fell silent, and then less and less.
/// The drone flies by this and its neighbours predict by it, so they agree with no word between them.
/// </summary>
internal readonly record struct HeldOffset(Enu Offset, double SinceS)
{
    public const double RejoinMps = 2;

    private const double HeldS = 2 * GroundLink.LostAfterS;

    public Enu At(double clockS) => Offset.Capped(Math.Max(0, Offset.Length - (RejoinMps * Math.Max(0, clockS - SinceS - HeldS))));
}
