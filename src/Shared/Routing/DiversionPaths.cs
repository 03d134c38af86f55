using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Routing;

/// <summary>
/// The flights of a drone that leaves its plan, and so the times that air and ground both expect of them. Each begins by
/// coming to rest, and ends with a landing.
/// </summary>
internal sealed class DiversionPaths(Drone drone, Airspace airspace, TerrainModel terrain, Margins margins)
{
    private const double SampleS = 0.5;
    private const int RoutedBases = 3;
    private const int MovingBaseRounds = 4;

    /// <summary>The rest of its speed is left for wind and for catching up.</summary>
    private const double CruiseShare = 0.9;

    /// <summary>A named spot is worth this much more flying than the nearest open ground.</summary>
    public const double NamedSpotWorthS = 10;

    private readonly Drone cruising = drone with { SpeedMps = drone.SpeedMps * CruiseShare, Wind = drone.Wind * CruiseShare };

    public Router Router { get; } = new(airspace, terrain, margins);

    /// <summary>From hovering there to being disarmed straight below.</summary>
    public double DescentS(Enu position) => DescentS(position.Up - terrain.HeightAt(position.Flat));

    /// <summary>To the base that is soonest reached, round the zones. Null when there is no way to any.</summary>
    public Segment[]? Home(double t, in MotionState from, IEnumerable<Base> bases, double hoverS = 0)
    {
        var stop = Stop(t, from, hoverS);
        return bases.OrderBy(home => home.PadAt(drone, stop.EndS).DistanceTo(stop.Last))
            .Take(RoutedBases)
            .Select(home => To(home, stop))
            .OfType<Segment[]>()
            .MinBy(EndS);
    }

    /// <summary>Down on the nearest open ground, or on a named spot that is hardly further.</summary>
    public Segment[] Down(double t, in MotionState from, IEnumerable<LandingSpot> spots, double hoverS = 0)
    {
        var stop = Stop(t, from, hoverS);
        var open = OpenGround.Near(stop.Last, airspace, terrain, margins.ClearanceM, margins.CourseWidthM);
        var nearest = StepAside(stop, open);
        return spots.MinBy(spot => spot.Position.DistanceTo(stop.Last)) is { } named
            && To(named.Position, stop, null) is { } toNamed && EndS(toNamed) <= EndS(nearest) + NamedSpotWorthS
            ? toNamed
            : nearest;
    }

    /// <summary>Down on that place, sinking on the way. Null when there is no way to it.</summary>
    public Segment[]? DownAt(double t, in MotionState from, Flat place, string? baseId = null) =>
        To(place.AtHeight(terrain.HeightAt(place)), Stop(t, from, 0), baseId);

    /// <summary>From rest at each corner to the next. The last corner is on the ground.</summary>
    public Segment[] Along(double t, in MotionState from, ReadOnlySpan<Enu> corners, string? baseId)
    {
        var stop = Stop(t, from, 0);
        List<TimedPoint> way = [stop.Points[^1]];
        foreach (var corner in corners[..^1])
        {
            way.AddRange(Fly([way[^1].Position, corner], way[^1].T).Points.AsSpan(1));
        }

        return Landing(stop, new([.. way]), corners[^1].Up, baseId);
    }

    /// <summary>Straight down onto a pad that it is over.</summary>
    public Segment[] Onto(double t, Enu position, double padUpM, string? baseId)
    {
        var here = new Trajectory([new(t, position)]);
        return Landing(here, here, padUpM, baseId)[^1..];
    }

    private static double EndS(Segment[] flight) => flight[^1].Path.EndS;

    private double DescentS(double heightM) => margins.LandingS + (Math.Max(0, heightM) / drone.Agility.DescentMps);

    /// <summary>At the height that it has, unless the ground on the way is too high for that.</summary>
    private Segment[] StepAside(Trajectory stop, Flat place)
    {
        var ground = place.AtHeight(terrain.HeightAt(place));
        var isInTheWay = !Router.Heights.IsFlat && place != stop.Last.Flat
            && stop.Last.Up < Router.Heights.GroundM(stop.Last.Flat, place) + HeightLimits.LeastStopRoomM;
        return (isInTheWay ? To(ground, stop, null) : null)
            ?? Landing(stop, Fly([stop.Last, place.AtHeight(stop.Last.Up)], stop.EndS), ground.Up, null);
    }

    private Segment[]? To(Base home, Trajectory stop)
    {
        // A moving base is met where it will be on arrival, which a few rounds of guessing find.
        var flight = To(home.PadAt(drone, stop.EndS), stop, home.Id);
        for (var round = 1; flight is not null && home.Path.Points.Length > 1 && round < MovingBaseRounds; round++)
        {
            flight = To(home.PadAt(drone, flight[^1].Path.StartS), stop, home.Id) ?? flight;
        }

        return flight;
    }

    private Segment[]? To(Enu ground, Trajectory stop, string? baseId) =>
        Router.Find(stop.Last, ground + (Enu.Skyward * margins.MinHeightM), drone: cruising) is { } corners
            ? Landing(stop, Fly(corners, stop.EndS), ground.Up, baseId)
            : null;

    private Segment[] Landing(Trajectory stop, Trajectory way, double groundUpM, string? baseId)
    {
        var ground = way.Last with { Up = groundUpM };
        var endS = way.EndS + DescentS(way.Last.Up - groundUpM);
        var descent = new Trajectory([way.Points[^1], new(endS - margins.LandingS, ground), new(endS, ground)]);
        return [new(SegmentKind.Transit, stop), new(SegmentKind.Transit, way), new(SegmentKind.Landing, descent, BaseId: baseId)];
    }

    /// <summary>Brakes in a straight line, short of any zone, and hovers.</summary>
    private Trajectory Stop(double t, in MotionState from, double hoverS)
    {
        var brakingS = from.Velocity.Length / drone.Agility.AccelerationMps2;
        var leastRoomM = Math.Min(margins.ClearanceM, airspace.RoomM(from.Position));
        List<TimedPoint> points = [new(t, from.Position)];
        var count = (int)Math.Ceiling(brakingS / SampleS);
        for (var i = 1; i <= count; i++)
        {
            var elapsedS = brakingS * i / count;
            var position = from.Position + (from.Velocity * (elapsedS * (1 - (elapsedS / (2 * brakingS)))));
            points.Add(new(t + elapsedS, airspace.RoomM(position) >= leastRoomM ? position : points[^1].Position));
        }

        return new([.. points, points[^1] with { T = points[^1].T + hoverS }]);
    }

    private Trajectory Fly(Enu[] corners, double startS)
    {
        const double SamePlaceM = 0.01;
        List<TimedPoint> points = [new(startS, corners[0])];
        if (corners.Length > 2 || corners[0].DistanceTo(corners[1]) > SamePlaceM)
        {
            var flight = new PolylineFlight(cruising, corners);
            flight.Extend(points, flight.TotalS);
        }

        return new([.. points]);
    }
}
