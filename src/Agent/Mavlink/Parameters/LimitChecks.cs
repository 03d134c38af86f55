using Cinefleet.Agent.Autopilot;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;
using static Cinefleet.Agent.Mavlink.Parameters.CopterParameters;

namespace Cinefleet.Agent.Mavlink.Parameters;

/// <summary>The aircraft must brake as hard as <see cref="Stopping"/> assumes, and should be as fast as the plan.</summary>
internal static class LimitChecks
{
    private const double GravityMps2 = 9.81;

    // ArduCopter's stock simulated airframe, a draggy one, reaches 10.3 m/s at 30° and 15.1 m/s at 45°.
    private const double SpeedPerDegreeMps = 0.34;
    private const int CeilingFence = 1;
    private const int CircleFence = 2;

    public static PreflightCheck Of(ParameterValues values, Site? site, Enu? home)
    {
        var findings = new ParameterFindings(values);
        Braking(findings, site?.Drone.Agility ?? Agility.Stock);
        if (site is null)
        {
            return findings.ToCheck("limits", "It brakes as a drone of stock agility must");
        }

        Speeds(findings, site.Drone);
        if (home is { } pad && values[FenceEnabled] > 0)
        {
            OwnFence(findings, site, pad);
        }

        return findings.ToCheck("limits", "The autopilot's limits allow the plan");
    }

    private static void Braking(ParameterFindings findings, Agility agility)
    {
        const string Overshoots = "it would overshoot the air that is kept for its stop";
        var (brakingMps2, jerkMps3) = (agility.AccelerationMps2, agility.JerkMps3());
        findings.RequireAtLeast(Acceleration, brakingMps2, Overshoots);
        findings.RequireAtLeast(Jerk, jerkMps3, Overshoots);
        findings.RequireAtLeast(VerticalAcceleration, SafetyContract.VerticalBrakingMps2, Overshoots);
        findings.RequireAtLeast(VerticalJerk, Agility.Stock.JerkMps3(), Overshoots);

        var leanDeg = Math.Ceiling(double.RadiansToDegrees(Math.Atan(brakingMps2 / GravityMps2)));
        findings.RequireAtLeast(Lean, leanDeg, Overshoots);
        findings.Require(GuidedLean, limitDeg => limitDeg == 0 || limitDeg >= leanDeg, Overshoots, 0);

        // The autopilot lowers its jerk to what its limits on rolling and pitching allow. For each, 0 is no limit.
        var rateDegS = Math.Ceiling(double.RadiansToDegrees(jerkMps3 / GravityMps2));
        var accelerationDegS2 = Math.Ceiling(double.RadiansToDegrees(4 * jerkMps3 * jerkMps3 / (brakingMps2 * GravityMps2)));
        (Parameter, double)[] attitudeLimits =
        [
            (RollRate, rateDegS), (PitchRate, rateDegS),
            (RollAcceleration, accelerationDegS2), (PitchAcceleration, accelerationDegS2),
        ];
        foreach (var (parameter, least) in attitudeLimits)
        {
            findings.Require(parameter, limit => limit == 0 || limit >= least, Overshoots, least);
        }
    }

    private static void Speeds(ParameterFindings findings, Drone drone)
    {
        const string Slow = "the aircraft will be slow to catch up";
        const double SteepestLeanDeg = 70;
        findings.AdviseAtLeast(Speed, drone.SpeedMps, Slow);
        findings.AdviseAtLeast(ClimbSpeed, drone.Agility.ClimbMps, Slow);
        findings.AdviseAtLeast(DescentSpeed, drone.Agility.DescentMps, Slow);
        var lean = findings.Values[GuidedLean] > 0 ? GuidedLean : Lean;
        if (findings.Values[lean] is not null)
        {
            findings.AdviseAtLeast(
                lean, Math.Min(SteepestLeanDeg, Math.Ceiling(drone.SpeedMps / SpeedPerDegreeMps)),
                $"that lean may be too little for {drone.SpeedMps:0.#} m/s");
        }
    }

    private static void OwnFence(ParameterFindings findings, Site site, Enu pad)
    {
        const string Stops = "the mission goes beyond that, and the autopilot will stop there";
        var fences = (int)(findings.Values[FenceTypes] ?? 0);
        if ((fences & CircleFence) != 0)
        {
            var farthestM = site.Near.Select(point => point.Flat.DistanceTo(pad.Flat)).DefaultIfEmpty().Max();
            findings.AdviseAtLeast(FenceRadius, Math.Ceiling(farthestM), Stops);
        }

        if ((fences & CeilingFence) != 0)
        {
            var highestM = site.Near.Select(point => point.Up - pad.Up).Append(site.HighestM).Max();
            findings.AdviseAtLeast(FenceCeiling, Math.Ceiling(highestM), Stops);
        }
    }
}
