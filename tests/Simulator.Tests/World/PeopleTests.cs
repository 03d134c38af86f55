using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Simulator.Chaos;
using Cinefleet.Simulator.Tests.Chaos;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Tests.World;

/// <summary>What pilots, the operator and riders do when things go wrong.</summary>
public sealed class PeopleTests
{
    /// <summary>
    /// Red hovers over the middle of a grandstand until 0:50. The last shot, which nobody can reach, ends at 2:30.
    /// </summary>
    private const string OverTheStand = """
        cinefleet: 1
        origin: {lat: 48.1, lon: 11.5, amsl: 500}
        bases: [{id: pit, position: [0, 0, 0], swap_time: 300}]
        drones: [{id: red, speed: 10, endurance: 600}]
        no_fly: [{id: stand, polygon: [[30, 20], [50, 20], [50, 40], [30, 40]], ceiling: 8}]
        shots:
          - {id: hover, type: path, path: [[30, 40, 30, 16], [50, 40, 30, 16]]}
          - {id: far, type: path, path: [[140, 9000, 0, 16], [150, 9000, 0, 16]]}

        """;

    [Theory]
    [InlineData("dead")]
    [InlineData("unplug")]
    public void ADroneLeftHovering_StaysUntilTheLastShotIsOver_AndIsLandedClearOfTheZone(string kind)
    {
        var flight = Flight(OverTheStand, $"'{kind}:red@40'");

        Assert.InRange(TakeOverS(flight), 150, 153);
        Assert.InRange(flight.Flight["red"].Copter.Truth.Position.DistanceTo(new(40, 30, 16)), 0, 2);
        Assert.Empty(flight.Fly().Breaks);
    }

    [Fact]
    public void ADroneLeftHovering_IsLandedWhenItsBatterysFailsafeActs()
    {
        var flight = Flight(OverTheStand, "'dead:red@40', 'battery:red@41'");

        // From 22% to the failsafe's 10% of 600 s.
        Assert.InRange(TakeOverS(flight), 41 + 70, 41 + 78);
        Assert.Empty(flight.Fly().Breaks);
    }

    [Fact]
    public void ASilentDrone_ThatFliesItsOwnWayOut_IsLeftToIt()
    {
        var flight = Flight(OverTheStand.Replace("140, 9000", "40, 9000").Replace("150, 9000", "50, 9000"), "'link:red@32'");

        flight.Flight.RunUntil(() => flight.Flight.Scene.IsOver || flight.Flight.Scene.IsPiloted(0), 300);

        Assert.True(flight.Flight.Scene.IsOver);
    }

    [Fact]
    public void APilot_StepsClearOfADroneThatHoversBelow()
    {
        var flight = Flight(
            """
            cinefleet: 1
            origin: {lat: 48.1, lon: 11.5, amsl: 500}
            bases: [{id: pit, position: [0, 0, 0]}]
            drones: [{id: red, endurance: 600}, {id: blue, endurance: 600}]
            shots:
              - {id: low, type: path, path: [[50, 40, 30, 10], [110, 40, 30, 10]]}
              - {id: high, type: path, path: [[50, 40, 30, 26], [110, 40, 30, 26]]}

            """,
            "");
        var drones = flight.Flight.Drones;
        flight.Flight.At(60, () =>
        {
            var upper = drones.MaxBy(drone => drone.Copter.Truth.Position.Up)!;
            flight.Flight.Suffer(new(FaultKind.Dead, drones.Single(drone => drone != upper).Id, 60));
            flight.Flight.Scene.Inject(new(FaultKind.Pilot, upper.Id, 60));
        });

        Assert.Empty(flight.Fly().Breaks);
        Assert.InRange(drones[0].Copter.Truth.Position.DistanceTo(drones[1].Copter.Truth.Position), 5, 9);
    }

    [Fact]
    public void TheOperator_SaysThatALostDroneIsDown_OnlyOnceItIs()
    {
        var flight = Flight(OverTheStand, "'dead:red@40'").Flight;
        flight.RunUntil(() => flight.Scene.IsOver, 300);
        Assert.Contains(flight.View!.Tasks, task => task.Kind == CrewTaskKind.ConfirmDown);

        Assert.True(flight.RunUntil(() => flight.View.Phase == MissionPhase.Finished, 10));
    }

    [Fact]
    public void ARiderThatStops_StandsForAMinuteAndRidesOn()
    {
        var rider = new SimulatedTarget(Scenarios.Of(Scenarios.LineAstern).Mission.Targets[0]);
        List<double> distances = [];
        foreach (var t in Enumerable.Range(1, 90))
        {
            rider.Step(t, t);
            distances.Add(rider.DistanceM);
            if (t == 10)
            {
                rider.Stop();
            }
        }

        Assert.Equal(160, distances[9], 0.01);
        Assert.Equal(160, distances[68], 0.01);
        Assert.Equal(16, distances[89] - distances[88], 0.01);
    }

    private static ScenarioFlight Flight(string mission, string faults) =>
        new(ScenarioFile.Parse($"{mission}x-scenario: {{faults: [{faults}]}}"));

    private static double TakeOverS(ScenarioFlight flight)
    {
        Assert.True(flight.Flight.RunUntil(() => flight.Flight.Scene.IsPiloted(0), 300));
        return flight.Flight.Scene.MissionS!.Value;
    }
}
