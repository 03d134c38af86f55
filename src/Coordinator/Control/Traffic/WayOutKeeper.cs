using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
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
            : ToBase(nowS, considerate) ?? considerate.ToOpenGround() ?? regardless.ToOpenGround() ?? regardless.ToBase();
        return last?.Way;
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

    /// <summary>A search that fails is the dearest, so it is not repeated at once.</summary>
    private WayOutPlan? ToBase(double nowS, WayOutSearch search)
    {
        if (nowS - baseRefusedS < ReviewS / 2)
        {
            return null;
        }

        var way = search.ToBase() ?? search.ToLandingSpot();
        baseRefusedS = way is null ? nowS : baseRefusedS;
        return way;
    }
}
