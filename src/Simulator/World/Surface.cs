using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.World;

/// <summary>What a simulated aircraft can stand on: the bases, which may move, and the land between.</summary>
internal sealed class Surface(Mission mission)
{
    /// <summary>How far a base's deck reaches beyond its pads.</summary>
    private const double ApronM = 3;

    /// <summary>Bases stand still until this is above 0.</summary>
    public double MissionS { get; set; }

    /// <summary>The aircraft of the mission's drone with that index, standing on its pad.</summary>
    public CopterSetup CopterFor(int index, int seed, double utcAtZeroS)
    {
        var drone = mission.Drones[index];
        return new(new(mission.Origin!.Value), drone, mission.Bases.First(b => b.Id == drone.BaseId).PadAt(drone, 0))
        {
            SystemId = (byte)((index % 250) + 1),
            Seed = (seed * 31) + index,
            Ground = (place, _) => At(place),
            FailsafeCharge = SafetyContract.FailsafeCharge(mission.Margins),
            UtcAtZeroS = utcAtZeroS,
        };
    }

    public Base? BaseUnder(Flat place)
    {
        foreach (var home in mission.Bases)
        {
            if (home.Path.At(MissionS).Flat.DistanceTo(place) <= home.RadiusM + ApronM)
            {
                return home;
            }
        }

        return null;
    }

    public Enu VelocityOf(Base home) => MissionS > 0 ? home.Path.VelocityAt(MissionS) : Enu.Zero;

    public (double UpM, Enu Velocity) At(Flat place) =>
        BaseUnder(place) is { } home ? (home.Path.At(MissionS).Up, VelocityOf(home)) : (mission.Terrain.HeightAt(place), Enu.Zero);
}
