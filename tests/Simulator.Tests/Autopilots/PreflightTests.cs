using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Messages;

namespace Cinefleet.Simulator.Tests.Autopilots;

public sealed class PreflightTests
{
    [Theory]
    [InlineData("GUID_TIMEOUT", 3, "parameters", "Warning")]
    [InlineData("GUID_TIMEOUT", 10, "parameters", "Fail")]
    [InlineData("GUID_TIMEOUT", 0.1, "parameters", "Warning")]
    [InlineData("GUID_OPTIONS", 16, "parameters", "Fail")]
    [InlineData("ARMING_CHECK", 0, "parameters", "Warning")]
    [InlineData("BATT_MONITOR", 0, "failsafes", "Fail")]
    [InlineData("BATT_FS_CRT_ACT", 0, "failsafes", "Warning")]
    [InlineData("FS_THR_ENABLE", 0, "failsafes", "Warning")]
    [InlineData("FS_EKF_THRESH", 0, "failsafes", "Warning")]
    [InlineData("ANGLE_MAX", 1000, "limits", "Fail")]
    [InlineData("ANGLE_MAX", 3000, "limits", "Warning")]
    [InlineData("WPNAV_SPEED", 1000, "limits", "Warning")]
    [InlineData("WPNAV_SPEED_DN", 50, "limits", "Warning")]
    [InlineData("WPNAV_ACCEL", 100, "limits", "Warning")]
    public void AParameterThatIsUnsafeOrTooSlow_IsNamed(string name, double value, string check, string grade)
    {
        var bench = new Bench(Bench.Usual with { Parameters = new Dictionary<string, double> { [name] = value } });
        bench.Run(8);

        var finding = Assert.Single(bench.Driver.Check(), one => one.Grade != Grade.Pass);
        Assert.Equal((check, grade), (finding.Name, finding.Grade.ToString()));
        Assert.Contains(name, finding.Text);
    }

    [Fact]
    public void TheAutopilotsOwnCircleAndCeiling_AreHeldAgainstTheMission()
    {
        var bench = new Bench(Bench.Usual with { Parameters = new Dictionary<string, double> { ["FENCE_ENABLE"] = 1 } }).Ready();
        Assert.Equal(Grade.Pass, bench.Check("limits").Grade);

        bench.Driver.Prepare(bench.Site with { Near = [new(400, 0, 110)] });

        Assert.Matches("FENCE_RADIUS is 300 m .* FENCE_ALT_MAX is 100 m", bench.Check("limits").Text);
    }

    [Fact]
    public void ParametersThatNeverCome_FailAtFirstAndThenWarn()
    {
        var bench = new Bench { LosesReply = frame => frame.Id == MessageId.ParamValue };
        bench.Run(2);
        Assert.Equal(Grade.Fail, bench.Check("parameters").Grade);

        bench.Run(10);

        Assert.Equal(Grade.Warning, bench.Check("parameters").Grade);
        Assert.StartsWith("Not checked", bench.Check("parameters").Text);
        Assert.DoesNotContain(bench.Driver.Check(), check => check.Name is "failsafes" or "limits");
    }

    [Fact]
    public void WhileItBoots_TheChecksFailAndTheRefusalIsInItsOwnWords()
    {
        var bench = new Bench(Bench.Usual with { BootS = 42 });
        bench.Run(10);
        bench.Until(() => bench.State.Mode == ControlMode.Guided, () => bench.Driver.EnterGuided());

        bench.Run(5, _ => bench.Driver.Arm());

        Assert.Equal(["Arm: Need Position Estimate", "The autopilot refused to arm (FAILED)"], bench.Remarks);
        Assert.Equal("Arm: Need Position Estimate", bench.Check("autopilot").Text);
        Assert.Equal((Grade.Fail, Grade.Fail), (bench.Check("fix").Grade, bench.Check("estimator").Grade));
        Assert.Null(bench.State.Position);
    }

    [Fact]
    public void WhenPositionsStopComing_ThereIsNoneAndThenNoAutopilot()
    {
        var bench = new Bench().Hovering();
        bench.LosesReply = _ => true;

        Assert.Equal(1.5, bench.Until(() => bench.State.Position is null), 0.11);
        Assert.Equal(1.5, bench.Until(() => !bench.State.Connected), 0.11);

        bench.LosesReply = _ => false;
        Assert.InRange(bench.Until(() => bench.State is { Connected: true, Position: not null }), 0, 0.2);
    }

    [Fact]
    public void WithoutACamera_TheCrewIsToldToRecordByHand()
    {
        var bench = new Bench { LosesReply = frame => frame.Id == MessageId.CameraInformation }.Ready();

        Assert.Equal(Grade.Warning, bench.Rig.Check().Grade);
        Assert.Contains("by hand", bench.Rig.Check().Text);
    }
}
