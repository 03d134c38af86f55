using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>Turns setpoints into the autopilot's frame, and notices when it drops them without a word.</summary>
internal sealed class GuidedControl : IVehicleProtocol
{
    private const double FarthestM = 1e6;
    private const double HardestDemand = 100;
    private const double EchoLagS = 0.5;
    private const double EchoSlackM = 3;
    private const int EchoesToBeSure = 3;

    /// <summary>An aircraft that sinks this much slower than it is told to, for this long, is standing on something.</summary>
    private const double HeldUpMps = 0.3;
    private const double HeldUpS = 0.3;

    private readonly VehicleLink link;
    private readonly Navigation navigation;
    private readonly CommandGate gate;
    private (MotionState Motion, double SentS)? latest;
    private int strayEchoes;
    private double sankFreelyS;

    public GuidedControl(VehicleLink link, Navigation navigation, CommandGate gate)
    {
        this.link = link;
        this.navigation = navigation;
        this.gate = gate;
        link.Subscribe(MessageId.PositionTargetLocalNed, 1);
    }

    private Enu HeightCorrection => Enu.Skyward * navigation.HeightCorrectionM;

    public CommandResult Fly(in Setpoint setpoint)
    {
        if (!gate.MayFly)
        {
            return CommandResult.HeldBack;
        }

        if (!IsSane(setpoint) || navigation.Frame is not { } frame)
        {
            link.Remarks.Add(link.NowS, Severity.Alarm, "A setpoint could not be used, so the aircraft was told to stop");
            gate.Halt();
            return CommandResult.Denied;
        }

        var motion = SoftenedOnDeck(setpoint);
        latest = (motion, link.NowS);
        return gate.Fly(link.EmptySetpoint() with
        {
            Position = frame.ToNed(motion.Position - HeightCorrection).Wire,
            Velocity = frame.TurnToNed(motion.Velocity).Wire,
            Acceleration = frame.TurnToNed(motion.Acceleration).Wire,
            YawRad = (float)double.DegreesToRadians(Angles.WrapDeg(setpoint.YawDeg - frame.NorthYawDeg)),
            YawRateRadS = (float)double.DegreesToRadians(setpoint.YawRateDegS),
        });
    }

    public void Receive(MavlinkFrame frame)
    {
        if (frame is { Id: MessageId.PositionTargetLocalNed, Component: Components.Autopilot })
        {
            strayEchoes = IsAstray(frame.Read<PositionTargetLocalNed>()) ? strayEchoes + 1 : 0;
            if (strayEchoes >= EchoesToBeSure)
            {
                link.Remarks.Add(
                    link.NowS, Severity.Alarm, "The autopilot is ignoring setpoints. They may lie beyond its own fence");
            }
        }
    }

    public void Restarted() => latest = null;

    // Each comparison is false for NaN, which makes the autopilot climb or crash.
    private static bool IsSane(in Setpoint setpoint) =>
        setpoint.Motion.Position.Length < FarthestM
        && setpoint.Motion.Velocity.Length < HardestDemand
        && setpoint.Motion.Acceleration.Length < HardestDemand
        && double.IsFinite(setpoint.YawDeg)
        && Math.Abs(double.DegreesToRadians(setpoint.YawRateDegS)) < HardestDemand;

    // Unlike LAND, GUIDED keeps pulling an aircraft sideways when its legs are down. It leans ever harder, never counts as
    // landed, and can tip over. So from the touch on, we ask for the place and the speed over the ground that it has.
    private MotionState SoftenedOnDeck(in Setpoint setpoint)
    {
        var wanted = setpoint.Motion;
        if (!setpoint.OntoDeck || navigation.Estimate is not var (position, velocity)
            || velocity.Up - wanted.Velocity.Up < HeldUpMps)
        {
            sankFreelyS = link.NowS;
            return wanted;
        }

        return link.NowS - sankFreelyS < HeldUpS
            ? wanted
            : new(position.Flat.AtHeight(wanted.Position.Up), velocity.Flat.AtHeight(wanted.Velocity.Up), Enu.Zero);
    }

    // A setpoint beyond one of the autopilot's own fences is dropped, which shows only in the target that it reports.
    private bool IsAstray(PositionTargetLocalNed echo)
    {
        if (!gate.MayFly || latest is not var (motion, sentS) || link.NowS - sentS >= EchoLagS
            || navigation.Frame is not { } frame)
        {
            return false;
        }

        var hasPosition = (echo.Ignored & Ignored.Position) == 0
            && Math.Abs(echo.Position.X) + Math.Abs(echo.Position.Y) < FarthestM;
        return hasPosition && (frame.ToEnu(Ned.From(echo.Position)) + HeightCorrection).DistanceTo(motion.Position)
            > EchoSlackM + (motion.Velocity.Length * EchoLagS);
    }
}
