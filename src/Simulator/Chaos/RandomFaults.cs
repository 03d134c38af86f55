using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Chaos;

/// <summary>
/// Draws what goes wrong in one seeded mission: a poor link and weather throughout, and one to three incidents.
/// </summary>
internal sealed class RandomFaults(Mission mission, Random random)
{
    private const double FirstS = 5;
    private const double LastS = 80;

    public List<string> Story { get; } = [];

    public LinkQuality DrawLink()
    {
        var link = new LinkQuality(random.Between(0, 0.1), random.Between(0.01, 0.15), random.Between(0, 0.05));
        Story.Add($"link {link.Loss:0%} loss, {link.DelayS * 1000:0} ms");
        return link;
    }

    public void Visit(VirtualFlight flight)
    {
        var wind = Flat.Towards(random.Between(0, Math.Tau)) * random.Between(0, 6);
        Story.Add($"wind {wind.Length:0.0} m/s");
        foreach (var drone in flight.Drones)
        {
            drone.Copter.Wind = wind;
            if (random.Chance(0.15))
            {
                drone.Copter.DrainFactor = random.Between(1.1, 1.5);
                Story.Add($"{drone.Id} drains {drone.Copter.DrainFactor:0.00} times as fast");
            }
        }

        for (var left = random.Next(1, 4); left > 0; left--)
        {
            var atS = Math.Round(random.Between(FirstS, LastS), 1);
            Story.Add($"at {atS} s {Incident(flight, atS)}");
        }
    }

    private string Incident(VirtualFlight flight, double atS)
    {
        var drone = random.Next(flight.Drones.Length);
        var id = mission.Drones[drone].Id;
        var target = random.OneOf(mission.Targets).Id;
        var briefS = Math.Round(random.Between(1, 5), 1);
        var longS = Math.Round(random.Between(2, 30), 1);
        switch (random.Next(15))
        {
            case 0:
                flight.At(atS, () => flight.Network.Cut(drone, longS));
                return $"{id} is cut off for {longS} s";
            case 1:
                flight.At(atS, () => Blackout(flight, longS));
                return $"every drone is cut off for {longS} s";
            case 2:
                flight.At(atS, () => flight.Drones[drone].Kill(briefS));
                return $"the agent of {id} is dead for {briefS} s";
            case 3 or 4:
                var stepS = random.OneOf(0, -3600, 0.7, 86_400);
                var withBroker = random.Chance(0.5);
                flight.At(atS, () => flight.Coordinator.Kill(2 * briefS, stepS));
                flight.At(atS, () => Blackout(flight, withBroker ? 2 * briefS : 0));
                return $"the coordinator{(withBroker ? " and its broker" : "")} dead for {2 * briefS} s, "
                    + $"clock stepped by {stepS} s";
            case 5:
                var action = random.OneOf(OperatorAction.Hold, OperatorAction.Recall);
                var whom = random.Chance(0.5) ? id : null;
                flight.At(atS, () => flight.Ask(action, whom));
                flight.At(atS + longS, () => flight.Ask(OperatorAction.Resume, whom));
                return $"{action} {whom ?? "all"} for {longS} s";
            case 6:
                flight.At(atS, () => flight.Drones[drone].AutopilotUnplugged = true);
                flight.At(atS + briefS, () => flight.Drones[drone].AutopilotUnplugged = false);
                return $"the autopilot of {id} is unplugged for {briefS} s";
            case var other:
                var kind = (FaultKind)(other - 7);
                var fault = new Fault(kind, kind <= FaultKind.Pilot ? id : target, atS);
                flight.Scene.Inject(fault);
                return fault.ToString();
        }
    }

    private static void Blackout(VirtualFlight flight, double forS)
    {
        for (var drone = 0; drone < flight.Drones.Length; drone++)
        {
            flight.Network.Cut(drone, forS);
        }
    }
}
