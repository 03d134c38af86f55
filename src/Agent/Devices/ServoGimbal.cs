namespace Cinefleet.Agent.Devices;

/// <summary>One output of the servo board, with the value and the pulse at each end of its travel.</summary>
internal sealed record Servo(int Channel, double From, double To, int FromUs = 1000, int ToUs = 2000)
{
    public int PulseUs(double value) =>
        (int)Math.Round(double.Lerp(FromUs, ToUs, Math.Clamp((value - From) / (To - From), 0, 1)));
}

/// <summary>How a PWM gimbal is wired to a PCA9685. Pan and tilt are in degrees; zoom and record run from 0 to 1.</summary>
/// <param name="Stabilised">The gimbal holds the horizon itself. Otherwise the airframe's lean is taken out here.</param>
internal sealed record ServoGimbal(int Bus, int Address, Servo Tilt, Servo? Pan, Servo? Zoom, Servo? Record, bool Stabilised);
