using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Safety;

/// <summary>What guidance wants, and what that allows for.</summary>
/// <param name="OverPad">Taking off or landing, where the ground is no limit.</param>
/// <param name="Rail">The direction of a leg of its way out. Guards may then slow the drone, but not turn it aside.</param>
internal readonly record struct Demand(MotionState Wanted, bool OverPad = false, Enu? Rail = null);

/// <summary>The air that is the drone's to use.</summary>
/// <param name="Volume">Null for all of it, under a coordinator that gives no clearances.</param>
/// <param name="MustStop">It needs a clearance and has none.</param>
internal readonly record struct UsableAir(AirVolume? Volume, Wall[] Cautions, bool MustStop = false)
{
    public static UsableAir All => new(null, []);
}

/// <param name="Acting">The most binding guard that keeps the setpoint from what was wanted.</param>
/// <param name="LimitsUnmet">The guards have been asking for more than the aircraft can do.</param>
internal readonly record struct Verdict(MotionState Setpoint, Guard Acting, bool LimitsUnmet);

/// <summary>
/// The one way to a setpoint. It flies a point of its own towards whatever is wanted, with limited speed, acceleration and jerk
/// and within every guard's limits, and that point is the setpoint. So no demand can come out as a step.
/// </summary>
internal sealed class SafetyEnvelope(Drone drone)
{
    private const double VerticalHeadroom = 1.25;
    private const double PositionGainPerS = 0.8;
    private const double VelocityLagS = 0.5;
    private const double CatchUpMps2 = 1.8;
    private const double LongestStepS = 0.25;
    private const double LeashM = 3;
    private const double LeashMps = 3;

    /// <summary>Of the jerk that the autopilot allows. The rest is left for its own corrections.</summary>
    private const double JerkShare = 0.9;

    /// <summary>A limit counts as unmet when it has been missed by this much, for this long.</summary>
    private const double UnmetMps = 1.5;

    private const double UnmetS = 1.5;

    private readonly VelocityLimits limits = new(drone.Agility);
    private double steppedS;
    private double metS;
    private (Enu Velocity, Enu Acceleration) pursued;

    /// <summary>The last setpoint. Null once released.</summary>
    public MotionState? Setpoint { get; private set; }

    private Agility Agility => drone.Agility;

    /// <summary>The next setpoint starts from the aircraft's own state.</summary>
    public void Release() => Setpoint = null;

    /// <summary>Where the setpoint will be after that long, if nothing stops it.</summary>
    public MotionState Foresee(double aheadS)
    {
        var now = Setpoint!.Value;
        var change = (pursued.Velocity - now.Velocity).Capped(Agility.AccelerationMps2 * aheadS)
            + (pursued.Acceleration * aheadS);
        var velocity = Within(now.Velocity + change);
        return new(now.Position + ((now.Velocity + velocity) * (aheadS / 2)), velocity, (velocity - now.Velocity) / aheadS);
    }

    public Verdict Step(
        double nowS, Venue venue, in MotionState aircraft, in Demand demand, List<Hazard> hazards, in UsableAir air)
    {
        var stepS = Math.Min(nowS - steppedS, LongestStepS);
        var ship = Advance(nowS, aircraft);
        limits.StartFrom(ship.Velocity);
        var braking = Eased(limits.Bounded(-ship.Velocity / VelocityLagS), ship.Velocity, stepS);
        var steered = Steer(venue, ship, demand, hazards, air);
        var acceleration = Eased(limits.Bounded((steered - ship.Velocity) / VelocityLimits.LagS), ship.Velocity, stepS);

        // The guards steer, and may be outdone. This is what the safety argument rests on: the stop stays where it may be.
        var acting = limits.Acting;
        var check = new StopCheck(venue, ship, braking, stepS, air, demand.OverPad);
        if (check.Refusal(acceleration) is not Guard.None and var refusal)
        {
            acceleration = check.NextBest(acceleration);
            acting = refusal;
        }

        metS = limits.ShortfallMps(ship.Velocity + (acceleration * VelocityLimits.LagS)) < UnmetMps ? nowS : metS;
        Setpoint = new(ship.Position, ship.Velocity, acceleration);
        return new(Setpoint.Value, acting, nowS - metS > UnmetS);
    }

    /// <summary>A speed that closes the error and can still be shed before it is gone.</summary>
    private static Enu CatchUp(Enu error)
    {
        const double LinearM = CatchUpMps2 / (PositionGainPerS * PositionGainPerS);
        var lengthM = error.Length;
        return error * (lengthM <= LinearM ? PositionGainPerS : Math.Sqrt(2 * CatchUpMps2 * (lengthM - (LinearM / 2))) / lengthM);
    }

