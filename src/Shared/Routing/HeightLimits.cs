using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Routing;

/// <summary>
/// The least and greatest height of a transit over the known ground. A least height of zero means that there is none.
/// </summary>
internal sealed class HeightLimits(TerrainModel terrain, Margins margins)
{
    private const double ShortestPieceM = 20;
    private const double LongestPieceM = 200;
    private const double OverlapM = 0.01;

    /// <summary>No transit anywhere may be lower.</summary>
    public double BottomM => FloorOver(terrain.LowestM);

    /// <summary>No transit anywhere may be higher.</summary>
    public double TopM => terrain.HighestM + margins.MaxHeightM;

    public double FloorM(Flat from, Flat to) =>
        margins.MinHeightM > 0 ? FloorOver(terrain.HighestNear(from, to)) : double.NegativeInfinity;

    public double CeilingM(Flat point) => terrain.HeightAt(point) + margins.MaxHeightM;

    public bool IsTooHigh(Enu point) =>
        point.Up > terrain.LowestM + margins.MaxHeightM && point.Up > CeilingM(point.Flat) + OverlapM;

    /// <summary>True when both heights are within the limits wherever they are.</summary>
    public bool AlwaysAllow(double oneM, double otherM) =>
        Math.Min(oneM, otherM) >= FloorOver(terrain.HighestM) - 1e-6
        && Math.Max(oneM, otherM) <= terrain.LowestM + margins.MaxHeightM;

    /// <summary>The limits along a way, eased next to an end that lies beyond them so that it can be left on a slope.</summary>
    public List<ProfileObstacle> Along(List<Flat> way, double lengthM, double fromUpM, double toUpM)
    {
        var pieces = Pieces(way, lengthM);
        var firstM = Math.Clamp(pieces[0].FloorM - fromUpM, 0, margins.MinHeightM);
        var lastM = lengthM - Math.Clamp(pieces[^1].FloorM - toUpM, 0, margins.MinHeightM);
        var excessM = Math.Max(0, Math.Max(fromUpM - CeilingM(way[0]), toUpM - CeilingM(way[^1])));
        List<ProfileObstacle> blocks = [];
        for (var i = 0; i < pieces.Count; i++)
        {
            var (fromM, toM, floorM, ceilingM) = pieces[i];
            if (Math.Max(fromM, firstM) < Math.Min(toM, lastM) && double.IsFinite(floorM))
            {
                blocks.Add(new(Math.Max(fromM, firstM), Math.Min(toM, lastM), double.NegativeInfinity, floorM));
            }

            // At a cliff the two limits cross, and keeping off the ground wins.
            var neededM =
                Math.Max(floorM, Math.Max(pieces[Math.Max(i - 1, 0)].FloorM, pieces[Math.Min(i + 1, pieces.Count - 1)].FloorM));
            blocks.Add(new(fromM, toM, Math.Max(ceilingM + excessM, neededM + OverlapM), double.PositiveInfinity));
        }

        return blocks;
    }

    private double FloorOver(double groundM) => margins.MinHeightM > 0 ? groundM + margins.MinHeightM : double.NegativeInfinity;

    /// <summary>Pieces are short near the ends, where a drone has had no time to climb.</summary>
    private List<(double FromM, double ToM, double FloorM, double CeilingM)> Pieces(List<Flat> way, double lengthM)
    {
        if (terrain.IsLevel || lengthM == 0)
        {
            return [(0, lengthM, FloorM(way[0], way[0]), CeilingM(way[0]))];
        }

        List<(double, double, double, double)> pieces = [];
        var legStartM = 0.0;
        var ceilingM = CeilingM(way[0]);
        for (var i = 1; i < way.Count; i++)
        {
            var legM = way[i].DistanceTo(way[i - 1]);
            var from = way[i - 1];
            for (var doneM = 0.0; doneM < legM;)
            {
                var atM = legStartM + doneM;
                doneM = Math.Min(legM, doneM + Math.Clamp(Math.Min(atM, (lengthM - atM) / 2), ShortestPieceM, LongestPieceM));
                var to = way[i - 1] + ((way[i] - way[i - 1]) * (doneM / legM));
                var nextCeilingM = CeilingM(to);
                pieces.Add((atM, legStartM + doneM, FloorM(from, to), Math.Min(ceilingM, nextCeilingM)));
                from = to;
                ceilingM = nextCeilingM;
            }

            legStartM += legM;
        }

        return pieces;
    }
}
