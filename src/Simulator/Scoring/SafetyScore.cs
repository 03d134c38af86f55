using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Scoring;

/// <summary>Two drones, by their index in the mission, at their nearest.</summary>
/// <param name="Place">Half-way between them.</param>
internal sealed record Approach(double DistanceM, double T, int One, int Other, Enu Place);

/// <summary>When and where something first happened to a drone.</summary>
internal sealed record Occurrence(double T, int Drone, Enu Place);

/// <summary>
/// How near drones have come to each other, the ground and people, the time spent in forbidden air, and empty batteries.
/// </summary>
internal sealed class SafetyScore(Margins margins)
{
    /// <summary>The pairs that are under the pass mark now, and whether each such break is set apart.</summary>
    private readonly Dictionary<(int, int), bool> breaks = [];
    private TruthSnapshot? previous;

    /// <summary>The least true distance between two airborne drones that passes.</summary>
    public double PassMarkM { get; } = margins.SeparationM - SafetyContract.NavigationErrorM;

    public Approach? Closest { get; private set; }

    /// <summary>The closest, leaving out the breaks that are set apart.</summary>
    public Approach? ClosestCounted { get; private set; }

    /// <summary>The worst break that began while a pilot flew one of the pair and either had an outage.</summary>
    public Approach? SetApart { get; private set; }

    public GroundScore Ground { get; } = new();

    public PeopleScore People { get; } = new(margins);

    public double NoFlyS { get; private set; }

    public Occurrence? FirstBreach { get; private set; }

    public Occurrence? FirstEmpty { get; private set; }

    /// <param name="airspace">The zones in force at that time.</param>
    public void Add(TruthSnapshot now, Airspace airspace)
    {
        var before = previous ?? now;
        Ground.Add(before, now);
        People.Add(before, now);
        for (var one = 0; one < now.Drones.Length; one++)
        {
            ref readonly var drone = ref now.Drones[one];
            if (!drone.Airborne)
            {
                continue;
            }

            if (airspace.RoomM(drone.Position) < 0)
            {
                NoFlyS += now.T - before.T;
                FirstBreach ??= new(now.T, one, drone.Position);
            }

            if (drone.Battery <= 0)
            {
                FirstEmpty ??= new(now.T, one, drone.Position);
            }

            for (var other = one + 1; other < now.Drones.Length; other++)
            {
                if (now.Drones[other].Airborne)
                {
                    Measure(before, now, one, other);
                }
            }
        }

        foreach (var (one, other) in breaks.Keys)
        {
            if (!now.Drones[one].Airborne || !now.Drones[other].Airborne)
            {
                breaks.Remove((one, other));
            }
        }

        previous = now;
    }

    private void Measure(TruthSnapshot before, TruthSnapshot now, int one, int other)
    {
        ref readonly var a = ref now.Drones[one];
        ref readonly var b = ref now.Drones[other];

        // Between the samples too, as two fast drones can pass each other in one step.
        var apartBefore = before.Drones[one].Position - before.Drones[other].Position;
        var distanceM = Enu.Zero.NearestOn(apartBefore, a.Position - b.Position).Length;
        var setApart = false;
        if (distanceM < PassMarkM)
        {
            breaks.TryAdd((one, other), (a.Piloted || b.Piloted) && (a.InOutage || b.InOutage));
            setApart = breaks[(one, other)];
        }
        else if (breaks.Count > 0)
        {
            breaks.Remove((one, other));
        }

        var record = setApart ? SetApart : ClosestCounted;
        if (record is not null && distanceM >= record.DistanceM)
        {
            return;
        }

        var approach = new Approach(distanceM, now.T, one, other, Enu.Lerp(a.Position, b.Position, 0.5));
        if (setApart)
        {
            SetApart = approach;
        }
        else
        {
            ClosestCounted = approach;
        }

        Closest = Closest is null || distanceM < Closest.DistanceM ? approach : Closest;
    }
}
