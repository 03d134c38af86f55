using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Sitl;

/// <summary>
/// The hardware that SITL lacks: a MAVLink camera that the autopilot commands, on a gimbal that follows its servo pulses.
/// </summary>
internal sealed class SitlCamera(FrameWriter writer)
{
    private static readonly Heartbeat Beat = new(default, VehicleType.Camera, AutopilotType.None, default, SystemState.Active);

    private double beatDueS;

    public Bearing Bearing { get; private set; }

    public bool Recording { get; private set; }

    /// <param name="headingDeg">The airframe's true one, so that an error of the compass shows in the picture.</param>
    public void Step(double nowS, double stepS, ServoOutputRaw pulses, double headingDeg)
    {
        var limits = SimulatedCamera.Limits;
        var wanted = new Bearing(
            headingDeg + AngleDeg(pulses.PanUs, limits.YawMinRad, limits.YawMaxRad),
            AngleDeg(pulses.TiltUs, limits.PitchMinRad, limits.PitchMaxRad));
        Bearing = SimulatedCamera.Turned(Bearing, wanted, stepS);
        if (nowS >= beatDueS)
        {
            beatDueS = nowS + 1;
            writer.Send(Beat);
        }
    }

    public void Obey(CommandLong command)
    {
        switch (command.Command)
        {
            case MavCommand.RequestMessage when command.P1 == (float)MessageId.CameraInformation:
                writer.Send(new CameraInformation(0, 0, 0, 0, 0, CameraCapabilities.Video | CameraCapabilities.Zoom));
                break;
            case MavCommand.StartVideo or MavCommand.StopVideo:
                Recording = command.Command == MavCommand.StartVideo;
                break;
        }
    }

    private static double AngleDeg(ushort pulseUs, double leastRad, double mostRad) =>
        double.RadiansToDegrees(double.Lerp(leastRad, mostRad, Math.Clamp((pulseUs - 1000) / 1000.0, 0, 1)));
}
