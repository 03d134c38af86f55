using Cinefleet.Coordinator.Missions;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>
/// A shot that is meant to run on from another often starts a few centimetres off, as positions are rounded. A transit
/// would cost a whole step, so its first point is moved onto the other's last.
/// </summary>
internal static class ShotJoins
{
    private const double WidestM = 0.4;

    public static Schedule Closed(Schedule schedule)
    {
        // The ideal model is exact, and its drones need no time to cross a seam.
        if (!Array.Exists(schedule.Mission.Drones, drone => double.IsFinite(drone.Agility.AccelerationMps2)))
        {
            return schedule;
        }

        var byEnd = schedule.Shots.ToLookup(shot => Math.Round(shot.EndS, 6));
        return schedule with { Shots = Array.ConvertAll(schedule.Shots, Closed) };

        TimedShot Closed(TimedShot shot) =>
            byEnd[Math.Round(shot.StartS, 6)].MinBy(before => before.Path.Last.DistanceTo(shot.Path.First)) is { } nearest
            && nearest.Path.Last.DistanceTo(shot.Path.First) is > 0 and <= WidestM
                ? shot with { Path = new([new(shot.StartS, nearest.Path.Last), .. shot.Path.Points.AsSpan(1)]) }
                : shot;
    }
}
