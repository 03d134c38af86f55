using Cinefleet.Agent.Mavlink;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Autopilots;

// What it does with each message, silent refusals included.
internal sealed partial class SimulatedCopter
{
    private const double ModeSwitchReadS = 3;
    private const byte Real32 = 9;
    private const int SprungThrottle = 1;
    private const int ArmAtZeroThrottle = 1 << 5;

    private void Handle(MavlinkFrame frame)
    {
        switch (frame.Id)
        {
            case MessageId.SetPositionTargetLocalNed
                when frame.Read<SetPositionTargetLocalNed>() is var target && IsOurs(target.TargetSystem):
                PilotOverrides += nowS - pilotSinceS > NoticeWithinS ? 1 : 0;
                Follow(target);
                break;
            case MessageId.GimbalManagerSetPitchyaw
                when frame.Read<GimbalManagerSetPitchyaw>() is var aim && IsOurs(aim.TargetSystem):
                camera.Aim(aim);
                break;
            case MessageId.CommandLong when frame.Read<CommandLong>() is var command && IsOurs(command.TargetSystem):
                PilotOverrides += PilotHasIt
                    && command.Command is MavCommand.SetMode or MavCommand.Land or MavCommand.ArmDisarm or MavCommand.TakeOff
                    ? 1
                    : 0;
                writer.Send(new CommandAck(command.Command, Obey(command), 0, 0, frame.System, frame.Component));
                break;
            case MessageId.ParamRequestRead
                when frame.Read<ParamRequestRead>() is var request && IsOurs(request.TargetSystem)
                    && parameters.TryGetValue(request.Name, out var value):
                writer.Send(new ParamValue(value, (ushort)parameters.Count, ushort.MaxValue, request.Name, Real32));
                break;
            case MessageId.MissionCount
                when frame.Read<MissionCount>() is { Type: MissionType.Fence } count && IsOurs(count.TargetSystem):
                fence.Begin(frame);
                break;
            case MessageId.MissionItemInt
                when frame.Read<MissionItemInt>() is { Type: MissionType.Fence } item && IsOurs(item.TargetSystem):
                fence.Take(frame);
                break;
            case var id when id == RequestDataStream.Id
                && frame.Read<RequestDataStream>() is { Stream: RequestDataStream.Positions } rates && IsOurs(rates.TargetSystem):
                SetInterval(MessageId.LocalPositionNed, 1.0 / rates.RateHz);
                SetInterval(MessageId.GlobalPositionInt, 1.0 / rates.RateHz);
                break;
        }
    }

    private bool IsOurs(byte system) => system == 0 || system == setup.SystemId;

    private MavResult Obey(CommandLong command)
    {
        switch (command.Command)
        {
            case MavCommand.SetMode when ((int)command.P1 & (int)BaseModes.CustomMode) == 0:
                return MavResult.Denied;
            case MavCommand.SetMode when !Enum.IsDefined((CopterMode)command.P2):
                return Refuse(TextSeverity.Warning, $"No such mode {command.P2}");
            case MavCommand.SetMode:
                // Just after boot the command is accepted, and then the radio's mode switch is read and wins.
                SetMode(nowS - poweredS < Math.Min(ModeSwitchReadS, setup.BootS) ? CopterMode.Stabilize : (CopterMode)command.P2);
                return MavResult.Accepted;
            case MavCommand.Land:
                SetMode(CopterMode.Land);
                return MavResult.Accepted;
            case MavCommand.ArmDisarm:
                return command.P1 == 1 ? Arm() : Outcome(controller.Disarm());
            case MavCommand.TakeOff:
                return Outcome(controller.TakeOff(nowS, command.P7));
            case MavCommand.SetMessageInterval:
                return SetInterval((MessageId)command.P1, command.P2 * 1e-6) ? MavResult.Accepted : MavResult.Denied;
            case MavCommand.RequestMessage:
                return Outcome(Send((MessageId)command.P1));
            case MavCommand.EnableFence:
                fence.Enabled = command.P1 == 1 && ((int)tuning["FENCE_TYPE"] & 4) != 0;
                return Outcome(fence.Enabled || command.P1 == 0);
            case MavCommand.ResetBattery:
                return ResetBattery((int)command.P1, command.P2 / 100);
            case MavCommand.StartVideo or MavCommand.StopVideo:
                camera.Recording = command.Command == MavCommand.StartVideo;
                return MavResult.Accepted;
            case MavCommand.SetZoom:
                camera.ZoomPercent = command.P2;
                return MavResult.Accepted;
            default:
                return MavResult.Unsupported;
        }
    }

