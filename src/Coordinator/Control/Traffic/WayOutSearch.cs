using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Control.Traffic;

/// <summary>A way out, with what is needed to join it again from a new start.</summary>
/// <param name="Aside">The step from the start to the foot of the climb.</param>
/// <param name="Onward">The corners from the top of the climb on.</param>
internal sealed record WayOutPlan(WayOut Way, Flat Aside, Enu[] Onward);

/// <summary>
/// Looks for one drone's way out: a step aside if something is above it, a climb to a free layer, a flight round whatever is in
/// that layer, and a descent.
/// </summary>
/// <param name="taken">The others' air, which the way must keep the separation from.</param>
/// <param name="wished">The air that others will soon want, which the way had better leave them.</param>
internal sealed class WayOutSearch(
    WayOutAirspace airspace, Drone drone, Enu entry, List<BoundedVolume> taken, List<BoundedVolume> wished)
{
    private const int MostDodges = 2;
    private const int BasesTried = 2;
    private const int SpotsTried = 2;

    /// <summary>A drone this near to its landing place goes straight to it, at the height that it has.</summary>
    private const double OverheadM = 4;

    /// <summary>Beyond the least, so that a way that was found stays free for a while.</summary>
    private const double SpareM = 2;

    /// <summary>Above the drones that work at its height is best, and its own height is better than a long climb.</summary>
    private static readonly int[] LayersToBase = [1, 0, 2, 3, 4];

    private static readonly int[] LayersNearby = [0, 1];

    private Margins Margins => airspace.Mission.Margins;

    private double KeepM => Margins.SeparationM + SafetyContract.WayOutRadiusM;

    private double StepM => KeepM + SafetyContract.WayOutRadiusM + SpareM;

    /// <summary>The last way from the new start, or else another to the same place.</summary>
    public WayOutPlan? Renew(WayOutPlan last) =>
        Rejoin(last) ?? To(last.Onward[^1], last.Way.BaseId, last.Way.BaseId is null ? LayersNearby : LayersToBase);

    /// <summary>A base that moves is nowhere in particular, so no way to it can be kept.</summary>
    public WayOutPlan? ToBase() => airspace.Mission.Bases
        .Where(home => home.Path.Points.Length == 1)
        .OrderBy(home => home.PadAt(drone, 0).DistanceTo(entry))
        .Take(BasesTried)
        .Select(home => To(home.PadAt(drone, 0), home.Id, LayersToBase))
        .FirstOrDefault(way => way is not null);

    public WayOutPlan? ToLandingSpot() => airspace.Mission.LandingSpots
        .OrderBy(spot => spot.Position.DistanceTo(entry))
        .Take(SpotsTried)
        .Select(spot => To(spot.Position, null, LayersToBase))
        .FirstOrDefault(way => way is not null);

    public WayOutPlan? ToOpenGround() => Asides(StepM).Concat(Asides(2 * StepM).Skip(1))
        .Select(aside => airspace.OpenGroundNear(entry + aside.AtHeight(0)))
        .Where(ground => !IsAmongPads(ground))
        .Select(ground => To(ground, null, LayersNearby))
        .FirstOrDefault(way => way is not null);

    private static IEnumerable<Flat> Asides(double stepM)
    {
        const int Sides = 6;
        yield return default;
        for (var side = 0; side < Sides; side++)
        {
            yield return Flat.Towards(Math.Tau * side / Sides) * stepM;
        }
    }

    /// <summary>Other drones and their crews stand there.</summary>
    private bool IsAmongPads(Enu ground) => Array.Exists(airspace.Mission.Bases, home =>
        home.Path.Points is [var only] && only.Position.Flat.DistanceTo(ground.Flat) < home.RadiusM + OverheadM);

    private WayOutPlan? Rejoin(WayOutPlan last)
    {
        var foot = entry + last.Aside.AtHeight(0);
        Enu[] onward = [foot with { Up = Math.Max(foot.Up, last.Onward[0].Up) }, .. last.Onward.AsSpan(1)];
        if (onward.Length < 3 || !CanClimb(foot, onward[0]) || !airspace.PermitsCruise(onward[0], onward[1]))
        {
            return null;
        }

        for (var i = 1; i < onward.Length; i++)
        {
            if (Blocker(onward[i - 1], onward[i], isLast: i == onward.Length - 1) is not null)
            {
                return null;
            }
        }

        return Plan(last.Aside, onward, last.Way.BaseId);
    }

    private WayOutPlan? To(Enu ground, string? baseId, int[] layers)
    {
        if (entry.Flat.DistanceTo(ground.Flat) < OverheadM && ground with { Up = entry.Up } is var over
            && CanClimb(entry, over) && CanDescend(over, ground))
        {
            return Plan(default, [over, ground], baseId);
        }

        foreach (var layer in layers)
        {
            if (Terraces.Between(entry, ground.Flat, layer * StepM, airspace.Router.Heights) is { } terraces
                && CanDescend(terraces[^1], ground) && Climb(terraces[0].Up) is { } top && Cruise(top, terraces) is { } corners)
            {
                return Plan(top.Flat - entry.Flat, [.. corners, ground], baseId);
            }
        }

        return null;
    }

    private Enu? Climb(double layerUpM)
    {
        foreach (var aside in Asides(StepM))
        {
            var foot = entry + aside.AtHeight(0);
            var top = foot with { Up = layerUpM };
            if ((aside == default || foot.Up >= airspace.Terrain.SafeHeightAt(foot.Flat) + SpareM) && CanClimb(foot, top))
            {
                return top;
            }
        }

        return null;
    }

    private List<Enu>? Cruise(Enu from, List<Enu> terraces)
    {
        List<Enu> corners = [from];
        foreach (var to in terraces)
        {
            var route = airspace.PermitsCruise(corners[^1], to) ? [corners[^1], to] : airspace.Router.Find(corners[^1], to);
            if (route is null || !route.Skip(1).All(next => Connect(corners, next, MostDodges)))
            {
                return null;
            }
        }

        return corners;
    }

    /// <summary>Carries the corners on to that point, round one side or the other of whatever is in the way.</summary>
    private bool Connect(List<Enu> corners, Enu to, int dodges)
    {
        var from = corners[^1];
        if (Blocker(from, to, isLast: false) is not { Volume: var blocker })
        {
            corners.Add(to);
            return true;
        }

        var left = Flat.Towards((to - from).Flat.CourseRad).TurnedLeft().AtHeight(0);
        var count = corners.Count;
        foreach (var side in dodges > 0 ? [left, -left] : (ReadOnlySpan<Enu>)[])
        {
            var edge = ConvexGap.Farthest(blocker.Points, side) + (side * (blocker.RadiusM + KeepM + SpareM));
            var via = edge with { Up = Math.Max(from.Up, to.Up) };
            if (airspace.PermitsCruise(from, via) && airspace.PermitsCruise(via, to)
                && Connect(corners, via, dodges - 1) && Connect(corners, to, dodges - 1))
            {
                return true;
            }

            corners.RemoveRange(count, corners.Count - count);
        }

        return false;
    }

    /// <summary>The start moves on with the drone, so nobody's wish is held against the first legs.</summary>
    private bool CanClimb(Enu foot, Enu top) => airspace.Permits(entry, foot) && airspace.Permits(foot, top)
        && First(taken, [entry, foot]) is null && First(taken, [foot, top]) is null;

    private bool CanDescend(Enu top, Enu ground) =>
        top.Up >= ground.Up && Blocker(top, ground, isLast: true) is null && airspace.Permits(top, ground);

    private BoundedVolume? Blocker(Enu from, Enu to, bool isLast)
    {
        ReadOnlySpan<Enu> leg = [from, isLast ? WayOut.Below(to) : to];
        return First(taken, leg) ?? First(wished, leg);
    }

    private BoundedVolume? First(List<BoundedVolume> pieces, ReadOnlySpan<Enu> leg)
    {
        var bounds = Bounds.Of(leg);
        foreach (var piece in pieces)
        {
            if (piece.MayBeWithin(leg, bounds, KeepM))
            {
                return piece;
            }
        }

        return null;
    }

    private WayOutPlan Plan(Flat aside, Enu[] onward, string? baseId)
    {
        List<Enu> corners = [entry];
        foreach (var corner in (ReadOnlySpan<Enu>)[entry + aside.AtHeight(0), .. onward.AsSpan(0, onward.Length - 1)])
        {
            if (corner != corners[^1])
            {
                corners.Add(corner);
            }
        }

        return new(new([.. corners, onward[^1]], baseId), aside, onward);
    }
}
