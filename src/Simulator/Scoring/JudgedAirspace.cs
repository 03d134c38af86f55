using Cinefleet.Zones;

namespace Cinefleet.Simulator.Scoring;

/// <summary>
/// The zones that a drone is held to at each moment. One that is added in flight gives a drone time to leave it.
/// </summary>
internal sealed class JudgedAirspace(Airspace first)
{
    private const double GraceS = 20;

    private readonly Dictionary<string, double> addedS = [];
    private Airspace live = first;
    private Airspace judged = first;

    public void Update(double missionS, Airspace latest)
    {
        if (ReferenceEquals(latest, live))
        {
            return;
        }

        foreach (var lifted in addedS.Keys.Except(latest.NoFly.Select(zone => zone.Id)).ToList())
        {
            addedS.Remove(lifted);
        }

        foreach (var added in latest.NoFly.ExceptBy(live.NoFly.Select(zone => zone.Id), zone => zone.Id))
        {
            addedS[added.Id] = missionS;
        }

        live = latest;
        judged = latest with { NoFly = Array.ConvertAll(latest.NoFly, WithGrace) };
    }

    public Airspace At(double missionS) => judged.During(missionS, missionS);

    private Zone WithGrace(Zone zone) =>
        addedS.TryGetValue(zone.Id, out var sinceS) ? zone with { FromS = Math.Max(zone.FromS ?? 0, sinceS + GraceS) } : zone;
}
