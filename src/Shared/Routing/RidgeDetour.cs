using Cinefleet.Geometry;

namespace Cinefleet.Routing;

/// <summary>Where a way climbs far above both its ends, looks for a col or a spur's foot to one side of the crest.</summary>
internal static class RidgeDetour
{
    /// <summary>A lower crest is not worth the search.</summary>
    private const double LeastCrestM = 30;

    /// <summary>How far aside to look, in shares of the straight distance.</summary>
    private static readonly double[] Asides = [0.15, -0.15, 0.3, -0.3, 0.6, -0.6, 1, -1];

    /// <summary>The place by which two straight legs promise to cost least, or null if none beats the way over.</summary>
    public static Flat? Via(List<Enu> way, HeightLimits heights, double heightCost)
    {
        var (from, to) = (way[0], way[^1]);
        var crest = way.MaxBy(corner => corner.Up);
        var endsUpM = Math.Max(heights.FloorM(from.Flat, from.Flat), heights.FloorM(to.Flat, to.Flat));
        endsUpM = Math.Max(endsUpM, Math.Max(from.Up, to.Up));
        if (crest.Up - endsUpM < LeastCrestM)
        {
            return null;
        }

        Flat? best = null;
        var bestCost = CostBy(crest.Flat, crest.Up);
        foreach (var share in Asides)
        {
            var via = crest.Flat + ((to - from).Flat.TurnedLeft() * share);
            if (CostBy(via, endsUpM) < bestCost
                && CostBy(via, Math.Max(heights.FloorM(from.Flat, via), heights.FloorM(via, to.Flat))) is var cost
                && cost < bestCost)
            {
                best = via;
                bestCost = cost;
            }
        }

        return best;

        double CostBy(Flat via, double topUpM) => new Flat(
            from.Flat.DistanceTo(via) + via.DistanceTo(to.Flat),
            heightCost * ((2 * Math.Max(topUpM, endsUpM)) - from.Up - to.Up)).Length;
    }
}
