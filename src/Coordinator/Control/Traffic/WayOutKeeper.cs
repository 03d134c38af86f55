using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Routing;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Control.Traffic;

/// <summary>Keeps a way out ready for one drone: the last one while that serves, and otherwise the best that is free.</summary>
internal sealed class WayOutKeeper(Drone drone)
{
    /// <summary>How long a way is kept before a better one is looked for.</summary>
    private const double ReviewS = 2;

    /// <summary>A way starts this far inside the walls, so that its first leg is not hemmed in.</summary>
    private const double InsetM = SafetyContract.WayOutRadiusM + 0.4;

    private const double LowestEntryM = 2;

    /// <summary>What creeping into the narrow air of each next leg adds to a way.</summary>
    private const double CornerS = 3;

    private WayOutPlan? last;
    private (AirNeed Need, WayOutAirspace? Airspace) searchedFor;
    private double searchedS = double.NegativeInfinity;
    private double baseRefusedS = double.NegativeInfinity;

    public WayOut? Find(
        double nowS, WayOutAirspace airspace, ClearanceRequest request, AirVolume volume, List<BoundedVolume> taken,
        List<BoundedVolume> wished)
    {
        var entry = EntryOf(request, volume, airspace);
        var considerate = new WayOutSearch(airspace, drone, entry, taken, wished);
        var isCurrent = nowS - searchedS < ReviewS && searchedFor == (request.Need, airspace);
        if (isCurrent && last is not null && considerate.Renew(last) is { } renewed)
        {
            last = renewed;
            return renewed.Way;
        }

        searchedS = nowS;
        searchedFor = (request.Need, airspace);

        // A way through air that another drone is about to need would stop that drone, so any other way is better.
        var regardless = new WayOutSearch(airspace, drone, entry, taken, []);
        last = request.Need == AirNeed.Down
            ? considerate.ToOpenGround() ?? regardless.ToOpenGround()
            : ToBase(nowS, considerate, IsInReach)
                ?? considerate.ToOpenGround() ?? regardless.ToOpenGround() ?? regardless.ToBase();
        return last?.Way;

        bool IsInReach(WayOutPlan plan) => request.LastsS is not { } lastsS || TimeFor(plan.Way, airspace) <= lastsS;
    }

    /// <summary>Where the drone will come to rest if it hears nothing more, or failing that where it is.</summary>
    private static Enu EntryOf(ClearanceRequest request, AirVolume volume, WayOutAirspace airspace)
    {
        var (position, far) = (request.Stop[0], request.Stop[1]);
        var lowestUpM = airspace.OnGround(far.Flat).Up + LowestEntryM;
        var entry = far.Up >= lowestUpM && airspace.Permits(position, far) ? far : position;
        entry = entry with { Up = Math.Max(entry.Up, airspace.OnGround(entry.Flat).Up + LowestEntryM) };
        foreach (var wall in volume.Walls)
        {
            entry += wall.Normal * Math.Max(0, InsetM - wall.RoomM(entry));
        }

        return volume.OutsideM([entry]) <= 0 ? entry : position;
    }

    /// <summary>From the last review before an outage to standing at the end of the way.</summary>
    private double TimeFor(WayOut way, WayOutAirspace airspace)
    {
        var flight = new DiversionPaths(drone, airspace.Airspace, airspace.Terrain, airspace.Mission.Margins)
            .Along(0, MotionState.Still(way.Corners[0]), way.Corners.AsSpan(1), way.BaseId);
        return ReviewS + SafetyContract.LinkWaitS + flight[^1].Path.EndS + (way.LegCount() * CornerS);
    }

    /// <summary>A search that fails is the dearest, so it is not repeated at once.</summary>
    private WayOutPlan? ToBase(double nowS, WayOutSearch search, Predicate<WayOutPlan> isInReach)
    {
        if (nowS - baseRefusedS < ReviewS / 2)
        {
            return null;
        }

        var way = search.ToBase() is { } home && isInReach(home) ? home
            : search.ToLandingSpot() is { } spot && isInReach(spot) ? spot
            : null;
        baseRefusedS = way is null ? nowS : baseRefusedS;
        return way;
    }
}
