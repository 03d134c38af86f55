using System.Text;
using Cinefleet.Agent.Mavlink;
using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Simulator.Autopilots;

// What it reports. As on the real one, nothing but the heartbeat comes unasked.
internal sealed partial class SimulatedCopter
{
    private const double ClockLateS = 0.19;

    private static readonly MessageId[] Streamable =
    [
        MessageId.Heartbeat, MessageId.Attitude, MessageId.LocalPositionNed, MessageId.GlobalPositionInt, MessageId.SysStatus,
        MessageId.SystemTime, MessageId.GpsRawInt, MessageId.GpsGlobalOrigin, MessageId.PositionTargetLocalNed,
        MessageId.BatteryStatus, MessageId.EkfStatusReport, MessageId.ExtendedSysState, MessageId.GimbalDeviceAttitudeStatus,
    ];

    private readonly (double PeriodS, double DueS)[] streams = new (double, double)[Streamable.Length];

    private uint BootMs => (uint)Math.Round((nowS - poweredS) * 1000);

    private bool FindsRig => setup.SigningKey is null || !setup.RigLacksKey;

    private bool InFailsafe => failsafes.BatteryStands || failsafes.RadioStands;

    private void ResetStreams()
    {
        Array.Fill(streams, (0, double.PositiveInfinity));
        SetInterval(MessageId.Heartbeat, 1);
    }

    private bool SetInterval(MessageId id, double periodS)
    {
        var index = Array.IndexOf(Streamable, id);
        if (index >= 0)
        {
            streams[index] = (periodS, periodS > 0 ? nowS : double.PositiveInfinity);
        }

        return index >= 0;
    }

    private void SendStreams()
    {
        for (var i = 0; i < streams.Length; i++)
        {
            if (nowS + 1e-6 >= streams[i].DueS)
            {
                streams[i].DueS = Math.Max(streams[i].DueS + streams[i].PeriodS, nowS);
                Send(Streamable[i]);
            }
        }
    }

    private bool Send(MessageId id)
    {
        var ready = estimator is not null;
        switch (id)
        {
            case MessageId.Heartbeat:
                writer.Send(new Heartbeat(
                    controller.Mode,
                    VehicleType.Quadrotor,
                    AutopilotType.ArduPilot,
                    BaseModes.CustomMode | (controller.Armed ? BaseModes.Armed : 0),
                    InFailsafe ? SystemState.Critical : controller.Armed ? SystemState.Active : SystemState.Standby));
                break;
            case MessageId.Attitude:
                var yawDeg = airframe.HeadingDeg - (estimator?.Frame.NorthYawDeg ?? 0);
                var (rollRad, pitchRad) = LeanGeometry.For(airframe.Thrust, airframe.HeadingDeg);
                writer.Send(new Attitude(
                    BootMs,
                    (float)rollRad,
                    (float)pitchRad,
                    (float)double.DegreesToRadians(yawDeg),
                    0,
                    0,
                    (float)double.DegreesToRadians(airframe.TurnRateDegS)));
                break;
            case MessageId.LocalPositionNed when estimator is var (_, frame):
                writer.Send(new LocalPositionNed(
                    BootMs, frame.ToNed(airframe.Position + estimateError).Wire, frame.TurnToNed(airframe.Velocity).Wire));
                break;
            case MessageId.PositionTargetLocalNed when estimator is var (_, frame) && controller.Target is { } target:
                var wanted = controller.Extrapolate(target, nowS);
                writer.Send(new PositionTargetLocalNed(
                    BootMs,
                    frame.ToNed(wanted.Position + estimateError).Wire,
                    frame.TurnToNed(wanted.Velocity).Wire,
                    default,
                    0,
                    0,
                    target.Position is null ? Ignored.Position : Ignored.None,
                    CoordinateFrame.LocalNed));
                break;
            case MessageId.GlobalPositionInt:
                writer.Send(GlobalPosition());
                break;
            case MessageId.GpsGlobalOrigin when estimator is var (origin, _):
                writer.Send(origin);
                break;
            case MessageId.GpsRawInt:
                writer.Send(
                    new GpsRawInt(BootMs * 1000UL, 0, 0, 0, 90, 150, 0, 0, (byte)(ready ? 3 : 1), (byte)(ready ? 16 : 0)));
                break;
            case MessageId.SystemTime:
                writer.Send(new SystemTime(ready ? (ulong)((setup.UtcAtZeroS + nowS - ClockLateS) * 1e6) : 0, BootMs));
                break;
            case MessageId.SysStatus:
                var healthy = (ready && !InFailsafe ? Sensors.PreArm : 0) | (failsafes.FenceStands ? 0 : Sensors.Fence);
                var present = Sensors.PreArm | (fence.Enabled ? Sensors.Fence : 0);
                writer.Send(new SysStatus(
                    present, present, healthy, 0, battery.VoltageMv, -1, 0, 0, default, (sbyte)(battery.Counted * 100)));
                break;
            case MessageId.BatteryStatus:
                writer.Send(new BatteryStatus(
                    battery.ConsumedMah, -1, short.MaxValue, default, -1, 0, 0, 0, (sbyte)(battery.Counted * 100)));
                break;
            case MessageId.EkfStatusReport:
                var known = EstimatorFlags.Attitude
                    | (ready ? EstimatorFlags.Velocity | EstimatorFlags.Position | EstimatorFlags.Height : 0);
                writer.Send(new EkfStatusReport(0.02f, 0.02f, 0.02f, 0.02f, 0, known));
                break;
            case MessageId.ExtendedSysState:
                writer.Send(new ExtendedSysState(0, controller.Landed));
                break;
            case MessageId.GimbalDeviceAttitudeStatus when FindsRig:
                writer.Send(camera.Status(BootMs, airframe.HeadingDeg));
                break;
            case MessageId.GimbalManagerInformation when FindsRig:
                writer.Send(SimulatedCamera.Limits);
                break;
            case MessageId.CameraInformation when FindsRig:
                writer.Send(new CameraInformation(BootMs, 0, 0, 0, 0, CameraCapabilities.Video | CameraCapabilities.Zoom));
                break;
            default:
                return false;
        }

        return true;
    }

    private GlobalPositionInt GlobalPosition()
    {
        if (estimator is not var (_, frame))
        {
            return default;
        }

        var place = frame.ToGeo(frame.ToNed(airframe.Position + estimateError));
        var velocity = frame.TurnToNed(airframe.Velocity * 100);
        return new(
            BootMs, (int)(place.LatDeg * 1e7), (int)(place.LonDeg * 1e7), (int)(place.AmslM * 1000),
            controller.Armed ? (int)((airframe.Position.Up - controller.Home.Up) * 1000) : 0,
            (short)velocity.North, (short)velocity.East, (short)velocity.Down, (ushort)((airframe.HeadingDeg + 360) % 360 * 100));
    }

    private void Say(TextSeverity severity, string text)
    {
        var chunk = default(TextChunk);
        Encoding.ASCII.GetBytes(text.AsSpan(0, Math.Min(text.Length, TextChunk.Length)), chunk);
        writer.Send(new StatusText(severity, chunk, 0, 0));
    }
}