    /// <summary>The velocity to have a moment from now: towards what is wanted, within every guard's limits.</summary>
    private Enu Steer(Venue venue, in OwnShip ship, in Demand demand, List<Hazard> hazards, in UsableAir air)
    {
        // By their lengths, as a finite demand can still be too large to square.
        var wanted = demand.Wanted;
        if (!double.IsFinite(wanted.Position.Length + wanted.Velocity.Length + wanted.Acceleration.Length))
        {
            wanted = MotionState.Still(ship.Position);
        }

        var pursuit = Within(wanted.Velocity + CatchUp(wanted.Position - ship.Position));
        var nudge = Enu.Zero;
        limits.Adding = Guard.Drones;
        foreach (var hazard in hazards)
        {
            nudge += SeparationGuard.Limit(limits, ship, pursuit, hazard);
        }

        ClearanceGuard.Limit(limits, ship, air.Cautions);
        pursued = (pursuit + nudge, limits.Bounded(wanted.Acceleration));
        var correction = ((pursued.Velocity - ship.Velocity) / VelocityLagS).Capped(Agility.AccelerationMps2);
        var free = ship.Velocity + (limits.Bounded(wanted.Acceleration + correction) * VelocityLimits.LagS);
        LimitByPeopleAndHeight(venue, ship, free, wanted.Position.Up, demand.OverPad);
        if (demand.Rail is { } along)
        {
            return free + (along * Math.Min(0, (limits.Apply(free) - free).Dot(along)));
        }

        limits.Adding = Guard.Zones;
        venue.Zones.Limit(limits, ship, ship.Velocity);

        // Sliding along one wall may lead at another, so look again along the way that results.
        var guarded = Within(limits.Apply(Within(free)));
        venue.Zones.Limit(
            limits, ship, ship.Velocity + ((guarded - ship.Velocity) * (VelocityLimits.EaseS / VelocityLimits.LagS)));
        if (air.Volume is { } volume)
        {
            limits.Adding = Guard.Clearance;
            ClearanceGuard.Limit(limits, ship, guarded, volume, Agility);
        }

        return Within(limits.Apply(guarded));
    }

    private void LimitByPeopleAndHeight(Venue venue, in OwnShip ship, Enu velocity, double wantedUpM, bool overPad)
    {
        limits.Adding = Guard.Targets;
        foreach (var target in venue.Targets)
        {
            if (target.Seen is { } seen)
            {
                TargetGuard.Limit(limits, ship, velocity, seen, target.GroundUpM, venue.Margins);
            }
        }

        limits.BeginFirm();
        limits.Adding = Guard.Height;
        venue.Heights.LimitClimb(limits, ship);
        if (!overPad)
        {
            venue.Heights.LimitDescent(limits, ship, wantedUpM);
        }
    }

    /// <summary>
    /// An aircraft that is asked for more jerk than it has falls behind, and then swings ever wider about the point.
    /// </summary>
    private Enu Eased(Enu acceleration, Enu velocity, double stepS)
    {
        var jerkMps3 = JerkShare * Agility.JerkMps3();
        var last = Setpoint?.Acceleration ?? Enu.Zero;
        var most = jerkMps3 * stepS;

        // Speed still grows while the acceleration dies away, and for longer in a turn.
        var dyingS = VelocityLimits.LagS + (Math.Max(last.Length, acceleration.Length) / (1.5 * jerkMps3));
        acceleration = limits.Bounded((Within(velocity + (acceleration * dyingS)) - velocity) / dyingS);
        var change = acceleration - last;
        return last + ((change with { Up = 0 }).Capped(most) with { Up = Math.Clamp(change.Up, -most, most) });
    }

    private OwnShip Advance(double nowS, in MotionState aircraft)
    {
        var stepS = nowS - steppedS;
        steppedS = nowS;
        if (Setpoint is not { } last || stepS > 4 * LongestStepS)
        {
            Setpoint = null;
            metS = nowS;
            return new(aircraft.Position, aircraft.Velocity, Enu.Zero);
        }

        // After a stall the last acceleration is not let run on, and the point never gets far from an aircraft that lags.
        var gained = last.Acceleration * Math.Min(stepS, LongestStepS);
        var drift = (aircraft.Position - (last.Position + ((last.Velocity + (gained / 2)) * stepS))).Capped(LeashM);
        var velocity = aircraft.Velocity + (last.Velocity + gained - aircraft.Velocity).Capped(LeashMps);
        return new(aircraft.Position - drift, velocity, drift);
    }

    private Enu Within(Enu velocity)
    {
        var up = Math.Clamp(velocity.Up, -Agility.DescentMps * VerticalHeadroom, Agility.ClimbMps * VerticalHeadroom);
        return (velocity with { Up = up }).Capped(drone.SpeedMps);
    }
}
