using Cinefleet.Agent.Mavlink;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Autopilots;

/// <summary>
/// A point mass under ArduCopter's position controller. The velocity and acceleration that it is given pass straight through.
/// Only the corrections are held to the WPNAV limits, and the whole to the jerk and lean limits.
/// </summary>
internal sealed class Airframe(CopterSetup setup, Dictionary<string, double> tuning)
{
    private const double HardestClimbMps2 = 5;
    private const double YawRateDegS = 60;
    private const double GustS = 2;
    private const double GustShare = 0.08;

    /// <summary>It tips over or breaks if it meets the ground faster than this.</summary>
    private const double HardestSlideMps = 2.5;
    private const double HardestSinkMps = 5.5;

    /// <summary>Ground that it meets further above it than this is a wall.</summary>
    private const double HighestStepM = 1;

    // The ground may be costly to look up, so from higher than this it is looked at only now and then.
    private const double NearGroundM = 6;
    private const double GroundEveryS = 0.3;

    private readonly double correctionMps = tuning["WPNAV_SPEED"] / 100;
    private readonly double correctionMps2 = tuning["WPNAV_ACCEL"] / 100;
    private readonly double verticalMps2 = tuning["WPNAV_ACCEL_Z"] / 100;
    private readonly double verticalJerkMps3 = tuning["PSC_JERK_Z"];
    private readonly double jerkMps3 = tuning["PSC_JERK_XY"];
    private readonly double leanMps2 = LeanGeometry.GravityMps2 * Math.Tan(double.DegreesToRadians(tuning["ANGLE_MAX"] / 100));
    private readonly double topSpeedMps = Math.Max(tuning["ANGLE_MAX"] / 100 * 0.34, tuning["WPNAV_SPEED"] / 100);
    private Enu acceleration;
    private Flat gust;
    private double groundDueS = double.NegativeInfinity;

    public Enu Position { get; private set; } = setup.Pad;

    public Enu Velocity { get; private set; }

    public double HeadingDeg { get; private set; }

    public double TurnRateDegS { get; private set; }

    public bool Touching { get; private set; } = true;

    /// <summary>The highest speed, relative to the surface, at which it has met the ground.</summary>
    public double HardestTouchdownMps { get; private set; }

    /// <summary>It has struck the ground, and lies there for good.</summary>
    public bool Wrecked { get; private set; }

    public Flat Wind { get; set; } = setup.Wind;

    /// <summary>
    /// The level part of what the rotors give: the acceleration, and the drag that takes all its lean at top speed.
    /// </summary>
    public Flat Thrust => Touching ? default : acceleration.Flat + ((Velocity.Flat - Wind) * (leanMps2 / topSpeedMps));

    public double ClimbMps { get; } = tuning["WPNAV_SPEED_UP"] / 100;

    public double DescentMps { get; } = tuning["WPNAV_SPEED_DN"] / 100;

    /// <summary>Whether it can meet the ground at that velocity, relative to the surface, and fly again.</summary>
    public static bool Survives(Enu impact) => impact.Flat.Length <= HardestSlideMps && -impact.Up <= HardestSinkMps;

    /// <summary>The velocity that closes a gap in position without overshooting.</summary>
    public Enu Closing(Enu gap)
    {
        var level = gap.Flat;
        var apartM = gap.Flat.Length;
        var speed = Math.Min(correctionMps, Approach(apartM, jerkMps3 / correctionMps2 / 2, correctionMps2 / 2));
        var climb = Math.Clamp(
            Math.CopySign(Approach(Math.Abs(gap.Up), verticalJerkMps3 / verticalMps2 / 2, verticalMps2 / 2), gap.Up),
            -DescentMps,
            ClimbMps);
        return (apartM > 0 ? level * (speed / apartM) : default).AtHeight(climb);
    }

    public void Rest(double nowS, double stepS)
    {
        var (upM, carried) = GroundAt(Position.Flat + (Velocity.Flat * stepS), nowS);
        Position = (Position.Flat + ((Velocity.Flat + carried.Flat) * (stepS / 2))).AtHeight(upM);
        Velocity = carried;
        acceleration = Enu.Zero;
        Touching = true;
        TurnRateDegS = 0;
    }

