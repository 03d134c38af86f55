using Cinefleet.Agent.Tracking;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Safety;

/// <summary>
/// Keeps a drone out of the upright cylinder round a person, by climbing early and, failing that, by standing off.
/// </summary>
internal static class TargetGuard
{
    private const double HorizonS = 3;
    private const double OrdinarySigmaM = 1;
    private const double MostDoubtM = 5;

    public static void Limit(
        VelocityLimits limits, in OwnShip ship, Enu velocity, in TargetEstimate target, double groundUpM, Margins margins)
    {
        var radiusM = margins.TargetDistanceM + Math.Clamp(target.SigmaM - OrdinarySigmaM, 0, MostDoubtM);
        var apart = ship.Position.Flat - target.Position;
        var relative = velocity.Flat - target.Velocity;
        if (default(Flat).NearestOn(apart, apart + (relative * HorizonS)).Length >= radiusM)
        {
            return;
        }

        var overM = ship.Worse(ship.Position.Up - groundUpM - margins.TargetHeightM, Enu.Skyward);
        limits.Keep(Enu.Skyward, overM);
        if (overM < -0.5 && apart.Length > 1e-6)
        {
            var away = (apart * (1 / apart.Length)).AtHeight(0);
            limits.Add(
                away, target.Velocity.Dot(away.Flat) - VelocityLimits.ClosingMps(ship.Worse(apart.Length - radiusM, away)));
        }
    }
}
