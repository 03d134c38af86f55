using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>The air and the ground of one mission, as every kind of drone finds them. Any thread may ask.</summary>
internal sealed class PlanningAirspace
{
    /// <summary>How often a path's height over the ground is looked at, while it climbs or sinks and while it cruises.</summary>
    private const double SlopeStrideS = 2;
    private const double CruiseStrideS = 8;

    /// <summary>The ground is known only along lines, so its height beside them is no surer than this.</summary>
    private const double GroundDoubtM = 1;

    private readonly BoundedCache<(Router Router, Enu From, Enu To, double HeightCost), Enu[]?> ways = new();

    public PlanningAirspace(Mission mission)
    {
        Margins = mission.Margins;
        Terrain = mission.Terrain;
        Zones = new(mission.Airspace, Terrain, Margins);
        IsFlat = Terrain.IsLevel || (Margins.MinHeightM <= 0 && double.IsInfinity(Margins.MaxHeightM));
    }

    public Margins Margins { get; }

    public TerrainModel Terrain { get; }

    public TimedZones Zones { get; }

    /// <summary>The air that no zone closes at any time.</summary>
    public PermittedAir Air => Zones.Ever.Air;

    public HeightLimits Heights => Zones.Ever.Heights;

    /// <summary>The limits of height are the same everywhere.</summary>
    public bool IsFlat { get; }

    /// <inheritdoc cref="Router.Find"/>
    public Enu[]? Way(Router router, Enu from, Enu to, double heightCost) =>
        ways.Get((router, from, to, heightCost), router, static (finder, asked) =>
            finder.Find(asked.From, asked.To, asked.HeightCost));

    public bool Permits(in DirectTransit direct)
    {
        var from = direct.From.Position;
        var to = direct.To.Position;
        TimedPoint[]? points = null;
        foreach (var obstacle in Air.Obstacles)
        {
            if (obstacle.BlocksOnMap(from.Flat, to.Flat, Air.ClearanceM + direct.Level.SwingM)
                || (obstacle.IsFence && !StaysInLayer(direct, obstacle)))
            {
                points ??= direct.Draw().Points;
                for (var i = 1; i < points.Length; i++)
                {
                    if (Zones.Blocks(obstacle, points[i - 1], points[i]))
                    {
                        return false;
                    }
                }
            }
        }

        return IsFlat ? direct.CruiseUpM <= Math.Max(Heights.TopM, Math.Max(from.Up, to.Up)) : KeepsItsHeight(direct);
    }

    /// <summary>Whether a drone may climb from that place on the ground to the least height, all through that time.</summary>
    public bool IsOpenOver(Enu pad, double fromS, double toS) => Zones.During(fromS, toS).Air.Contains(pad, TopOver(pad));

    /// <summary>Whether the air over the two pads is closed by the same zones, and so at the same times.</summary>
    public bool AreOpenAlike(Enu one, Enu other) => Array.TrueForAll(
        Air.Obstacles, obstacle => Air.Blocks(obstacle, one, TopOver(one)) == Air.Blocks(obstacle, other, TopOver(other)));

    public double HeightOf(Enu point) => point.Up - Terrain.HeightAt(point.Flat);

    private Enu TopOver(Enu pad) => pad + (Enu.Skyward * Margins.MinHeightM);

    /// <summary>
    /// Whether it is never much nearer the ground than the least height or its own ends, nor above the greatest.
    /// </summary>
    private bool KeepsItsHeight(in DirectTransit direct)
    {
        var firstM = HeightOf(direct.From.Position);
        var lastM = HeightOf(direct.To.Position);
        var leastM = Margins.MinHeightM > 0 ? Math.Min(Margins.MinHeightM, Math.Min(firstM, lastM)) : double.NegativeInfinity;
        leastM -= Math.Clamp(leastM / 4, 0, GroundDoubtM);
        var mostM = Math.Max(Margins.MaxHeightM, Math.Max(firstM, lastM));
        var levelS = direct.From.T + direct.Rise.TotalS;
        var sinkS = direct.To.T - direct.Sink.TotalS;
        for (var t = direct.From.T + SlopeStrideS;
            t < direct.To.T;
            t = t > levelS && t < sinkS ? Math.Min(t + CruiseStrideS, sinkS) : t + SlopeStrideS)
        {
            var point = direct.At(t);
            if (!Heights.AlwaysAllow(point.Up, point.Up)
                && HeightOf(point) is var heightM
                && (heightM < leastM || heightM > mostM))
            {
                return false;
            }
        }

        return true;
    }

    private bool StaysInLayer(in DirectTransit direct, Obstacle fence)
    {
        var overshootM = direct.Rise.SwingM + direct.Sink.SwingM + Air.ClearanceM;
        var fromM = direct.From.Position.Up;
        var toM = direct.To.Position.Up;
        return Math.Min(direct.CruiseUpM, Math.Min(fromM, toM)) - overshootM >= fence.FloorM
            && Math.Max(direct.CruiseUpM, Math.Max(fromM, toM)) + overshootM <= fence.CeilingM;
    }
}