    public void Fly(double nowS, double stepS, Enu velocity, Enu feedForward, Random random)
    {
        if (Touching && velocity.Up <= Velocity.Up)
        {
            Rest(nowS, stepS);
            return;
        }

        var error = Capped(velocity.Flat - Wind, topSpeedMps) + Wind - Velocity.Flat;
        var level = Capped(Limited(error * Math.Min(jerkMps3 / correctionMps2, 5), velocity.Flat) + feedForward.Flat, leanMps2);
        var vertical = Math.Clamp((velocity.Up - Velocity.Up) * verticalJerkMps3 / verticalMps2, -verticalMps2, verticalMps2)
            + feedForward.Up;
        var verticalChange = Math.Clamp(vertical, -HardestClimbMps2, HardestClimbMps2) - acceleration.Up;
        acceleration += Capped(level - acceleration.Flat, jerkMps3 * stepS)
            .AtHeight(Math.Clamp(verticalChange, -verticalJerkMps3 * stepS, verticalJerkMps3 * stepS));
        if (Wind != default)
        {
            gust = Noise.Wander(gust, Wind.Length * GustShare, stepS / GustS, random);
        }

        var next = Velocity + ((acceleration + gust.AtHeight(0)) * stepS);
        next = (Capped(next.Flat - Wind, topSpeedMps) + Wind).AtHeight(next.Up);
        Position = Position + ((Velocity + next) * (stepS / 2));
        Velocity = next;
        MeetGround(nowS);
    }

    public void Turn(double stepS, double? yawDeg, double rateDegS)
    {
        var wanted = rateDegS + (Angles.WrapDeg((yawDeg ?? HeadingDeg) - HeadingDeg) * 3);
        TurnRateDegS = Touching ? 0 : Math.Clamp(wanted, -YawRateDegS, YawRateDegS);
        HeadingDeg = Angles.WrapDeg(HeadingDeg + (TurnRateDegS * stepS));
    }

    private static Flat Capped(Flat vector, double most) =>
        vector.Dot(vector) > most * most ? vector * (most / vector.Length) : vector;

    // In proportion when near, and on a steady braking curve when far.
    private static double Approach(double gapM, double gain, double brakingMps2) => gapM <= brakingMps2 / (gain * gain)
        ? gapM * gain
        : Math.Sqrt(2 * brakingMps2 * (gapM - (brakingMps2 / (2 * gain * gain))));

    // When it cannot do both, it keeps to its track before it keeps to its speed, with up to half its effort.
    private Flat Limited(Flat correction, Flat track)
    {
        if (correction.Dot(correction) <= correctionMps2 * correctionMps2 || track == default)
        {
            return Capped(correction, correctionMps2);
        }

        var along = track * (correction.Dot(track) / track.Dot(track));
        if (along.Length <= correction.DistanceTo(along))
        {
            return Capped(correction, correctionMps2);
        }

        var across = Capped(correction - along, correctionMps2 / Math.Sqrt(2));
        return across + Capped(along, Math.Sqrt((correctionMps2 * correctionMps2) - across.Dot(across)));
    }

    private (double UpM, Enu Velocity) GroundAt(Flat place, double nowS) =>
        setup.Ground?.Invoke(place, nowS) ?? (setup.Pad.Up, Enu.Zero);

    private void MeetGround(double nowS)
    {
        if (nowS < groundDueS)
        {
            return;
        }

        var (upM, carried) = GroundAt(Position.Flat, nowS);
        groundDueS = Position.Up - upM > NearGroundM ? nowS + GroundEveryS : nowS;
        if (Position.Up > upM)
        {
            Touching = false;
        }
        else
        {
            HardestTouchdownMps = Math.Max(HardestTouchdownMps, Touching ? 0 : Velocity.DistanceTo(carried));
            Wrecked = !Touching && (!Survives(Velocity - carried) || upM - Position.Up > HighestStepM);
            Position = Wrecked ? Position : Position with { Up = upM };
            Velocity = Wrecked ? Enu.Zero : carried;
            acceleration = Enu.Zero;
            Touching = true;
        }
    }
}
