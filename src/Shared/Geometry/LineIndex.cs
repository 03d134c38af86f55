using System.Numerics;

namespace Cinefleet.Geometry;

/// <summary>A tree of boxes over the legs of a line. Legs that follow each other lie together, so it needs no sorting.</summary>
internal sealed class LineIndex
{
    private const int LegsPerLeaf = 4;

    private readonly Enu[] points;
    private readonly Box[] boxes;
    private readonly int firstLeaf;

    /// <param name="line">One point or more.</param>
    public LineIndex(Enu[] line)
    {
        points = line.Length == 1 ? [line[0], line[0]] : line;
        firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)((points.Length + LegsPerLeaf - 2) / LegsPerLeaf));
        boxes = new Box[2 * firstLeaf];
        Array.Fill(boxes, Box.Empty);
        for (var leg = 0; leg < points.Length - 1; leg++)
        {
            ref var leaf = ref boxes[firstLeaf + (leg / LegsPerLeaf)];
            leaf = leaf.With(Box.Round(points[leg])).With(Box.Round(points[leg + 1]));
        }

        for (var node = firstLeaf - 1; node > 0; node--)
        {
            boxes[node] = boxes[2 * node].With(boxes[(2 * node) + 1]);
        }
    }

    /// <summary>Every leg within reach of the given one, and a few more.</summary>
    public NearLegs Near(Flat a, Flat b, double reachM) => new(this, a, b, reachM);

    /// <summary>Replaces <paramref name="nearest"/> if this line has a point that is nearer on the map.</summary>
    public void FindNearest(Flat point, ref Enu nearest, ref double squaredM2, int node = 1)
    {
        if (boxes[node].SquaredDistanceTo(point) >= squaredM2)
        {
            return;
        }

        if (node < firstLeaf)
        {
            var nearer = boxes[2 * node].SquaredDistanceTo(point) <= boxes[(2 * node) + 1].SquaredDistanceTo(point)
                ? 2 * node
                : (2 * node) + 1;
            FindNearest(point, ref nearest, ref squaredM2, nearer);
            FindNearest(point, ref nearest, ref squaredM2, nearer ^ 1);
            return;
        }

        for (var (leg, end) = LegsOf(node); leg < end; leg++)
        {
            var onLeg = Enu.Lerp(points[leg], points[leg + 1], point.ShareAlong(points[leg].Flat, points[leg + 1].Flat));
            var gap = onLeg.Flat - point;
            if (gap.Dot(gap) < squaredM2)
            {
                nearest = onLeg;
                squaredM2 = gap.Dot(gap);
            }
        }
    }

    private (int First, int End) LegsOf(int leaf) =>
        ((leaf - firstLeaf) * LegsPerLeaf, Math.Min((leaf - firstLeaf + 1) * LegsPerLeaf, points.Length - 1));

    internal struct NearLegs(LineIndex line, Flat a, Flat b, double reachM)
    {
        private int node = 1;
        private int leg;
        private int end;

        /// <summary>Parts of the line that are no higher than this are passed over.</summary>
        public double Above { get; set; } = double.MinValue;

        public readonly (Enu From, Enu To) Current => (line.points[leg], line.points[leg + 1]);

        public readonly NearLegs GetEnumerator() => this;

        public bool MoveNext()
        {
            leg++;
            while (leg >= end && node > 0)
            {
                ref readonly var box = ref line.boxes[node];
                var near = box.Top > Above && box.MayBeNear(a, b, reachM);
                if (near && node < line.firstLeaf)
                {
                    node *= 2;
                    continue;
                }

                (leg, end) = near ? line.LegsOf(node) : (0, 0);

                // Up past every right child, then on to the sibling.
                node >>= BitOperations.TrailingZeroCount(~node);
                node += node > 0 ? 1 : 0;
            }

            return leg < end;
        }
    }
}
