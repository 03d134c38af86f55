using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Messages;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Tests.Autopilots;

public sealed class PreflightTests
{
    private const string SummedPacks = "BATT_MONITOR 10, BATT2_MONITOR 4, BATT2_FS_CRT_ACT 0, BATT2_FS_LOW_ACT 2";

    [Theory]
    [InlineData("GUID_TIMEOUT 0.6", "parameters", "GUID_TIMEOUT", 0.5)]
    [InlineData("GUID_OPTIONS 20", "parameters", "GUID_OPTIONS", 4)]
    [InlineData("PILOT_THR_BHV 2", "parameters", "PILOT_THR_BHV", 3)]
    [InlineData("BATT_MONITOR 0", "failsafes", "BATT_MONITOR", 4)]
    [InlineData("BATT_MONITOR 3", "failsafes", "BATT_MONITOR", 4)]
    [InlineData("BATT_FS_CRT_ACT 0", "failsafes", "BATT_FS_CRT_ACT", 1)]
    [InlineData("BATT_FS_CRT_ACT 7", "failsafes", "BATT_FS_CRT_ACT", 1)]
    [InlineData("BATT_FS_LOW_ACT 2", "failsafes", "BATT_FS_LOW_ACT", 0)]
    [InlineData("BATT_CRT_MAH 0", "failsafes", "BATT_CRT_MAH", 1000)]
    [InlineData("BATT_CRT_MAH 990", "failsafes", "BATT_CRT_MAH", 1000)]
    [InlineData("BATT_CRT_MAH 1600", "failsafes", "BATT_CRT_MAH", 1000)]
    [InlineData("BATT_CRT_MAH 0, BATT_LOW_MAH 1200", "failsafes", "BATT_CRT_MAH", 1000)]
    [InlineData("BATT_LOW_MAH 3000, BATT_FS_LOW_ACT 1", "failsafes", "BATT_LOW_MAH", 0)]
    [InlineData(SummedPacks, "failsafes", "BATT2_FS_LOW_ACT", 0)]
    [InlineData("FS_THR_ENABLE 1", "failsafes", "FS_THR_ENABLE", 7)]
    [InlineData("FS_GCS_ENABLE 4", "failsafes", "FS_GCS_ENABLE", 7)]
    [InlineData("FS_EKF_THRESH 0", "failsafes", "FS_EKF_THRESH", 0.8)]
    [InlineData("FS_EKF_ACTION 2", "failsafes", "FS_EKF_ACTION", 1)]
    [InlineData("FS_DR_ENABLE 2", "failsafes", "FS_DR_ENABLE", 1)]
    [InlineData("FENCE_ACTION 1", "failsafes", "FENCE_ACTION", 4)]
    [InlineData("AVD_ENABLE 1, AVD_F_ACTION 3", "failsafes", "AVD_F_ACTION", 1)]
    [InlineData("WPNAV_ACCEL 240", "limits", "WPNAV_ACCEL", 250)]
    [InlineData("WPNAV_ACCEL_Z 100", "limits", "WPNAV_ACCEL_Z", 250)]
    [InlineData("PSC_JERK_XY 4", "limits", "PSC_JERK_XY", 5)]
    [InlineData("PSC_JERK_Z 4", "limits", "PSC_JERK_Z", 5)]
    [InlineData("ANGLE_MAX 1000", "limits", "ANGLE_MAX", 3600)]
    [InlineData("PSC_ANGLE_MAX 10", "limits", "PSC_ANGLE_MAX", 0)]
    [InlineData("ATC_ACCEL_P_MAX 20000", "limits", "ATC_ACCEL_P_MAX", 23400)]
    [InlineData("ATC_RATE_R_MAX 20", "limits", "ATC_RATE_R_MAX", 30)]
    public void AParameterThatSafetyRestsOn_FailsWithTheValueThatMendsIt(
        string wrong, string check, string name, double mended) =>
        AssertFound(wrong, new(check, Grade.Fail, name), mended);

