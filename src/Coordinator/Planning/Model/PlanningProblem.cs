using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Model;

/// <summary>What to plan: the shots from <paramref name="FromS"/> on, for the drones that can be given orders.</summary>
/// <param name="Reserved">Paths of other aircraft, to be kept clear of.</param>
internal sealed record PlanningProblem(Schedule Schedule, double FromS, DroneStart[] Starts, CommittedFlight[] Reserved)
{
    /// <summary>Stretches that a reserved aircraft films, and that nobody else need fly.</summary>
    public Clip[] Taken { get; init; } = [];

    public Base BaseNamed(string id)
    {
        foreach (var home in Schedule.Mission.Bases)
        {
            if (home.Id == id)
            {
                return home;
            }
        }

        return Schedule.Mission.Bases[0];
    }

    /// <summary>The whole mission, with every drone on its pad.</summary>
    public static PlanningProblem Of(Schedule schedule) => new(
        schedule,
        0,
        [.. schedule.Mission.Drones.Select(drone => new DroneStart.OnGround(drone, drone.Charge, drone.BaseId, 0, null))],
        []);
}

/// <summary>A drone's state when the plan takes effect. <paramref name="Drone"/> carries its endurance as measured.</summary>
internal abstract record DroneStart(Drone Drone, double Charge)
{
    /// <param name="ReadyS">
    /// The earliest that it may launch on the battery that it has. Infinite if it needs a swap first.
    /// </param>
    /// <param name="FreshS">When it can have a fresh battery. Null for the base's swap time after the plan takes effect.</param>
    internal sealed record OnGround(Drone Drone, double Charge, string BaseId, double ReadyS, double? FreshS)
        : DroneStart(Drone, Charge);

    /// <param name="ShotId">The shot that it is filming, which it can carry on without a break.</param>
    internal sealed record InAir(Drone Drone, double Charge, Enu Position, Enu Velocity, string? ShotId)
        : DroneStart(Drone, Charge);
}

/// <param name="ExtraM">Room to leave beyond the separation.</param>
internal sealed record CommittedFlight(string DroneId, Trajectory Path, double ExtraM);
