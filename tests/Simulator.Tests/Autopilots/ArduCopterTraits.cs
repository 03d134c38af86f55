using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Tests.Autopilots;

/// <summary>
/// What a real aircraft does and a stock SITL hides, and our answer to each. These run on our copter and on ArduCopter itself.
/// </summary>
public abstract class ArduCopterTraits
{
    private const string TwoPacks =
        "BATT_MONITOR 10, BATT2_MONITOR 4, BATT2_VOLT_PIN 13, BATT2_CURR_PIN 12, BATT2_FS_LOW_ACT 0, BATT2_FS_CRT_ACT 0, "
        + "BATT3_MONITOR 4, BATT3_VOLT_PIN 13, BATT3_CURR_PIN 12, BATT3_FS_LOW_ACT 0, BATT3_FS_CRT_ACT 0";

    [Fact]
    public void WithTheStickCentred_StockParametersCannotArm_AndPreflightSaysSo()
    {
        using var bench = BenchFor(Bench.With("PILOT_THR_BHV 0"));
        bench.Until(() => bench.State.Position is not null);
        bench.Until(() => bench.Driver.EnterGuided() == CommandResult.Done);

        bench.Until(() => bench.Remarks.Contains("Arm: Throttle (RC3) is not neutral"), () => bench.Driver.Arm());

        Assert.False(bench.Truth.Armed);
        Assert.Equal(Grade.Fail, bench.Check("parameters").Grade);
        Assert.Matches("^PILOT_THR_BHV is 0: .*Set it to 1$", bench.Check("parameters").Text);
    }

    [Fact]
    public void WithTheStickCentred_ATakeOverHoldsTheHeight_AndItCanBeHandedBackAndTakenAgain()
    {
        using var bench = BenchFor(Bench.Usual).Hovering();
        Assert.All(bench.Driver.Check(), check => Assert.True(check.Grade == Grade.Pass, check.Text));
        for (var round = 1; round <= 2; round++)
        {
            bench.Aircraft.PilotTakesOver();
            bench.Aircraft.PilotFlies(Enu.Zero);
            bench.Run(8);
            Assert.Equal(("LOITER", CommandResult.HeldBack), (bench.State.ModeName, bench.Driver.Halt()));
            Assert.Equal(10, bench.Truth.Position.Up, 0.5);

            bench.Aircraft.PilotHandsBack();
            bench.Until(() => bench.Driver.EnterGuided() == CommandResult.Done, withinS: 1);
            Assert.InRange(bench.Follow(10, _ => new(20 + (10 * round), -10, 10), joinS: 9), 0, 1);
        }
    }

    [Fact]
    public void TheBatteryFailsafe_LandsStraightDown_AndNoHandBackCancelsIt()
    {
        using var bench = BenchFor(Bench.Usual).Hovering();
        bench.Follow(12, _ => new(50, -10, 10));
        bench.Aircraft.SetBattery(0.11);

        bench.Until(() => bench.State.FailsafeActive);
        Assert.Equal(Bench.Usual.FailsafeCharge, bench.Truth.Battery, 0.003);
        var downS =
            bench.Until(() => !bench.Truth.Airborne, () => Assert.Equal(CommandResult.HeldBack, bench.Driver.EnterGuided()));

        Assert.Equal((FailsafeKind.Battery, ControlMode.Land), (bench.Truth.Failsafe, bench.Truth.Mode));
        Assert.InRange(bench.Truth.Position.Flat.DistanceTo(new(50, -10)), 0, 1);
        Assert.Equal(24, downS, 1.5);

        bench.Until(() => !bench.State.Armed);
        Assert.Equal(Grade.Fail, bench.Check("autopilot").Grade);
        bench.Aircraft.SwapBattery();
        bench.Until(() => bench.Driver.ResetBattery() == CommandResult.Done);
        Assert.Equal(FailsafeKind.None, bench.Hovering(3).Truth.Failsafe);
    }

    [Fact]
    public void TheBatteryFailsafe_DoesNotPauseALandingThatIsWellUnderWay()
    {
        using var bench = BenchFor(Bench.Usual).Hovering();
        bench.Until(() => bench.State.Mode == ControlMode.Land, () => bench.Driver.Land());
        bench.Run(5);
        bench.Aircraft.SetBattery(0.101);
        bench.Until(() => bench.State.FailsafeActive);

        bench.Run(2);

        Assert.True(bench.Truth.Airborne);
        Assert.InRange(bench.Truth.Velocity.Up, -0.7, -0.3);
    }

    [Fact]
    public void TheBatteryFailsafe_ActsOnlyOnce()
    {
        using var bench = BenchFor(Bench.Usual).Hovering();
        bench.Aircraft.SetBattery(0.102);
        bench.Until(() => bench.State.Mode == ControlMode.Land);

        Station(bench).Send(Command(MavCommand.SetMode, 1, (float)CopterMode.Guided));
        bench.Run(30);

        Assert.Equal((ControlMode.Guided, true, true), (bench.Truth.Mode, bench.Truth.Airborne, bench.State.FailsafeActive));
    }