    [Theory]
    [InlineData("GUID_TIMEOUT 0.1", "parameters", "GUID_TIMEOUT", 0.5)]
    [InlineData("ARMING_CHECK 0", "parameters", "ARMING_CHECK", 1)]
    [InlineData("FS_THR_ENABLE 0", "failsafes", "FS_THR_ENABLE", 7)]
    [InlineData("FS_OPTIONS 20", "failsafes", "FS_OPTIONS", 16)]
    [InlineData("FS_GCS_ENABLE 7, SYSID_MYGCS 1", "failsafes", "SYSID_MYGCS", 255)]
    [InlineData("BATT_LOW_MAH 3000", "failsafes", "BATT_LOW_MAH", 0)]
    [InlineData("ANGLE_MAX 3000", "limits", "ANGLE_MAX", 3600)]
    [InlineData("WPNAV_SPEED 1000", "limits", "WPNAV_SPEED", 1200)]
    [InlineData("WPNAV_SPEED_DN 50", "limits", "WPNAV_SPEED_DN", 150)]
    public void AParameterThatIsUnwise_WarnsWithTheValueThatMendsIt(string wrong, string check, string name, double mended) =>
        AssertFound(wrong, new(check, Grade.Warning, name), mended);

    [Theory]
    [InlineData("")]
    [InlineData("PILOT_THR_BHV 0, RC_OPTIONS 0")]
    [InlineData("BATT_CRT_MAH 0, BATT_LOW_MAH 1200, BATT_FS_LOW_ACT 1")]
    [InlineData("FS_THR_ENABLE 3, FS_GCS_ENABLE 5, FS_EKF_ACTION 3, FS_DR_ENABLE 0, FENCE_ACTION 2")]
    public void OtherSafeSettings_PassAndArm_OnBothVersions(string parameters)
    {
        Assert.All([false, true], isCopter47 =>
        {
            var bench = new Bench(Bench.With(parameters) with { IsCopter47 = isCopter47 }).Armed();

            Assert.All(bench.Driver.Check(), check => Assert.True(check.Grade == Grade.Pass, check.Text));
        });
    }

    [Theory]
    [InlineData("WPNAV_ACCEL 100", "WP_ACC is 1: .*Set it to 2.5$")]
    [InlineData("WPNAV_ACCEL_Z 100", "WP_ACC_Z is 1: .*Set it to 2.5$")]
    [InlineData("PSC_JERK_XY 2", "PSC_NE_JERK is 2: .*Set it to 5$")]
    [InlineData("ANGLE_MAX 1000", "ATC_ANGLE_MAX is 10: .*Set it to 15\\.")]
    public void OnCopter47_WeakBrakesFailUnderTheirNewNames(string wrong, string text)
    {
        var finding = Assert.Single(Findings(Bench.With(wrong) with { IsCopter47 = true }));

        Assert.Equal(Grade.Fail, finding.Grade);
        Assert.Matches(text, finding.Text);
    }

    [Fact]
    public void OnCopter47_SkippedArmingChecksWarn() => Assert.Matches(
        "^ARMING_SKIPCHK is -1: .*Set it to 0$",
        Assert.Single(Findings(Bench.With("ARMING_CHECK 0") with { IsCopter47 = true })).Text);

    [Fact]
    public void ABriskDrone_NeedsBrakesToMatch()
    {
        var brisk = Bench.Red with { Agility = new(5, 2.5, 1.5) };

        Assert.Empty(Findings(Bench.Usual with { Drone = brisk }));
        Assert.Matches(
            "^WPNAV_ACCEL is 250: .*Set it to 500. PSC_JERK_XY is 5: .*Set it to 10$",
            Assert.Single(Findings(Bench.With("WPNAV_ACCEL 250, PSC_JERK_XY 5") with { Drone = brisk })).Text);
    }

