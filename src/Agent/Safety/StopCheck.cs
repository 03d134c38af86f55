using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Safety;

/// <summary>
/// The envelope's last word on one step. An acceleration passes only if the stop that it leads to is out of the zones, inside
/// the clearance and over the ground, or is no worse than braking would leave it. Braking always passes.
/// </summary>
internal readonly struct StopCheck(Venue venue, OwnShip ship, Enu braking, double stepS, UsableAir air, bool overPad)
{
    private const double RoundingM = 1e-6;

    /// <summary>The guard that forbids that acceleration, if any does.</summary>
    public Guard Refusal(Enu acceleration)
    {
        if (air.MustStop)
        {
            return Guard.Clearance;
        }

        Span<Enu> stop = stackalloc Enu[Stopping.Corners];
        OutlineAfter(acceleration, stop);
        if (!venue.Zones.LeavesRoomFor(stop))
        {
            return Guard.Zones;
        }

        var outsideM = OutsideM(stop);
        var lowM = LowM(stop);
        if (outsideM <= 0 && lowM <= 0)
        {
            return Guard.None;
        }

        OutlineAfter(braking, stop);
        return outsideM > OutsideM(stop) + RoundingM ? Guard.Clearance
            : lowM > LowM(stop) + RoundingM ? Guard.Height
            : Guard.None;
    }

    /// <summary>In place of a refused acceleration: half of it, or only its climb, or else braking.</summary>
    public Enu NextBest(Enu refused)
    {
        var half = (refused + braking) / 2;
        var climb = braking with { Up = Math.Max(braking.Up, refused.Up) };
        return Refusal(half) == Guard.None ? half : climb != braking && Refusal(climb) == Guard.None ? climb : braking;
    }

    private double OutsideM(ReadOnlySpan<Enu> stop) => Math.Max(0, air.Volume?.OutsideM(stop) ?? 0);

    private double LowM(ReadOnlySpan<Enu> stop) => overPad ? 0 : venue.Heights.ShortfallM(stop);

    private void OutlineAfter(Enu acceleration, Span<Enu> stop)
    {
        var velocity = ship.Velocity + (acceleration * stepS);
        var position = ship.Position + ((ship.Velocity + velocity) * (stepS / 2));
        Stopping.Outline(new(position, velocity, acceleration), venue.Drone.Agility, stop);
    }
}
