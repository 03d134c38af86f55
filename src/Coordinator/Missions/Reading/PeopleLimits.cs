using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Zones;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Union;
using NetTopologySuite.Simplify;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>
/// Turns a ban on flying over the course, and the range from the pilots, into zones and a fence. Planner, clearances and agents
/// then obey them as they do any other.
/// </summary>
internal static class PeopleLimits
{
    private const string RangeId = "range";
    private const string OutOfRangeId = "out of range";

    /// <summary>A course's zone may be this much wider than the course, so that it has few corners.</summary>
    private const double OutlineToleranceM = 0.5;
    private const int SidesPerQuarter = 3;

    /// <summary>How far beyond the bases' ranges the forbidden air is drawn.</summary>
    private const double BeyondM = 1000;

    /// <param name="bases">The entries of the mission's bases.</param>
    public static Airspace AddTo(Mission mission, Fields? margins, Fields[] bases)
    {
        var airspace = mission.Airspace;
        if (margins?.Get(MarginKeys.OverCourse) == false)
        {
            airspace = airspace with { NoFly = [.. airspace.NoFly, .. CourseZones(mission)] };
        }

        return bases.Length == mission.Bases.Length && RangesOf(mission, bases) is [_, ..] discs
            ? WithinRange(airspace, PolygonsOf(UnaryUnionOp.Union(discs)))
            : airspace;
    }

    private static IEnumerable<Zone> CourseZones(Mission mission) => RaceCourse.RoutesOf(mission.Targets).SelectMany(target =>
    {
        var points = Array.ConvertAll(target.Route.Points, point => new Coordinate(point.East, point.North));
        Shape line = points.Length > 1
            ? DouglasPeuckerSimplifier.Simplify(new LineString(points), OutlineToleranceM)
            : new Point(points[0]);
        var reachM = (RaceCourse.HalfWidthM(target.Route, mission.Margins) + OutlineToleranceM)
            / double.CosPi(0.25 / SidesPerQuarter);
        return PolygonsOf(line.Buffer(reachM, SidesPerQuarter)).Select(part => ZoneOf($"course of {target.Id}", part));
    });

    private static List<Shape> RangesOf(Mission mission, Fields[] entries)
    {
        List<Shape> discs = [];
        var isLimited = Array.Exists(entries, entry => entry.Has(BaseKeys.Range));
        foreach (var (fields, home) in isLimited ? entries.Zip(mission.Bases) : [])
        {
            if (home.Path.Points.Length > 1)
            {
                fields.Fail(BaseKeys.Range, $"'{home.Id}' moves, and a range can be kept only from bases that stay put.");
            }
            else if (fields.Find(BaseKeys.Range) is not { } rangeM)
            {
                fields.Fail(BaseKeys.Range, $"Another base has a 'range', so '{home.Id}' needs one too.");
            }
            else if (rangeM <= home.RadiusM + mission.Margins.ClearanceM)
            {
                fields.Fail(
                    BaseKeys.Range,
                    $"The pads and the clearance take up {home.RadiusM + mission.Margins.ClearanceM:0.#} m, and leave no air.");
            }
            else
            {
                discs.Add(PolygonOf(ZoneOutlines.Circle(home.Path.First.Flat, rangeM, keepIn: true)));
            }
        }

        return discs;
    }

    /// <summary>A drone must be inside every fence, so ranges that do not touch are holes in a no-fly zone instead.</summary>
    private static Airspace WithinRange(Airspace airspace, Polygon[] ranges)
    {
        if (ranges is [var only])
        {
            return airspace with { Fence = [.. airspace.Fence, ZoneOf(RangeId, only)] };
        }

        var within = new MultiPolygon(ranges);
        var around = within.EnvelopeInternal;
        around.ExpandBy(BeyondM);
        var beyond = PolygonsOf(within.Factory.ToGeometry(around).Difference(within));
        var numbered = beyond.Select((part, i) => ZoneOf(i == 0 ? OutOfRangeId : $"{OutOfRangeId} {i + 1}", part));
        return airspace with { NoFly = [.. airspace.NoFly, .. numbered] };
    }

    private static Polygon[] PolygonsOf(Shape shape) => [.. PolygonExtracter.GetPolygons(shape).Cast<Polygon>()];

    private static Polygon PolygonOf(Flat[] ring) =>
        new(new([.. ring.Append(ring[0]).Select(corner => new Coordinate(corner.East, corner.North))]));

    private static Zone ZoneOf(string id, Polygon polygon) =>
        new(id, ZoneOutlines.Corners(polygon.Shell), Array.ConvertAll(polygon.Holes, ZoneOutlines.Corners));
}
