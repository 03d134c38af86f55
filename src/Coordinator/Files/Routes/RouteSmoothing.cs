using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Files.Routes;

/// <summary>Takes GPS jitter out of a route and its timing, so that a camera that rides on them moves evenly.</summary>
internal static class RouteSmoothing
{
    private const double StepM = 1;
    private const double SigmaM = 2;
    private const double HeightSigmaM = 12;
    private const double RestSigmaS = 2;
    private const double MoveSigmaS = 1.5;
    private const double StepS = 0.5;
    private const double PaceSigmaS = 2;
    private const double ToleranceM = 0.04;

    /// <param name="times">One for each point, from zero and never falling. Null for a route with no timing.</param>
    /// <param name="heightOf">The height that a point of the smoothed line is to have, if not its own.</param>
    public static (Enu[] Points, Pace? Pace) Of(Enu[] points, double[]? times, Func<Enu, double>? heightOf = null)
    {
        var (line, passes) = times is null ? (points, 4) : (Averaged(points, times), 2);
        var along = Lengths(line);
        var reached = along;

        // Several light passes, each along the last one's result, also pull tight the scribble of a receiver at rest.
        for (var pass = 1; pass <= passes && along[^1] > StepM; pass++)
        {
            var steps = Series.Steps(along[^1], StepM);
            var east = Blurred(p => p.East, SigmaM);
            var north = Blurred(p => p.North, SigmaM);
            var up = Blurred(p => p.Up, pass == passes ? HeightSigmaM : SigmaM);
            line = [.. steps.Select((_, i) => new Enu(east[i], north[i], up[i]))];
            along = Lengths(line);
            reached = Array.ConvertAll(reached, distanceM => Series.At(steps, along, distanceM));

            double[] Blurred(Func<Enu, double> part, double sigmaM)
            {
                var values = line.Select(part).ToArray();
                return Series.Blurred(
                    Array.ConvertAll(steps, distanceM => Series.At(along, values, distanceM)), sigmaM / steps[1]);
            }
        }

        if (heightOf is not null)
        {
            var heightsM = Array.ConvertAll(line, point => heightOf(point));
            heightsM = along[^1] > StepM ? Series.Blurred(heightsM, SigmaM / StepM) : heightsM;
            line = [.. line.Zip(heightsM, (point, upM) => point with { Up = upM })];
        }

        var kept = Thinned(along.Zip(line, (distanceM, point) => new TimedPoint(distanceM, point)));
        var route = Array.ConvertAll(kept, point => point.Position);
        var before = Array.ConvertAll(kept, point => point.T);
        var after = Lengths(route);
        return (
            route,
            times is null ? null : PaceOf(times, Array.ConvertAll(reached, distanceM => Series.At(before, after, distanceM))));
    }

    private static double[] Lengths(Enu[] line) => Series.Running(line, (a, b) => a.Flat.DistanceTo(b.Flat));

    // Over time, which alone can average out fixes that scatter by more than the target moves between them.
    private static Enu[] Averaged(Enu[] points, double[] times)
    {
        const double AtRestMps = 0.5;
        const double WindowS = 10;
        var steps = Series.Steps(times[^1], StepS);
        var east = Even(p => p.East);
        var north = Even(p => p.North);
        var resting = Through(values => Series.Blurred(values, RestSigmaS / steps[1]));
        var moving = Through(values => Series.Denoised(values, MoveSigmaS / steps[1]));
        return [.. times.Zip(points, (t, point) =>
        {
            var speedMps = resting(t - (WindowS / 2)).DistanceTo(resting(t + (WindowS / 2))) / WindowS;
            return Enu.Lerp(moving(t), resting(t), Math.Clamp(2 - (speedMps / AtRestMps), 0, 1)) with { Up = point.Up };
        })];

        Func<double, Enu> Through(Func<double[], double[]> filter)
        {
            var calmEast = filter(east);
            var calmNorth = filter(north);
            return t => new(Series.At(steps, calmEast, t), Series.At(steps, calmNorth, t), 0);
        }

        double[] Even(Func<Enu, double> part)
        {
            var values = points.Select(part).ToArray();
            return Array.ConvertAll(steps, t => Series.At(times, values, t));
        }
    }

    private static Pace PaceOf(double[] times, double[] distances)
    {
        var steps = Series.Steps(times[^1], StepS);
        var even = Series.Blurred(Array.ConvertAll(steps, t => Series.At(times, distances, t)), PaceSigmaS / steps[1]);
        var farthestM = 0.0;
        return new([.. Thinned(steps.Zip(even, (t, distanceM) => new TimedPoint(t, new(distanceM, 0, 0))))
            .Select(point => new Milestone(point.T, farthestM = Math.Clamp(point.Position.East, farthestM, distances[^1])))]);
    }

    // In pieces, since thinning a whole route of many like laps takes quadratic time.
    private static TimedPoint[] Thinned(IEnumerable<TimedPoint> points)
    {
        const int Piece = 2000;
        var all = points.ToArray();
        var kept = new List<TimedPoint> { all[0] };
        for (var from = 0; from < all.Length - 1; from += Piece)
        {
            kept.AddRange(new Trajectory(all[from..Math.Min(all.Length, from + Piece + 1)])
                .Simplified(ToleranceM).Points.Skip(1));
        }

        return [.. kept];
    }
}
