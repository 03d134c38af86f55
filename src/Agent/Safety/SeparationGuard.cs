using Cinefleet.Geometry;

namespace Cinefleet.Agent.Safety;

/// <summary>Another aircraft, or a place where one may be, and how far to keep from it.</summary>
/// <param name="GiveWay">We are the one to go round.</param>
internal readonly record struct Hazard(Enu Position, Enu Velocity, double KeepM, bool GiveWay);

/// <summary>
/// Keeps a drone from another. It may pass at any speed on a line that misses, or close as fast as it can still stop,
/// and it takes whichever asks less of it. Whoever gives way goes over the top, so two never block each other for good.
/// </summary>
internal static class SeparationGuard
{
    private const double BackstopShare = 0.8;
    private const double SidestepMps = 1.5;
    private const double SteepSine = 0.2;

    /// <returns>A nudge for the wanted velocity, which takes the drone round the hazard where it would only stop at it.</returns>
    public static Enu Limit(VelocityLimits limits, in OwnShip ship, Enu wanted, in Hazard hazard)
    {
        var apart = ship.Position + ship.Drift - hazard.Position;
        var distanceM = apart.Length;
        var away = distanceM > 1e-6 ? apart / distanceM : Enu.Skyward * (hazard.GiveWay ? 1 : -1);
        var relative = ship.Velocity - hazard.Velocity;
        var closingMps = -relative.Dot(away);
        var mayCloseMps = VelocityLimits.ClosingMps(distanceM - hazard.KeepM);
        var wantsMps = (hazard.Velocity - wanted).Dot(away);
        if (Math.Max(closingMps, wantsMps) < mayCloseMps - 1)
        {
            return Enu.Zero;
        }

        var side = SideToPass(relative, away, hazard.GiveWay);
        var sine = Math.Min(1, hazard.KeepM / Math.Max(distanceM, 1e-6));
        var offCone = (away * sine) + (side * Math.Sqrt(1 - (sine * sine)));
        if (sine < 1 && relative.Dot(offCone) > mayCloseMps - closingMps)
        {
            limits.Add(offCone, hazard.Velocity.Dot(offCone));

            // The way past may be shut by a zone or a third drone, so while the line does not miss, stay able to stop.
            var innerM = BackstopShare * hazard.KeepM;
            if (closingMps > 0 && (relative + (away * closingMps)).Length * distanceM < innerM * relative.Length)
            {
                limits.Add(away, hazard.Velocity.Dot(away) - VelocityLimits.ClosingMps(distanceM - innerM));
            }

            return Enu.Zero;
        }

        limits.Add(away, hazard.Velocity.Dot(away) - mayCloseMps);
        return hazard.GiveWay ? side * Math.Clamp(wantsMps - mayCloseMps, 0, SidestepMps) : Enu.Zero;
    }

    /// <summary>
    /// The side that it is already tending to. Head on, that is its right, and upwards if it gives way and is not well below.
    /// </summary>
    private static Enu SideToPass(Enu relative, Enu away, bool giveWay)
    {
        var right = away.Flat.Length > 0.1 ? away.Flat.TurnedLeft().AtHeight(0) : new Enu(away.Up, 0, 0);
        var tending = relative + (right * 0.1) + (Enu.Skyward * (giveWay && away.Up > -SteepSine ? 0.4 : 0));
        var side = tending - (away * tending.Dot(away));
        return side.Length > 1e-6 ? side / side.Length : right / right.Length;
    }
}
