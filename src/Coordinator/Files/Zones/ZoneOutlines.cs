using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Routes;
using Cinefleet.Geometry;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Cinefleet.Coordinator.Files.Zones;

/// <summary>Lays zones' outlines on the local map.</summary>
internal static class ZoneOutlines
{
    /// <summary>
    /// How far a straight side on the map may stray from the file's line, which is straight in latitude and longitude.
    /// </summary>
    private const double BowM = 2;

    private const double DegreeM = 110_000;

    /// <summary>A polygon that contains the circle or, to keep in, one that the circle contains.</summary>
    public static Flat[] Circle(Flat centre, double radiusM, bool keepIn)
    {
        const double SagM = 0.25;
        var sides = (int)Math.Clamp(Math.Ceiling(Math.PI / Math.Acos(radiusM / (radiusM + SagM))), 24, 96);
        var cornerM = keepIn ? radiusM : (radiusM / double.CosPi(1.0 / sides)) + 0.01;
        return Regular(centre, cornerM, sides);
    }

    public static Flat[] Regular(Flat centre, double cornerM, int sides) =>
        [.. Enumerable.Range(0, sides).Select(side => centre + (Flat.Towards(Math.Tau * side / sides) * cornerM))];

    /// <summary>A quick test, by the zone's bounds, that rules out most of a national file. It errs towards yes.</summary>
    public static bool MayLieWithin(GeoZone zone, LocalFrame frame, double rangeM) => zone.Circle is { } circle
        ? frame.RangeM(circle.Centre) <= circle.RadiusM + (1.01 * rangeM)
        : Window(frame, 1.01 * rangeM).Intersects(Degrees(zone.Outline, frame).EnvelopeInternal);

    /// <summary>The zone as sound polygons: several if its outline crosses itself, and none if it has no area.</summary>
    public static Polygon[] Of(GeoZone zone, LocalFrame frame, bool keepIn, FileNotes notes)
    {
        if (zone.Circle is { } circle)
        {
            var radiusM = keepIn ? circle.LeastRadiusM : circle.RadiusM;
            return [new(
                Ring(Circle(frame.ToLocal(circle.Centre).Flat, radiusM, keepIn).Select(p => new Coordinate(p.East, p.North))))];
        }

        Shape shape = new Polygon(Degrees(zone.Outline, frame), [.. zone.Holes.Select(hole => Degrees(hole, frame))]);
        if (!shape.IsValid)
        {
            notes.Add("outlines that cross themselves or their holes are taken to cover all that they enclose", zone.Name);
            shape = GeometryFixer.Fix(shape);
        }

        // The far side of the Earth would fold back onto the map.
        var window = Window(frame, 4 * FileLimits.RangeM);
        shape = window.Covers(shape.EnvelopeInternal)
            ? shape
            : OverlayNGRobust.Overlay(shape, shape.Factory.ToGeometry(window), OverlayNG.INTERSECTION);
        return [.. PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(part => !part.IsEmpty).Select(part =>
            new Polygon(Local(part.Shell, frame), [.. part.Holes.Select(hole => Local(hole, frame))]))];
    }

    public static Flat[] Corners(LinearRing ring) =>
        [.. ring.Coordinates.SkipLast(1).Select(corner => new Flat(corner.X, corner.Y))];

    /// <summary>Whether some place lies inside every one of them.</summary>
    public static bool Overlap(IEnumerable<Polygon> polygons) => polygons.Select(GeometryFixer.Fix)
        .Aggregate((a, b) => a.Area > 0 ? OverlayNGRobust.Overlay(a.Buffer(0), b, OverlayNG.INTERSECTION) : a).Area > 0;

    private static LinearRing Ring(IEnumerable<Coordinate> corners)
    {
        var open = corners.ToArray();
        return new([.. open, open[0].Copy()]);
    }

    private static Envelope Window(LocalFrame frame, double rangeM)
    {
        var origin = frame.Origin;
        var latDeg = rangeM / DegreeM;
        var lonDeg = Math.Min(180, latDeg / Math.Max(1e-9, double.CosPi(Math.Min(90, Math.Abs(origin.LatDeg) + latDeg) / 180)));
        return new(origin.LonDeg - lonDeg, origin.LonDeg + lonDeg, origin.LatDeg - latDeg, origin.LatDeg + latDeg);
    }

    // Longitudes run on across the date line, on the origin's side of it. A side drawn right round the world stays so.
    private static LinearRing Degrees(GeoPoint[] ring, LocalFrame frame)
    {
        var lons = Series.Running(
            ring, (a, b) => b.LonDeg - a.LonDeg is var step && Math.Abs(step) is > 340 and < 360 ? Angles.WrapDeg(step) : step);
        var middle = ring[0].LonDeg + ((lons.Min() + lons.Max()) / 2);
        var first = ring[0].LonDeg + (360 * Math.Round((frame.Origin.LonDeg - middle) / 360));
        return Ring(ring.Select((corner, i) => new Coordinate(first + lons[i], corner.LatDeg)));
    }

    private static LinearRing Local(LinearRing ring, LocalFrame frame)
    {
        var degrees = ring.Coordinates;
        var corners = new List<Coordinate>();
        var places = Array.ConvertAll(degrees, OnMap);
        for (var i = 0; i < degrees.Length - 1; i++)
        {
            AddSide(degrees[i], places[i], degrees[i + 1], places[i + 1]);
        }

        return Ring(corners);

        Flat OnMap(Coordinate corner) => frame.ToLocal(new(corner.Y, corner.X)).Flat;

        void AddSide(Coordinate a, Flat from, Coordinate b, Flat to)
        {
            var middle = new Coordinate((a.X + b.X) / 2, (a.Y + b.Y) / 2);
            if (from.DistanceTo(to) > 1000 && OnMap(middle) is var bowed && bowed.DistanceTo(bowed.NearestOn(from, to)) > BowM)
            {
                AddSide(a, from, middle, bowed);
                AddSide(middle, bowed, b, to);
            }
            else
            {
                corners.Add(new(from.East, from.North));
            }
        }
    }
}
