using Cinefleet.Geometry;

namespace Cinefleet.Fleet;

/// <summary>How briskly a plan may move a drone.</summary>
internal sealed record Agility(double AccelerationMps2, double ClimbMps, double DescentMps)
{
    /// <summary>ArduCopter's stock limits.</summary>
    public static Agility Stock { get; } = new(2.5, 2.5, 1.5);

    /// <summary>The paper's point that flies at full speed in any direction at once.</summary>
    public static Agility Ideal { get; } = new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>The same velocity, climbing or sinking no faster than it may.</summary>
    public Enu WithinClimb(Enu velocity) => velocity with { Up = Math.Clamp(velocity.Up, -DescentMps, ClimbMps) };

    /// <summary>What the autopilot must allow: its stock 5 m/s³, or more for a brisker drone.</summary>
    public double JerkMps3() => 2 * Math.Max(AccelerationMps2, Stock.AccelerationMps2);
}

/// <param name="EnduranceS">Seconds in the air on a full battery.</param>
/// <param name="Charge">The share of a battery left at the start.</param>
/// <param name="Pad">Where its own pad lies from the centre of any base.</param>
internal sealed record Drone(
    string Id, string BaseId, double SpeedMps, double EnduranceS, double Charge, Agility Agility, Flat Pad)
{
    /// <summary>Where the air that it flies in is expected to go, in m/s. It is slower than the drone.</summary>
    public Flat Wind { get; init; }

    /// <summary>
    /// How much of its speed a velocity takes: that over the ground or that through the air, whichever is more.
    /// </summary>
    public double SpeedFor(Enu velocity) => Winds.SpeedFor(velocity, Wind);

    /// <summary>Its greatest speed over the ground in that unit direction. Zero where the wind is too strong.</summary>
    public double TopMps(Enu direction)
    {
        if (Wind == default)
        {
            return SpeedMps;
        }

        var tailMps = Wind.Dot(direction.Flat);
        var spare = (SpeedMps * SpeedMps) - Wind.Dot(Wind) + (tailMps * tailMps);
        return Math.Clamp(spare > 0 ? tailMps + Math.Sqrt(spare) : 0, 0, SpeedMps);
    }

    /// <summary>The same direction, no faster than it can fly.</summary>
    public Enu WithinSpeed(Enu velocity) =>
        Wind == default || velocity == default ? velocity.Capped(SpeedMps) : velocity.Capped(TopMps(velocity / velocity.Length));
}
