using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Routing;

/// <summary>Reads the limits of height along a course over hills, piece by piece.</summary>
/// <param name="drone">Whose stop must clear the ground too. Without one, only the way itself does.</param>
internal sealed class GroundProfile(HeightLimits heights, Drone? drone, double lengthM)
{
    /// <summary>Pieces are short near the ends, where a drone has had no time to climb.</summary>
    private const double ShortestPieceM = 8;
    private const double LongestPieceM = 50;
    private const double PiecesToAnEnd = 3;

    /// <summary>An end that is only this much too low is left on a slope, not straight up.</summary>
    private const double SlackM = 1;

    /// <summary>A way this short stays over the ground that its ends are over, such as a pad's.</summary>
    private const double OverheadM = 5;

    /// <summary>Between two gates the ground may dip, so the ceiling at each is this much lower.</summary>
    private const double DipM = 2;

    private readonly List<(double AlongM, Flat Place, double FloorM)> posts = [];

    public HeightCorridor Corridor(List<Flat> course, double fromUpM, double toUpM)
    {
        posts.Add((0, course[0], double.NegativeInfinity));
        for (var i = 1; i < course.Count; i++)
        {
            AddLeg(course[i - 1], course[i]);
        }

        var highestM = Math.Max(posts.Max(post => post.FloorM), Math.Max(fromUpM, toUpM)) + DipM;
        var excessM = Math.Max(
            Math.Max(0, fromUpM + DipM - heights.CeilingM(course[0], highestM)),
            toUpM + DipM - heights.CeilingM(course[^1], highestM));
        var gates = posts.ConvertAll(post =>
        {
            // At a cliff the two limits cross, and keeping off the ground wins.
            var floorM = lengthM > OverheadM ? post.FloorM : double.NegativeInfinity;
            var ceilingM = heights.CeilingM(post.Place, highestM) - DipM + excessM;
            return new HeightGate(post.AlongM, floorM, Math.Max(floorM, ceilingM));
        });
        gates[0] = Eased(gates[0], fromUpM);
        gates[^1] = Eased(gates[^1], toUpM);
        return new(new(0, fromUpM), new(posts[^1].AlongM, toUpM), gates);
    }

    private static HeightGate Eased(HeightGate gate, double endUpM) =>
        endUpM < gate.LowM && endUpM >= gate.LowM - SlackM ? gate with { LowM = endUpM } : gate;

    private void AddLeg(Flat from, Flat to)
    {
        var startM = posts[^1].AlongM;
        var legM = from.DistanceTo(to);
        for (var doneM = 0.0; doneM < legM;)
        {
            var last = posts[^1];
            var toAnEndM = Math.Min(last.AlongM, lengthM - last.AlongM);
            doneM = Math.Min(legM, doneM + Math.Clamp(toAnEndM / PiecesToAnEnd, ShortestPieceM, LongestPieceM));
            var place = from + ((to - from) * (doneM / legM));
            var floorM = Math.Max(
                heights.FloorM(last.Place, place),
                StopFloorM(last.Place, (to - from) * (1 / legM), last.AlongM, startM + doneM));
            posts[^1] = last with { FloorM = Math.Max(last.FloorM, floorM) };
            posts.Add((startM + doneM, place, floorM));
        }
    }

    /// <summary>A stop runs straight on, past any corner, and is as long as the greatest speed on that piece makes it.</summary>
    private double StopFloorM(Flat place, Flat direction, double fromM, double toM)
    {
        if (drone is not { Agility: var agility } || double.IsInfinity(agility.AccelerationMps2))
        {
            return double.NegativeInfinity;
        }

        var speedMps = Math.Min(drone.SpeedMps, Math.Sqrt(2 * agility.AccelerationMps2 * Math.Min(toM, lengthM - fromM)));
        var reachM = toM - fromM + (speedMps * Stopping.LevelS(speedMps, agility));
        return heights.GroundM(place, place + (direction * reachM))
            + heights.TransitStopRoomM
            + HeightLimits.StopSinkM(-Math.Min(agility.DescentMps, speedMps));
    }
}
