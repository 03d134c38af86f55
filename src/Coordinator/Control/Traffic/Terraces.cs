using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Coordinator.Control.Traffic;

/// <summary>
/// A flight across hills in level legs, with upright steps between. A drone's height comes to rest before its ground track does,
/// so on a sloping leg its stop would leave the narrow air of a way out unless it crept.
/// </summary>
internal static class Terraces
{
    private const int MostLegs = 16;

    /// <summary>
    /// The corners after the first climb, with as few legs as the greatest height allows. Null if it allows none.
    /// </summary>
    /// <param name="liftM">How far over the start, and over the least height, to fly.</param>
    public static List<Enu>? Between(Enu from, Flat to, double liftM, HeightLimits heights)
    {
        for (var legs = 1; legs <= (heights.IsFlat ? 1 : MostLegs); legs *= 2)
        {
            if (InLegs(legs, from, to, liftM, heights) is { } corners)
            {
                return corners;
            }
        }

        return null;
    }

    private static List<Enu>? InLegs(int legs, Enu from, Flat to, double liftM, HeightLimits heights)
    {
        List<Enu> corners = [];
        var start = from.Flat;
        for (var leg = 1; leg <= legs; leg++)
        {
            var end = leg == legs ? to : from.Flat + ((to - from.Flat) * leg * (1.0 / legs));
            var lowestUpM = heights.FloorM(start, end) + liftM;
            var upM = Math.Max(lowestUpM, leg == 1 ? from.Up + liftM : corners[^1].Up);
            if (leg > 1 && IsTooHigh(start, end, upM, heights))
            {
                upM = lowestUpM;
            }

            if (!double.IsFinite(upM) || IsTooHigh(start, end, upM, heights))
            {
                return null;
            }

            if (leg > 1 && upM != corners[^1].Up)
            {
                corners.Add(start.AtHeight(upM));
            }

            corners.Add(end.AtHeight(upM));
            start = end;
        }

        return corners;
    }

    private static bool IsTooHigh(Flat start, Flat end, double upM, HeightLimits heights)
    {
        const int Samples = 4;
        for (var i = 0; i <= Samples; i++)
        {
            if (heights.IsTooHigh((start + ((end - start) * (i / (double)Samples))).AtHeight(upM)))
            {
                return true;
            }
        }

        return false;
    }
}
