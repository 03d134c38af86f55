using Cinefleet.Agent.Camera;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Devices;

/// <summary>The airframe's heading, nose-up pitch and right-wing-down roll.</summary>
internal readonly record struct AirframeAttitude(double HeadingDeg, double PitchDeg, double RollDeg);

/// <summary>A gimbal of PWM servos. They report nothing back.</summary>
internal sealed class ServoRig(ServoGimbal gimbal, ServoBoard board, Func<AirframeAttitude> attitude) : ICameraRig
{
    public double PanLimitDeg => gimbal.Pan is { } pan ? Math.Min(Math.Abs(pan.From), Math.Abs(pan.To)) : 0;

    public Bearing? Pointing => null;

    /// <summary>The pan and tilt, from the airframe's own axes, that look along a bearing.</summary>
    public static Bearing FromAirframe(Bearing bearing, AirframeAttitude airframe)
    {
        var (right, ahead, up) = (bearing with { YawDeg = bearing.YawDeg - airframe.HeadingDeg }).Direction();
        var (sinPitch, cosPitch) = Math.SinCos(double.DegreesToRadians(airframe.PitchDeg));
        var (sinRoll, cosRoll) = Math.SinCos(double.DegreesToRadians(airframe.RollDeg));
        (ahead, up) = ((ahead * cosPitch) + (up * sinPitch), (up * cosPitch) - (ahead * sinPitch));
        (right, up) = ((right * cosRoll) - (up * sinRoll), (up * cosRoll) + (right * sinRoll));
        return Bearing.Along(new(right, ahead, up));
    }

    public void Point(Bearing bearing)
    {
        var airframe = attitude();
        var (panDeg, tiltDeg) = gimbal.Stabilised
            ? bearing with { YawDeg = Angles.WrapDeg(bearing.YawDeg - airframe.HeadingDeg) }
            : FromAirframe(bearing, airframe);
        Set(gimbal.Pan, panDeg);
        Set(gimbal.Tilt, tiltDeg);
    }

    public void Zoom(double share) => Set(gimbal.Zoom, share);

    public void Record(bool on) => Set(gimbal.Record, on ? 1 : 0);

    public PreflightCheck Check()
    {
        var name = $"The PCA9685 at 0x{gimbal.Address:x2} on /dev/i2c-{gimbal.Bus}";
        return (board.Trouble, gimbal.Record) switch
        {
            ({ } trouble, _) => new("gimbal", Grade.Fail, $"{name} cannot be used: {trouble}."),
            (_, null) => new("gimbal", Grade.Warning, $"{name} answers. No record channel is set, so start the camera by hand."),
            _ => new("gimbal", Grade.Pass, $"{name} answers."),
        };
    }

    private void Set(Servo? servo, double value)
    {
        if (servo is not null && double.IsFinite(value))
        {
            board.Set(servo.Channel, servo.PulseUs(value));
        }
    }
}
