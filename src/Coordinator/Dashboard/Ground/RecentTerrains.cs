using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Dashboard.Ground;

/// <summary>The terrain models that pages used last, so that a question about the ground reads no file.</summary>
internal sealed class RecentTerrains
{
    public const int MostKept = 8;

    private readonly List<(string Id, TerrainModel Terrain)> kept = [];
    private readonly Lock gate = new();

    public TerrainModel Keep(string id, TerrainModel terrain)
    {
        lock (gate)
        {
            kept.RemoveAll(entry => entry.Id == id);
            kept.Add((id, terrain));
            kept.RemoveRange(0, Math.Max(0, kept.Count - MostKept));
            return terrain;
        }
    }

    /// <summary>One that is found counts as the newest.</summary>
    public TerrainModel? Find(string id)
    {
        lock (gate)
        {
            return kept.Find(entry => entry.Id == id).Terrain is { } terrain ? Keep(id, terrain) : null;
        }
    }
}
