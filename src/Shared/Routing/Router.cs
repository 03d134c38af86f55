using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Routing;

/// <summary>Finds the shortest way through the air that keeps its clearance from zones, fence and ground.</summary>
internal sealed class Router(Airspace airspace, Terrain terrain, Margins margins)
{
    /// <summary>The corners of the way, both ends included, or null when there is none.</summary>
    public Enu[]? Find(Enu from, Enu to) => throw new NotImplementedException($"{airspace}{terrain}{margins}");
}
