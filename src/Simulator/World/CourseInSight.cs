using Cinefleet.Geometry;

namespace Cinefleet.Simulator.World;

/// <summary>What a pilot sees of the course and of the people on it.</summary>
internal sealed class CourseInSight(IEnumerable<SimulatedTarget> targets)
{
    private const double RoomM = 8;
    private const double LookAheadS = 6;

    private readonly SimulatedTarget[] people = [.. targets.Where(target => !target.Forecast.Virtual)];
    private LineIndex[]? roads;

    /// <summary>Off the course, and out of the way of anyone who has left it.</summary>
    public bool IsClear(Flat place)
    {
        var nearest = Enu.Zero;
        var squaredM2 = RoomM * RoomM;
        foreach (var road in roads ??= Array.ConvertAll(people, person => new LineIndex(person.Forecast.Route.Points)))
        {
            road.FindNearest(place, ref nearest, ref squaredM2);
        }

        return squaredM2 >= RoomM * RoomM && Array.TrueForAll(people, person =>
            place.NearestOn(person.Position.Flat, (person.Position + (person.Velocity * LookAheadS)).Flat).DistanceTo(place)
                >= RoomM);
    }
}
