using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;

namespace Cinefleet.Simulator.Tests.Control;

public sealed class OperatorTests
{
    private const string Alone = Show.Road + Show.Rider + Show.OneDrone + Show.LongChase;
    private const string WithSpare = Show.Road + Show.Rider + Show.TwoDrones + Show.LongChase;

    [Fact]
    public void BeforeTheStart_NothingArms()
    {
        var show = new Show(Alone, Show.ByHand).UntilReady();

        Assert.False(show.Flight.RunUntil(() => show.IsArmed("red"), 40));
        show.Do(OperatorAction.Start);

        Assert.InRange(show.ToEnd().Filmed, 68, 70.1);
    }

    [Fact]
    public void StartWithADroneAbsent_IsRefusedUnlessForced()
    {
        var show = new Show(WithSpare, Show.ByHand).UntilReady();
        var chosen = show.View.Shots[0].Planned[0].Drone;
        show.Flight.CutLink(chosen);
        show.Until(() => show.View.Phase == MissionPhase.Preparing);

        Assert.Contains($"{chosen} is silent", show.Ask(OperatorAction.Start).Text);
        show.Do(OperatorAction.Start, details: request => request with { Force = true });

        Assert.NotEqual(chosen, show.To(50).On("chase"));
        Assert.InRange(show.ToEnd().Filmed, 68, 70.1);
    }

    [Fact]
    public void Preflight_BringsFreshChecks()
    {
        var show = new Show(Alone, Show.ByHand).UntilReady();
        var reports = 0;
        show.Flight.Heard += message => reports += message is Preflight ? 1 : 0;
        show.Until(() => reports == 1);

        show.Do(OperatorAction.Preflight);

        show.Until(() => reports == 2, withinS: 0.5);
    }

    [Fact]
    public void HoldAndResume_HoversThenRejoinsTheShot()
    {
        var show = new Show(Alone).To(45);

        show.Do(OperatorAction.Hold);
        var hover = show.To(50).Drone("red");
        Assert.Equal((MissionPhase.Holding, FlightPhase.Holding), (show.View.Phase, hover.Phase));
        Assert.InRange(show.To(58).Drone("red").Position!.Value.DistanceTo(hover.Position!.Value), 0, 1);
        show.Do(OperatorAction.Resume);

        Assert.True(show.To(80).Drone("red").OnShot, show.Story);
        Assert.InRange(show.ToEnd().Filmed, 40, 57);
    }

    [Fact]
    public void HoldOnTheGround_KeepsItDownUntilResumed()
    {
        var show = new Show(Alone).To(0);

        show.Do(OperatorAction.Hold, "red");
        Assert.False(show.Flight.RunUntil(() => show.IsArmed("red"), 30));
        show.Do(OperatorAction.Resume, "red");

        Assert.InRange(show.ToEnd().Filmed, 35, 55);
    }

    [Fact]
    public void RecallOfOne_BringsItHomeAndTheSpareTakesOver()
    {
        var show = new Show(WithSpare).To(40);
        var first = show.On("chase");

        show.Do(OperatorAction.Recall, first);

        Assert.NotEqual(first, show.To(85).On("chase"));
        Assert.False(show.IsArmed(first));
        Assert.Equal("pit", show.Drone(first).Base);
        Assert.InRange(show.ToEnd().Filmed, 45, 65);
    }

    [Fact]
    public void RecallOfAll_ResumedOnTheWayHome_TurnsBack()
    {
        var show = new Show(Alone).To(32);

        show.Do(OperatorAction.Recall);
        Assert.Equal((MissionPhase.Recalled, FlightPhase.Returning), (show.To(35).View.Phase, show.Drone("red").Phase));
        show.Do(OperatorAction.Resume);

        Assert.InRange(show.ToEnd().Filmed, 50, 67);
    }

    [Fact]
    public void LandNow_LandsBesideTheRoadAndStaysThere()
    {
        var show = new Show(Alone).To(50);
        var over = show.Drone("red").Position!.Value.Flat;

        show.Do(OperatorAction.LandNow, "red");
        show.Until(() => !show.Drone("red").Airborne, withinS: 30);
        show.Do(OperatorAction.Resume);
        show.Do(OperatorAction.ConfirmSwap, "red");

        Assert.False(show.Flight.RunUntil(() => show.IsArmed("red"), 25), show.Story);
        Assert.InRange(show.Drone("red").Position!.Value.Flat.DistanceTo(over), 0, 15);
        Assert.InRange(Math.Abs(show.Drone("red").Position!.Value.North), 9, 15);
        Assert.Contains(show.View.Alerts, alert => alert is { Code: "preflight_failed", Subject: "red" });
    }

    [Fact]
    public void OutOfServiceAndBack_FliesAgainAfterItsSwap()
    {
        var show = new Show(Show.Road + Show.Rider + Show.OneDrone + """
            shots:
              - {id: first, type: chase, target: rider, start: 30, duration: 30}
              - {id: second, type: static, position: [130, 10, 10], target: rider, start: 125, duration: 20}
            """, Show.ByHand).UntilReady();
        show.Do(OperatorAction.Start);

        show.To(35).Do(OperatorAction.OutOfService, "red");
        Assert.False(show.To(95).IsArmed("red"));
        Assert.False(show.Ask(OperatorAction.Resume, "red").Accepted);
        show.Do(OperatorAction.InService, "red");

        Assert.InRange(show.ToEnd().Shots[1].Filmed, 19, 20.1);
    }

    [Fact]
    public void HandBack_HoldsUntilResumed()
    {
        var show = new Show(Show.Road + Show.Rider + Show.OneDrone
            + "shots: [{id: chase, type: chase, target: rider, start: 30, duration: 70, height: 25}]")
            .To(40);
        show.Suffer("pilot:red@40");
        show.Until(() => show.Drone("red").Phase == FlightPhase.Manual);
        Assert.Equal(CrewTaskKind.HandBack, show.View.Tasks.Single().Kind);

        show.To(42).Flight["red"].Copter.PilotHandsBack();
        show.Do(OperatorAction.HandBack, "red");
        Assert.Equal(FlightPhase.Holding, show.To(50).Drone("red").Phase);
        show.Do(OperatorAction.Resume, "red");

        Assert.True(show.To(80).Drone("red").OnShot, show.Story);
    }

    [Fact]
    public void Finish_BringsEveryoneDownAndEndsTheRun()
    {
        var show = new Show(Alone).To(40);

        show.Do(OperatorAction.Finish);

        Assert.False(show.Ask(OperatorAction.Resume).Accepted);
        Assert.InRange(show.ToEnd().Filmed, 9, 13);
        Assert.InRange(show.View.MissionS!.Value, 50, 75);
    }
}
