using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Scoring;

/// <summary>The closest that two airborne drones have come, and the time spent in forbidden air.</summary>
internal sealed class SafetyScore(Airspace airspace)
{
    private TruthSnapshot? previous;

    public (double DistanceM, double T, int One, int Other)? Closest { get; private set; }

    public double NoFlyS { get; private set; }

    public (double T, int Drone)? FirstBreach { get; private set; }

    public void Add(TruthSnapshot now)
    {
        var before = previous ?? now;
        for (var one = 0; one < now.Drones.Length; one++)
        {
            if (!now.Drones[one].Airborne)
            {
                continue;
            }

            if (airspace.RoomM(now.Drones[one].Position) < 0)
            {
                NoFlyS += now.T - before.T;
                FirstBreach ??= (now.T, one);
            }

            for (var other = 0; other < one; other++)
            {
                if (now.Drones[other].Airborne
                    && Nearest(before, now, one, other) is var distanceM
                    && !(distanceM >= Closest?.DistanceM))
                {
                    Closest = (distanceM, now.T, other, one);
                }
            }
        }

        previous = now;
    }

    // Between the samples too, as two fast drones can pass each other in one step.
    private static double Nearest(TruthSnapshot before, TruthSnapshot now, int one, int other) => Enu.Zero
        .NearestOn(
            before.Drones[one].Position - before.Drones[other].Position, now.Drones[one].Position - now.Drones[other].Position)
        .Length;
}
