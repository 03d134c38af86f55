using System.Security.Cryptography;
using Cinefleet.Coordinator.Dashboard.Ground;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Dashboard.Design;

/// <summary>Where the page can ask about the ground of a draft that has been read.</summary>
/// <param name="IsLevel">There is no need to ask before moving something.</param>
internal sealed record DraftGround(string Id, bool IsLevel)
{
    public static DraftGround Keep(TerrainModel terrain, RecentTerrains terrains)
    {
        var id = RandomNumberGenerator.GetHexString(32, lowercase: true);
        return new(id, terrains.Keep(id, terrain).IsLevel);
    }
}
