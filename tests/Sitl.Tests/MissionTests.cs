using Cinefleet.Agent.Autopilot;

namespace Cinefleet.Sitl.Tests;

/// <summary>Each also ends with every drone landed, the separation kept, no zone entered and no battery empty.</summary>
public static class MissionTests
{
    private const string Chase = "tests/Sitl.Tests/Missions/chase.yaml";

    // Three SITL fill a core, so they fly with nothing beside them.
    [CollectionDefinition(DisableParallelization = true)]
    public sealed class Alone;

    [Collection<Alone>]
    public sealed class Examples
    {
        [Fact]
        public async Task Cycling_FilmsNineTenths()
        {
            var report = (await Flight.Of("examples/cycling.yaml")).Report;

            Assert.InRange(report.Filmed / report.Requested, 0.9, 1);
        }

        [Fact]
        public async Task Relay_FilmsMoreThanThePapers()
        {
            var report = (await Flight.Of("examples/relay.yaml")).Report;

            Assert.InRange(report.Filmed / report.Requested, 0.834, 1);
            Assert.All(report.Drones, drone => Assert.Equal(1, drone.Sorties));
        }
    }

    public sealed class Crew
    {
        [Fact]
        public async Task AfterABatterySwap_TheSecondSortieFilmsToo()
        {
            var flight = await Flight.Of("tests/Sitl.Tests/Missions/swap.yaml");

            Assert.Equal(2, flight.Report.Drones[0].Sorties);
            Assert.All(flight.Report.Shots, shot => Assert.InRange(shot.Filmed / shot.Requested, 0.9, 1));
            Assert.InRange(flight.Report.Drones[0].LowestBattery, flight.Mission.Margins.Reserve, 1);
            Assert.Contains(flight.Between(70, 135), truth => truth is { Armed: false, Battery: 1 });
            Assert.InRange(flight.OffPadM, 0, 1);
        }

        [Fact]
        public async Task APilotWhoTakesOver_KeepsTheAircraft()
        {
            var flight = await Flight.Of(Chase, "pilot:red@45");

            Assert.All(flight.Between(40, 45), truth => Assert.Equal(ControlMode.Guided, truth.Mode));
            Assert.All(flight.Between(46, double.PositiveInfinity), truth => Assert.Equal(ControlMode.Other, truth.Mode));
            Assert.Contains("LOITER", flight.AgentLog);
        }
    }

    public sealed class Mishaps(ITestOutputHelper output)
    {
        [Fact]
        public async Task ATargetThatRidesIntoAZone_IsNotFollowedIn()
        {
            var flight = await Flight.Of(Chase, "detour:rider@40");

            // The shot itself goes about 10 m in. Being drawn up to the clearance shows that the drone was tempted.
            var roomM = flight.Truths.Min(one => flight.Mission.Airspace.RoomM(one.Truth.Position));
            output.WriteLine($"Nearest to the zone: {roomM:0.0} m");
            Assert.InRange(roomM, flight.Mission.Margins.ClearanceM - 1, flight.Mission.Margins.ClearanceM + 3);
            Assert.All(flight.Between(20, 80), truth => Assert.Equal(ControlMode.Guided, truth.Mode));
            Assert.InRange(flight.OffPadM, 0, 1);
        }

        [Fact]
        public async Task AnAgentDeadForGood_LeavesItsDroneHovering_AndTheOtherKeepsClear()
        {
            var flight = await Flight.Of("tests/Sitl.Tests/Missions/hover.yaml", "dead:red@35");

            Assert.All(flight.Between(35, 90), truth => Assert.InRange(truth.Position.DistanceTo(new(30, 40, 12)), 0, 1.5));
            Assert.InRange(flight.Report.MinSeparation!.Value, flight.Mission.Margins.SeparationM, 30);
            Assert.Contains(
                flight.Alerts, text => text.StartsWith("red is silent. It may be hovering at", StringComparison.Ordinal));
            output.WriteLine(flight.Alerts.First(text => text.Contains("hovering", StringComparison.Ordinal)));
        }

        [Fact]
        public async Task AnAgentKilledInFlight_ComesBackAndFinishes()
        {
            var flight = await Flight.Of(Chase, "restart:red@45");

            Assert.InRange(flight.Between(45, 50).Min(truth => truth.Velocity.East), double.NegativeInfinity, 1);
            Assert.All(flight.Between(45, 80), truth => Assert.Equal(9, truth.Position.Up, 1.5));
            Assert.InRange(flight.Report.Filmed, 25, 44);
            Assert.InRange(flight.OffPadM, 0, 1);
        }
    }
}
