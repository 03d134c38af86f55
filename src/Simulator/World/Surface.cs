using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.World;

/// <summary>What a simulated aircraft can stand on or strike: the bases' level decks, which may move, and the land.</summary>
internal sealed class Surface(Mission mission, Land land)
{
    /// <summary>How far a base's deck reaches beyond its pads.</summary>
    private const double ApronM = 3;

    /// <summary>The width of the bank that joins a deck to the land.</summary>
    private const double BankM = 8;

    /// <summary>For each base, how much higher it really stands than the mission says.</summary>
    private readonly double[] liftsM = Array.ConvertAll(
        mission.Bases, home => land.OverrulesBases ? land.HeightAt(home.Path.At(0).Flat) - home.Path.At(0).Up : 0);

    /// <summary>Bases stand still until this is above 0.</summary>
    public double MissionS { get; set; }

    /// <summary>The aircraft of the mission's drone with that index, standing on its pad.</summary>
    public CopterSetup CopterFor(int index, int seed, double utcAtZeroS)
    {
        var drone = mission.Drones[index];
        var home = Array.FindIndex(mission.Bases, b => b.Id == drone.BaseId);
        return new(new(mission.Origin!.Value), drone, mission.Bases[home].PadAt(drone, 0) + (Enu.Skyward * liftsM[home]))
        {
            SystemId = (byte)((index % 250) + 1),
            Seed = (seed * 31) + index,
            Ground = (place, _) => At(place),
            FailsafeCharge = SafetyContract.FailsafeCharge(mission.Margins),
            UtcAtZeroS = utcAtZeroS,
            Wind = mission.Wind,
        };
    }

    public Base? BaseUnder(Flat place)
    {
        foreach (var home in mission.Bases)
        {
            if (OffDeckM(home, home.Path.At(MissionS), place) <= 0)
            {
                return home;
            }
        }

        return null;
    }

    public Enu VelocityOf(Base home) => MissionS > 0 ? home.Path.VelocityAt(MissionS) : Enu.Zero;

    public (double UpM, Enu Velocity) At(Flat place)
    {
        var upM = land.HeightAt(place);
        for (var i = 0; i < liftsM.Length; i++)
        {
            var home = mission.Bases[i];
            var centre = home.Path.At(MissionS);
            var offM = OffDeckM(home, centre, place);
            if (offM <= 0)
            {
                return (centre.Up + liftsM[i], VelocityOf(home));
            }

            upM = offM < BankM ? double.Lerp(centre.Up + liftsM[i], upM, offM / BankM) : upM;
        }

        return (upM, Enu.Zero);
    }

    /// <summary>On the land, or as far above it as the route runs, since that may be a bridge.</summary>
    public Enu FeetOf(SimulatedTarget person)
    {
        var place = person.Position.Flat;
        var onRoute = person.Forecast.Route.PositionAt(person.DistanceM);
        return place.AtHeight(land.HeightAt(place) + Math.Max(0, onRoute.Up - land.HeightAt(onRoute.Flat)));
    }

    private static double OffDeckM(Base home, Enu centre, Flat place) => centre.Flat.DistanceTo(place) - home.RadiusM - ApronM;
}
