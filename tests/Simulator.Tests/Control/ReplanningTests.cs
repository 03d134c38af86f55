using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Messages;
using Cinefleet.Simulator.Chaos;
using Cinefleet.Simulator.Scoring;

namespace Cinefleet.Simulator.Tests.Control;

public sealed class ReplanningTests
{
    private const string WithSpare = Show.Road + Show.Rider + Show.TwoDrones + Show.LongChase;

    [Theory]
    [InlineData("battery")]
    [InlineData("pilot")]
    public void FailedDronesShot_IsTakenOverByTheSpare(string fault)
    {
        var (with, without) = (Fly(usual => usual), Fly(Show.WithoutReplanning));

        Assert.InRange(with.Filmed, 45, 70);
        Assert.InRange(without.Filmed, 0, with.Filmed - 15);
        Assert.Equal(0, without.Replans);

        RehearsalReport Fly(Func<VirtualSettings, VirtualSettings> settings)
        {
            var show = new Show(WithSpare, settings).To(40);
            show.Suffer($"{fault}:{show.On("chase")}@40");
            return show.ToEnd();
        }
    }

    [Fact]
    public void BatteryThatFallsJustAfterAPlan_BringsTheNextAtOnce()
    {
        var show = new Show(Show.Road + Show.TwoDrones + Show.Rider + Show.LongChase).To(40);
        show.Do(OperatorAction.Replan);
        show.Until(() => show.Control.Replans > 0);
        var filming = show.On("chase");

        show.Flight[filming].Copter.SetBattery(0.25);

        show.Until(() => show.View.LastReplan == $"{filming} has suddenly lost charge", withinS: 1.5);
    }

    [Fact]
    public void SilentDroneWithTheAirToItself_FilmsOnAndKeepsItsAirUntilItIsConfirmedDown()
    {
        var show = new Show(Show.Road + Show.Rider + Show.TwoDrones + Show.LongChase).To(40);
        var silent = show.On("chase");
        show.Suffer($"link:{silent}@40");

        show.To(45)
            .Edit(OperatorAction.AddShot, """{"id": "twin", "type": "chase", "target": "rider", "start": 75, "duration": 45}""");

        show.Check(show.To(110).View.Shots[1].Planned is [], "The silent drone may be hovering anywhere along the twin shot.");
        Assert.Contains(show.View.Alerts, alert => alert.Code == "link_lost" && alert.Subject == silent);
        Assert.InRange(show.ToEnd().Shots[0].Filmed, 60, 70.1);
        Assert.Contains(show.Journal, entry => entry.Text == $"{silent} is down, by the operator's word.");
    }

    [Fact]
    public void DroneSilentOnTheGround_IsReplacedBeforeItsShot()
    {
        var show = new Show(
            Show.Road + Show.Rider + Show.TwoDrones + "shots: [{id: chase, type: chase, target: rider, start: 50, duration: 40}]")
            .To(1);

        show.Suffer($"link:{show.View.Shots[0].Planned[0].Drone}@1");

        Assert.InRange(show.ToEnd().Filmed, 39, 40.1);
    }

    [Fact]
    public void PlanThatOneDroneNeverGets_IsMadeAgainRoundIt()
    {
        var show = new Show(Show.Road + Show.Rider + Show.TwoDrones + """
            shots:
              - {id: left, type: lateral, target: rider, start: 30, duration: 60, left: 10}
              - {id: right, type: lateral, target: rider, start: 30, duration: 60, right: 10}
            """).To(45);
        var deaf = show.On("left");

        show.Do(OperatorAction.DropShot, details: request => request with { ShotId = "right" });
        show.Flight.CutLink(deaf);
        show.Edit(
            OperatorAction.AddShot,
            """{"id": "across", "type": "lateral", "target": "rider", "start": 60, "duration": 25, "left": 12}""");
        var report = show.ToEnd();

        Assert.Contains(
            show.Journal, entry => entry.Kind == JournalEntryKind.Plan && entry.Text.Contains($"{deaf} is without plan"));
        Assert.InRange(report.MinSeparation!.Value, 5, 100);
    }

    [Theory]
    [InlineData("restart:red@50")]
    [InlineData("gps:rider@50")]
    [InlineData("jump:rider@50")]
    public void PassingFault_CostsNoNewPlan(string fault)
    {
        var show = new Show(Show.Road + Show.Rider + Show.OneDrone + Show.LongChase);
        show.Suffer(fault);

        var report = show.ToEnd();

        Assert.Equal(0, report.Replans);
        Assert.InRange(report.Filmed, 50, 70.1);
    }

    [Fact]
    public void FastDrain_IsLearntAndRelievedBeforeTheAgentHasToAct()
    {
        var show = new Show(Show.Road + Show.Rider + """
            drones: [{id: red, speed: 12, endurance: 220}, {id: blue, speed: 12, endurance: 220}]
            shots: [{id: chase, type: chase, target: rider, start: 30, duration: 90}]
            """).To(1);
        var weak = show.View.Shots[0].Planned[0].Drone;
        show.Flight[weak].Copter.DrainFactor = 1.6;

        var report = show.ToEnd();

        Assert.Equal(220 / 1.6, show.Drone(weak).EnduranceS, tolerance: 10);
        Assert.Contains(show.Journal, entry => entry.Text.Contains("drains faster"));
        Assert.DoesNotContain(show.Journal, entry => entry.Text.Contains("coming home"));
        Assert.InRange(report.Filmed, 75, 90.1);
    }

    [Fact]
    public void SlowTarget_IsFilmedFarBetterWithReplanning()
    {
        var (with, without) = (Fly(usual => usual), Fly(Show.WithoutReplanning));

        Assert.InRange(with.Filmed, 0.9 * with.Requested, with.Requested);
        Assert.InRange(without.Filmed, 0, 0.6 * without.Requested);

        static RehearsalReport Fly(Func<VirtualSettings, VirtualSettings> settings)
        {
            var show =
                new Show(MissionLoader.Load(Repository.PathOf("tests/Fixtures/slow-rider.yaml"), TextWriter.Null), settings);
            show.Suffer("slow:leader@30");
            return show.ToEnd();
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-3600)]
    [InlineData(86_400)]
    public void RestartedCoordinator_CarriesOnWithItsEditsAndItsClock(double clockStepS)
    {
        var show = new Show(WithSpare).To(35);
        show.Edit(
            OperatorAction.AddShot,
            """{"id": "side", "type": "lateral", "target": "rider", "start": 80, "duration": 20, "left": 15}""");
        var runId = show.To(40).View.RunId;

        show.Flight.Coordinator.Kill(downForS: 4, clockStepS);

        Assert.Equal(50, show.To(50).View.MissionS!.Value, tolerance: 0.3);
        Assert.Equal(runId, show.View.RunId);
        var report = show.ToEnd();
        Assert.Equal(1, report.Replans);
        Assert.InRange(report.Filmed, 87, 90.1);
    }

    [Fact]
    public void RestartedCoordinator_KeepsAHold()
    {
        var show = new Show(WithSpare).To(40);
        var held = show.On("chase");
        show.Do(OperatorAction.Hold);

        show.To(42).Flight.Coordinator.Kill(downForS: 2, 0);

        Assert.Equal(FlightPhase.Holding, show.To(55).Drone(held).Phase);
        show.Do(OperatorAction.Resume);
        Assert.InRange(show.ToEnd().Filmed, 35, 60);
    }
}