    [Fact]
    public void WithAnActionAndNoThreshold_TheBatteryFailsafeNeverActs_AndPreflightSaysSo()
    {
        using var bench = BenchFor(Bench.With("BATT_CRT_MAH 0"));
        bench.Until(() => bench.Driver.EnterGuided() == CommandResult.Done && bench.Driver.Arm() == CommandResult.Done);
        bench.Until(() => bench.Truth.Position.Up > 3, () => bench.Driver.TakeOff(5));

        bench.Aircraft.SetBattery(0.01);
        bench.Run(15);

        Assert.Equal((ControlMode.Guided, 0.0), (bench.Truth.Mode, bench.State.Battery));
        Assert.Equal(Grade.Fail, bench.Check("failsafes").Grade);
    }

    [Fact]
    public void TheRadioFailsafe_HoldsTheAircraft_UntilTheRadioIsBack()
    {
        using var bench = BenchFor(Bench.Usual).Hovering();
        bench.Follow(12, _ => new(50, -10, 10));

        bench.Aircraft.SetRadio(inRange: false);
        bench.Until(() => bench.State.FailsafeActive, withinS: 3);
        bench.Run(10, _ => Assert.Equal(CommandResult.HeldBack, bench.Driver.EnterGuided()));
        Assert.Equal(("BRAKE", FailsafeKind.Radio), (bench.State.ModeName, bench.Truth.Failsafe));
        Assert.InRange(bench.Truth.Position.DistanceTo(new(50, -10, 10)), 0, 1);

        bench.Aircraft.SetRadio(inRange: true);
        bench.Until(() => bench.Driver.EnterGuided() == CommandResult.Done, withinS: 3);
    }

    [Fact]
    public void WithBit2OfFsOptions_TheRadioFailsafeCannotAct_AndPreflightSaysSo()
    {
        using var bench = BenchFor(Bench.With("FS_OPTIONS 20")).Hovering();
        Assert.Equal(Grade.Warning, bench.Check("failsafes").Grade);

        bench.Aircraft.SetRadio(inRange: false);
        bench.Run(5);

        Assert.Equal((ControlMode.Guided, true), (bench.Truth.Mode, bench.State.FailsafeActive));
    }

    [Fact]
    public void WhenAGroundStationOnThePortLowersTheRate_ItIsRestoredWithinSeconds()
    {
        using var bench = BenchFor(Bench.Usual).Ready();

        Station(bench).Send(new RequestDataStream(2, 1, Components.Autopilot, RequestDataStream.Positions, 1));
        bench.Until(() => bench.State.PositionAgeS > 0.3, withinS: 2);
        bench.Run(2);

        bench.Run(5, _ => Assert.InRange(bench.State.PositionAgeS, 0, 0.11));
        Assert.Contains(bench.Remarks, remark => remark.EndsWith("off the agent's port", StringComparison.Ordinal));
    }

    [Fact]
    public void ASumOfTwoPacks_IsFullAgainOnlyWhenBothAreReset()
    {
        using var bench = BenchFor(Bench.With(TwoPacks) with { SwapRestarts = false }).Hovering();
        bench.Land();
        bench.Aircraft.SwapBattery();

        Station(bench).Send(Command(MavCommand.ResetBattery, 1, 100));
        bench.Run(4);
        Assert.InRange(bench.State.Battery!.Value, 0, 0.98);

        bench.Until(() => bench.Driver.ResetBattery() == CommandResult.Done, withinS: 1);
        bench.Run(4);
        Assert.Equal(1, bench.State.Battery!.Value, 0.002);
    }

    [Fact]
    public void APackThatCountsForItself_IsNotAskedToReset()
    {
        using var bench = BenchFor(Bench.With("BATT_MONITOR 7, BATT_I2C_BUS 2, BATT_I2C_ADDR 11"));
        bench.Until(() => bench.State.Position is not null);

        bench.Until(() => bench.Driver.ResetBattery() == CommandResult.Done, withinS: 1);

        Assert.DoesNotContain(bench.Remarks, remark => remark.Contains("refused", StringComparison.Ordinal));
    }

    // SITL's ground stands still, so a pad that is believed to be 1.5 m aside stands in for a deck that is.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ATouchdownInGuided_CountsAsLandedOnlyIfThePullSidewaysEnds(bool ontoDeck)
    {
        using var bench = BenchFor(Bench.Usual).Hovering(3);
        var pad = bench.State.Position!.Value.Flat;
        bench.Until(() => !bench.Truth.Airborne, () => SinkOnto(pad));

        bench.Run(8, _ => SinkOnto(pad + new Flat(1.5, 0)));

        Assert.Equal(ontoDeck, bench.State.OnGround);

        void SinkOnto(Flat place) =>
            bench.Driver.Fly(new(new(place.AtHeight(bench.State.Position!.Value.Up), new(0, 0, -0.5), Enu.Zero), 0, 0, ontoDeck));
    }

    private protected abstract Bench BenchFor(CopterSetup setup);

    private static FrameWriter Station(Bench bench) =>
        new(254, Components.GroundStation, bytes => bench.Aircraft.Receive(bench.NowS, bytes));

    private static CommandLong Command(MavCommand command, float first, float second) =>
        new(first, second, 0, 0, 0, 0, 0, command, 1, Components.Autopilot, 0);
}
