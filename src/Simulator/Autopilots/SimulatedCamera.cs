using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Autopilots;

/// <summary>A stabilised gimbal with ArduPilot's stock limits, and a camera on it.</summary>
internal sealed class SimulatedCamera
{
    private const double RateDegS = 90;
    private const double HighestPitchDeg = 20;

    private Bearing wanted;
    private bool fromNorth;

    public static GimbalManagerInformation Limits { get; } = new(
        0,
        0,
        -MathF.PI / 6,
        MathF.PI / 6,
        -MathF.PI / 2,
        (float)double.DegreesToRadians(HighestPitchDeg),
        -MathF.PI,
        MathF.PI,
        1);

    public Bearing Bearing { get; private set; }

    public bool Recording { get; set; }

    public double ZoomPercent { get; set; }

    /// <summary>As on the real autopilot, a command with both angles and rates is dropped without a word.</summary>
    public void Aim(GimbalManagerSetPitchyaw command)
    {
        if (float.IsNaN(command.PitchRateRadS)
            && float.IsNaN(command.YawRateRadS)
            && float.IsFinite(command.PitchRad + command.YawRad))
        {
            wanted = new(
                double.RadiansToDegrees(command.YawRad),
                Math.Clamp(double.RadiansToDegrees(command.PitchRad), -90, HighestPitchDeg));
            fromNorth = (command.Flags & (uint)GimbalFlags.YawLock) != 0;
        }
    }

    /// <param name="northYawDeg">The mission's yaw of true north.</param>
    public void Step(double stepS, double headingDeg, double northYawDeg) =>
        Bearing = Turned(Bearing, wanted with { YawDeg = wanted.YawDeg + (fromNorth ? northYawDeg : headingDeg) }, stepS);

    public static Bearing Turned(Bearing from, Bearing towards, double stepS)
    {
        var most = RateDegS * stepS;
        return new(
            Angles.WrapDeg(from.YawDeg + Math.Clamp(Angles.WrapDeg(towards.YawDeg - from.YawDeg), -most, most)),
            from.PitchDeg + Math.Clamp(towards.PitchDeg - from.PitchDeg, -most, most));
    }

    /// <summary>Its yaw is always from the nose.</summary>
    public GimbalDeviceAttitudeStatus Status(uint bootMs, double headingDeg) => new(
        bootMs,
        WireQuaternion.From(double.DegreesToRadians(Bearing.YawDeg - headingDeg), double.DegreesToRadians(Bearing.PitchDeg)),
        new(float.NaN, float.NaN, float.NaN),
        0,
        GimbalFlags.RollLock | GimbalFlags.PitchLock | GimbalFlags.YawFromNose | (fromNorth ? GimbalFlags.YawLock : 0));
}
