using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Routing;

/// <summary>The air that one no-fly zone or one fence forbids. It is indexed when a leg first comes near.</summary>
internal sealed class Obstacle
{
    private readonly Box box = Box.Empty;
    private LineIndex[]? rings;

    public Obstacle(Zone zone, bool isFence)
    {
        Zone = zone;
        IsFence = isFence;
        FloorM = zone.FloorM ?? double.NegativeInfinity;
        CeilingM = zone.CeilingM ?? double.PositiveInfinity;
        foreach (var corner in zone.Polygon)
        {
            box = box.With(Box.Round(corner.AtHeight(0)));
        }
    }

    public Zone Zone { get; }

    public bool IsFence { get; }

    public double FloorM { get; }

    public double CeilingM { get; }

    private LineIndex[] Rings => rings ??=
    [
        .. Zone.Holes.Prepend(Zone.Polygon)
            .Select(ring => new LineIndex([.. ring.Append(ring[0]).Select(corner => corner.AtHeight(0))])),
    ];

    public bool Blocks(Enu a, Enu b, double clearanceM)
    {
        if (IsFence)
        {
            return Math.Min(a.Up, b.Up) < FloorM + clearanceM || Math.Max(a.Up, b.Up) > CeilingM - clearanceM
                || BlocksOnMap(a.Flat, b.Flat, clearanceM);
        }

        if (!box.MayBeNear(a.Flat, b.Flat, clearanceM))
        {
            return false;
        }

        var level = LegPart.Whole.Where(a.Up, b.Up - a.Up, FloorM - clearanceM, CeilingM + clearanceM);
        return !level.IsEmpty && BlocksOnMap(Enu.Lerp(a, b, level.From).Flat, Enu.Lerp(a, b, level.To).Flat, clearanceM);
    }

    /// <summary>Whether it would block the leg if it had no floor and no ceiling.</summary>
    public bool BlocksOnMap(Flat a, Flat b, double clearanceM)
    {
        if (!box.MayBeNear(a, b, clearanceM))
        {
            return IsFence;
        }

        foreach (var ring in Rings)
        {
            foreach (var (from, to) in ring.Near(a, b, clearanceM))
            {
                if (!LegPart.Near(a, b, from.Flat, to.Flat, clearanceM).IsEmpty)
                {
                    return true;
                }
            }
        }

        return Contains(a) != IsFence;
    }

    /// <summary>The parts of the leg that are over, under or in a no-fly zone, clearance included, in order.</summary>
    public List<LegPart> Crossings(Flat a, Flat b, double clearanceM)
    {
        List<LegPart> nearEdges = [];
        foreach (var ring in Rings)
        {
            foreach (var (from, to) in ring.Near(a, b, clearanceM))
            {
                if (LegPart.Near(a, b, from.Flat, to.Flat, clearanceM) is { IsEmpty: false } near)
                {
                    nearEdges.Add(near);
                }
            }
        }

        nearEdges.Sort(static (one, other) => one.From.CompareTo(other.From));
        nearEdges.Add(new(1, 1));
        List<LegPart> crossings = [];
        var reached = 0.0;
        foreach (var near in nearEdges)
        {
            // Between two edges the leg is wholly inside or wholly outside.
            var from = near.From > reached && Contains(a + ((b - a) * ((reached + near.From) / 2))) ? reached : near.From;
            if (crossings.Count > 0 && from <= reached)
            {
                crossings[^1] = crossings[^1] with { To = Math.Max(reached, near.To) };
            }
            else if (from < near.To)
            {
                crossings.Add(new(from, near.To));
            }

            reached = Math.Max(reached, near.To);
        }

        return crossings;
    }

    private bool Contains(Flat point)
    {
        var inside = Encloses(Rings[0], point);
        for (var hole = 1; inside && hole < Rings.Length; hole++)
        {
            inside = !Encloses(Rings[hole], point);
        }

        return inside;
    }

    private bool Encloses(LineIndex ring, Flat point)
    {
        var inside = false;
        foreach (var (a, b) in ring.Near(point, point with { East = box.East + 1 }, 0))
        {
            inside ^= (a.North > point.North) != (b.North > point.North)
                && ((b - a).Flat.Cross(point - a.Flat) > 0) == (b.North > a.North);
        }

        return inside;
    }
}
