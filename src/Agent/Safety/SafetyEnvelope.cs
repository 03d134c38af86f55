using Cinefleet.Agent.Flight;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Safety;

/// <summary>
/// The one way to a setpoint. It flies a point of its own towards whatever is wanted, with limited speed, acceleration and jerk
/// and within every guard's limits, and that point is the setpoint. So no wish, however wild, can come out as a step.
/// </summary>
internal sealed class SafetyEnvelope(Venue venue)
{
    private const double VerticalHeadroom = 1.25;
    private const double PositionGainPerS = 0.8;
    private const double VelocityLagS = 0.5;
    private const double CatchUpMps2 = 1.8;
    private const double LongestStepS = 0.25;
    private const double LeashM = 3;
    private const double LeashMps = 3;
    private const double LeastHeightM = 1.5;
    private const double DodgeDownM = 3;

    /// <summary>Of the jerk that the autopilot allows. The rest is left for its own corrections.</summary>
    private const double JerkShare = 0.9;

    private readonly ZoneGuard zones = new(venue.Briefing.Airspace, venue.Margins.ClearanceM);
    private readonly VelocityLimits limits = new(Math.Max(VelocityLimits.BrakingMps2, venue.Drone.Agility.AccelerationMps2) * 4 / 3);
    private MotionState? point;
    private double steppedS;

    /// <summary>The next setpoint starts from the aircraft's own state.</summary>
    public void Release() => point = null;

    /// <param name="overPad">Taking off or landing, where the ground is no limit.</param>
    public MotionState Step(double nowS, Enu position, Enu velocity, MotionState wanted, List<Hazard> hazards, bool overPad)
    {
        var stepS = Math.Min(nowS - steppedS, LongestStepS);
        var ship = Advance(nowS, position, velocity);
        // By their lengths, as a finite wish can still be too large to square.
        if (!double.IsFinite(wanted.Position.Length + wanted.Velocity.Length + wanted.Acceleration.Length))
        {
            wanted = MotionState.Still(ship.Position);
        }

        limits.StartFrom(ship.Velocity);
        var pursuit = Within(wanted.Velocity + CatchUp(wanted.Position - ship.Position));
        var nudge = Enu.Zero;
        foreach (var hazard in hazards)
        {
            nudge += SeparationGuard.Limit(limits, ship, pursuit, hazard);
        }

        var correction = ((pursuit + nudge - ship.Velocity) / VelocityLagS).Capped(venue.Drone.Agility.AccelerationMps2);
        var acceleration = limits.Bounded(wanted.Acceleration + correction);
        var next = Guard(ship, ship.Velocity + (acceleration * VelocityLimits.LagS), wanted.Position.Up, overPad);
        point = new(ship.Position, ship.Velocity, Eased(limits.Bounded((next - ship.Velocity) / VelocityLimits.LagS), ship.Velocity, stepS));
        return point.Value;
    }

    /// <summary>A speed that closes the error and can still be shed before it is gone.</summary>
    private static Enu CatchUp(Enu error)
    {
        const double LinearM = CatchUpMps2 / (PositionGainPerS * PositionGainPerS);
        var lengthM = error.Length;
        return error * (lengthM <= LinearM ? PositionGainPerS : Math.Sqrt(2 * CatchUpMps2 * (lengthM - (LinearM / 2))) / lengthM);
    }

    /// <summary>An aircraft that is asked for more jerk than it has falls behind, and then swings ever wider about the point.</summary>
    private Enu Eased(Enu acceleration, Enu velocity, double stepS)
    {
        var jerkMps3 = JerkShare * venue.Drone.Agility.JerkMps3();
        var (last, most) = (point?.Acceleration ?? Enu.Zero, jerkMps3 * stepS);

        // Speed still grows while the acceleration dies away, and for longer in a turn.
        var dyingS = VelocityLimits.LagS + (Math.Max(last.Length, acceleration.Length) / (1.5 * jerkMps3));
        acceleration = limits.Bounded((Within(velocity + (acceleration * dyingS)) - velocity) / dyingS);
        var change = acceleration - last;
        return last + ((change with { Up = 0 }).Capped(most) with { Up = Math.Clamp(change.Up, -most, most) });
    }

    private OwnShip Advance(double nowS, Enu position, Enu velocity)
    {
        var stepS = nowS - steppedS;
        steppedS = nowS;
        if (point is not { } last || stepS > 4 * LongestStepS)
        {
            point = null;
            return new(position, velocity, Enu.Zero);
        }

        // After a stall the last acceleration is not let run on, and the point never gets far from an aircraft that cannot keep up.
        var gained = last.Acceleration * Math.Min(stepS, LongestStepS);
        var drift = (position - (last.Position + ((last.Velocity + (gained / 2)) * stepS))).Capped(LeashM);
        return new(position - drift, velocity + (last.Velocity + gained - velocity).Capped(LeashMps), drift);
    }

    /// <summary>Adds the limits from least to most binding: people outrank other drones, and zones and the ground outrank both.</summary>
    private Enu Guard(in OwnShip ship, Enu velocity, double wantedUpM, bool overPad)
    {
        foreach (var target in venue.Targets)
        {
            if (target.Seen is { } seen)
            {
                TargetGuard.Limit(limits, ship, velocity, seen, target.GroundUpM, venue.Margins);
            }
        }

        limits.BeginFirm();
        var groundUpM = venue.Terrain.HeightAt(ship.Position.Flat);
        limits.Keep(-Enu.Skyward, groundUpM + venue.Margins.MaxHeightM - ship.Position.Up);
        if (!overPad)
        {
            var floorUpM = Math.Max(groundUpM + LeastHeightM, Math.Min(groundUpM + venue.Margins.MinHeightM, wantedUpM) - DodgeDownM);
            limits.Keep(Enu.Skyward, ship.Worse(ship.Position.Up - floorUpM, Enu.Skyward));
        }

        // Sliding along one wall may lead at another, so look again along the way that results.
        zones.Limit(limits, ship, ship.Velocity);
        var guarded = Within(limits.Apply(Within(velocity)));
        zones.Limit(limits, ship, ship.Velocity + ((guarded - ship.Velocity) * (VelocityLimits.EaseS / VelocityLimits.LagS)));
        return Within(limits.Apply(guarded));
    }

    private Enu Within(Enu velocity)
    {
        var agility = venue.Drone.Agility;
        var up = Math.Clamp(velocity.Up, -agility.DescentMps * VerticalHeadroom, agility.ClimbMps * VerticalHeadroom);
        return (velocity with { Up = up }).Capped(venue.Drone.SpeedMps);
    }
}
