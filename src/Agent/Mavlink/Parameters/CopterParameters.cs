namespace Cinefleet.Agent.Mavlink.Parameters;

/// <summary>The parameters of one battery monitor.</summary>
internal sealed record MonitorParameters(Parameter Type, Parameter LowAction, Parameter CriticalAction)
{
    /// <summary>Packs on SMBus, and Bebop's, keep their own count and refuse a reset.</summary>
    public static bool CountsForItself(double type) => type is 5 or 6 or 7 or 13 or 14 or 15 or 16 or 19;
}

/// <summary>The parameters of ArduCopter 4.6 and 4.7 that we read.</summary>
internal static class CopterParameters
{
    private const int MostMonitors = 9;

    private static readonly List<Parameter> Declared = [];

    public static IReadOnlyList<Parameter> All => Declared;

    public static Parameter GuidedTimeout { get; } = Named("GUID_TIMEOUT");

    public static Parameter GuidedOptions { get; } = Named("GUID_OPTIONS");

    /// <summary>The newer name lists the checks to skip, where the older one lists those to make.</summary>
    public static Parameter ArmingChecks { get; } = Renamed("ARMING_CHECK", "ARMING_SKIPCHK");

    public static Parameter ThrottleBehaviour { get; } = Named("PILOT_THR_BHV");

    public static Parameter RadioOptions { get; } = Named("RC_OPTIONS");

    public static Parameter RadioAction { get; } = Named("FS_THR_ENABLE");

    public static Parameter FailsafeOptions { get; } = Named("FS_OPTIONS");

    public static Parameter StationAction { get; } = Named("FS_GCS_ENABLE");

    public static Parameter StationId { get; } = Renamed("SYSID_MYGCS", "MAV_GCS_SYSID");

    public static Parameter EstimatorThreshold { get; } = Named("FS_EKF_THRESH");

    public static Parameter EstimatorAction { get; } = Named("FS_EKF_ACTION");

    public static Parameter DeadReckoningAction { get; } = Named("FS_DR_ENABLE");

    /// <summary>Small boards are built without it.</summary>
    public static Parameter AvoidsAdsb { get; } = Named("AVD_ENABLE");

    public static Parameter AdsbAction { get; } = Named("AVD_F_ACTION", AvoidsAdsb);

    /// <summary>The first gives the charge that we fly by. Small boards are built with fewer.</summary>
    public static IReadOnlyList<MonitorParameters> BatteryMonitors { get; } =
        [.. Enumerable.Range(1, MostMonitors).Select(number => Monitor(number == 1 ? "BATT" : $"BATT{number}"))];

    public static Parameter CapacityMah { get; } = Named("BATT_CAPACITY");

    public static Parameter LowMah { get; } = Named("BATT_LOW_MAH");

    public static Parameter CriticalMah { get; } = Named("BATT_CRT_MAH");

    public static Parameter LandSpeed { get; } = Rescaled("LAND_SPEED", "LAND_SPD_MS");

    public static Parameter LandSpeedHigh { get; } = Rescaled("LAND_SPEED_HIGH", "LAND_SPD_HIGH_MS");

    public static Parameter LandSlowsAt { get; } = Rescaled("LAND_ALT_LOW", "LAND_ALT_LOW_M");

    public static Parameter Lean { get; } = Rescaled("ANGLE_MAX", "ATC_ANGLE_MAX");

    /// <summary>Takes the place of <see cref="Lean"/> unless it is 0.</summary>
    public static Parameter GuidedLean { get; } = Named("PSC_ANGLE_MAX");

    public static Parameter RollAcceleration { get; } = Rescaled("ATC_ACCEL_R_MAX", "ATC_ACC_R_MAX");

    public static Parameter PitchAcceleration { get; } = Rescaled("ATC_ACCEL_P_MAX", "ATC_ACC_P_MAX");

    public static Parameter RollRate { get; } = Named("ATC_RATE_R_MAX");

    public static Parameter PitchRate { get; } = Named("ATC_RATE_P_MAX");

    public static Parameter Speed { get; } = Rescaled("WPNAV_SPEED", "WP_SPD");

    public static Parameter ClimbSpeed { get; } = Rescaled("WPNAV_SPEED_UP", "WP_SPD_UP");

    public static Parameter DescentSpeed { get; } = Rescaled("WPNAV_SPEED_DN", "WP_SPD_DN");

    public static Parameter Acceleration { get; } = Rescaled("WPNAV_ACCEL", "WP_ACC");

    public static Parameter VerticalAcceleration { get; } = Rescaled("WPNAV_ACCEL_Z", "WP_ACC_Z");

    public static Parameter Jerk { get; } = Renamed("PSC_JERK_XY", "PSC_NE_JERK");

    public static Parameter VerticalJerk { get; } = Renamed("PSC_JERK_Z", "PSC_D_JERK");

    public static Parameter FenceEnabled { get; } = Named("FENCE_ENABLE");

    public static Parameter FenceTypes { get; } = Named("FENCE_TYPE");

    public static Parameter FenceAction { get; } = Named("FENCE_ACTION");

    public static Parameter FenceRadius { get; } = Named("FENCE_RADIUS");

    public static Parameter FenceCeiling { get; } = Named("FENCE_ALT_MAX");

    private static MonitorParameters Monitor(string prefix)
    {
        var type = Named($"{prefix}_MONITOR");
        return new(type, Named($"{prefix}_FS_LOW_ACT", type), Named($"{prefix}_FS_CRT_ACT", type));
    }

    private static Parameter Named(string name, Parameter? enabledBy = null) =>
        Declare(new(new ParameterName(name)) { EnabledBy = enabledBy });

    private static Parameter Renamed(string old, string current) => Declare(new(new(old), new(current)));

    /// <summary>It went from hundredths to whole units.</summary>
    private static Parameter Rescaled(string old, string current) => Declare(new(new(old, PerUnit: 100), new(current)));

    private static Parameter Declare(Parameter parameter)
    {
        Declared.Add(parameter);
        return parameter;
    }
}
