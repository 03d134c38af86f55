using System.Text.Json.Serialization;
using Nerdbank.MessagePack;

namespace Cinefleet.Geometry;

internal readonly record struct TimedPoint([property: Key(0)] double T, [property: Key(1)] Enu Position);

/// <summary>A timed path of one point or more: straight and even between points, and still beyond its ends.</summary>
[JsonConverter(typeof(TrajectoryJsonConverter))]
internal sealed record Trajectory(TimedPoint[] Points)
{
    public double StartS => Points[0].T;

    public double EndS => Points[^1].T;

    public double DurationS => EndS - StartS;

    public Enu First => Points[0].Position;

    public Enu Last => Points[^1].Position;

    public static Trajectory Still(Enu position, double fromS, double toS) => new([new(fromS, position), new(toS, position)]);

    public Enu At(double t)
    {
        var next = IndexAfter(t);
        if (next == 0 || next == Points.Length)
        {
            return next == 0 ? First : Last;
        }

        var a = Points[next - 1];
        var b = Points[next];
        return Enu.Lerp(a.Position, b.Position, (t - a.T) / (b.T - a.T));
    }

    /// <summary>The velocity on the leg that starts at or spans <paramref name="t"/>.</summary>
    public Enu VelocityAt(double t)
    {
        var next = IndexAfter(t);
        return next == 0 || next == Points.Length
            ? Enu.Zero
            : (Points[next].Position - Points[next - 1].Position) / (Points[next].T - Points[next - 1].T);
    }

    /// <summary>The index of the first point later than <paramref name="t"/>.</summary>
    public int IndexAfter(double t)
    {
        var low = 0;
        var high = Points.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Points[middle].T > t ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    public Trajectory Slice(double fromS, double toS)
    {
        List<TimedPoint> points = [new(fromS, At(fromS))];
        for (var i = IndexAfter(fromS); i < Points.Length && Points[i].T < toS; i++)
        {
            points.Add(Points[i]);
        }

        points.Add(new(toS, At(toS)));
        return new([.. points]);
    }

    public Trajectory Delayed(double byS) => new(Array.ConvertAll(Points, p => p with { T = p.T + byS }));

    public Trajectory Moved(Enu by) => new(Array.ConvertAll(Points, p => p with { Position = p.Position + by }));

    /// <summary>
    /// Drops the points without which the path is never more than <paramref name="toleranceM"/> from where it was
    /// at the same instant.
    /// </summary>
    public Trajectory Simplified(double toleranceM)
    {
        var kept = new bool[Points.Length];
        kept[0] = kept[^1] = true;
        var spans = new Stack<(int From, int To)>([(0, Points.Length - 1)]);
        while (spans.TryPop(out var span))
        {
            var a = Points[span.From];
            var b = Points[span.To];
            var worst = -1;
            var worstM = toleranceM;
            for (var i = span.From + 1; i < span.To; i++)
            {
                var share = b.T > a.T ? (Points[i].T - a.T) / (b.T - a.T) : 0;
                var offM = Points[i].Position.DistanceTo(Enu.Lerp(a.Position, b.Position, share));
                (worst, worstM) = offM > worstM ? (i, offM) : (worst, worstM);
            }

            if (worst >= 0)
            {
                kept[worst] = true;
                spans.Push((span.From, worst));
                spans.Push((worst, span.To));
            }
        }

        return new([.. Points.Where((_, i) => kept[i])]);
    }
}
