using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Simulator.Autopilots;

/// <summary>The surface under a place: a field, a hillside or a moving deck.</summary>
internal delegate (double UpM, Enu Velocity) Ground(Flat place, double nowS);

/// <param name="Drone">Gives the endurance, the first battery's charge and the speed that the airframe must manage.</param>
/// <param name="Pad">Where it stands at the first step.</param>
internal sealed record CopterSetup(LocalFrame Frame, Drone Drone, Enu Pad)
{
    public byte SystemId { get; init; } = 1;

    public int Seed { get; init; }

    /// <summary>Null is level ground at the pad's height.</summary>
    public Ground? Ground { get; init; }

    /// <summary>Where the air is really going, in m/s.</summary>
    public Flat Wind { get; init; }

    /// <summary>Unix seconds, by GPS, when the stepping clock reads 0.</summary>
    public double UtcAtZeroS { get; init; } = 1_800_000_000;

    /// <summary>From power to a position and being armable. The real one takes 42 s.</summary>
    public double BootS { get; init; } = 3;

    /// <summary>A battery swap cuts the power, as on most aircraft.</summary>
    public bool SwapRestarts { get; init; } = true;

    /// <summary>The most by which the autopilot's height is out. It is drawn afresh at each boot.</summary>
    public double HeightErrorM { get; init; } = 2;

    /// <summary>One standard deviation of the slow wander of its position estimate.</summary>
    public double PositionErrorM { get; init; } = 0.15;

    public int FenceStorageBytes { get; init; } = 560;

    /// <summary>The share of a battery at which the autopilot's own failsafe lands the aircraft.</summary>
    public double FailsafeCharge { get; init; } = SafetyContract.FailsafeCharge(Margins.Safe);

    public double CapacityMah { get; init; } = 10_000;

    /// <summary>It gives its parameters under ArduCopter 4.7's names. They are set here under those of 4.6.</summary>
    public bool IsCopter47 { get; init; }

    /// <summary>With a key, the autopilot signs, and drops every frame that is not signed.</summary>
    public byte[]? SigningKey { get; init; }

    /// <summary>The gimbal and the camera speak MAVLink without signing.</summary>
    public bool RigLacksKey { get; init; }

    /// <summary>Values that differ from <see cref="Tuning"/>.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = new Dictionary<string, double>();

    /// <summary>ArduCopter's parameters as a crew would set them for this drone. SITL is given the same.</summary>
    public Dictionary<string, double> Tuning()
    {
        // Headroom over the plan's speed, to catch up and to fly into wind.
        var topSpeedMps = Math.Clamp(Drone.SpeedMps * 1.25, 15, 60);
        var accelerationMps2 = Math.Clamp(Drone.Agility.AccelerationMps2, 2.5, 11);
        var values = new Dictionary<string, double>
        {
            ["GUID_TIMEOUT"] = SafetyContract.GuidedTimeoutS,
            ["GUID_OPTIONS"] = 0,
            ["ARMING_CHECK"] = 1,
            ["DISARM_DELAY"] = 10,
            ["PILOT_THR_BHV"] = 1,
            ["RC_OPTIONS"] = 32,
            ["FS_THR_ENABLE"] = 7,
            ["FS_OPTIONS"] = 16,
            ["FS_GCS_ENABLE"] = 0,
            ["SYSID_MYGCS"] = 255,
            ["FS_EKF_THRESH"] = 0.8,
            ["FS_EKF_ACTION"] = 1,
            ["FS_DR_ENABLE"] = 1,
            ["AVD_ENABLE"] = 0,
            ["BATT_MONITOR"] = 4,
            ["BATT_CAPACITY"] = CapacityMah,
            ["BATT_LOW_MAH"] = 0,
            ["BATT_CRT_MAH"] = Math.Ceiling(CapacityMah * FailsafeCharge),
            ["BATT_FS_LOW_ACT"] = 0,
            ["BATT_FS_CRT_ACT"] = 1,
            ["ANGLE_MAX"] = Math.Clamp(Math.Ceiling(Math.Max(Drone.SpeedMps * 3, accelerationMps2 * 6)), 45, 70) * 100,
            ["PSC_ANGLE_MAX"] = 0,
            ["ATC_ACCEL_R_MAX"] = 110_000,
            ["ATC_ACCEL_P_MAX"] = 110_000,
            ["ATC_RATE_R_MAX"] = 0,
            ["ATC_RATE_P_MAX"] = 0,
            ["WPNAV_SPEED"] = Math.Round(topSpeedMps * 100),
            ["WPNAV_SPEED_UP"] = Math.Round(Math.Clamp(Drone.Agility.ClimbMps, 2.5, 10) * 100),
            ["WPNAV_SPEED_DN"] = Math.Round(Math.Clamp(Drone.Agility.DescentMps, 1.5, 5) * 100),
            ["WPNAV_ACCEL"] = Math.Ceiling(accelerationMps2 * 100),
            ["WPNAV_ACCEL_Z"] = SafetyContract.VerticalBrakingMps2 * 100,
            ["PSC_JERK_Z"] = 5,
            ["PSC_JERK_XY"] = Math.Max(accelerationMps2 * 2, Drone.Agility.JerkMps3()),
            ["LAND_SPEED"] = 50,
            ["LAND_SPEED_HIGH"] = 0,
            ["LAND_ALT_LOW"] = 1000,
            ["FENCE_ENABLE"] = 0,
            ["FENCE_TYPE"] = 7,
            ["FENCE_ACTION"] = 4,
            ["FENCE_RADIUS"] = 300,
            ["FENCE_ALT_MAX"] = 100,
        };
        for (var monitor = 2; monitor <= 9; monitor++)
        {
            values[$"BATT{monitor}_MONITOR"] = 0;
        }

        foreach (var (name, value) in Parameters)
        {
            values[name] = value;
        }

        return values;
    }
}
