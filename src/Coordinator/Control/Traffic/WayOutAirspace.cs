using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Control.Traffic;

/// <summary>The zones and the ground as a way out finds them: any zone that closes before a drone could be down counts.</summary>
internal sealed class WayOutAirspace
{
    private const double HorizonS = 120;

    /// <summary>A way out starts where the drone is, which may be a little inside the clearance from a zone.</summary>
    private const double ClearanceShare = 0.6;

    private readonly PermittedAir permitted;

    private WayOutAirspace(Mission mission, Airspace airspace)
    {
        Mission = mission;
        Airspace = airspace;
        Router = new(airspace, Terrain, mission.Margins);
        permitted = new(airspace, mission.Margins.ClearanceM * ClearanceShare);
    }

    public Mission Mission { get; }

    public Airspace Airspace { get; }

    public TerrainModel Terrain => Mission.Terrain;

    public Router Router { get; }

    /// <param name="known">Given back if it still holds.</param>
    public static WayOutAirspace At(Mission mission, double missionS, WayOutAirspace? known)
    {
        var airspace = mission.Airspace.During(missionS, missionS + HorizonS);
        if (known is not null && known.Airspace.NoFly.AsSpan().SequenceEqual(airspace.NoFly))
        {
            return known;
        }

        return new(mission, airspace);
    }

    public bool Permits(Enu from, Enu to) => permitted.Contains(from, to);

    /// <summary>The same for a leg across the land, which must also keep the least height.</summary>
    public bool PermitsCruise(Enu from, Enu to)
    {
        const double SlackM = 2;
        return Permits(from, to) && Math.Min(from.Up, to.Up) >= Router.Heights.FloorM(from.Flat, to.Flat) - SlackM;
    }

    public Enu OpenGroundNear(Enu position) =>
        OnGround(OpenGround.Near(position, Airspace, Terrain, Mission.Margins.ClearanceM, Mission.Margins.CourseWidthM));

    public Enu OnGround(Flat place) => place.AtHeight(Terrain.HeightAt(place));
}
