using Cinefleet.Coordinator.Control.Protocol;

namespace Cinefleet.Simulator.Tests.Control;

public sealed class DirectorTests
{
    private const string Race = """
        events: [{id: gun, time: 60}]
        targets: [{id: rider, route: [[100, 0], [600, 0]], speed: 3, event: gun}]
        shots:
          - {id: chase, type: chase, target: rider, event: gun, duration: 40}
          - {id: side, type: lateral, target: rider, event: gun, duration: 30, left: 15}

        """;

    [Fact]
    public void EventOnTime_NeedsNoNewPlan()
    {
        var report = new Show(Show.Road + Show.TwoDrones + Race).ToEnd();

        Assert.Equal(0, report.Replans);
        Assert.InRange(report.Filmed, 62, 70.1);
    }

    [Theory]
    [InlineData(35)]
    [InlineData(93)]
    [InlineData(140)]
    public void GetReady_WaitsAtTheFirstShotsForAnEventWithNoWarning(double gunS)
    {
        var show = new Show(Show.Road + Show.TwoDrones + Race, Show.ByHand).UntilReady();

        show.Do(OperatorAction.GetReady);
        show.To(gunS);
        Assert.All(show.Control.Schedule.Shots, shot => show.Check(
            show.Flight.Drones.Any(drone => drone.Copter.Truth.Position.DistanceTo(shot.Path.First) < 2),
            $"Nobody waits at {shot.Id}."));
        Assert.DoesNotContain(show.Flight.Drones, drone => drone.Copter.Truth.Recording);
        show.Do(OperatorAction.Trigger, details: request => request with { Event = "gun" });

        Assert.InRange(show.ToEnd().Filmed, 55, 70.1);
    }

    [Fact]
    public void LongWait_IsPaidForFromTheBattery()
    {
        var show = new Show(Show.Road + "drones: [{id: red, speed: 12, endurance: 200}]\n" + Race, Show.ByHand).UntilReady();

        show.Do(OperatorAction.GetReady);
        show.Until(() => show.IsArmed("red")).Until(() => !show.IsArmed("red"), withinS: 200);

        show.Check(
            show.Flight["red"].Copter.Truth.Battery is > 0.18 and < 0.65,
            $"It landed with {show.Flight["red"].Copter.Truth.Battery}.");
        show.Until(() => show.IsArmed("red"), withinS: 60);
        Assert.DoesNotContain(show.Journal, entry => entry.Text.Contains("coming home"));
    }

    [Fact]
    public void LateEventWithNoGetReady_IsWaitedFor()
    {
        var show = new Show(Show.Road + Show.TwoDrones + Race, Show.ByHand).UntilReady();
        show.Do(OperatorAction.Start);

        Assert.All(show.To(100).View.Shots, shot => Assert.True(shot.StartS > 100 && shot.Filmed is []));
        show.Do(OperatorAction.Trigger, details: request => request with { Event = "gun", InS = 10 });

        Assert.InRange(show.ToEnd().Filmed, 62, 70.1);
    }

    [Fact]
    public void AddedShot_IsFilmedWithoutBreakingTheOneOnAir()
    {
        var show = new Show(Show.Road + Show.Rider + Show.TwoDrones + Show.LongChase).To(35);

        show.Edit(
            OperatorAction.AddShot,
            """{"id": "side", "type": "lateral", "target": "rider", "start": 70, "duration": 20, "left": 15}""");
        var report = show.ToEnd();

        Assert.Equal(1, report.Replans);
        Assert.InRange(report.Filmed, 88, 90.1);
        Assert.Single(show.View.Shots[0].Filmed);
    }

    [Fact]
    public void ShotChangedOnAir_IsFlownInItsNewForm()
    {
        var show = new Show(Show.Road + Show.Rider + Show.OneDrone + Show.LongChase).To(45);

        show.Edit(
            OperatorAction.ChangeShot,
            """{"id": "chase", "type": "chase", "target": "rider", "start": 30, "duration": 70, "height": 25}""");

        Assert.Equal(25, show.To(70).Drone("red").Position!.Value.Up, tolerance: 1);
        Assert.True(show.Drone("red").OnShot);
    }

    [Fact]
    public void DroppedShot_SendsItsDroneHome()
    {
        var show = new Show(Show.Road + Show.Rider + Show.OneDrone + Show.LongChase).To(45);

        show.Do(OperatorAction.DropShot, details: request => request with { ShotId = "chase" });

        show.Until(() => !show.IsArmed("red"), withinS: 30);
        Assert.Empty(show.View.Shots);
    }
}
