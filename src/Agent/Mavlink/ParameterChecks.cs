using Cinefleet.Agent.Autopilot;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>Grades the autopilot's parameters against the plan. Stock values may warn, but never fail.</summary>
internal static class ParameterChecks
{
    private const double GravityMps2 = 9.81;

    // ArduCopter's stock simulated airframe, a draggy one, reaches 10.3 m/s at 30° and 15.1 m/s at 45°.
    private const double SpeedPerDegreeMps = 0.34;
    private const int UnstabilisedGuided = 0x30;
    private const int CeilingFence = 1;
    private const int CircleFence = 2;

    public static IReadOnlyList<string> Names { get; } =
    [
        "GUID_TIMEOUT", "GUID_OPTIONS", "ARMING_CHECK", "FS_THR_ENABLE", "FS_GCS_ENABLE", "SYSID_MYGCS", "FS_EKF_THRESH",
        "BATT_MONITOR", "BATT_CAPACITY", "BATT_FS_LOW_ACT", "BATT_FS_CRT_ACT", "ANGLE_MAX", "WPNAV_SPEED", "WPNAV_SPEED_UP",
        "WPNAV_SPEED_DN", "WPNAV_ACCEL", "PSC_JERK_XY", "FENCE_ENABLE", "FENCE_TYPE", "FENCE_ACTION", "FENCE_RADIUS",
        "FENCE_ALT_MAX",
    ];

    /// <param name="home">Where the aircraft stands, or null in flight.</param>
    public static PreflightCheck[] Of(ParameterReader values, Site? site, byte systemId, Enu? home)
    {
        if (!values.Settled)
        {
            return [new("parameters", Grade.Fail, "Still reading the autopilot's parameters")];
        }

        PreflightCheck[] checks =
        [
            Worst("parameters", "Guided flight is set up well", Guidance(values)),
            Worst("failsafes", "The radio, battery and estimator failsafes are on", Failsafes(values, systemId)),
            .. site is null ? [] : new[] { Worst("limits", "The autopilot's limits allow the plan", Limits(values, site, home)) },
        ];

        // Finding no fault in values that never came is no pass.
        return values.Missing.Any() ? Array.FindAll(checks, check => check.Grade != Grade.Pass) : checks;
    }

    private static PreflightCheck Worst(string name, string allWell, IEnumerable<(Grade Grade, string Text)> findings)
    {
        var found = findings.OrderByDescending(finding => finding.Grade).ToList();
        return found.Count == 0
            ? new(name, Grade.Pass, allWell)
            : new(name, found[0].Grade, string.Join(". ", found.Select(f => f.Text)));
    }

    private static IEnumerable<(Grade, string)> Guidance(ParameterReader values)
    {
        if (values["GUID_TIMEOUT"] is > 1 and var timeoutS)
        {
            yield return (timeoutS > 3 ? Grade.Fail : Grade.Warning,
                $"GUID_TIMEOUT is {timeoutS:0.#}: if the agent dies, the aircraft flies on for that many seconds. Set it to 0.5");
        }

        if (values["GUID_TIMEOUT"] is < 0.25 and var shortS)
        {
            yield return (Grade.Warning, $"GUID_TIMEOUT is {shortS:0.##}: one late setpoint will jolt the shot. Set it to 0.5");
        }

        if (((int)(values["GUID_OPTIONS"] ?? 0) & UnstabilisedGuided) != 0)
        {
            yield return (Grade.Fail, "GUID_OPTIONS turns position control off. Clear bits 4 and 5");
        }

        if (values["ARMING_CHECK"] == 0)
        {
            yield return (Grade.Warning, "ARMING_CHECK is 0: the autopilot will arm with faulty sensors");
        }

        if (values.Missing.ToList() is [_, ..] missing)
        {
            yield return (Grade.Warning, $"Not checked, because the autopilot did not give them: {string.Join(", ", missing)}");
        }
    }

