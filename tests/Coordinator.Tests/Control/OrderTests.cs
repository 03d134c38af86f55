using Cinefleet.Coordinator.Control;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

public sealed class OrderTests
{
    [Fact]
    public void NewDrone_IsBriefedThenGivenItsPlanAndNotStarted()
    {
        var bench = new Bench();
        Assert.Equal(MissionPhase.Planning, bench.Control.Phase);

        bench.Run(5);

        Assert.Equal([typeof(Briefing), typeof(FlightPlan)], bench.Puppets["red"].Obeyed.Select(order => order.GetType()));
        Assert.Equal(MissionPhase.Ready, bench.Control.Phase);
    }

    [Fact]
    public void UnacknowledgedPlan_IsRepeatedUnderRisingNumbersAndHoldsUpTheStart()
    {
        var bench = new Bench();
        bench.Puppets["red"].Misses = order => order is FlightPlan;

        bench.Run(5);

        var numbers = bench.Sent
            .OfType<FlightPlan>()
            .Where(plan => plan.DroneId == "red")
            .Select(plan => plan.Stamp.Sequence).ToList();
        Assert.InRange(numbers.Count, 3, 10);
        Assert.Equal(numbers.Distinct().Order(), numbers);
        Assert.Equal(["red has not acknowledged its plan"], bench.View.WaitingFor);
        Assert.False(bench.Ask(OperatorAction.Start).Accepted);
    }

    [Fact]
    public void BatteryLowerThanStated_IsPlannedForBeforeTheStart()
    {
        var bench = new Bench().Run(1);

        bench.Puppets["red"].Says = report => report with { Battery = 0.6 };

        Assert.Equal([0.6, 1], bench.Run(1).Jobs[^1].Problem.Starts.Select(start => start.Charge));
        Assert.Equal((2, 0), (bench.Jobs.Count, bench.Control.Replans));
    }

    [Fact]
    public void Recall_GoesOutAtOnceAndIsRepeatedToASilentDrone()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");
        flying.Silent = true;
        bench.Run(5).Sent.Clear();

        var reply = bench.Ask(OperatorAction.Recall, flying.Id);

        Assert.Equal(CommandKind.Recall, Assert.IsType<DroneCommand>(Assert.Single(bench.Sent)).Kind);
        Assert.Contains($"not yet obeying: {flying.Id}", reply.Text);
        bench.Run(20);
        flying.Silent = false;
        bench.Run(0.5);
        Assert.Contains(flying.Obeyed, order => order is DroneCommand { Kind: CommandKind.Recall });
    }

    [Fact]
    public void CrewsWordThatDoesNotGetThrough_LapsesAndIsNeverDeliveredLate()
    {
        var bench = new Bench().Run(1);
        var red = bench.Puppets["red"];
        red.Misses = _ => true;

        bench.Ask(OperatorAction.ConfirmSwap, "red");
        bench.Run(6);
        red.Misses = _ => false;
        bench.Run(2);

        Assert.DoesNotContain(red.Obeyed, order => order is DroneCommand);
        Assert.Contains(bench.View.Alerts, alert => alert.Text == "red did not take confirm swap. Give it again.");
    }

    [Fact]
    public void DroneLeftOutWhileSilent_IsToldToStayDownOrGivenANewPlanBeforeItsCrewIsHeard()
    {
        var bench = new Bench().To(0);
        var chosen = bench.On("chase");
        chosen.Silent = true;
        bench.Run(4);
        chosen.Obeyed.Clear();
        (chosen.Silent, chosen.Misses) = (false, _ => true);

        bench.Run(0.1).Ask(OperatorAction.ConfirmSwap, chosen.Id);
        chosen.Misses = _ => false;
        bench.Run(1);

        Assert.Empty(Assert.IsType<FlightPlan>(chosen.Obeyed[0]).Segments);
        Assert.Equal(CommandKind.ConfirmSwap, Assert.IsType<DroneCommand>(chosen.Obeyed[1]).Kind);
    }

    [Fact]
    public void DroneThatIsNotInTheMission_GetsNoClockAndRaisesAnAlert()
    {
        var bench = new Bench();

        bench.Hear(new ClockPing("stray", 1));
        bench.Hear(new ClockPing("red", 2));

        Assert.Equal(new ClockPong("red", 2, "bench", Bench.UtcAtZeroS), Assert.Single(bench.Sent));
        Assert.Equal("unknown_drone", Assert.Single(bench.View.Alerts).Code);
    }

    [Fact]
    public void Notice_IsShownOnceAndThenFades()
    {
        var bench = new Bench().Run(1);

        bench.Hear(new Notice("red", Severity.Alarm, "arming_failed", "It would not arm."));
        bench.Hear(new Notice("red", Severity.Alarm, "arming_failed", "It would not arm."));

        Assert.Equal(
            "red: It would not arm.", Assert.Single(bench.Run(10).View.Alerts, alert => alert.Severity == Severity.Alarm).Text);
        Assert.DoesNotContain(bench.Run(11).View.Alerts, alert => alert.Severity == Severity.Alarm);
    }

    [Theory]
    [InlineData("origin: {lat: 48.1, lon: 11.5, amsl: 500}", "", "needs an origin")]
    [InlineData("name: Bench", "margins: none", "margins: none")]
    public void MissionThatCannotBeFlown_IsRefused(string line, string instead, string cause)
    {
        var mission = MissionLoader.Parse(Bench.Yaml.Replace(line, instead));

        Assert.Contains(cause, Assert.Throws<BadInputException>(() => MissionControl.CheckFlyable(mission)).Message);
    }
}
