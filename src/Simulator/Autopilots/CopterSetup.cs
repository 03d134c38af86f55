using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Autopilots;

/// <summary>The surface under a place: a field, a hillside or a moving deck.</summary>
internal delegate (double UpM, Enu Velocity) Ground(Flat place, double nowS);

/// <param name="Drone">Gives the endurance, the first battery's charge and the speed that the airframe must manage.</param>
/// <param name="Pad">Where it stands at the first step.</param>
internal sealed record CopterSetup(LocalFrame Frame, Drone Drone, Enu Pad)
{
    /// <summary>The share of a battery at which the autopilot's own failsafe lands the aircraft.</summary>
    public const double CriticalBattery = 0.02;

    public byte SystemId { get; init; } = 1;

    public int Seed { get; init; }

    /// <summary>Null is level ground at the pad's height.</summary>
    public Ground? Ground { get; init; }

    /// <summary>Where the safety pilot would land from a position.</summary>
    public Func<Enu, Flat> LandingSpot { get; init; } = position => position.Flat;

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

    /// <summary>Values that differ from <see cref="Tuning"/>.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = new Dictionary<string, double>();

    /// <summary>ArduCopter's parameters as a crew would set them for this drone. SITL is given the same.</summary>
    public Dictionary<string, double> Tuning()
    {
        // Headroom over the plan's speed, to catch up and to fly into wind.
        var topSpeedMps = Math.Clamp(Drone.SpeedMps * 1.25, 15, 60);
        var accelerationMps2 = Math.Clamp(Drone.Agility.AccelerationMps2, 2.5, 8);
        var values = new Dictionary<string, double>
        {
            ["GUID_TIMEOUT"] = 0.5,
            ["GUID_OPTIONS"] = 0,
            ["ARMING_CHECK"] = 1,
            ["DISARM_DELAY"] = 10,
            ["FS_THR_ENABLE"] = 1,
            ["FS_GCS_ENABLE"] = 0,
            ["SYSID_MYGCS"] = 255,
            ["FS_EKF_THRESH"] = 0.8,
            ["BATT_MONITOR"] = 4,
            ["BATT_CAPACITY"] = 10_000,
            ["BATT_FS_LOW_ACT"] = 0,
            ["BATT_FS_CRT_ACT"] = 1,
            ["ANGLE_MAX"] = Math.Clamp(Math.Ceiling(Drone.SpeedMps * 3), 45, 70) * 100,
            ["WPNAV_SPEED"] = Math.Round(topSpeedMps * 100),
            ["WPNAV_SPEED_UP"] = Math.Round(Math.Clamp(Drone.Agility.ClimbMps, 2.5, 10) * 100),
            ["WPNAV_SPEED_DN"] = Math.Round(Math.Clamp(Drone.Agility.DescentMps, 1.5, 5) * 100),
            ["WPNAV_ACCEL"] = Math.Round(accelerationMps2 * 100),
            ["WPNAV_ACCEL_Z"] = 100,
            ["PSC_JERK_XY"] = Math.Max(accelerationMps2 * 2, Drone.Agility.JerkMps3()),
            ["LAND_SPEED"] = 50,
            ["FENCE_ENABLE"] = 0,
            ["FENCE_TYPE"] = 7,
            ["FENCE_ACTION"] = 1,
            ["FENCE_RADIUS"] = 300,
            ["FENCE_ALT_MAX"] = 100,
        };
        foreach (var (name, value) in Parameters)
        {
            values[name] = value;
        }

        return values;
    }
}
