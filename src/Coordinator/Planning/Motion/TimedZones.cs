using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Safety;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>
/// The zones over time. One with a window is closed to plans from the notice before it, when the agents begin to keep out,
/// until its end. Any thread may ask.
/// </summary>
internal sealed class TimedZones
{
    private readonly Airspace airspace;
    private readonly TerrainModel terrain;
    private readonly Margins margins;

    /// <summary>The instants at which a zone closes or opens, in order.</summary>
    private readonly double[] changesS;
    private readonly BoundedCache<(int First, int Last), Router> routers = new();

    public TimedZones(Airspace airspace, TerrainModel terrain, Margins margins)
    {
        this.airspace = airspace;
        this.terrain = terrain;
        this.margins = margins;
        changesS =
        [
            .. airspace.NoFly.SelectMany(zone => new[] { ClosesS(zone), OpensS(zone) }).Where(double.IsFinite).Distinct().Order(),
        ];
        Ever = new(airspace, terrain, margins);
    }

    /// <summary>Keeps out of every zone, whatever its window.</summary>
    public Router Ever { get; }

    public bool HaveWindows => changesS.Length > 0;

    public bool ChangeBetween(double fromS, double toS) => HaveWindows && ChangesBefore(toS) > ChangesBy(fromS);

    /// <summary>Keeps out of every zone that is closed at some time between the two.</summary>
    public Router During(double fromS, double toS) => !HaveWindows ? Ever : routers.Get(
        (ChangesBy(fromS), ChangesBefore(toS)),
        (Zones: this, FromS: fromS, ToS: toS),
        static (asked, _) => asked.Zones.RouterFor(asked.FromS, asked.ToS));

    public Router At(double t) => During(t, t);

    /// <summary>Something that the leg comes too near to while it is closed, or null.</summary>
    public Obstacle? Blocker(in TimedPoint from, in TimedPoint to)
    {
        foreach (var obstacle in Ever.Air.Obstacles)
        {
            if (Blocks(obstacle, from, to))
            {
                return obstacle;
            }
        }

        return null;
    }

    public bool Blocks(Obstacle obstacle, in TimedPoint from, in TimedPoint to)
    {
        var closesS = ClosesS(obstacle.Zone);
        var opensS = OpensS(obstacle.Zone);
        if (to.T <= closesS || from.T >= opensS)
        {
            return false;
        }

        var first = from.T < closesS ? Enu.Lerp(from.Position, to.Position, (closesS - from.T) / (to.T - from.T)) : from.Position;
        var last = to.T > opensS ? Enu.Lerp(from.Position, to.Position, (opensS - from.T) / (to.T - from.T)) : to.Position;
        return Ever.Air.Blocks(obstacle, first, last);
    }

    public bool Permit(ReadOnlySpan<TimedPoint> path)
    {
        for (var i = 1; Ever.Air.Obstacles.Length > 0 && i < path.Length; i++)
        {
            if (Blocker(path[i - 1], path[i]) is not null)
            {
                return false;
            }
        }

        return true;
    }

    private static double ClosesS(Zone zone) => (zone.FromS - SafetyContract.ZoneNoticeS) ?? double.NegativeInfinity;

    private static double OpensS(Zone zone) => zone.UntilS ?? double.PositiveInfinity;

    private Router RouterFor(double fromS, double toS) => new(
        airspace with { NoFly = Array.FindAll(airspace.NoFly, zone => ClosesS(zone) < toS && OpensS(zone) > fromS) },
        terrain,
        margins);

    private int ChangesBefore(double t) => Array.BinarySearch(changesS, t) is var at && at >= 0 ? at : ~at;

    private int ChangesBy(double t) => Array.BinarySearch(changesS, t) is var at && at >= 0 ? at + 1 : ~at;
}
