using System.Diagnostics.CodeAnalysis;
using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Tracking;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Routing;
using Cinefleet.Safety;
using Cinefleet.Targets;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Safety;

/// <summary>A briefing made ready for use by one drone.</summary>
internal sealed class Venue
{
    private const double MovingMps = 0.2;

    /// <param name="before">What the last briefing made. The targets that it tracks are not lost for a change of zones.</param>
    public Venue(Briefing briefing, Drone drone, Venue? before = null)
    {
        Briefing = briefing;
        Drone = drone;
        GroundLine[] lines =
        [
            .. briefing.Routes.Select(route => GroundLine.OfRoute(route.Points, route.Virtual)),
            .. briefing.Bases.Select(home => GroundLine.OfBase(home.Path)),
        ];
        Terrain = new(lines, briefing.Terrain);
        Site = new(new(briefing.Origin), briefing.Airspace, briefing.Margins, drone, [.. lines.SelectMany(line => line.Points)]);
        var kept = before is not null && HasSameTargets(before.Briefing) ? before : null;
        Trackers = kept?.Trackers ?? new(Site.Frame, TrackedIds(briefing));
        Targets = kept?.Targets
            ?? [.. briefing.Routes.Select(r => new FollowedTarget(r.Id, new Route(r.Unrolled(), r.TurnDistanceM), r.Virtual))];
        Route[] peopled = [.. Targets.Where(target => !target.IsVirtual).Select(target => target.Route)];
        Heights = new(Terrain, Margins, new(peopled, Margins), drone.Agility);
        Close(briefing.Airspace);
    }

    public Briefing Briefing { get; }

    public Drone Drone { get; }

    public Margins Margins => Briefing.Margins;

    public TerrainModel Terrain { get; }

    public HeightGuard Heights { get; }

    public Site Site { get; }

    public TargetTrackers Trackers { get; }

    public FollowedTarget[] Targets { get; }

    /// <summary>The zones that are closed now, or are about to be.</summary>
    public Airspace Airspace { get; private set; }

    public ZoneGuard Zones { get; private set; }

    public DiversionPaths Diversions { get; private set; }

    public static bool IsMoving(in MotionState pad) => pad.Velocity.Length > MovingMps;

    /// <summary>Opens and closes the zones that have a time window.</summary>
    public void AdvanceTo(double missionS)
    {
        var closed = Briefing.Airspace.During(missionS, missionS + SafetyContract.ZoneNoticeS);
        if (!closed.NoFly.AsSpan().SequenceEqual(Airspace.NoFly))
        {
            Close(closed);
        }
    }

    public Base? BaseNamed(string? id) => Array.Find(Briefing.Bases, home => home.Id == id);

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
            ? new(
                (seen.Position + Drone.Pad).AtHeight(forecast.Position.Up),
                seen.Velocity.AtHeight(forecast.Velocity.Up),
                Enu.Zero)
            : forecast;
    }

    /// <summary>Whether someone may ride past that pad before a take-off or a landing there is over.</summary>
    /// <param name="takesS">How long that is, if it is longer than usual.</param>
    public bool IsAboutToBePassed(in MotionState pad, double takesS = 0)
    {
        const double UsualS = 12;
        const double StrayM = 2;
        var withinS = Math.Max(UsualS, takesS);
        var (place, drift) = (pad.Position.Flat, pad.Velocity.Flat * withinS);
        return Margins.TargetDistanceM > 0
            && Array.Exists(Targets, target => target.MayPass(place, drift, Margins.TargetDistanceM + StrayM, withinS));
    }

    private static bool Moves(Base home) => home.Path.Points.Length > 1;

    private static IEnumerable<string> TrackedIds(Briefing briefing) => briefing.Routes
        .Where(route => !route.Virtual).Select(route => route.Id)
        .Union(briefing.Bases.Where(Moves).Select(home => home.Id));

    private bool HasSameTargets(Briefing other) =>
        other.Origin == Briefing.Origin && TrackedIds(other).SequenceEqual(TrackedIds(Briefing))
            && other.Routes.Length == Briefing.Routes.Length
            && other.Routes.Zip(Briefing.Routes).All(pair =>
                pair.First with { Points = pair.Second.Points } == pair.Second
                && pair.First.Points.SequenceEqual(pair.Second.Points));

    [MemberNotNull(nameof(Airspace), nameof(Zones), nameof(Diversions))]
    private void Close(Airspace closed)
    {
        Airspace = closed;
        Zones = new(closed, Margins.ClearanceM);
        Diversions = new(Drone, closed, Terrain, Margins);
    }
}
