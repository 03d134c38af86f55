using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Autopilots;

/// <summary>A GUIDED setpoint, in true coordinates but for the estimate's error.</summary>
/// <param name="Position">Null for a velocity setpoint.</param>
internal readonly record struct GuidedTarget(
    double AtS, Enu? Position, Enu Velocity, Enu Acceleration, double? YawDeg, double YawRateDegS);

/// <summary>ArduCopter's modes, arming, take-off and landing, with the times measured on version 4.6.</summary>
internal sealed class FlightController(Airframe airframe, Dictionary<string, double> tuning, Random random)
{
    private const double SpoolUpS = 3.3;
    private const double LandDetectS = 1.8;
    private const double DisarmAfterLandS = 0.4;
    private const double SlowBelowM = 10;
    private const double ReturnHeightM = 15;
    private const double FailsafePausesS = 4;
    private const double AtRestMps = 0.5;

    /// <summary>It does not count as landed while it asks for more than 15° of lean.</summary>
    private const double MostPullMps2 = 2.6;
    private const double PullPerMps = 2;

    private readonly double timeoutS = Math.Max(0.1, tuning["GUID_TIMEOUT"]);
    private readonly double disarmDelayS = tuning["DISARM_DELAY"];
    private readonly double landMps = tuning["LAND_SPEED"] / 100;
    private (Enu Top, double LiftS)? takeOff;
    private double idleSinceS;
    private double touchedS;
    private bool landed = true;
    private bool overHome;
    private Flat? landsOn;
    private double modeSinceS;
    private double sinksFromS;
    private Flat woundUpMps2;

    public CopterMode Mode { get; private set; }

    public bool Armed { get; private set; }

    public Enu Home { get; private set; }

    public GuidedTarget? Target { get; private set; }

    /// <summary>What the sticks ask for in LOITER.</summary>
    public Enu PilotVelocity { get; set; }

    public LandedState Landed => landed ? LandedState.OnGround
        : takeOff is not null ? LandedState.TakingOff
        : Mode == CopterMode.Land || overHome ? LandedState.Landing
        : LandedState.InAir;

    public void SetMode(double nowS, CopterMode mode)
    {
        if (mode != Mode)
        {
            Mode = mode;
            takeOff = null;
            Target = null;
            overHome = false;
            landsOn = null;
            sinksFromS = modeSinceS = nowS;
        }
    }

    /// <summary>The pause counts from when LAND began, so a landing that is well under way goes on.</summary>
    public void LandAfterPause(double nowS)
    {
        SetMode(nowS, CopterMode.Land);
        sinksFromS = modeSinceS + FailsafePausesS;
    }

    public void Arm(double nowS)
    {
        Armed = true;
        Home = airframe.Position;
        idleSinceS = nowS;
        Target = null;
    }

    public bool Disarm()
    {
        if (landed)
        {
            Armed = false;
            takeOff = null;
        }

        return landed;
    }

    public bool TakeOff(double nowS, double aboveHomeM)
    {
        var able = Armed && landed && Mode == CopterMode.Guided && Home.Up + aboveHomeM > airframe.Position.Up;
        takeOff = able ? (airframe.Position with { Up = Home.Up + aboveHomeM }, nowS + SpoolUpS) : takeOff;
        return able;
    }

    /// <summary>Any setpoint ends a take-off, even one that has not left the ground.</summary>
    public void Follow(GuidedTarget target)
    {
        Target = target;
        takeOff = null;
    }

    /// <summary>Where the target has got to. It runs on until GUID_TIMEOUT, and then stays there.</summary>
    public MotionState Extrapolate(in GuidedTarget target, double nowS)
    {
        var ageS = Math.Min(nowS - target.AtS, timeoutS);
        var position = (target.Position ?? airframe.Position) + ((target.Velocity + (target.Acceleration * (ageS / 2))) * ageS);
        return ageS < timeoutS
            ? new(position, target.Velocity + (target.Acceleration * ageS), target.Acceleration)
            : MotionState.Still(position);
    }