    private static IEnumerable<(Grade, string)> Failsafes(ParameterReader values, byte systemId)
    {
        if (values["BATT_MONITOR"] == 0)
        {
            yield return (Grade.Fail, "BATT_MONITOR is 0: nothing measures the battery");
        }
        else if (values["BATT_FS_LOW_ACT"] == 0 && values["BATT_FS_CRT_ACT"] == 0)
        {
            yield return (
                Grade.Warning,
                "BATT_FS_LOW_ACT and BATT_FS_CRT_ACT are 0: if the agent dies, the aircraft hovers until it falls");
        }

        if (values["FS_THR_ENABLE"] == 0)
        {
            yield return (Grade.Warning, "FS_THR_ENABLE is 0: the aircraft carries on when the safety pilot's radio is lost");
        }

        if (values["FS_EKF_THRESH"] == 0)
        {
            yield return (Grade.Warning, "FS_EKF_THRESH is 0: the aircraft carries on with a bad position");
        }

        if (values["FS_GCS_ENABLE"] > 0 && values["SYSID_MYGCS"] == systemId)
        {
            yield return (
                Grade.Warning, "SYSID_MYGCS is the vehicle's own id: the agent's heartbeat hides the loss of a ground station");
        }
    }

    private static IEnumerable<(Grade, string)> Limits(ParameterReader values, Site site, Enu? home)
    {
        var speedMps = site.Drone.SpeedMps;
        var agility = site.Drone.Agility;
        if (values["ANGLE_MAX"] / 100 is { } leanDeg)
        {
            if (GravityMps2 * Math.Tan(double.DegreesToRadians(leanDeg)) < agility.AccelerationMps2)
            {
                yield return (
                    Grade.Fail,
                    $"ANGLE_MAX allows {leanDeg:0}° of lean, too little to brake at {agility.AccelerationMps2:0.#} m/s²");
            }
            else if (leanDeg * SpeedPerDegreeMps < speedMps)
            {
                yield return (
                    Grade.Warning, $"ANGLE_MAX allows {leanDeg:0}° of lean, which may be too little for {speedMps:0.#} m/s");
            }
        }

        if (values["PSC_JERK_XY"] is { } jerkMps3 && jerkMps3 < Math.Floor(agility.JerkMps3()))
        {
            yield return (
                Grade.Fail,
                $"PSC_JERK_XY is {jerkMps3:0.#} and the safety envelope counts on {agility.JerkMps3():0.#}: "
                    + "the aircraft would brake late");
        }

        (string Name, double Planned)[] rates =
        [
            ("WPNAV_SPEED", speedMps), ("WPNAV_SPEED_UP", agility.ClimbMps), ("WPNAV_SPEED_DN", agility.DescentMps),
            ("WPNAV_ACCEL", agility.AccelerationMps2),
        ];
        foreach (var (name, planned) in rates)
        {
            if (values[name] is { } allowed && allowed < Math.Floor(planned * 100))
            {
                yield return (
                    Grade.Warning,
                    $"{name} is {allowed:0} and the plan needs {planned * 100:0}: the aircraft will be slow to catch up");
            }
        }

        var fences = values["FENCE_ENABLE"] > 0 ? (int)(values["FENCE_TYPE"] ?? 0) : 0;
        if ((fences & CircleFence) != 0 && home is { } centre && values["FENCE_RADIUS"] is { } radiusM
            && site.Near.Any(point => point.Flat.DistanceTo(centre.Flat) > radiusM))
        {
            yield return (
                Grade.Warning, $"FENCE_RADIUS is {radiusM:0} m and the mission goes further: the autopilot will turn back there");
        }

        if ((fences & CeilingFence) != 0 && home is { } ground && values["FENCE_ALT_MAX"] is { } ceilingM
            && site.Near.Any(point => point.Up - ground.Up > ceilingM))
        {
            yield return (
                Grade.Warning,
                $"FENCE_ALT_MAX is {ceilingM:0} m and the mission goes higher: the autopilot will turn back there");
        }
    }
}
