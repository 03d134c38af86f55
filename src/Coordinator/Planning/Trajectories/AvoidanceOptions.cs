using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>The ways in which a transit may give way, plainest first.</summary>
internal sealed class AvoidanceOptions
{
    private const int Sides = 8;

    private readonly TransitVariant[]?[] lists = new TransitVariant[4][];
    private readonly double layerM;

    public AvoidanceOptions(double separationM) => layerM = separationM + TrafficIndex.ComfortM + 0.25;

    /// <param name="crowdedExit">Someone is near where the transit begins, so it may help to swerve out.</param>
    /// <param name="crowdedEntry">Likewise where it ends.</param>
    public TransitVariant[] For(bool crowdedExit, bool crowdedEntry) =>
        lists[(crowdedExit ? 1 : 0) + (crowdedEntry ? 2 : 0)] ??= [.. List(crowdedExit, crowdedEntry)];

    private IEnumerable<TransitVariant> List(bool crowdedExit, bool crowdedEntry)
    {
        Flat[] sides = [.. Enumerable.Range(0, Sides).Select(side => Flat.Towards(Math.Tau * side / Sides) * layerM)];
        foreach (var layers in (double[])[0, 1, -1, 2, 3])
        {
            var plain = new TransitVariant(layers * layerM);
            yield return plain;
            foreach (var side in layers is 0 or 1 ? sides : [])
            {
                if (crowdedExit)
                {
                    yield return plain with { Exit = side };
                }

                if (crowdedEntry)
                {
                    yield return plain with { Entry = side };
                }

                if (crowdedExit && crowdedEntry)
                {
                    yield return plain with { Exit = side, Entry = side };
                }
            }

            foreach (var share in (double[])[0, 1, 0.5])
            {
                yield return plain with { WaitShare = share };
            }
        }
    }
}
