using Cinefleet.Agent.Safety;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Guidance;

/// <summary>
/// Brings a drone that is far from where it should be back there: at transit height, and round the zones. Sliding along
/// a zone is safe, but alone it would leave the drone stuck in the first hollow.
/// </summary>
internal sealed class Detour
{
    private const double NearM = 3;
    private const double FarM = 8;
    private const double CornerM = 2;

    private Enu[]? way;
    private int corner;
    private double routedS = double.NegativeInfinity;

    public MotionState Towards(Venue venue, double nowS, Enu position, MotionState wanted)
    {
        var awayM = position.Flat.DistanceTo(wanted.Position.Flat);
        if (awayM <= NearM)
        {
            way = null;
            return wanted;
        }

        var transitUpM = venue.Terrain.SafeHeightAt(position.Flat) + venue.Margins.MinHeightM;
        var liftM = Math.Max(0, transitUpM - wanted.Position.Up) * Math.Min(1, (awayM - NearM) / (FarM - NearM));
        wanted = wanted with { Position = wanted.Position + (Enu.Skyward * liftM) };
        if (awayM > FarM && nowS - routedS >= 1)
        {
            // The envelope clears the ground by itself. A way's last corner stands still, so a moving mark would never be caught.
            var router = venue.Diversions.Router;
            way = router.Air.Contains(position, wanted.Position)
                ? null
                : router.Find(position, wanted.Position, drone: venue.Drone);
            corner = 1;
            routedS = nowS;
        }

        while (way is not null && corner < way.Length - 1 && position.DistanceTo(way[corner]) < CornerM)
        {
            corner++;
        }

        if (way is null || corner >= way.Length - 1)
        {
            return wanted;
        }

        // Aim beyond the corner, so as not to creep up to it.
        var leg = way[corner] - position;
        return MotionState.Still(way[corner] + (leg * (FarM / leg.Length)));
    }
}
