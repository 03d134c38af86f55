using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Tests.Flight;

public sealed class LaunchTests
{
    [Fact]
    public void AStartedPlan_IsFlownFilmedAndLanded()
    {
        var bench = FlightBench.FlownTo(35);

        Assert.Equal(
            (FlightPhase.Filming, "chase", true, true),
            (bench.Telemetry.Phase, bench.Telemetry.ShotId, bench.Telemetry.OnShot, bench.Aircraft.Recording));
        Assert.InRange(bench.Aircraft.Position.DistanceTo(Field.RiderAt(35) + new Enu(-10, 0, 8)), 0, 0.5);
        Assert.InRange(bench.Aircraft.Pointing!.Value.DegreesFrom(Bearing.Along(new(10, 0, -7))), 0, 2);

        bench.RunTo(90).AssertDownOnItsPad();
        Assert.Equal((FlightPhase.AwaitingCrew, false), (bench.Telemetry.Phase, bench.Aircraft.Recording));
        Assert.Empty(bench.Codes);
    }

    [Fact]
    public void ARiderWhoLeavesTheForecast_IsFollowed()
    {
        var bench = new FlightBench { Rider = t => Field.RiderAt(0.8 * t) + new Enu(0, 0.1 * t, 0) }.Started().RunTo(45);

        Assert.InRange(bench.Aircraft.Position.DistanceTo(bench.Rider(45)!.Value + new Enu(-10, 0, 8)), 0, 0.5);
    }

    [Fact]
    public void WithoutTheOperatorsStart_ItNeverArms()
    {
        var bench = new FlightBench();
        bench.Give(Field.Plan(bench.Stamp(), Field.Sortie()));

        Assert.Empty(bench.RunTo(30).Aircraft.Commands);
    }

    [Theory]
    [InlineData("fix")]
    [InlineData("battery")]
    [InlineData("pad")]
    [InlineData("clock")]
    public void AFailedCheck_KeepsItDownAndIsReported(string check)
    {
        var bench = new FlightBench().Started(Field.Sortie(fromS: 3));
        bench.Aircraft.Fix = check == "fix" ? Grade.Fail : Grade.Pass;
        bench.Aircraft.Battery = check == "battery" ? 0.25 : 1;
        bench.Aircraft.Position = check == "pad" ? new(20, 0, 0) : Enu.Zero;
        bench.Linked = check != "clock";

        bench.RunTo(7);

        Assert.Empty(bench.Aircraft.Commands);
        Assert.Equal(check, bench.Said.OfType<Preflight>().Last().Checks.Single(c => c.Grade == Grade.Fail).Name);
        Assert.Contains("launch_held", bench.Codes);
    }

    [Fact]
    public void ALaunchThatIsLongOverdue_IsNotFlown()
    {
        var bench = new FlightBench().Started();
        bench.Aircraft.Fix = Grade.Fail;
        bench.RunTo(6).Aircraft.Fix = Grade.Pass;

        Assert.Empty(bench.RunTo(30).Aircraft.Commands);
    }

    [Fact]
    public void AnAgentThatRestartsAtLiftOff_CarriesOn_ThoughItsDiskSaysThatItIsStillArming()
    {
        var bench = new FlightBench().Started();
        while (!bench.Aircraft.Armed)
        {
            bench.RunTo(bench.MissionS + FlightBench.StepS);
        }

        bench.DiskStalls = true;
        bench.RunTo(bench.MissionS + 1).RestartAgent();

        Assert.Equal(FlightPhase.Filming, bench.RunTo(35).Telemetry.Phase);
        Assert.DoesNotContain("arming_failed", bench.Codes);
    }

    [Fact]
    public void AnAutopilotThatWillNotArm_IsGivenUpOn()
    {
        var bench = new FlightBench().Started();
        bench.Aircraft.WillArm = false;
        bench.RunTo(10).Aircraft.WillArm = true;

        Assert.False(bench.RunTo(30).Aircraft.Armed);
        Assert.Equal(["arming_failed"], bench.Codes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AfterALanding_ItArmsOnlyIfTheCrewHasConfirmed(bool confirmed)
    {
        var bench = new FlightBench().Started([.. Field.Sortie(), .. Field.Sortie(fromS: 100)]).RunTo(95);
        if (confirmed)
        {
            Assert.Null(bench.Command(CommandKind.ConfirmSwap));
        }

        Assert.Equal(confirmed, bench.RunTo(110).Aircraft.Armed);
    }

    [Fact]
    public void AConfirmationGivenInFlight_IsRefusedAndNotKept()
    {
        var bench = new FlightBench().Started([.. Field.Sortie(), .. Field.Sortie(fromS: 100)]).RunTo(60);

        Assert.Equal("the drone is armed", bench.Command(CommandKind.ConfirmSwap));
        Assert.False(bench.RunTo(110).Aircraft.Armed);
    }
}
