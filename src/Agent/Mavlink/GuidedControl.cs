using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>
/// Modes, arming, take-off and setpoints, with a guard for each way in which ArduCopter refuses without a word.
/// </summary>
internal sealed class GuidedControl : IVehicleProtocol
{
    private const double SpoolUpLimitS = 8;
    private const double FarthestM = 1e6;
    private const double HardestDemand = 100;
    private const double EchoLagS = 0.5;
    private const double EchoSlackM = 3;
    private const int EchoesToBeSure = 3;
    private const Ignored VelocityOnly = Ignored.Position | Ignored.Acceleration | Ignored.Yaw;

    private readonly VehicleLink link;
    private readonly Navigation navigation;
    private LandedState landed;
    private double takeOffAcceptedS = double.NegativeInfinity;
    private (MotionState Motion, double SentS)? latest;
    private int strayEchoes;

    public GuidedControl(VehicleLink link, Navigation navigation)
    {
        this.link = link;
        this.navigation = navigation;

        // Arming shows only in the heartbeat, so the usual one a second is too slow.
        link.Subscribe(MessageId.Heartbeat, 4);
        link.Subscribe(MessageId.ExtendedSysState, 4);
        link.Subscribe(MessageId.PositionTargetLocalNed, 1);
    }

    public CopterMode? Mode { get; private set; }

    public string? ModeName { get; private set; }

    /// <summary>An armed aircraft counts as flying until it says otherwise.</summary>
    public bool OnGround => link.Heartbeat is not null && (!link.Armed || landed == LandedState.OnGround);

    private bool Obeys => link.KnowsMode && link.Armed && Mode == CopterMode.Guided;

    public static ControlMode ControlModeOf(CopterMode? mode) => mode switch
    {
        CopterMode.Guided => ControlMode.Guided,
        CopterMode.Land => ControlMode.Land,
        _ => ControlMode.Other,
    };

    public void EnterGuided()
    {
        link.Commands.Cancel(MavCommand.Land);
        if (link.KnowsMode && Mode != CopterMode.Guided)
        {
            link.Ask(new(MavCommand.SetMode, (float)BaseModes.CustomMode, (float)CopterMode.Guided));
        }
    }

    public void SetArmed(bool armed)
    {
        if (armed != link.Armed || link.Commands.IsPending(MavCommand.ArmDisarm))
        {
            link.Ask(new(MavCommand.ArmDisarm, armed ? 1 : 0));
        }
    }

    public void TakeOff(double heightM)
    {
        // It stays on the ground for seconds after accepting, and a second command would start that wait again.
        if (Obeys && OnGround && heightM is > 0 and < FarthestM && link.NowS - takeOffAcceptedS > SpoolUpLimitS)
        {
            link.Ask(new(MavCommand.TakeOff, P7: (float)heightM));
        }
    }

    public void Land()
    {
        link.Commands.Cancel(MavCommand.SetMode);
        link.Commands.Cancel(MavCommand.TakeOff);
        if (link.KnowsMode && Mode != CopterMode.Land)
        {
            link.Ask(new(MavCommand.Land));
        }
    }

    public void Fly(in Setpoint setpoint)
    {
        // On the ground a setpoint lifts nothing, and cancels a take-off.
        if (!Obeys || OnGround)
        {
            return;
        }

        // Each comparison is false for NaN, which makes the autopilot climb or crash.
        var motion = setpoint.Motion;
        var sane = motion.Position.Length < FarthestM
            && motion.Velocity.Length < HardestDemand
            && motion.Acceleration.Length < HardestDemand
            && double.IsFinite(setpoint.YawDeg)
            && Math.Abs(double.DegreesToRadians(setpoint.YawRateDegS)) < HardestDemand;
        if (!sane || navigation.Frame is not { } frame)
        {
            link.Remarks.Add(link.NowS, Severity.Alarm, "A setpoint could not be used, so the aircraft was told to stop");
            Halt();
            return;
        }

        latest = (motion, link.NowS);
        Send(
            frame.ToNed(motion.Position - (Enu.Skyward * navigation.HeightCorrectionM)),
            frame.TurnToNed(motion.Velocity),
            frame.TurnToNed(motion.Acceleration),
            Angles.WrapDeg(setpoint.YawDeg - frame.NorthYawDeg),
            setpoint.YawRateDegS,
            Ignored.None);
    }

    public void Halt()
    {
        link.Commands.Cancel(MavCommand.TakeOff);
        latest = null;
        takeOffAcceptedS = double.NegativeInfinity;
        if (Obeys)
        {
            SendStop();
        }
    }

    public void CancelCommands()
    {
        CancelModeChanges();
        link.Commands.Cancel(MavCommand.ArmDisarm);
        link.Commands.Cancel(MavCommand.TakeOff);
    }

