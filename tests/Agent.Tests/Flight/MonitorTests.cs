using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Tests.Flight;

/// <summary>What the monitors find, in the states where it is easy not to look.</summary>
public sealed class MonitorTests
{
    [Fact]
    public void FixesFromAReceiverOnBoard_DoNotHideAnOutage()
    {
        var bench = FlightBench.FlownTo(25);
        bench.CarriesReceiver = true;
        bench.Linked = false;

        Assert.Equal([FaultCodes.GroundUnheard], bench.RunTo(35).Telemetry.Faults);
    }

    [Fact]
    public void AFaultRaisedInAnOutage_IsKnownAfterwards_AndOneThatHasPassedIsGone()
    {
        var bench = FlightBench.FlownTo(25);
        bench.Linked = false;
        bench.RunTo(32).Aircraft.Battery = 0.19;
        Assert.Contains(FaultCodes.GroundUnheard, bench.RunTo(35).Telemetry.Faults);

        bench.Linked = true;

        Assert.Equal([FaultCodes.BatteryLow], bench.RunTo(37).Telemetry.Faults);
        Assert.Empty(bench.RunTo(90).Telemetry.Faults);
    }

    [Fact]
    public void ADroneFarFromItsPadWhenItsDescentIsDue_StillLandsNowWhenToldTo()
    {
        var bench = FlightBench.FlownTo(70);
        bench.Aircraft.Position = new(300, -100, 8);
        bench.RestartAgent();
        Assert.Equal(FlightPhase.Transit, bench.RunTo(75).Telemetry.Phase);

        Assert.Null(bench.Command(CommandKind.LandNow));

        Assert.False(bench.RunTo(100).Aircraft.Armed);
        Assert.InRange(bench.Aircraft.Position.Length, 250, 320);
    }

    [Fact]
    public void AClimbThatGetsNowhere_IsGivenUp()
    {
        var bench = new FlightBench { Aircraft = { CeilingM = 3 } }.Started();

        bench.RunTo(25).AssertDownOnItsPad();

        Assert.Contains("climb_failed", bench.Codes);
    }

    [Fact]
    public void HeldOnItsOwnWayDown_ItNoLongerSaysThatItHasToLand()
    {
        var bench = new FlightBench { Aircraft = { CeilingM = 3 } }.Started();
        for (var t = 1.0; t < 25 && bench.Telemetry.Faults?.Contains("climb_failed") != true; t += 0.1)
        {
            bench.RunTo(t);
        }

        Assert.Contains("climb_failed", bench.Telemetry.Faults!);
        Assert.Null(bench.Command(CommandKind.Hold));
        Assert.DoesNotContain("climb_failed", bench.RunTo(26).Telemetry.Faults ?? []);
    }

    [Fact]
    public void ABatteryThatFallsInTheClimb_EndsTheClimb()
    {
        var bench = new FlightBench { Aircraft = { CeilingM = 3 } }.Started().RunTo(5);
        bench.Aircraft.Battery = 0.16;

        bench.RunTo(11).AssertDownOnItsPad();
    }

    [Fact]
    public void ABatteryThatRunsDownWhileThePositionIsLost_LandsTheDrone()
    {
        var bench = FlightBench.FlownTo(30);
        bench.Aircraft.HasPosition = false;
        Assert.True(bench.RunTo(60).Aircraft.Armed);

        bench.Aircraft.Battery = 0.14;

        Assert.False(bench.RunTo(75).Aircraft.Armed);
    }

    [Fact]
    public void AnAgentThatKeepsCrashing_GivesUpItsPlan_AndLaunchesNoMore()
    {
        var bench = new FlightBench().Started([.. Field.Sortie(), .. Field.Sortie(fromS: 100)]).RunTo(30);
        bench.RestartAgent();
        bench.RunTo(31).RestartAgent();
        Assert.Equal(FlightPhase.Filming, bench.RunTo(32).Telemetry.Phase);

        bench.RestartAgent();

        Assert.Equal((Diversion.Recall, true), (bench.RunTo(33).Telemetry.Diversion, bench.Telemetry.OwnDecision));
        bench.RunTo(110).AssertDownOnItsPad();
        Assert.Equal([FaultCodes.CrashLoop], bench.Telemetry.Faults);
    }

    [Fact]
    public void AnAgentThatGoesOnCrashing_LandsNearby_AndNotAtItsFarPad()
    {
        var bench = FlightBench.FlownTo(30);
        bench.Aircraft.Position = new(900, -100, 8);

        for (var t = 31; t < 90; t++)
        {
            bench.RestartAgent();
            bench.RunTo(t);
        }

        Assert.False(bench.Aircraft.Armed);
        Assert.InRange(bench.Aircraft.Position.Length, 700, 910);
    }

    [Fact]
    public void TheGuardThatActs_ReachesTelemetry()
    {
        var bench = FlightBench.FlownTo(25, new([Field.Box(20, 42, 120, 90)], []));
        Assert.Null(bench.Telemetry.Guard);

        bench.Rider = t => Field.RiderAt(t) + new Enu(0, Math.Min(30, 2 * (t - 25)), 0);

        Assert.Equal(("zones", false), (bench.RunTo(42).Telemetry.Guard, bench.Telemetry.LimitsUnmet));
    }

    [Fact]
    public void AHandBack_IsRefusedWhileAFailsafeStands()
    {
        var bench = FlightBench.FlownTo(30);
        bench.Aircraft.Mode = Autopilot.ControlMode.Other;
        bench.Aircraft.FailsafeActive = true;

        Assert.Contains("failsafe", bench.RunTo(31).Command(CommandKind.HandBack));
    }
}
