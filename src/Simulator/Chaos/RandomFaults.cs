using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Chaos;

/// <summary>
/// Draws what goes wrong in a mission: a poor link and weather throughout, and one to four faults. Most last, come within seconds
/// of each other, and strike drones that are near each other.
/// </summary>
internal static class RandomFaults
{
    private const double FirstS = 5;
    private const double LastS = 95;
    private const double TogetherWithinS = 12;

    private static readonly FaultKind[] Weighted =
    [
        .. Enumerable.Repeat(FaultKind.Link, 6),
        .. Enumerable.Repeat(FaultKind.Dead, 4),
        .. Enumerable.Repeat(FaultKind.Unplug, 4),
        .. Enumerable.Repeat(FaultKind.Battery, 3),
        .. Enumerable.Repeat<FaultKind[]>(
            [
                FaultKind.Mute, FaultKind.Deaf, FaultKind.CrashLoop, FaultKind.Pilot, FaultKind.Coordinator, FaultKind.LandNow,
                FaultKind.Stop,
            ],
            2).SelectMany(kinds => kinds),
        FaultKind.Stall, FaultKind.Restart, FaultKind.Broker, FaultKind.Hold, FaultKind.Recall,
        FaultKind.Gps, FaultKind.Slow, FaultKind.Detour, FaultKind.Jump,
    ];

    public static Scenario For(Mission mission, int seed)
    {
        var random = new Random(seed ^ 0x5eed_cafe);
        var wind = Flat.Towards(random.Between(0, Math.Tau)) * random.Between(0, 6);
        var receiverShare = random.OneOf(0, 0, 0.5, 1);
        return new(mission)
        {
            Seed = seed,
            Link = new(Draw(0, 0.1), Draw(0.01, 0.15), Draw(0, 0.05))
            {
                Gaps = random.Chance(0.15) ? new(Draw(0.3, 1.5), Draw(5, 15), random.OneOf(0, Draw(0, 3))) : null,
            },
            Wind = new(Math.Round(wind.East, 1), Math.Round(wind.North, 1)),
            Drains = mission.Drones.Where(_ => random.Chance(0.15)).ToDictionary(drone => drone.Id, _ => Draw(1.1, 1.5)),
            Receivers = [.. mission.Drones.Where(_ => random.Chance(receiverShare)).Select(drone => drone.Id)],
            ClockStepS = random.OneOf(0, -3600, 0.7, 86_400),
            Faults = [.. Faults(mission, random).OrderBy(fault => fault.AtS)],
            AwaitsEncounterS = random.OneOf(0, 30, 30),
            SaveS = random.Chance(0.8) ? Draw(0, 0.1) : Draw(0.1, 2),
        };

        double Draw(double low, double high) => Math.Round(random.Between(low, high), 2);
    }

    private static IEnumerable<Fault> Faults(Mission mission, Random random)
    {
        var firstS = random.Chance(0.75) ? random.Between(22, 60) : random.Between(FirstS, LastS);
        for (var (i, count) = (0, random.OneOf(1, 2, 2, 3, 3, 4, 4)); i < count; i++)
        {
            var atS = (i, random.NextDouble()) switch
            {
                (0, _) or (_, < 0.15) => firstS,
                (_, < 0.75) => firstS + random.Between(0, TogetherWithinS),
                _ => random.Between(FirstS, LastS),
            };
            var kind = random.OneOf(Weighted);
            var fault = new Fault(kind, Victim(kind, mission, random), Math.Round(atS, 1));
            fault = kind.CanEnd() ? fault with { ForS = Math.Round(DurationS(kind, random), 1) } : fault;
            yield return fault;

            // The built-in broker dies with its coordinator.
            if (kind == FaultKind.Coordinator && random.Chance(0.5))
            {
                yield return fault with { Kind = FaultKind.Broker };
            }
        }
    }

    private static string Victim(FaultKind kind, Mission mission, Random random)
    {
        if (kind.StrikesTarget())
        {
            return random.OneOf(mission.Targets).Id;
        }

        var allShare = kind is FaultKind.Hold or FaultKind.Recall or FaultKind.LandNow ? 0.5 : 0.2;
        if (kind.StrikesGroundStation() || (kind.CanStrikeAll() && random.Chance(allShare)))
        {
            return Fault.All;
        }

        return random.Chance(0.65) ? Scenario.Neighbour : random.OneOf(mission.Drones).Id;
    }

    private static double DurationS(FaultKind kind, Random random)
    {
        // Long enough for batteries to turn drones home from among others that still hold.
        if (kind == FaultKind.Hold && random.Chance(0.5))
        {
            return random.Between(100, 250);
        }

        var forGoodShare = kind switch
        {
            FaultKind.Hold or FaultKind.Stall => 0,
            FaultKind.Recall or FaultKind.Coordinator or FaultKind.Broker => 0.4,
            FaultKind.Dead or FaultKind.Unplug or FaultKind.LandNow => 0.65,
            _ => 0.55,
        };
        return random.Chance(forGoodShare) ? double.PositiveInfinity : random.Between(1, random.OneOf(5, 30));
    }
}