    [Fact]
    public void ASortieTooHighForTheFailsafeToLandFrom_IsNamed()
    {
        var bench = new Bench().Ready();

        bench.Driver.Prepare(bench.Site with { HighestM = 100 });
        Assert.Equal(Grade.Pass, bench.Check("failsafes").Grade);

        bench.Driver.Prepare(bench.Site with { HighestM = 118 });
        Assert.StartsWith(
            "The battery failsafe leaves 90 s, and its landing from 118 m takes 96 s", bench.Check("failsafes").Text);
    }

    [Fact]
    public void TheAutopilotsOwnCircleAndCeiling_AreHeldAgainstTheMission()
    {
        var bench = new Bench(Bench.With("FENCE_ENABLE 1")).Ready();
        Assert.Equal(Grade.Pass, bench.Check("limits").Grade);

        bench.Driver.Prepare(bench.Site with { Near = [new(400, 0, 110)] });

        Assert.Matches("FENCE_RADIUS is 300: .* FENCE_ALT_MAX is 100: ", bench.Check("limits").Text);
    }

    [Theory]
    [InlineData("GUID_TIMEOUT", "GUID_TIMEOUT 0.5")]
    [InlineData("WPNAV_ACCEL", "WPNAV_ACCEL 250, or on 4.7 WP_ACC 2.5")]
    [InlineData("PSC_JERK_XY", "PSC_JERK_XY 5, or on 4.7 PSC_NE_JERK 5")]
    [InlineData("FS_THR_ENABLE", "FS_THR_ENABLE 7")]
    [InlineData("BATT_CRT_MAH", "BATT_CRT_MAH 1000")]
    [InlineData("BATT_FS_CRT_ACT", "BATT_FS_CRT_ACT 1")]
    public void AParameterThatCannotBeRead_FailsUntilItComes(string name, string advice)
    {
        var bench = new Bench
        {
            LosesReply = frame => frame.Id == MessageId.ParamValue && frame.Read<ParamValue>().Name == ParamName.Of(name),
        };
        bench.Run(12);

        var finding = Assert.Single(bench.Driver.Check(), check => check.Grade != Grade.Pass);
        Assert.Equal((Grade.Fail, $"{name} could not be read. It should be {advice}"), (finding.Grade, finding.Text));

        bench.LosesReply = _ => false;
        bench.Until(() => bench.Driver.Check().All(check => check.Grade == Grade.Pass), withinS: 7);
    }

    [Fact]
    public void WithNoParametersAtAll_NoCheckOfThemPasses()
    {
        var bench = new Bench { LosesReply = frame => frame.Id == MessageId.ParamValue };
        bench.Run(12);

        Assert.All(["parameters", "failsafes", "limits"], name => Assert.Equal(Grade.Fail, bench.Check(name).Grade));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WithSigning_ARigThatLacksTheKeyIsExplained(bool lacksKey)
    {
        var key = Signing.KeyFrom("take one");
        var bench = new Bench(Bench.Usual with { SigningKey = key, RigLacksKey = lacksKey }, options: new() { SigningKey = key });

        var check = bench.Hovering().Rig.Check();

        Assert.Equal(lacksKey ? Grade.Warning : Grade.Pass, check.Grade);
        Assert.Equal(lacksKey, check.Text.EndsWith("needs the key too", StringComparison.Ordinal));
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

    private static List<PreflightCheck> Findings(CopterSetup setup)
    {
        var bench = new Bench(setup);
        bench.Run(8);
        return [.. bench.Driver.Check().Where(check => check.Grade != Grade.Pass)];
    }

    /// <param name="expected">Its text is the parameter's name.</param>
    private static void AssertFound(string wrong, PreflightCheck expected, double mended)
    {
        var setup = Bench.With(wrong);
        var finding = Assert.Single(Findings(setup));
        Assert.Equal((expected.Name, expected.Grade), (finding.Name, finding.Grade));
        Assert.Matches($"^{expected.Text} is .*Set it to {mended}(\\. |$)", finding.Text);

        var parameters = new Dictionary<string, double>(setup.Parameters) { [expected.Text] = mended };
        Assert.Empty(Findings(setup with { Parameters = parameters }));
    }
}