    public void Step(double nowS, double stepS)
    {
        // As ArduCopter's crash check does.
        if (airframe.Wrecked)
        {
            landed = true;
            Disarm();
            return;
        }

        if (landed && takeOff is var (top, liftS) && nowS >= liftS)
        {
            landed = false;
            touchedS = nowS;
            takeOff = (airframe.Position with { Up = top.Up }, liftS);
        }

        if (landed)
        {
            airframe.Rest(nowS, stepS);
            var waitS = Mode is CopterMode.Land or CopterMode.Rtl or CopterMode.Loiter ? DisarmAfterLandS : disarmDelayS;
            if (Armed && takeOff is null && nowS - idleSinceS >= waitS)
            {
                Disarm();
            }

            return;
        }

        var (velocity, acceleration) = Demand(nowS - stepS);
        airframe.Fly(nowS, stepS, velocity, acceleration, random);
        var steering = Target is { } target && nowS - target.AtS < timeoutS ? Target : null;
        airframe.Turn(
            stepS, steering?.YawDeg + (steering?.YawRateDegS * (nowS - stepS - steering?.AtS)), steering?.YawRateDegS ?? 0);
        touchedS = PullsOnItsLegs(stepS, velocity) || !airframe.Touching ? nowS : touchedS;
        if (nowS - touchedS >= LandDetectS)
        {
            landed = true;
            idleSinceS = nowS;
            takeOff = null;
        }
    }

    // LAND lets go of its position at the touch. GUIDED does not, and winds its lean up against the ground.
    private bool PullsOnItsLegs(double stepS, Enu velocity)
    {
        if (!airframe.Touching || Mode != CopterMode.Guided)
        {
            woundUpMps2 = default;
            return false;
        }

        var error = velocity.Flat - airframe.Velocity.Flat;
        woundUpMps2 += error * stepS;
        return ((error * PullPerMps) + woundUpMps2).Length > MostPullMps2;
    }

    /// <summary>LAND brakes, and then holds the place where it came to rest against gusts until it touches.</summary>
    private Flat HoldingItsPlace()
    {
        landsOn = airframe.Touching
            ? null
            : landsOn ?? (airframe.Velocity.Flat.Length < AtRestMps ? airframe.Position.Flat : null);
        return landsOn is { } place ? airframe.Closing((place - airframe.Position.Flat).AtHeight(0)).Flat : default;
    }

    private (Enu Velocity, Enu Acceleration) Demand(double atS)
    {
        if (takeOff is var (top, _))
        {
            var gap = top - airframe.Position;
            if (gap.Up < 0.1)
            {
                Follow(new(atS, top, Enu.Zero, Enu.Zero, null, 0));
            }

            return (airframe.Closing(gap), Enu.Zero);
        }

        switch (Mode)
        {
            case CopterMode.Guided when Target is { } target:
                var wanted = Extrapolate(target, atS);
                var closing = target.Position is null ? Enu.Zero : airframe.Closing(wanted.Position - airframe.Position);
                return (wanted.Velocity + closing, wanted.Acceleration);
            case CopterMode.Rtl when !overHome:
                var way = (Home - airframe.Position) with { Up = Math.Max(0, Home.Up + ReturnHeightM - airframe.Position.Up) };
                overHome = way.Length < 0.5;
                return (airframe.Closing(way.Up > 0.5 ? Enu.Skyward * way.Up : way), Enu.Zero);
            case CopterMode.Rtl or CopterMode.Land:
                var high = airframe.Position.Up - Home.Up > SlowBelowM;
                return (HoldingItsPlace().AtHeight(atS < sinksFromS ? 0 : -(high ? airframe.DescentMps : landMps)), Enu.Zero);
            case CopterMode.Loiter:
                return (PilotVelocity, Enu.Zero);
            default:
                return (Enu.Zero, Enu.Zero);
        }
    }
}
