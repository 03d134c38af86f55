using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Flight;

public sealed class OrderTests
{
    [Theory]
    [InlineData("repeated")]
    [InlineData("late")]
    [InlineData("of another run")]
    [InlineData("for another drone")]
    public void AnOrderThatIsNotFresh_DoesNothing(string flaw)
    {
        var bench = FlightBench.FlownTo(30);
        var order = new DroneCommand("red", bench.Stamp(), CommandKind.LandNow);
        order = flaw switch
        {
            "repeated" => order with { Stamp = order.Stamp with { Sequence = order.Stamp.Sequence - 1 } },
            "late" => order with { Stamp = order.Stamp with { DeadlineS = FlightBench.EpochS + 29 } },
            "of another run" => order with { Stamp = order.Stamp with { RunId = "yesterday" } },
            _ => order with { DroneId = "blue" },
        };

        Assert.Equal("ignored", bench.Give(order));
        Assert.Equal(FlightPhase.Filming, bench.RunTo(35).Telemetry.Phase);
    }

    [Fact]
    public void AfterARestart_AnOldOrderIsStillOld()
    {
        var bench = FlightBench.FlownTo(30);
        var order = new DroneCommand("red", bench.Stamp(), CommandKind.Preflight);
        bench.Give(order);

        bench.RestartAgent();

        Assert.Equal("ignored", bench.RunTo(31).Give(order));
    }

    [Fact]
    public void Hold_StopsTheDroneUntilAPlanReleasesIt()
    {
        var bench = FlightBench.FlownTo(30);
        bench.Command(CommandKind.Hold);
        var held = bench.RunTo(36).Aircraft.Position;

        Assert.InRange(bench.RunTo(60).Aircraft.Position.DistanceTo(held), 0, 0.1);
        Assert.Equal("the drone is held or recalled", bench.Give(Field.Plan(bench.Stamp(), HomeFrom(held, 62), 2)));
        Assert.Null(bench.Give(Field.Plan(bench.Stamp(), HomeFrom(held, 62), 3, release: true)));
        bench.RunTo(100).AssertDownOnItsPad();
    }

    [Fact]
    public void AHoldThatNobodyEnds_EndsAtHomeWithBatteryLeft()
    {
        var bench = FlightBench.FlownTo(30);
        bench.Aircraft.Battery = 0.3;
        bench.RunTo(31).Command(CommandKind.Hold);
        bench.Linked = false;

        Assert.Equal(FlightPhase.Holding, bench.RunTo(80).Telemetry.Phase);
        bench.RunTo(130).AssertDownOnItsPad();
        Assert.InRange(bench.Aircraft.Battery!.Value, 0.14, 0.2);
    }

    [Fact]
    public void Recall_GoesHomeRoundTheZones()
    {
        var airspace = new Airspace([Field.Box(20, -10, 40, 20)], []);
        var bench = FlightBench.FlownTo(45, airspace);

        bench.Command(CommandKind.Recall);

        bench.RunTo(95).AssertDownOnItsPad();
        Assert.InRange(bench.Track.Min(airspace.RoomM), 4, 8);
    }

    [Fact]
    public void LandNow_OverAZoneLandsBesideIt()
    {
        var roof = Field.Box(20, 20, 50, 40, ceilingM: 2);
        var bench = FlightBench.FlownTo(30, new([roof], []));

        bench.Command(CommandKind.LandNow);

        Assert.False(bench.RunTo(60).Aircraft.Armed);
        Assert.InRange(roof.OutsideOutlineM(bench.Aircraft.Position.Flat), 4, 10);
    }

    [Fact]
    public void ANewPlan_WaitsForItsInstant()
    {
        var bench = FlightBench.FlownTo(30);

        Assert.Null(bench.Give(Field.Plan(bench.Stamp(), HomeFrom(Field.RiderAt(35) + new Enu(-10, 0, 8), 35), 2)));

        Assert.Equal(FlightPhase.Filming, bench.RunTo(34.8).Telemetry.Phase);
        Assert.Equal(FlightPhase.Transit, bench.RunTo(35.3).Telemetry.Phase);
        bench.RunTo(70).AssertDownOnItsPad();
    }

    [Fact]
    public void APlanThatDoesNotFitTheDrone_IsRefusedWithItsReason()
    {
        var (standing, flying) = (new FlightBench(), FlightBench.FlownTo(30));

        Assert.Contains("on the ground", standing.Give(Field.Plan(standing.Stamp(), HomeFrom(new(5, 5, 9), 3))));
        Assert.Contains("does not end in a landing", standing.Give(Field.Plan(standing.Stamp(), Field.Sortie()[..^1])));
        Assert.Contains(
            "another briefing", standing.Give(Field.Plan(standing.Stamp(), Field.Sortie()) with { BriefingRevision = 9 }));
        Assert.Contains("has launched", flying.Give(Field.Plan(flying.Stamp(), Field.Sortie(40), 2)));
    }

    private static Segment[] HomeFrom(Enu place, double t) =>
    [
        new(SegmentKind.Transit, new([new(t, place), new(t + 15, Enu.Skyward * 8)])),
        new(SegmentKind.Landing, new([new(t + 15, Enu.Skyward * 8), new(t + 28, Enu.Zero)]), BaseId: "pit"),
    ];
}
