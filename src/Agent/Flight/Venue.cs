using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Tracking;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Routing;
using Cinefleet.Targets;
using Cinefleet.Terrain;

namespace Cinefleet.Agent.Flight;

/// <summary>A briefing made ready for use by one drone.</summary>
internal sealed class Venue
{
    private const double MovingMps = 0.2;

    public Venue(Briefing briefing, Drone drone)
    {
        (Briefing, Drone) = (briefing, drone);
        Frame = new(briefing.Origin);
        Enu[][] lines = [.. briefing.Routes.Select(r => r.Points), .. briefing.Bases.Select(b => Array.ConvertAll(b.Path.Points, p => p.Position))];
        Terrain = new(lines);
        Router = new(briefing.Airspace, Terrain, briefing.Margins);
        Site = new(Frame, briefing.Airspace, briefing.Margins, drone, [.. lines.SelectMany(line => line)]);
        Trackers = new(Frame, [.. briefing.Routes.Where(r => !r.Virtual).Select(r => r.Id).Union(briefing.Bases.Where(Moves).Select(b => b.Id))]);
        Targets = [.. briefing.Routes.Select(r => new FollowedTarget(r.Id, new Route(r.Points, r.TurnDistanceM), r.Virtual))];
    }

    public Briefing Briefing { get; }

    public Drone Drone { get; }

    public Margins Margins => Briefing.Margins;

    public LocalFrame Frame { get; }

    public TerrainModel Terrain { get; }

    public Router Router { get; }

    public Site Site { get; }

    public TargetTrackers Trackers { get; }

    public FollowedTarget[] Targets { get; }

    public static bool IsMoving(in MotionState pad) => pad.Velocity.Length > MovingMps;

    /// <summary>From hovering there to being disarmed straight below.</summary>
    public double DescentS(Enu position) => Margins.LandingS + (Math.Max(0, position.Up - Terrain.HeightAt(position.Flat)) / Drone.Agility.DescentMps);

    public Base? BaseNamed(string? id) => Array.Find(Briefing.Bases, b => b.Id == id);

    public FollowedTarget? TargetNamed(string? id)
    {
        foreach (var target in Targets)
        {
            if (target.Id == id)
            {
                return target;
            }
        }

        return null;
    }

    /// <summary>This drone's pad: where the base's own receiver puts it, or else where it was forecast.</summary>
    public MotionState Pad(Base home, double nowS, double missionS)
    {
        var forecast = new MotionState(home.PadAt(Drone, missionS), home.Path.VelocityAt(missionS), Enu.Zero);
        return Moves(home) && Trackers.Estimate(home.Id, nowS) is { } seen
            ? new((seen.Position + Drone.Pad).AtHeight(forecast.Position.Up), seen.Velocity.AtHeight(forecast.Velocity.Up), Enu.Zero)
            : forecast;
    }

    private static bool Moves(Base home) => home.Path.Points.Length > 1;
}
