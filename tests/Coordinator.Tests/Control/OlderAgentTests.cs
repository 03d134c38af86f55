using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

/// <summary>Agents of release 1.0, which name no features.</summary>
public sealed class OlderAgentTests
{
    /// <summary>Both drones are up at 0:40, and have another sortie each.</summary>
    private const string TwoUp = Bench.Yaml + """
          - {id: wide, type: lateral, target: rider, start: 30, duration: 60, right: 70, height: 20}
          - {id: late, type: chase, target: rider, start: 250, duration: 20}
          - {id: later, type: lateral, target: rider, start: 250, duration: 20, left: 30}
        """;

    [Fact]
    public void OlderAgent_FliesWithAWarningThatNamesWhatItLacks()
    {
        var bench = new Bench();
        Array.ForEach([.. bench.Puppets.Values], puppet => puppet.Features = null);

        var red = bench.To(95).Puppets["red"];

        Assert.Equal(50, bench.View.FilmedS, tolerance: 0.5);
        var warning = Assert.Single(bench.AlertsOf(red));
        Assert.Equal(("agent_outdated", Severity.Warning), (warning.Code, warning.Severity));
        Assert.All(AgentFeatures.All, feature => Assert.Contains(feature, warning.Text));
        Assert.Equal(AgentFeatures.All, bench.Drone(red).Lacks);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void WhileADroneIsLost_AnOlderAgentIsOnlyBroughtHome(bool replanning)
    {
        var bench = new Bench(TwoUp, settings: Bench.Settings with { Replanning = replanning }).Run(1);
        var old = bench.On("wide");
        old.Features = null;
        var lost = bench.To(40).Other(old);
        old.Obeyed.Clear();

        lost.Silent = true;
        bench.To(150);

        var segments = old.Obeyed.OfType<FlightPlan>().SelectMany(plan => plan.Segments).ToList();
        Assert.Contains(segments, segment => segment.Kind == SegmentKind.Landing);
        Assert.DoesNotContain(segments, segment => segment.Kind is SegmentKind.Film or SegmentKind.Takeoff);
        Assert.Contains("while a drone is lost", Assert.Single(bench.AlertsOf(old)).Text);
        bench.Ask(OperatorAction.ConfirmDown, lost.Id);
        Assert.NotNull(bench.To(260).Drone(old).Shot);
    }

    [Fact]
    public void OlderAgentWithNoWayRoundALostDrone_IsHeldUntilThatAirIsFree()
    {
        var bench = new Bench(TwoUp).Run(1);
        var old = bench.On("wide");
        old.Features = null;
        var lost = bench.To(40).Other(old);
        lost.Silent = true;
        bench.Hear(new Presence(lost.Id, Online: false, "2.0.0"));
        var job = bench.TakeJob();
        var plan = job.Run(TestContext.Current.CancellationToken);

        bench.Control.Complete(bench.NowS, job, plan with { Drones = [new(old.Id, [])] });

        Assert.Contains(bench.Run(0.5).AlertsOf(old), alert => alert is { Code: "stranded", Severity: Severity.Alarm });
        Assert.Equal(CommandKind.Hold, Assert.IsType<DroneCommand>(old.Obeyed[^1]).Kind);
        bench.Ask(OperatorAction.ConfirmDown, lost.Id);
        Assert.Equal(StatusName.Planned, bench.Run(2).Drone(old).Status);
    }

    [Fact]
    public void OlderAgentOnTheGround_IsToldToStayDownAsSoonAsADroneIsLost()
    {
        var bench = new Bench(Bench.Yaml + "  - {id: wide, type: lateral, target: rider, start: 70, duration: 20, right: 70}")
            .Run(1);
        var old = bench.Other(bench.On("chase"));
        old.Features = null;
        bench.To(32).Plans = false;

        bench.Hear(new Presence(bench.Other(old).Id, Online: false, "2.0.0"));
        bench.Other(old).Silent = true;

        Assert.False(bench.Run(0.1).Drone(old).Airborne);
        Assert.Empty(Assert.IsType<FlightPlan>(old.Obeyed[^1]).Segments);
    }

    [Fact]
    public void OlderAgentThatFallsSilentAsItsLaunchIsDue_IsLost()
    {
        var bench = new Bench().Run(1);
        var old = bench.On("chase");
        old.Features = null;
        bench.To(0).To(bench.View.Tasks.First(task => task.Drone == old.Id).AtS - 1);

        old.Silent = true;

        Assert.Equal(StatusName.Lost, bench.To(200).Drone(old).Status);
        Assert.Contains("may have taken off", bench.AlertsOf(old)[0].Text);
    }

    [Fact]
    public void MissionWithATimedZone_IsNeverGivenToAnOlderAgent()
    {
        var bench = new Bench(Bench.Yaml + "no_fly: [{id: podium, center: [400, 200], radius: 20, from: 100, until: 200}]");
        bench.Puppets["red"].Features = null;

        Assert.Contains("red lacks 'timed_zones'", Assert.Single(bench.Run(2).View.WaitingFor));
        Assert.True(bench.Ask(bench.Request(OperatorAction.Start) with { Force = true }).Accepted);

        Assert.Equal(50, bench.To(95).View.FilmedS, tolerance: 0.5);
        Assert.DoesNotContain(bench.Sent, message => message is FlightPlan { DroneId: "red" });
    }
}
