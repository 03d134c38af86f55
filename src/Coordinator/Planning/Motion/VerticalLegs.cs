using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>Take-offs and landings: straight up and down between a pad and the least height, moving with the base.</summary>
internal sealed class VerticalLegs
{
    private readonly PlanningAirspace airspace;
    private readonly Drone drone;
    private readonly TrapezoidalMove climb;
    private readonly TrapezoidalMove descent;

    public VerticalLegs(Drone drone, PlanningAirspace airspace)
    {
        this.drone = drone;
        this.airspace = airspace;
        climb = Vertical(airspace.Margins.MinHeightM);
        descent = Vertical(-airspace.Margins.MinHeightM);
        TakeoffS = airspace.Margins.TakeoffS + climb.TotalS;
        LandingS = descent.TotalS + airspace.Margins.LandingS;
    }

    /// <summary>From arming to the top.</summary>
    public double TakeoffS { get; }

    /// <summary>From the top to disarming.</summary>
    public double LandingS { get; }

    public Waypoint Top(Base home, Flat pad, double t) =>
        new(t, home.Path.At(t) + pad.AtHeight(airspace.Margins.MinHeightM), home.Path.VelocityAt(t));

    public Trajectory Takeoff(Base home, Flat pad, double launchS) =>
        Over(home, pad, 0, climb, launchS, launchS + airspace.Margins.TakeoffS, launchS + TakeoffS);

    public Trajectory Landing(Base home, Flat pad, double topS) =>
        Over(home, pad, airspace.Margins.MinHeightM, descent, topS, topS, topS + LandingS);

    /// <summary>The rest of a landing, for a drone that is already that low over its pad.</summary>
    public Trajectory LandingFrom(Base home, Flat pad, double heightM, double t)
    {
        var rest = Vertical(-heightM);
        return Over(home, pad, heightM, rest, t, t, t + rest.TotalS + airspace.Margins.LandingS);
    }

    /// <summary>
    /// Whether the air over the pad is permitted, and the base slow enough, for a take-off that ends or a landing
    /// that begins then.
    /// </summary>
    public bool IsOpen(Base home, Flat pad, double topS, bool isTakeoff)
    {
        if (home.Path.Points.Length == 1)
        {
            var ground = home.Path.First + pad.AtHeight(0);
            return isTakeoff
                ? airspace.IsOpenOver(ground, topS - TakeoffS, topS)
                : airspace.IsOpenOver(ground, topS, topS + LandingS);
        }

        var path = isTakeoff ? Takeoff(home, pad, topS - TakeoffS) : Landing(home, pad, topS);
        for (var i = 1; i < path.Points.Length; i++)
        {
            var a = path.Points[i - 1];
            var b = path.Points[i];
            if (drone.SpeedFor((b.Position - a.Position) / (b.T - a.T)) > drone.SpeedMps + 1e-6)
            {
                return false;
            }
        }

        return airspace.Zones.Permit(path.Points);
    }

    /// <summary>Whether any pad of a moving base may be near a zone or the fence, at about that time.</summary>
    public bool PassesAZone(Base home, double topS)
    {
        if (home.Path.Points.Length == 1)
        {
            return false;
        }

        var from = home.Path.At(topS - TakeoffS).Flat;
        var to = home.Path.At(topS + LandingS).Flat;
        return Array.Exists(
            airspace.Air.Obstacles, obstacle => obstacle.BlocksOnMap(from, to, airspace.Air.ClearanceM + home.RadiusM));
    }

    private static Trajectory Over(
        Base home, Flat pad, double heightM, in TrapezoidalMove move, double fromS, double moveS, double toS)
    {
        List<double> instants = [];
        move.AddInstants(instants, moveS);
        for (var i = home.Path.IndexAfter(fromS); i < home.Path.Points.Length && home.Path.Points[i].T < toS; i++)
        {
            instants.Add(home.Path.Points[i].T);
        }

        instants.Sort();
        List<TimedPoint> points = [new(fromS, home.Path.At(fromS) + pad.AtHeight(heightM))];
        foreach (var t in instants)
        {
            if (t > points[^1].T + 1e-3 && t < toS - 1e-3)
            {
                points.Add(new(t, home.Path.At(t) + pad.AtHeight(heightM) + move.At(t - moveS)));
            }
        }

        return new([.. points, new(toS, home.Path.At(toS) + pad.AtHeight(heightM) + move.Way)]);
    }

    private TrapezoidalMove Vertical(double upM) => TrapezoidalMove.Quickest(
        Enu.Skyward,
        upM,
        0,
        0,
        (Math.Min(drone.Agility.ClimbMps, drone.TopMps(Enu.Skyward)),
            Math.Min(drone.Agility.DescentMps, drone.TopMps(Enu.Skyward))),
        drone.Agility.AccelerationMps2);
}
