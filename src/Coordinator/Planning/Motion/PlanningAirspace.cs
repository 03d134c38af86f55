using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>The air and the ground of one mission, as every kind of drone finds them. Any thread may ask.</summary>
internal sealed class PlanningAirspace
{
    private readonly BoundedCache<(Router Router, Enu From, Enu To, double HeightCost, Drone? Drone), Enu[]?> ways = new();
    private readonly Base[] bases;

    public PlanningAirspace(Mission mission)
    {
        bases = mission.Bases;
        Margins = mission.Margins;
        Wind = mission.Wind;
        Terrain = mission.Terrain;
        Zones = new(mission.Airspace, Terrain, Margins);
        Course = new(mission.Targets, Margins);
    }

    public Margins Margins { get; }

    public Flat Wind { get; }

    public TerrainModel Terrain { get; }

    public RaceCourse Course { get; }

    public TimedZones Zones { get; }

    /// <summary>The air that no zone closes at any time.</summary>
    public PermittedAir Air => Zones.Ever.Air;

    public HeightLimits Heights => Zones.Ever.Heights;

    /// <summary>The limits of height are the same everywhere.</summary>
    public bool IsFlat => Heights.IsFlat;

    /// <inheritdoc cref="Router.Find"/>
    public Enu[]? Way(Router router, Enu from, Enu to, double heightCost, Drone drone) =>
        ways.Get((router, from, to, heightCost, IsFlat ? null : drone), router, static (finder, asked) =>
            finder.Find(asked.From, asked.To, asked.HeightCost, asked.Drone));

    public bool Permits(in DirectTransit direct, Agility agility)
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

        return IsFlat
            ? direct.CruiseUpM <= Math.Max(Heights.TopM, Math.Max(from.Up, to.Up))
            : GlideHeights.AreKept(direct, Heights, agility);
    }

    /// <summary>Whether a drone may climb from that place on the ground to the least height, all through that time.</summary>
    public bool IsOpenOver(Enu pad, double fromS, double toS) => Zones.During(fromS, toS).Air.Contains(pad, TopOver(pad));

    /// <summary>Whether the air over the two pads is closed by the same zones, and so at the same times.</summary>
    public bool AreOpenAlike(Enu one, Enu other) => Array.TrueForAll(
        Air.Obstacles, obstacle => Air.Blocks(obstacle, one, TopOver(one)) == Air.Blocks(obstacle, other, TopOver(other)));

    /// <summary>Over the safe ground.</summary>
    public double HeightOf(Enu point) => point.Up - Terrain.SafeHeightAt(point.Flat);

    /// <summary>Whether that place is among the pads of a base, wherever on its way the base may be.</summary>
    public bool IsOverABase(Flat place)
    {
        foreach (var home in bases)
        {
            var points = home.Path.Points;
            for (var i = 0; i < points.Length; i++)
            {
                var nearest = place.NearestOn(points[Math.Max(i - 1, 0)].Position.Flat, points[i].Position.Flat);
                if (place.DistanceTo(nearest) <= home.RadiusM + 1)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether a drone that hovers there is in no rider's way.</summary>
    public bool MayWaitAt(Enu point) => HeightOf(point) >= Margins.TargetHeightM || !Course.IsNear(point.Flat, point.Flat);

    private Enu TopOver(Enu pad) => pad + (Enu.Skyward * Margins.MinHeightM);

    private bool StaysInLayer(in DirectTransit direct, Obstacle fence)
    {
        var overshootM = direct.Rise.SwingM + direct.Sink.SwingM + Air.ClearanceM;
        var fromM = direct.From.Position.Up;
        var toM = direct.To.Position.Up;
        return Math.Min(direct.CruiseUpM, Math.Min(fromM, toM)) - overshootM >= fence.FloorM
            && Math.Max(direct.CruiseUpM, Math.Max(fromM, toM)) + overshootM <= fence.CeilingM;
    }
}
