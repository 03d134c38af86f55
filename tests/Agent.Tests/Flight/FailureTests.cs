using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Flight;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Flight;

/// <summary>One test for each outcome that docs/failures.md promises of the agent.</summary>
public sealed class FailureTests
{
    [Fact]
    public void LostLink_FinishesTheSortieAndStaysDown()
    {
        var bench = new FlightBench().Started([.. Field.Sortie(), .. Field.Sortie(fromS: 100)]).RunTo(25);
        bench.Linked = false;

        Assert.True(bench.RunTo(45).Aircraft.Recording);
        bench.RunTo(120).AssertDownOnItsPad();
    }

    [Fact]
    public void LostTarget_FollowsTheForecastAndSaysSo()
    {
        var bench = FlightBench.FlownTo(25);
        bench.Rider = _ => null;

        bench.RunTo(45);

        Assert.Contains("target_lost", bench.Codes);
        Assert.False(bench.Telemetry.OnShot);
        Assert.InRange(bench.Aircraft.Position.DistanceTo(Field.RiderAt(45) + new Enu(-10, 0, 8)), 0, 2);
    }

    [Fact]
    public void ARiderWhoEntersAZone_IsNotFollowedIn()
    {
        var airspace = new Airspace([Field.Box(20, 42, 120, 90)], []);
        var bench = FlightBench.FlownTo(25, airspace);
        bench.Rider = t => Field.RiderAt(t) + new Enu(0, Math.Min(30, 2 * (t - 25)), 0);

        bench.RunTo(100).AssertDownOnItsPad();

        Assert.InRange(bench.Track.Min(airspace.RoomM), 4, 6);
    }

    [Theory]
    [InlineData(false, true, "autopilot_lost")]
    [InlineData(true, false, "position_lost")]
    public void LostAutopilotOrPosition_HaltsAndCarriesOnWhenItIsBack(bool connected, bool hasPosition, string code)
    {
        var bench = FlightBench.FlownTo(30);
        (bench.Aircraft.Connected, bench.Aircraft.HasPosition) = (connected, hasPosition);
        var sent = bench.Aircraft.Setpoints.Count;

        bench.RunTo(35);

        Assert.Equal((sent, "Halt"), (bench.Aircraft.Setpoints.Count, bench.Aircraft.Commands[^1]));
        Assert.Contains(code, bench.Codes);
        (bench.Aircraft.Connected, bench.Aircraft.HasPosition) = (true, true);
        bench.RunTo(90).AssertDownOnItsPad();
    }

    [Fact]
    public void BeingStopped_BringsTheAircraftToRestFirst()
    {
        var bench = FlightBench.FlownTo(30);

        bench.Agent.Stop();

        Assert.False(bench.RunTo(30.2).Agent.HasStopped);
        Assert.True(bench.RunTo(35).Agent.HasStopped);
        Assert.InRange(bench.Aircraft.Setpoints[^1].Velocity.Length, 0, 0.5);
        Assert.Equal("Halt", bench.Aircraft.Commands[^1]);
    }

    [Theory]
    [InlineData(2.2, "Other")]
    [InlineData(30, "Other")]
    [InlineData(30, "Land")]
    [InlineData(75, "Other")]
    public void AModeThatWeDidNotAskFor_EndsOurControl_EvenAcrossARestart(double atS, string mode)
    {
        var bench = FlightBench.FlownTo(atS);
        bench.Aircraft.Mode = Enum.Parse<ControlMode>(mode);
        var sent = (bench.Aircraft.Commands.Count, bench.Aircraft.Setpoints.Count);

        bench.RunTo(atS + 1).Aircraft.Mode = ControlMode.Guided;
        bench.RestartAgent();
        bench.RunTo(atS + 5);

        Assert.NotNull(bench.Command(CommandKind.Recall));
        Assert.Equal(sent, (bench.RunTo(atS + 9).Aircraft.Commands.Count, bench.Aircraft.Setpoints.Count));
        Assert.Equal(FlightPhase.Manual, bench.Telemetry.Phase);
    }

    [Fact]
    public void HandedBack_ItHoldsAndTakesOrdersAgain()
    {
        var bench = FlightBench.FlownTo(30);
        bench.Aircraft.Mode = ControlMode.Other;

        Assert.Null(bench.RunTo(33).Command(CommandKind.HandBack));

        Assert.Equal(FlightPhase.Holding, bench.RunTo(36).Telemetry.Phase);
        Assert.Null(bench.Command(CommandKind.Recall));
        bench.RunTo(70).AssertDownOnItsPad();
    }

    [Fact]
    public void ABatteryThatJustCoversTheWayHome_TurnsForHome()
    {
        var bench = FlightBench.FlownTo(25);
        bench.Aircraft.Battery = 0.2;

        bench.RunTo(65).AssertDownOnItsPad();

        Assert.Contains("battery_low", bench.Codes);
        Assert.InRange(bench.Aircraft.Battery!.Value, 0.14, 0.17);
    }

    [Fact]
    public void ABatteryThatCannotGetHome_LandsWhereItIs()
    {
        var bench = FlightBench.FlownTo(48);
        bench.Aircraft.Battery = 0.04;

        Assert.False(bench.RunTo(65).Aircraft.Armed);
        Assert.Contains("battery_empty", bench.Codes);
        Assert.InRange(bench.Aircraft.Position.Length, 80, 110);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void RestartedInFlight_ItPicksUpItsPlan_WithOrWithoutALink(bool linked)
    {
        var bench = FlightBench.FlownTo(30);
        bench.Linked = linked;

        bench.RestartAgent();

        Assert.InRange(bench.RunTo(45).Aircraft.Position.DistanceTo(Field.RiderAt(45) + new Enu(-10, 0, 8)), 0, 1);
        bench.RunTo(90).AssertDownOnItsPad();
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-3600)]
    public void AStepOfTheCoordinatorsClock_DoesNotDisturbTheFlight(double stepS)
    {
        var bench = FlightBench.FlownTo(30);
        bench.ClockErrorS = stepS;

        Assert.True(bench.RunTo(45).Telemetry.OnShot);
        bench.RunTo(90).AssertDownOnItsPad();
    }

    [Fact]
    public void DamagedState_IsReported_AndTheCrewMustConfirm()
    {
        var bench = new FlightBench(stored: FlightBench.FlownTo(30).Stored![..100]).Started().RunTo(10);

        Assert.Contains("state_unread", bench.Codes);
        Assert.False(bench.Aircraft.Armed);
    }

    [Fact]
    public void StateOfFormat1_OpensWhole()
    {
        var path = Repository.PathOf("tests/Fixtures/v1/agent-state.msgpack");
        var state = StateReader.Read(File.ReadAllBytes(path), out var fault);

        Assert.Null(fault);
        Assert.Equal(
            ("run", FlightState.Cruising, FlightBench.EpochS, true), (state.RunId, state.Stage, state.EpochS, state.AwaitsCrew));
        Assert.Equal(Field.Red, state.Briefing!.Fleet.Single());
        Assert.Equal(Field.Chase, state.Plan!.Shots.Single().Shot);
        Assert.Equal(
            Field.Sortie().Skip(1).SelectMany(s => s.Path.Points), state.Sortie!.Segments.SelectMany(s => s.Path.Points));
    }
}
