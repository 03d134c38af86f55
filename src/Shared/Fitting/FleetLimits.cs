using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Fitting;

/// <summary>What a fitted shot may ask of a drone, so that any which can keep up with its target can fly it.</summary>
internal sealed record FleetLimits(double SpeedMps, Agility Agility, Flat Wind)
{
    /// <summary>With less over its target's speed than this, a drone is not counted on for the shot.</summary>
    private const double KeepsUpShare = 1.1;

    public static FleetLimits For(Drone[] drones, double targetMps)
    {
        var neededMps = Math.Min(KeepsUpShare * targetMps, drones.Max(drone => (double?)drone.SpeedMps) ?? 0);
        return drones.Where(drone => drone.SpeedMps >= neededMps).Aggregate(
            new FleetLimits(double.PositiveInfinity, Agility.Ideal, default),
            (least, drone) => new(
                Math.Min(least.SpeedMps, drone.SpeedMps),
                new(
                    Math.Min(least.Agility.AccelerationMps2, drone.Agility.AccelerationMps2),
                    Math.Min(least.Agility.ClimbMps, drone.Agility.ClimbMps),
                    Math.Min(least.Agility.DescentMps, drone.Agility.DescentMps)),
                drone.Wind));
    }
}
