using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Simulator.Tests.Autopilots;

public sealed class SortieTests
{
    [Fact]
    public void AfterBoot_EveryCheckPasses()
    {
        var bench = new Bench().Ready();
        bench.Run(6);

        Assert.All([.. bench.Driver.Check(), bench.Rig.Check()], check => Assert.True(check.Grade == Grade.Pass, check.Text));
        Assert.Equal(1_800_000_000 + bench.NowS, bench.State.UtcS!.Value, 0.03);
        Assert.Empty(bench.Remarks);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TwoSortiesWithASwap_BothFilmAndLand(bool swapRestarts)
    {
        var bench = new Bench(Bench.Usual with { SwapRestarts = swapRestarts });
        for (var sortie = 0; sortie < 2; sortie++)
        {
            var start = bench.Hovering().Truth.Position;
            bench.Rig.Record(true);
            bench.Rig.Zoom(0.4);
            bench.Rig.Point(new(-120, -35));

            Assert.InRange(bench.Follow(20, t => start + new Enu(6 * t, 0, 0), joinS: 12), 0, 0.7);
            Assert.True(bench.Truth.Recording);
            Assert.Equal(40, bench.Copter.ZoomPercent);
            Assert.InRange(bench.Truth.Camera.DegreesFrom(new(-120, -35)), 0, 0.1);
            Assert.InRange(bench.Rig.Pointing!.Value.DegreesFrom(new(-120, -35)), 0, 0.5);
            Assert.Equal(bench.Truth.Battery, bench.State.Battery!.Value, 0.002);

            bench.Rig.Record(false);
            bench.Land();
            Assert.False(bench.Truth.Airborne || bench.Truth.Recording);
            Assert.InRange(bench.Copter.HardestTouchdownMps, 0.1, 0.7);

            bench.Copter.SwapBattery();
            bench.Run(5);
            bench.Driver.ResetBattery();
            bench.Run(2);
            Assert.Equal(1, bench.State.Battery!.Value, 0.002);
        }
    }

    [Fact]
    public void ASecondSortieFromAHill_KeepsTheMissionsHeights()
    {
        var bench = new Bench(Bench.Usual with { Ground = (place, _) => (place.East > 60 ? 7 : 0, Enu.Zero), Seed = 3 })
            .Hovering(20);
        bench.Follow(25, _ => new(100, 0, 20));
        bench.Land();
        Assert.Equal(7, bench.State.Position!.Value.Up, 0.05);

        bench.Until(() => bench.State.Mode == ControlMode.Guided, () => bench.Driver.EnterGuided());
        bench.Until(() => bench.State.Armed, () => bench.Driver.Arm());
        bench.Until(() => bench.Truth.Position.Up > 8, () => bench.Driver.TakeOff(5));
        bench.Follow(15, _ => new(100, 0, 20));

        Assert.Equal(20, bench.Truth.Position.Up, 0.1);
    }

    [Fact]
    public void ADriverRestartedInFlight_FliesOnAtTheSameHeight()
    {
        var bench = new Bench(Bench.Usual with { Seed = 1, HeightErrorM = 8 }).Hovering();
        var correctionM = bench.Driver.Navigation.HeightCorrectionM;
        Assert.True(Math.Abs(correctionM) > 1);

        bench.RestartDriver();
        bench.Driver.RestoreHeightCorrection(correctionM);
        Assert.InRange(bench.Until(() => bench.State.Position is not null), 0, 1);

        Assert.InRange(bench.Follow(15, _ => new(30, 0, 15), joinS: 12), 0, 0.6);
    }

    [Fact]
    public void ADriverRestartedInFlight_GivesNoPositionUntilTheBatteryHasHadTimeToCome()
    {
        var bench = new Bench().Hovering();
        bench.LosesReply = frame => frame.Id == MessageId.BatteryStatus;

        bench.RestartDriver();

        Assert.InRange(bench.Until(() => bench.State.Position is not null), 3, 3.5);
    }

    [Fact]
    public void SetpointsDuringSpoolUp_DoNotCancelTheTakeOff()
    {
        var bench = new Bench().Armed();
        var above = bench.Truth.Position with { Up = 10 };

        bench.Driver.TakeOff(10);
        bench.Follow(20, _ => above);

        Assert.Equal(10, bench.Truth.Position.Up, 0.2);
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(double.PositiveInfinity, 0)]
    [InlineData(1e39, 0)]
    [InlineData(0, double.NaN)]
    public void ASetpointThatIsNotFinite_StopsTheAircraft(double eastM, double yawDeg)
    {
        var bench = new Bench().Hovering();
        bench.Follow(8, t => new(20 + (6 * t), -10, 10));

        bench.Run(6, _ => bench.Driver.Fly(new(MotionState.Still(new(eastM, 0, 10)), yawDeg, 0)));

        Assert.InRange(bench.Truth.Velocity.Length, 0, 0.2);
        Assert.Contains("A setpoint could not be used, so the aircraft was told to stop", bench.Remarks);
    }

    [Fact]
    public void PositionsThatWaitedForABusyCompanion_AreNotBlamedOnAGroundStation()
    {
        var bench = new Bench().Ready();
        List<byte[]> waiting = [];
        bench.LosesReply = frame =>
        {
            waiting.Add(frame.Bytes.ToArray());
            return true;
        };

        bench.Run(1);
        var lateS = bench.NowS;
        waiting.ForEach(bytes => bench.Driver.Receive(lateS += 0.3, bytes));

        Assert.Empty(bench.Remarks);
    }

    [Fact]
    public void WithAThirdOfAllFramesLost_ItStillFliesASortie()
    {
        var random = new Random(7);
        var bench = new Bench { LosesReply = _ => random.Next(3) == 0, LosesRequest = _ => random.Next(3) == 0 }.Hovering();

        Assert.InRange(bench.Follow(25, t => new(20 + (4 * t), -10, 10), joinS: 12), 0, 1);
        bench.Land();

        Assert.False(bench.Truth.Airborne);
        Assert.Contains(bench.Commands, command => command.Confirmation > 0);
    }

    [Fact]
    public void APilotWhoTakesOverDuringARetry_IsNotOverridden()
    {
        var bench = new Bench().Hovering();
        bench.LosesRequest = frame => frame.Id == MessageId.CommandLong;
        bench.Driver.Land();
        bench.Copter.PilotTakesOver();
        bench.Run(0.1);
        bench.LosesRequest = _ => false;

        bench.Follow(3.5, _ => new(100, 0, 10));

        Assert.Equal((ControlMode.Other, "LOITER"), (bench.State.Mode, bench.State.ModeName));
        Assert.Equal(0, bench.Copter.PilotOverrides);
    }
}
