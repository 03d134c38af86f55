using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Sitl;

/// <summary>The safety pilot's transmitter, whose sticks rest at their centres. Its figures are those of airframe.parm.</summary>
internal sealed class SitlRadio(FrameWriter crew, byte systemId)
{
    private const ushort CentreUs = 1500;
    private const double ThrowUs = 400;
    private const double FullStickMps = 12.5;
    private const double FullThrottleMps = 2.5;

    /// <summary>The share of the throttle's throw, each way, within which LOITER holds its height.</summary>
    private const double ThrottleDeadZone = 0.2;

    /// <summary>LOITER's sticks set a lean, so the pilot adds this much of the error in speed.</summary>
    private const double Firmness = 2;

    private const ushort StabilizeUs = 1900;

    /// <summary>Two positions give LOITER, since only a movement of the switch changes the mode.</summary>
    private const ushort FirstLoiterUs = 1700;
    private const ushort SecondLoiterUs = 1550;

    private const double SendEveryS = 0.04;
    private const byte Real32 = 9;

    private ushort switchUs = StabilizeUs;
    private bool inRange = true;
    private double sentS = double.NegativeInfinity;

    /// <summary>What the pilot wants of the aircraft. Zero leaves the sticks alone.</summary>
    public Enu Velocity { get; set; }

    public void SwitchToLoiter() => switchUs = switchUs == FirstLoiterUs ? SecondLoiterUs : FirstLoiterUs;

    public void SetInRange(bool inRange) => this.inRange = inRange;

    /// <summary>SITL has a receiver of its own, which would take over with the throttle down whenever we fell silent.</summary>
    public void SilenceOwnReceiver() =>
        crew.Send(new ParamSet(1, systemId, Components.Autopilot, ParamName.Of("SIM_RC_FAIL"), Real32));

    public void Step(double nowS, Enu flown, double headingDeg)
    {
        if (!inRange || nowS - sentS < SendEveryS)
        {
            return;
        }

        var level = Velocity.Flat == default ? default : Velocity.Flat + ((Velocity.Flat - flown.Flat) * Firmness);
        var nose = Flat.Towards(Angles.CourseRadOf(headingDeg));
        var throttle = Math.Sign(Velocity.Up) * ThrottleDeadZone + (Velocity.Up / FullThrottleMps * (1 - ThrottleDeadZone));
        sentS = nowS;
        crew.Send(new RcChannelsOverride(
            Pulse(-level.Dot(nose.TurnedLeft()) / FullStickMps), Pulse(-level.Dot(nose) / FullStickMps), Pulse(throttle),
            CentreUs, switchUs, default, systemId, Components.Autopilot));
    }

    private static ushort Pulse(double stick) => (ushort)(CentreUs + (Math.Clamp(stick, -1, 1) * ThrowUs));
}