    public void Tick()
    {
        // It may hear us though we cannot hear it. Once is enough, and more could reach a pilot who has since taken over.
        if (link.InGap && latest is not null && Mode == CopterMode.Guided)
        {
            latest = null;
            SendStop();
        }
    }

    public void Receive(MavlinkFrame frame)
    {
        if (frame.Component != Components.Autopilot)
        {
            return;
        }

        switch (frame.Id)
        {
            case MessageId.Heartbeat:
                Hear(frame.Read<Heartbeat>().CustomMode);
                break;
            case MessageId.ExtendedSysState:
                landed = frame.Read<ExtendedSysState>().Landed;
                break;
            case MessageId.PositionTargetLocalNed:
                Compare(frame.Read<PositionTargetLocalNed>());
                break;
        }
    }

    public void Answered(MavCommandRequest request, MavResult? result)
    {
        if (request.Command == MavCommand.TakeOff && result == MavResult.Accepted)
        {
            takeOffAcceptedS = link.NowS;
        }

        var wish = request.Command switch
        {
            MavCommand.SetMode => "enter GUIDED",
            MavCommand.ArmDisarm => request.P1 == 0 ? "disarm" : "arm",
            MavCommand.TakeOff => "take off",
            MavCommand.Land => "land",
            MavCommand.ResetBattery => "reset its battery count",
            _ => null,
        };
        if (wish is not null && result != MavResult.Accepted)
        {
            link.Remarks.Add(link.NowS, Severity.Warning, result is { } refusal
                ? $"The autopilot refused to {wish} ({refusal.ToString().ToUpperInvariant()})"
                : $"The autopilot did not answer the command to {wish}");
        }
    }

    public void Restarted()
    {
        landed = LandedState.Unknown;
        latest = null;
        takeOffAcceptedS = double.NegativeInfinity;
        link.Remarks.Add(link.NowS, Severity.Info, "The autopilot has restarted");
    }

    private static string NameOf(CopterMode mode) => mode switch
    {
        CopterMode.AltHold => "ALT_HOLD",
        CopterMode.AvoidAdsb => "AVOID_ADSB",
        CopterMode.GuidedNoGps => "GUIDED_NOGPS",
        CopterMode.SmartRtl => "SMART_RTL",
        CopterMode.AutoRtl => "AUTO_RTL",
        _ => Enum.IsDefined(mode) ? mode.ToString().ToUpperInvariant() : $"MODE {mode}",
    };

    private void Hear(CopterMode mode)
    {
        if (mode != Mode)
        {
            // Either our command has worked or someone else has chosen. A retry could only override them.
            CancelModeChanges();
            Mode = mode;
            ModeName = NameOf(mode);
        }

        if (!Obeys || !OnGround)
        {
            takeOffAcceptedS = double.NegativeInfinity;
        }
    }

    private void CancelModeChanges()
    {
        link.Commands.Cancel(MavCommand.SetMode);
        link.Commands.Cancel(MavCommand.Land);
    }

    // A setpoint beyond one of the autopilot's own fences is dropped, which shows only in the target that it reports.
    private void Compare(PositionTargetLocalNed echo)
    {
        var astray = Obeys && latest is var (motion, sentS) && link.NowS - sentS < EchoLagS && navigation.Frame is { } frame
            && (echo.Ignored & Ignored.Position) == 0 && Math.Abs(echo.Position.X) + Math.Abs(echo.Position.Y) < FarthestM
            && (frame.ToEnu(Ned.From(echo.Position)) + (Enu.Skyward * navigation.HeightCorrectionM)).DistanceTo(motion.Position)
                > EchoSlackM + (motion.Velocity.Length * EchoLagS);
        strayEchoes = astray ? strayEchoes + 1 : 0;
        if (strayEchoes >= EchoesToBeSure)
        {
            link.Remarks.Add(link.NowS, Severity.Alarm, "The autopilot is ignoring setpoints. They may lie beyond its own fence");
        }
    }

    private void SendStop() => Send(default, default, default, 0, 0, VelocityOnly);

    private void Send(Ned position, Ned velocity, Ned acceleration, double yawDeg, double yawRateDegS, Ignored ignored) =>
        link.Writer.Send(new SetPositionTargetLocalNed(
            (uint)((link.Clock.UptimeAt(link.NowS) ?? 0) * 1000), position.Wire, velocity.Wire, acceleration.Wire,
            (float)double.DegreesToRadians(yawDeg), (float)double.DegreesToRadians(yawRateDegS),
            ignored, link.Writer.System, Components.Autopilot, CoordinateFrame.LocalNed));
}
