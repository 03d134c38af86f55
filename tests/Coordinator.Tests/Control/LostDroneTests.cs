using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

public sealed class LostDroneTests
{
    /// <summary>Long after the chase, a shot that runs through the place where the chasing drone is at 0:40.</summary>
    private const string ThroughIt = Bench.Yaml
        + "  - {id: across, type: path, path: [[150, 110, -60, 10], [190, 110, 60, 10]], priority: 5}\n";

    private static readonly Func<Telemetry, Telemetry> Unplugged = report =>
        report with { Airborne = true, Position = null, Battery = null, Faults = [FaultCodes.AutopilotLost] };

    [Theory]
    [InlineData("silent", "link_lost")]
    [InlineData("unplugged", "autopilot_lost")]
    [InlineData("deaf", "orders_lost")]
    public void LostDronesAir_IsKeptClearByEveryLaterPlan(string fault, string code)
    {
        var bench = new Bench(ThroughIt.Replace("duration: 30}", "duration: 30, height: 10}")).To(40);
        var lost = bench.On("chase");
        var last = lost.Speak(Bench.UtcAtZeroS + bench.TrueS).OfType<Telemetry>().Single();
        lost.Silent = fault == "silent";
        lost.Misses = _ => true;
        lost.Says = fault == "unplugged"
            ? Unplugged
            : report => last with { ClockS = report.ClockS, Faults = [FaultCodes.GroundUnheard] };

        bench.To(110).Ask(OperatorAction.Replan);

        var flown = bench.Run(0.5).Control.Plan!.Drones.Single(part => part.DroneId != lost.Id).Segments
            .Where(segment => segment.Kind != SegmentKind.Ground && segment.Path.StartS > 43).ToList();
        Assert.Contains(flown, segment => segment.ShotId == "across");
        Assert.InRange(flown.Min(segment => NearestM(segment.Path, last.Position!.Value)), 5, 30);
        Assert.Equal(StatusName.Lost, bench.Drone(lost).Status);
        Assert.Equal((code, Severity.Alarm), bench.AlertsOf(lost).Select(alert => (alert.Code, alert.Severity)).Single());
    }

    [Fact]
    public void SilentDronesAlert_SaysWhereItMayBeAndWhatToDo()
    {
        var bench = new Bench().To(39);
        var lost = bench.On("chase");
        lost.Says = report => report with { Position = new(60, -40, 15), Velocity = default, Battery = 0.97 };
        bench.To(40);
        lost.Silent = true;

        var text = Assert.Single(bench.To(52.1).AlertsOf(lost)).Text;

        Assert.Equal(
            $"{lost.Id} is silent. It may be hovering at 60 m east, 40 m south, 15 m up, "
                + "or flying its way out to pit. Its air is "
            + "kept clear. Pilot: find it, and land it if it hovers, within about 8:30 of battery. Confirm when it is down.",
            text);
        Assert.Equal(CrewTaskKind.ConfirmDown, bench.View.Tasks.Single(task => task.Drone == lost.Id).Kind);
        Assert.Contains("60 m east, 40 m south, 15 m up", bench.Restart().Run(1).AlertsOf(lost)[0].Text);
        Assert.Contains("should have landed it there by now", bench.To(600).AlertsOf(lost)[0].Text);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Run_EndsOnlyWhenTheLostDroneIsConfirmedDown(bool finish)
    {
        var bench = Silenced(out var lost);
        if (finish)
        {
            bench.Ask(OperatorAction.Finish);
        }

        Assert.NotEqual(MissionPhase.Finished, bench.To(900).Control.Phase);
        Assert.True(bench.Ask(OperatorAction.ConfirmDown, lost.Id).Accepted);

        Assert.Equal(MissionPhase.Finished, bench.Run(0.1).Control.Phase);
    }

    [Fact]
    public void ShotsOfALostDroneThatSharesTheAir_GoToAnother()
    {
        var bench = new Bench().To(35);
        var lost = bench.On("side");
        Assert.Same(lost, bench.On("chase"));

        lost.Silent = true;

        Assert.NotSame(lost, bench.To(40).On("side"));
        Assert.Empty(bench.Jobs[^1].Problem.Taken);
    }

    [Fact]
    public void ConfirmDown_FreesItsAirAndOutlastsARestart()
    {
        var bench = Silenced(out var lost);
        Assert.NotEmpty(bench.Jobs[^1].Problem.Schedule.Mission.Airspace.NoFly);

        bench.Ask(OperatorAction.ConfirmDown, lost.Id);
        bench.Restart().To(75).Ask(OperatorAction.Replan);

        Assert.Empty(bench.Run(2).Jobs[^1].Problem.Schedule.Mission.Airspace.NoFly);
        Assert.Equal((StatusName.Down, false), (bench.Drone(lost).Status, bench.Drone(lost).Airborne));
        Assert.DoesNotContain(bench.AlertsOf(lost), alert => alert.Severity > Severity.Info);
    }

    [Fact]
    public void LostDrone_IsStillLostAfterARestart()
    {
        var bench = Silenced(out var lost).Restart();

        bench.Run(4).Ask(OperatorAction.Replan);

        Assert.Equal(StatusName.Lost, bench.Drone(lost).Status);
        Assert.NotEmpty(bench.Run(2).Jobs[^1].Problem.Schedule.Mission.Airspace.NoFly);
    }

    [Fact]
    public void DroneUnheardSinceARestart_IsAnAlarmUntilItIsConfirmedDownThoughTheClockIsUnsettled()
    {
        var bench = new Bench().To(40);
        var lost = bench.On("chase");
        Array.ForEach([.. bench.Puppets.Values], puppet => puppet.Silent = true);

        Assert.Contains(
            bench.Restart().Run(4).AlertsOf(lost), alert => alert is { Code: "air_unknown", Severity: Severity.Alarm });
        Assert.True(bench.Ask(OperatorAction.ConfirmDown, lost.Id).Accepted);

        Assert.DoesNotContain(bench.Run(1).View.Alerts, alert => alert.Severity == Severity.Alarm);
        Assert.Contains(bench.View.Alerts, alert => alert.Code == "resuming");
    }

    [Fact]
    public void ConfirmDown_IsRefusedForADroneThatIsHeardFlyingOrKnownToBeOnTheGround()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");

        var replies =
            bench.Puppets.Values.ToDictionary(puppet => puppet, puppet => bench.Ask(OperatorAction.ConfirmDown, puppet.Id));

        Assert.All(replies.Values, reply => Assert.False(reply.Accepted));
        Assert.StartsWith($"{flying.Id} is heard flying.", replies[flying].Text);
        Assert.Equal(StatusName.Planned, bench.Drone(flying).Status);
    }

