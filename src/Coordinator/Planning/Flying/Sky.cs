using System.Collections.Concurrent;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Coordinator.Planning.Flying;

/// <summary>The air and the ground of one mission, as every kind of drone finds them. Any thread may ask.</summary>
internal sealed class Sky
{
    private const double StrideM = 20;

    /// <summary>The ground is known only along lines, so its height beside them is no surer than this.</summary>
    private const double GroundDoubtM = 1;
    private const int MostWaysKept = 100_000;

    private readonly Router router;
    private ConcurrentDictionary<(Enu, Enu, double), Enu[]?>? ways;
    private int waysKept;

    public Sky(Mission mission)
    {
        Margins = mission.Margins;
        Terrain = new([
            .. mission.Targets.Select(target => target.Route.Points),
            .. mission.Bases.Select(home => Array.ConvertAll(home.Path.Points, point => point.Position))]);
        router = new(mission.Airspace, Terrain, Margins);
        IsFlat = Terrain.IsLevel || (Margins.MinHeightM <= 0 && double.IsInfinity(Margins.MaxHeightM));
    }

    public Margins Margins { get; }

    public Terrain Terrain { get; }

    public PermittedAir Air => router.Air;

    public HeightLimits Heights => router.Heights;

    /// <summary>The limits of height are the same everywhere.</summary>
    public bool IsFlat { get; }

    /// <inheritdoc cref="Router.Find"/>
    public Enu[]? Way(Enu from, Enu to, double heightCost)
    {
        var known = LazyInitializer.EnsureInitialized(ref ways, () => new());
        if (!known.TryGetValue((from, to, heightCost), out var way))
        {
            way = router.Find(from, to, heightCost);
            if (Interlocked.Increment(ref waysKept) < MostWaysKept)
            {
                known[(from, to, heightCost)] = way;
            }
        }

        return way;
    }

    public bool Permits(in Glide glide)
    {
        var (from, to) = (glide.From.Position, glide.To.Position);
        if (IsFlat && glide.CruiseUpM > Math.Max(Heights.TopM, Math.Max(from.Up, to.Up)))
        {
            return false;
        }

        var isNearZone = false;
        for (var i = 0; i < Air.Obstacles.Length && !isNearZone; i++)
        {
            var obstacle = Air.Obstacles[i];
            isNearZone = obstacle.BlocksOnMap(from.Flat, to.Flat, Air.ClearanceM + glide.SwingM)
                || (obstacle.IsFence && !StaysInLayer(glide, obstacle));
        }

        if (IsFlat && !isNearZone)
        {
            return true;
        }

        var path = glide.Draw();
        return (!isNearZone || Air.Contains(path)) && KeepsItsHeight(path);
    }

    /// <summary>Whether the path is never much nearer the ground than the least height or its own ends, nor above the greatest.</summary>
    public bool KeepsItsHeight(Trajectory path)
    {
        if (IsFlat)
        {
            return true;
        }

        var (firstM, lastM) = (HeightOf(path.First), HeightOf(path.Last));
        var leastM = Margins.MinHeightM > 0 ? Math.Min(Margins.MinHeightM, Math.Min(firstM, lastM)) : double.NegativeInfinity;
        leastM -= Math.Clamp(leastM / 4, 0, GroundDoubtM);
        var mostM = Math.Max(Margins.MaxHeightM, Math.Max(firstM, lastM));
        var checkedAt = path.First;
        for (var i = 1; i < path.Points.Length; i++)
        {
            var (a, b) = (path.Points[i - 1].Position, path.Points[i].Position);
            if (Heights.AlwaysAllow(a.Up, b.Up) || b.DistanceTo(checkedAt) < StrideM / 2)
            {
                continue;
            }

            for (var (stride, count) = (1, Math.Ceiling(a.DistanceTo(b) / StrideM)); stride <= count; stride++)
            {
                checkedAt = Enu.Lerp(a, b, stride / count);
                if (HeightOf(checkedAt) is var heightM && (heightM < leastM || heightM > mostM))
                {
                    return false;
                }
            }
        }

        return true;
    }

    public double HeightOf(Enu point) => point.Up - Terrain.HeightAt(point.Flat);

    private bool StaysInLayer(in Glide glide, Obstacle fence)
    {
        var overshootM = (Math.Abs(glide.Rise.First.Up) * glide.Rise.FirstS) + (Math.Abs(glide.Sink.Last.Up) * glide.Sink.LastS) + Air.ClearanceM;
        var (fromM, toM) = (glide.From.Position.Up, glide.To.Position.Up);
        return Math.Min(glide.CruiseUpM, Math.Min(fromM, toM)) - overshootM >= fence.FloorM
            && Math.Max(glide.CruiseUpM, Math.Max(fromM, toM)) + overshootM <= fence.CeilingM;
    }
}
