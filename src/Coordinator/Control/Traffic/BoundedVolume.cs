using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Control.Traffic;

/// <summary>A volume with the box round its points, by which most pairs are seen at once to be far apart.</summary>
internal sealed class BoundedVolume(AirVolume volume)
{
    private const double RoundingM = 1e-6;

    private readonly Bounds bounds = Bounds.Of(volume.Points);

    public AirVolume Volume => volume;

    public bool IsNear(in Bounds other, double reachM) => bounds.IsWithin(volume.RadiusM + reachM, other);

    /// <summary>False only if the hull of the points is surely that far away.</summary>
    public bool MayBeWithin(ReadOnlySpan<Enu> points, in Bounds around, double reachM)
    {
        if (!IsNear(around, reachM))
        {
            return false;
        }

        // Its own walls are the cheapest to try.
        foreach (var wall in volume.Walls)
        {
            if (wall.Behind(reachM).RoomM(points) >= -RoundingM)
            {
                return false;
            }
        }

        return volume.WallTowards(points, reachM).RoomM(points) < -RoundingM;
    }
}