    [Fact]
    public void UnpluggedAgent_NeitherLandsItsDroneNorUndoesTheOperatorsWord()
    {
        var bench = new Bench().To(40);
        var lost = bench.On("chase");
        lost.Says = report => Unplugged(report) with { Airborne = false };
        Assert.Equal(StatusName.Lost, bench.Run(30).Drone(lost).Status);

        lost.Says = Unplugged;
        Assert.True(bench.Run(1).Ask(OperatorAction.ConfirmDown, lost.Id).Accepted);

        Assert.Equal(StatusName.Down, bench.Run(5).Restart().Run(5).Drone(lost).Status);
        Assert.Equal(MissionPhase.Finished, bench.To(150).Control.Phase);
    }

    [Fact]
    public void DroneConfirmedDownThatIsHeardFlying_IsAnAlarm()
    {
        var bench = Silenced(out var lost);
        bench.Ask(OperatorAction.ConfirmDown, lost.Id);

        lost.Silent = false;

        Assert.Contains(bench.Run(0.5).AlertsOf(lost), alert => alert is { Code: "not_down", Severity: Severity.Alarm });
        Assert.True(bench.Drone(lost).Airborne);
    }

    [Theory]
    [InlineData(Bench.Yaml, 2)]
    [InlineData(null, 6)]
    public void BriefSilence_CostsNoNewPlan(string? yaml, double silentS)
    {
        var bench = new Bench(yaml ?? Bench.Yaml.Replace(", {id: blue, speed: 12, endurance: 600}", "")).To(40);
        var quiet = bench.On("chase");

        quiet.Silent = true;
        bench.Run(silentS);
        quiet.Silent = false;

        Assert.Equal((0, StatusName.Planned), (bench.Run(5).Control.Replans, bench.Drone(quiet).Status));
    }

    [Fact]
    public void HeldDroneThatFallsSilent_IsPlannedRoundToo()
    {
        var bench = new Bench().To(35);
        var lost = bench.On("chase");
        bench.Ask(OperatorAction.Hold, lost.Id);

        bench.Run(3);
        lost.Silent = true;

        Assert.Equal($"{lost.Id} is silent", bench.Run(3).View.LastReplan);
        Assert.NotEmpty(bench.Jobs[^1].Problem.Schedule.Mission.Airspace.NoFly);
    }

    private static Bench Silenced(out Puppet lost)
    {
        var bench = new Bench().To(40);
        lost = bench.On("chase");
        lost.Silent = true;
        return bench.To(45);
    }

    private static double NearestM(Trajectory path, Enu point) =>
        Enumerable.Range(0, (int)(path.DurationS * 10) + 1).Min(step => path.At(path.StartS + (step / 10.0)).DistanceTo(point));
}
