namespace Cinefleet.Messages;

/// <summary>What can be wrong with a drone. Each stands in its telemetry from when it is set until it is cleared.</summary>
internal static class FaultCodes
{
    public const string AutopilotLost = "autopilot_lost";
    public const string PositionLost = "position_lost";
    public const string BatteryLow = "battery_low";
    public const string BatteryEmpty = "battery_empty";
    public const string BatteryUnknown = "battery_unknown";
    public const string NoWayHome = "no_way_home";
    public const string TargetLost = "target_lost";
    public const string OffShot = "off_shot";
    public const string CrashLoop = "crash_loop";
    public const string GroundUnheard = "ground_unheard";
    public const string ClearanceLost = "clearance_lost";
    public const string NoClearance = "no_clearance";
    public const string WayBlocked = "way_blocked";
    public const string LaunchHeld = "launch_held";
    public const string ArmingFailed = "arming_failed";
    public const string TakeoffFailed = "takeoff_failed";
    public const string ClimbFailed = "climb_failed";
    public const string StateUnread = "state_unread";

    /// <summary>How grave it is, and what is known and what to do, in words that follow the drone's name and a colon.</summary>
    public static (Severity Severity, string Text) Describe(string code) => code switch
    {
        AutopilotLost =>
            (Severity.Alarm, "The autopilot is not answering. It has stopped, and may be hovering. Pilot, stand by."),
        PositionLost => (Severity.Alarm, "The aircraft has no position. It has been told to stop. Pilot, stand by."),
        BatteryLow => (Severity.Warning, "The battery only just covers the way home, so it is coming home."),
        BatteryEmpty => (Severity.Alarm, "The battery cannot get it home, so it is landing nearby. Keep people clear."),
        BatteryUnknown => (Severity.Warning, "The autopilot has stopped reporting the battery, so it is coming home."),
        NoWayHome => (Severity.Alarm, "There is no way to a base, so it is landing on open ground. Keep people clear."),
        TargetLost => (Severity.Warning, "Its target sends no fixes. It follows the forecast, at a safe height."),
        OffShot => (Severity.Warning, OffShotCauses.Describe(null)),
        CrashLoop => (Severity.Alarm, "Its agent keeps crashing, and has given up its plan. Pilot, be ready to land it."),
        GroundUnheard => (Severity.Alarm, "It does not hear the coordinator, and takes no orders. Pilot, stand by."),
        ClearanceLost => (Severity.Warning, "It lost the link for too long, and left its plan by the way that was kept for it."),
        NoClearance => (Severity.Alarm, "It gets no new clearance, and keeps to the air that it has. Pilot, stand by."),
        WayBlocked => (Severity.Warning, "Its way to the pad is blocked, so it is taking the way that was kept for it."),
        LaunchHeld => (Severity.Warning, "It is due to take off and cannot. See its preflight checks."),
        ArmingFailed => (Severity.Alarm, "The autopilot would not arm. It stays on the ground."),
        TakeoffFailed => (Severity.Alarm, "It did not leave the ground, and is being disarmed."),
        ClimbFailed => (Severity.Alarm, "It could not climb away from its pad, and is landing again."),
        StateUnread => (Severity.Warning, "The agent's stored state could not be read. Confirm when the crew is clear."),
        _ => (Severity.Warning, $"It reports the fault '{code}'."),
    };
}
