using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;

namespace Cinefleet.Coordinator.Control.Programme;

/// <summary>
/// A no-fly zone that the operator added or lifted, in a form that gives the same result when it is applied again.
/// </summary>
/// <param name="Zone">The zone as in a mission file. Null lifts every zone with that id.</param>
/// <param name="AtS">In mission time.</param>
internal sealed record ZoneEdit(string ZoneId, string? Zone, double AtS)
{
    public Mission ApplyTo(Mission mission)
    {
        var others = Array.FindAll(mission.Airspace.NoFly, zone => zone.Id != ZoneId);
        return mission with
        {
            Airspace =
                mission.Airspace with { NoFly = Zone is null ? others : [.. others, MissionLoader.ReadZone(Zone, mission)] },
        };
    }
}
