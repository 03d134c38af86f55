using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>Lays out a pad for every drone. Any drone may land at any base, so the layout is the same at each.</summary>
internal static class PadLayout
{
    /// <summary>Allows for GPS error and drift while neighbours climb and sink side by side.</summary>
    public const double SlackM = 2;

    private const int MostInRing = 6;

    /// <param name="chosen">The pads that the user placed, and null for each that is left to us.</param>
    public static Flat[] Lay(Flat?[] chosen, double separationM)
    {
        // The extra centimetres outlast rounding.
        var apartM = separationM + SlackM + 0.02;
        var spots = separationM == 0 || chosen.Length == 1 ? new Flat[chosen.Length]
            : chosen.Length <= MostInRing && chosen.All(pad => pad is null) ? Ring(chosen.Length, apartM)
            : Honeycomb(chosen.Length, apartM).Where(spot => !chosen.Any(pad => pad?.DistanceTo(spot) < apartM));
        var free = new Queue<Flat>(spots.Take(chosen.Length)
            .Select(spot => new Flat(Math.Round(spot.East, 2), Math.Round(spot.North, 2))));
        return [.. chosen.Select(pad => pad ?? free.Dequeue())];
    }

    private static IEnumerable<Flat> Ring(int count, double apartM) =>
        Enumerable.Range(0, count).Select(i => Flat.Towards(Math.Tau * i / count) * (apartM / (2 * Math.Sin(Math.PI / count))));

    // A chosen pad rules out at most four cells, so this many always leave room.
    private static IEnumerable<Flat> Honeycomb(int count, double apartM)
    {
        var reach = (int)Math.Sqrt(2 * count) + 1;
        return
            from row in Enumerable.Range(-reach, (2 * reach) + 1)
            from column in Enumerable.Range(-reach, (2 * reach) + 1)
            orderby (row * row) + (row * column) + (column * column)
            select new Flat(column + (row / 2.0), row * Math.Sqrt(3) / 2) * apartM;
    }
}
