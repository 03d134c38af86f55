using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Configuration;
using Cinefleet.Agent.Devices;
using Cinefleet.Agent.Mavlink;
using Cinefleet.Agent.Mavlink.Transports;
using Cinefleet.Messages;
using I2cDevice = System.Device.I2c.I2cDevice;

namespace Cinefleet.Agent.Hosting;

/// <summary>
/// Everything that is wired to the companion computer. Each turn is <see cref="Read"/>, the work, then <see cref="Flush"/>.
/// </summary>
internal sealed class Hardware : IDisposable
{
    private const int MostReadsPerTurn = 256;

    private readonly BytePort port;
    private readonly TelemetryLog? tlog;
    private readonly ServoBoard? servos;

    public Hardware(AgentSettings settings, TimeProvider time, Action<TargetFix> found)
    {
        port = new(settings.Autopilot, time);
        tlog = settings.TlogFolder is { } folder ? new(folder, time) : null;
        Autopilot = new(port.Write, settings.ArduPilot with { Log = tlog is null ? null : tlog.Write });
        Receivers =
            Array.ConvertAll(settings.Receivers, receiver => new NmeaReceiver(receiver.TargetId, receiver.Address, time, found));
        if (settings.Servos is { } gimbal)
        {
            var airframe = Autopilot.Navigation;
            servos = new(() => I2cDevice.Create(new(gimbal.Bus, gimbal.Address)));
            Rig = new ServoRig(gimbal, servos, () => new(airframe.HeadingDeg, airframe.PitchDeg, airframe.RollDeg));
        }
        else
        {
            Rig = new MavlinkRig(Autopilot, settings.CameraComponent);
        }
    }

    public ArduPilot Autopilot { get; }

    public ICameraRig Rig { get; }

    public NmeaReceiver[] Receivers { get; }

    public string? PortTrouble => port.Trouble;

    public string? TlogTrouble => tlog?.Trouble;

    public string? ServoTrouble => servos?.Trouble;

    public void Read(double nowS)
    {
        for (var reads = 0; reads < MostReadsPerTurn && port.Read() is { IsEmpty: false } bytes; reads++)
        {
            Autopilot.Receive(nowS, bytes);
        }

        foreach (var receiver in Receivers)
        {
            receiver.Poll();
        }
    }

    public void Flush() => port.Flush();

    public void Dispose()
    {
        port.Dispose();
        tlog?.Dispose();
        servos?.Dispose();
        Array.ForEach(Receivers, receiver => receiver.Dispose());
    }
}
