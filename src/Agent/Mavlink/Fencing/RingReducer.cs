using Cinefleet.Geometry;

namespace Cinefleet.Agent.Mavlink.Fencing;

/// <summary>Takes corners off a ring so that its area only grows, or only shrinks, by as little as each step can.</summary>
internal static class RingReducer
{
    /// <summary>May keep more than <paramref name="most"/> corners, where no safe step is left.</summary>
    public static Flat[] Reduce(Flat[] ring, int most, bool grow)
    {
        if (ring.Length <= most)
        {
            return ring;
        }

        // With the side that may grow on the left, every step adds a triangle on the right.
        var corners = ring.ToList();
        if ((ring.Select((corner, i) => corner.Cross(ring[(i + 1) % ring.Length])).Sum() > 0) != grow)
        {
            corners.Reverse();
        }

        var costs = corners.Select((_, i) => StepAt(corners, i).Area).ToList();
        while (corners.Count > most && costs.Min() is var least and < double.PositiveInfinity)
        {
            var index = costs.IndexOf(least);
            var step = StepAt(corners, index);
            if (IsBlocked(corners, index, step))
            {
                costs[index] = double.PositiveInfinity;
                continue;
            }

            if (step.Extends)
            {
                corners[(index + 1) % corners.Count] = step.Apex;
            }

            corners.RemoveAt(index);
            costs.RemoveAt(index);
            for (var near = index - 3; near <= index + 1; near++)
            {
                var i = (near + corners.Count) % corners.Count;
                costs[i] = StepAt(corners, i).Area;
            }
        }

        return [.. corners];
    }

    public static bool Meet(Flat[] one, Flat[] other) => Enumerable.Range(0, one.Length).Any(i =>
        Enumerable.Range(0, other.Length)
            .Any(j => Cross(one[i], one[(i + 1) % one.Length], other[j], other[(j + 1) % other.Length])));

    // A hollow corner is bridged. An edge between two bulging corners gives way to its neighbours, drawn out until they meet.
    private static Step StepAt(List<Flat> ring, int index)
    {
        var a = ring[(index + ring.Count - 1) % ring.Count];
        var b = ring[index];
        var c = ring[(index + 1) % ring.Count];
        var d = ring[(index + 2) % ring.Count];
        var turn = (b - a).Cross(c - b);
        if (turn <= 0)
        {
            return new(-turn, a, b, c, Extends: false);
        }

        var meeting = (b - a).Cross(d - c);
        var nextTurn = (c - b).Cross(d - c);
        if (meeting <= 0 || nextTurn <= 0)
        {
            return new(double.PositiveInfinity, a, b, c, Extends: false);
        }

        var apex = b + ((b - a) * (nextTurn / meeting));
        return new((apex - b).Cross(c - b), b, apex, c, Extends: true);
    }

    // The ring would cross itself if another part of it reached into the triangle.
    private static bool IsBlocked(List<Flat> ring, int index, Step step)
    {
        var (_, from, apex, to, _) = step;
        for (var i = 2; i < ring.Count - 1; i++)
        {
            var p = ring[(index + i) % ring.Count];
            var q = ring[(index + i + 1) % ring.Count];
            var one = (apex - from).Cross(p - from);
            var two = (to - apex).Cross(p - apex);
            var three = (from - to).Cross(p - to);
            var crossing = i < ring.Count - 2
                && (step.Extends ? Cross(from, apex, p, q) || Cross(apex, to, p, q) : Cross(from, to, p, q));
            if (crossing || (one * two > 0 && two * three > 0))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Cross(Flat a, Flat b, Flat p, Flat q) =>
        (b - a).Cross(p - a) * (b - a).Cross(q - a) < 0 && (q - p).Cross(a - p) * (q - p).Cross(b - p) < 0;

    private readonly record struct Step(double Area, Flat From, Flat Apex, Flat To, bool Extends);
}
