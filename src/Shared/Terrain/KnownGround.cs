using Cinefleet.Geometry;

namespace Cinefleet.Terrain;

/// <summary>The ground along some lines, such as routes. With none, it is level at zero.</summary>
internal sealed class KnownGround
{
    private readonly Enu[][] lines;
    private LineIndex[]? indexes;

    public KnownGround(IEnumerable<Enu[]> knownLines)
    {
        lines = [.. knownLines.Where(line => line.Length > 0)];
        LowestM = HighestM = lines.Length > 0 ? lines[0][0].Up : 0;
        foreach (var line in lines)
        {
            foreach (var point in line)
            {
                LowestM = Math.Min(LowestM, point.Up);
                HighestM = Math.Max(HighestM, point.Up);
            }
        }
    }

    public double LowestM { get; }

    public double HighestM { get; }

    public bool IsLevel => HighestM - LowestM < 0.01;

    private LineIndex[] Indexes => indexes ??= Array.ConvertAll(lines, line => new LineIndex(line));

    /// <summary>The highest known ground near the leg, or the nearest known ground where none is near.</summary>
    public double HighestNear(Flat from, Flat to, double reachM)
    {
        if (IsLevel)
        {
            return HighestM;
        }

        var highest = double.MinValue;
        foreach (var index in Indexes)
        {
            var legs = index.Near(from, to, reachM);
            for (legs.Above = highest; legs.MoveNext(); legs.Above = highest)
            {
                var (a, b) = legs.Current;
                if (Math.Max(a.Up, b.Up) > highest && LegPart.Near(a.Flat, b.Flat, from, to, reachM) is { IsEmpty: false } near)
                {
                    highest = Math.Max(highest, double.Lerp(a.Up, b.Up, b.Up > a.Up ? near.To : near.From));
                }
            }
        }

        return highest > double.MinValue ? highest : Math.Max(HeightAt(from), HeightAt(to));
    }

    /// <summary>On the map, to the nearest line along which a target or a base travels. Infinite where there is none.</summary>
    public double DistanceToRouteM(Flat point)
    {
        var nearest = Enu.Zero;
        var squaredM2 = double.PositiveInfinity;
        for (var i = 0; i < lines.Length; i++)
        {
            if (lines[i].Length > 1)
            {
                Indexes[i].FindNearest(point, ref nearest, ref squaredM2);
            }
        }

        return Math.Sqrt(squaredM2);
    }

    /// <summary>Null if none is within reach.</summary>
    public Enu? Nearest(Flat point, double reachM)
    {
        var nearest = Enu.Zero;
        var squaredM2 = reachM * reachM;
        foreach (var index in Indexes)
        {
            index.FindNearest(point, ref nearest, ref squaredM2);
        }

        return squaredM2 < reachM * reachM ? nearest : null;
    }

    /// <summary>The height of the nearest known ground.</summary>
    public double HeightAt(Flat point)
    {
        if (IsLevel)
        {
            return HighestM;
        }

        var nearest = point.AtHeight(HighestM);
        var squaredM2 = double.MaxValue;
        foreach (var index in Indexes)
        {
            index.FindNearest(point, ref nearest, ref squaredM2);
        }

        return nearest.Up;
    }
}
