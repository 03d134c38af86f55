using Cinefleet.Geometry;

namespace Cinefleet.Simulator.World;

/// <summary>
/// A surface with no steps that passes through some lines: the mean of the near legs' heights, weighted by inverse distance.
/// </summary>
internal sealed class SurfaceThroughLines(Enu[][] lines)
{
    /// <summary>A leg's weight falls to nothing at this many times the distance of the nearest.</summary>
    private const double ReachInNearest = 3;

    /// <summary>Added to each distance, so that lines which cross at different heights make no cliff.</summary>
    private const double SofteningM = 0.25;

    private readonly LineIndex[] indexes = Array.ConvertAll(lines, line => new LineIndex(line));

    private readonly double[] someHeightsM =
        [.. lines.SelectMany(line => line).Select(point => point.Up).DefaultIfEmpty().Distinct().Take(2)];

    public double HeightAt(Flat place)
    {
        if (someHeightsM is [var levelM])
        {
            return levelM;
        }

        var reachM = ReachInNearest * (NearestM(place) + SofteningM);
        var weights = 0.0;
        var weightedM = 0.0;
        foreach (var index in indexes)
        {
            foreach (var (from, to) in index.Near(place, place, reachM))
            {
                var onLeg = Enu.Lerp(from, to, place.ShareAlong(from.Flat, to.Flat));
                var nearness = Math.Max(0, (reachM / (onLeg.Flat.DistanceTo(place) + SofteningM)) - 1);
                weights += nearness * nearness;
                weightedM += nearness * nearness * onLeg.Up;
            }
        }

        return weightedM / weights;
    }

    private double NearestM(Flat place)
    {
        var nearest = Enu.Zero;
        var squaredM2 = double.MaxValue;
        foreach (var index in indexes)
        {
            index.FindNearest(place, ref nearest, ref squaredM2);
        }

        return Math.Sqrt(squaredM2);
    }
}