    private static MavResult Outcome(bool done) => done ? MavResult.Accepted : MavResult.Failed;

    private MavResult Refuse(TextSeverity severity, string why)
    {
        Say(severity, why);
        return MavResult.Failed;
    }

    private MavResult Arm()
    {
        if (controller.Armed)
        {
            return MavResult.Accepted;
        }

        var obstacle = estimator is null ? "Need Position Estimate"
            : controller.Mode is CopterMode.Land or CopterMode.Rtl
                ? $"{controller.Mode.ToString().ToUpperInvariant()} mode not armable"
            : failsafes.BatteryStands ? "Battery failsafe"
            : failsafes.RadioStands ? "Radio failsafe on"
            : !ArmsWithCentredThrottle() ? "Throttle (RC3) is not neutral"
            : fence.Forbids((airframe.Position + estimateError).Flat) ? "Vehicle breaching Polygon fence"
            : null;
        if (obstacle is not null)
        {
            return Refuse(TextSeverity.Critical, $"Arm: {obstacle}");
        }

        controller.Arm(nowS);
        failsafes.Acted = FailsafeKind.None;
        return MavResult.Accepted;
    }

    private bool ArmsWithCentredThrottle() =>
        ((int)tuning["PILOT_THR_BHV"] & SprungThrottle) != 0 || ((int)tuning["RC_OPTIONS"] & ArmAtZeroThrottle) == 0;

    private MavResult ResetBattery(int monitors, double toShare)
    {
        var accepted = battery.Reset(monitors, toShare);
        if (accepted && monitors != 0)
        {
            failsafes.ClearBattery();
        }

        return Outcome(accepted);
    }

    private void Follow(SetPositionTargetLocalNed target)
    {
        if (controller.Mode != CopterMode.Guided || estimator is not var (_, frame))
        {
            return;
        }

        var placed = Uses(Ignored.Position);
        var moving = Uses(Ignored.Velocity);
        var pushed = Uses(Ignored.Acceleration);
        if ((placed && !target.Position.IsFinite) || (Uses(Ignored.Yaw) && !float.IsFinite(target.YawRad)))
        {
            throw new InvalidOperationException(
                "A setpoint's position or yaw is not finite. ArduCopter SITL aborts on that too.");
        }

        // What it does not understand, it takes as an order to stop.
        if (target.Frame != CoordinateFrame.LocalNed || (moving && !target.Velocity.IsFinite) || (!moving && (!placed || pushed)))
        {
            controller.Follow(new(arrivedS, null, Enu.Zero, Enu.Zero, null, 0));
            return;
        }

        Enu? position = placed ? frame.ToEnu(Ned.From(target.Position)) : null;
        if (position is not { } place || !fence.Forbids(place.Flat))
        {
            controller.Follow(new(
                arrivedS,
                position - estimateError,
                moving ? frame.TurnToEnu(Ned.From(target.Velocity)) : Enu.Zero,
                pushed ? frame.TurnToEnu(Ned.From(target.Acceleration)) : Enu.Zero,
                Uses(Ignored.Yaw) ? double.RadiansToDegrees(target.YawRad) + frame.NorthYawDeg : null,
                Uses(Ignored.YawRate) ? double.RadiansToDegrees(target.YawRateRadS) : 0));
        }

        bool Uses(Ignored part) => (target.Ignored & part) == 0;
    }
}
