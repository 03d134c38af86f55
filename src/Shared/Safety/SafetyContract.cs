using Cinefleet.Fleet;

namespace Cinefleet.Safety;

/// <summary>Every time-out and margin that air and ground must agree on. docs/safety.md gives the reason for each.</summary>
internal static class SafetyContract
{
    /// <summary>
    /// How much nearer two aircraft may be than their setpoints are: both their estimates and both their tracking.
    /// </summary>
    public const double NavigationErrorM = 1;

    /// <summary>The longest that an autopilot may fly on after its last setpoint: ArduCopter's GUID_TIMEOUT.</summary>
    public const double GuidedTimeoutS = 0.5;

    /// <summary>The least with which an autopilot must end a climb or a descent: ArduCopter's WPNAV_ACCEL_Z.</summary>
    public const double VerticalBrakingMps2 = 2.5;

    /// <summary>After this long with no word, each end counts the link as lost.</summary>
    public const double LinkLostS = 2.5;

    /// <summary>How long a drone waits for a new clearance before it flies its way out.</summary>
    public const double LinkWaitS = 10;

    /// <summary>An answer that comes later than this after its request is never taken up.</summary>
    public const double ClearanceLifeS = 1.5;

    /// <summary>How far from its line a drone may be on its way out.</summary>
    public const double WayOutRadiusM = 0.7;

    /// <summary>A plan takes a drone to hold the air from where it was this long ago, since air is given up late.</summary>
    public const double HeldBehindS = 0.3;

    /// <summary>A plan takes a drone to hold the stop that it will have this much later, since air is asked for early.</summary>
    public const double HeldAheadS = 0.4;

    /// <summary>With this much beyond the separation between the air that two drones hold, neither is held back.</summary>
    public const double ClearanceSpareM = 0.8;

    /// <summary>A launch that is later than this is dropped.</summary>
    public const double LatestLaunchS = 3;

    /// <summary>A zone with a time window counts as closed this long before, so that a drone has left it by then.</summary>
    public const double ZoneNoticeS = 10;

    /// <summary>A battery gauge that moves this much at once has corrected itself, and says nothing about the drain.</summary>
    public const double SuddenChargeChange = 0.04;

    private const double LeastFailsafeCharge = 0.04;

    /// <summary>The charge at which the autopilot's own failsafe takes the aircraft straight down.</summary>
    public static double FailsafeCharge(Margins margins) => Math.Max(margins.Reserve / 2, LeastFailsafeCharge);

    /// <summary>
    /// What an agent wants left on landing at home. A plan may end exactly on the reserve, so the agent lets a quarter of it
    /// go before it overrules one.
    /// </summary>
    public static double LandingCharge(Margins margins) => Math.Max(0.75 * margins.Reserve, 2 * LeastFailsafeCharge);
}
