namespace Cinefleet.Simulator.Autopilots;

/// <summary>The parameters that ArduCopter 4.7 renamed. Most also went from hundredths to whole units.</summary>
internal static class Copter47
{
    public static (string Name, double Value) Renamed(string name, double value) => name switch
    {
        "ANGLE_MAX" => ("ATC_ANGLE_MAX", value / 100),
        "ATC_ACCEL_R_MAX" => ("ATC_ACC_R_MAX", value / 100),
        "ATC_ACCEL_P_MAX" => ("ATC_ACC_P_MAX", value / 100),
        "WPNAV_SPEED" => ("WP_SPD", value / 100),
        "WPNAV_SPEED_UP" => ("WP_SPD_UP", value / 100),
        "WPNAV_SPEED_DN" => ("WP_SPD_DN", value / 100),
        "WPNAV_ACCEL" => ("WP_ACC", value / 100),
        "WPNAV_ACCEL_Z" => ("WP_ACC_Z", value / 100),
        "LAND_SPEED" => ("LAND_SPD_MS", value / 100),
        "LAND_SPEED_HIGH" => ("LAND_SPD_HIGH_MS", value / 100),
        "LAND_ALT_LOW" => ("LAND_ALT_LOW_M", value / 100),
        "PSC_JERK_XY" => ("PSC_NE_JERK", value),
        "PSC_JERK_Z" => ("PSC_D_JERK", value),
        "SYSID_MYGCS" => ("MAV_GCS_SYSID", value),
        "ARMING_CHECK" => ("ARMING_SKIPCHK", value == 0 ? -1 : 0),
        _ => (name, value),
    };
}
