using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Files.Zones;

/// <summary>A line, or one point, to keep away from.</summary>
internal sealed record GeoObstacle(string Name, GeoPoint[] Points, ObstacleTraits Traits);

/// <summary>
/// Turns points into circles, and lines into corridors. Each reaches down to the ground: no drone flies under a wire.
/// </summary>
internal sealed class ObstacleZones(LocalFrame frame, EventArea area, ZoneHeights heights, FileNotes notes)
{
    public const double UsualWidthM = 10;

    /// <summary>A zone's top is level, so a sloping span is cut into steps about this high, and no shorter than this.</summary>
    private const double StepM = 15, ShortestPieceM = 40;

    /// <summary>The wind swings a cable aside by up to this share of its span.</summary>
    private const double SwayShare = 0.02;

    /// <summary>The corridor of one straight span, in pieces.</summary>
    /// <param name="fromHeightM">Of its first end, above the ground there. Null if it could be of any height.</param>
    public static IEnumerable<(Flat[] Outline, double? CeilingM)> Span(
        Flat from, Flat to, double widthM, double? fromHeightM, double? toHeightM, EventArea area)
    {
        const double OverlapM = 0.5;
        var lengthM = from.DistanceTo(to);
        var ahead = lengthM > 0 ? (to - from) * (1 / lengthM) : new(1, 0);
        var aside = ahead.TurnedLeft() * (widthM / 2);
        var fromTopM = area.TopOver(from, from) + fromHeightM;
        var toTopM = area.TopOver(to, to) + toHeightM;
        var riseM = TopM(0, 1) - (fromTopM < toTopM ? fromTopM : toTopM) ?? 0;
        var pieces = (int)Math.Max(1, Math.Min(Math.Ceiling(riseM / StepM), lengthM / ShortestPieceM));
        for (var piece = 0; piece < pieces; piece++)
        {
            var start = At((double)piece / pieces) - (ahead * (piece == 0 ? widthM / 2 : OverlapM));
            var end = At((piece + 1.0) / pieces) + (ahead * (piece == pieces - 1 ? widthM / 2 : OverlapM));
            yield return (
                [start - aside, end - aside, end + aside, start + aside], TopM((double)piece / pieces, (piece + 1.0) / pieces));
        }

        Flat At(double share) => from + ((to - from) * share);

        // It runs straight from end to end, however deep the valley. Over a rise, it has a pylon that the map lacks.
        double? TopM(double first, double last) =>
            fromTopM is { } oneM && toTopM is { } otherM && area.TopOver(At(first), At(last)) is { } groundM
                ? Math.Max(
                    double.Lerp(oneM, otherM, oneM > otherM ? first : last),
                    groundM + Math.Min(fromHeightM!.Value, toHeightM!.Value))
                : null;
    }

    /// <summary>There are none for what is out of reach, or for a pylon that the corridor of its line holds.</summary>
    public IEnumerable<Zone> Of(GeoObstacle[] obstacles)
    {
        var pylons = obstacles.Where(each => each.Points.Length == 1).ToLookup(each => each.Points[0], each => each.Traits);
        var lines = obstacles.Where(each => each.Points.Length > 1 && HeightOf(each.Traits) is not null)
            .SelectMany(each => each.Points, (each, point) => (Point: point, each.Traits))
            .ToLookup(corner => corner.Point, corner => corner.Traits);
        return obstacles.SelectMany(each => each.Points.Length > 1 ? Corridor(each, pylons) : IsHeld(each) ? [] : Circle(each));

        bool IsHeld(GeoObstacle pylon) =>
            HeightOf(pylon.Traits) is not null && lines[pylon.Points[0]].Any(line => WidthOf(line) >= WidthOf(pylon.Traits));
    }

    private static double WidthOf(ObstacleTraits traits) => traits.WidthM ?? UsualWidthM;

    private static double? HeightOf(ObstacleTraits traits) => traits.Top is { Datum: HeightDatum.Ground } top ? top.HighM : null;

    private bool IsOnMap(GeoPoint point) => frame.RangeM(point) < 2 * FileLimits.RangeM;

    private IEnumerable<Zone> Circle(GeoObstacle obstacle)
    {
        var centre = frame.ToLocal(obstacle.Points[0]).Flat;
        var radiusM = WidthOf(obstacle.Traits) / 2;
        if (IsOnMap(obstacle.Points[0]) && area.Reaches(centre, centre, radiusM))
        {
            // Eight sides, since there may be thousands.
            const int Sides = 8;
            var outline = ZoneOutlines.Regular(centre, radiusM / double.CosPi(1.0 / Sides), Sides);
            yield return ZoneOf(obstacle, outline, area.TopOver(centre, centre) + HeightOf(obstacle.Traits));
        }
    }

    private IEnumerable<Zone> Corridor(GeoObstacle obstacle, ILookup<GeoPoint, ObstacleTraits> pylons)
    {
        foreach (var (first, second) in obstacle.Points.Zip(obstacle.Points.Skip(1))
            .Where(leg => IsOnMap(leg.First) && IsOnMap(leg.Second)))
        {
            var from = frame.ToLocal(first).Flat;
            var to = frame.ToLocal(second).Flat;
            var widthM = WidthOf(obstacle.Traits) + (obstacle.Traits.Kind is null ? 0 : 2 * SwayShare * from.DistanceTo(to));
            if (area.Reaches(from, to, widthM))
            {
                foreach (var (outline, ceilingM) in Span(from, to, widthM, HeightAt(first), HeightAt(second), area))
                {
                    yield return ZoneOf(obstacle, outline, ceilingM);
                }
            }
        }

        double? HeightAt(GeoPoint corner) =>
            HeightOf(obstacle.Traits) is { } ownM ? pylons[corner].Select(HeightOf).Append(ownM).Max() : null;
    }

    private Zone ZoneOf(GeoObstacle obstacle, Flat[] outline, double? overGroundM)
    {
        var ceilingM = overGroundM;
        if (obstacle.Traits.Top is { Datum: not HeightDatum.Ground } top)
        {
            ceilingM = heights.Of(new(obstacle.Name) { Ceiling = top }, outline, keepIn: false).CeilingM;
        }
        else if (obstacle.Traits.Top is not null && overGroundM is null)
        {
            notes.Add(
                "the ground under some obstacles is unknown, so they hold at every height. More terrain would give them a top");
        }

        return new(obstacle.Name, outline, [], null, ceilingM is { } topM && double.IsFinite(topM) ? topM : null)
        {
            IsSolid = obstacle.Traits.IsSolid,
        };
    }
}
