using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Tests.Routing;

/// <summary>Plain A* over square cells at one height, to hold the router against.</summary>
internal static class GridSearch
{
    /// <summary>The length of the way between two points of the grid, or infinity.</summary>
    public static double LengthM(Airspace airspace, double clearanceM, Enu from, Enu to, double cellM, double reachM)
    {
        var (open, flownM, isFree) = (
            new PriorityQueue<Flat, double>([(from.Flat, 0)]),
            new Dictionary<Flat, double> { [from.Flat] = 0 },
            new Dictionary<Flat, bool>());
        HashSet<Flat> done = [];
        while (open.TryDequeue(out var cell, out _) && cell != to.Flat)
        {
            for (var i = done.Add(cell) ? 0 : 9; i < 9; i++)
            {
                var next = cell + (new Flat((i % 3) - 1, (i / 3) - 1) * cellM);
                var lengthM = flownM[cell] + next.DistanceTo(cell);
                if (lengthM < flownM.GetValueOrDefault(next, double.PositiveInfinity) && IsFree(next))
                {
                    flownM[next] = lengthM;
                    open.Enqueue(next, lengthM + next.DistanceTo(to.Flat));
                }
            }
        }

        return flownM.GetValueOrDefault(to.Flat, double.PositiveInfinity);

        bool IsFree(Flat cell) => isFree.TryGetValue(cell, out var free)
            ? free
            : isFree[cell] = Math.Max(Math.Abs(cell.East), Math.Abs(cell.North)) <= reachM
                && airspace.RoomM(cell.AtHeight(from.Up)) >= clearanceM;
    }
}
