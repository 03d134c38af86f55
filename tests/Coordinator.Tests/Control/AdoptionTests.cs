using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

public sealed class AdoptionTests
{
    [Theory]
    [InlineData("no points")]
    [InlineData("not a number")]
    [InlineData("unknown shot")]
    [InlineData("no gaps")]
    public void PlanThatFailsOnTheLastDrone_LeavesTheWholeFleetOnTheOldOneAndRaisesAnAlarm(string flaw)
    {
        var bench = new Bench().To(40);
        var before = bench.Control.Plan;
        bench.Ask(OperatorAction.Replan);
        var job = bench.TakeJob();
        var plan = Flawed(job.Run(TestContext.Current.CancellationToken), flaw);
        bench.Sent.Clear();

        Assert.ThrowsAny<Exception>(() => bench.Control.Complete(bench.NowS, job, plan));

        Assert.Contains(bench.Run(1).View.Alerts, alert => alert is { Code: "planning_failed", Severity: Severity.Alarm });
        Assert.Empty(bench.Sent);
        Assert.Same(before, bench.Control.Plan);
        Assert.All(bench.Control.ViewDrones(bench.NowS), drone => Assert.Equal((1, true), (drone.PlanRevision, drone.HasPlan)));
        Assert.DoesNotContain(bench.Run(3).View.Alerts, alert => alert.Code == "planning_failed");
        Assert.Equal((2, "the operator asked for it"), (bench.View.PlanRevision, bench.View.LastReplan));
    }

    private static Plan Flawed(Plan plan, string flaw)
    {
        if (flaw == "no gaps")
        {
            return plan with { Gaps = null! };
        }

        var last = plan.Drones[^1];
        var end = last.Segments[^1].Path.Points[^1];
        Segment bad = flaw switch
        {
            "no points" => new(SegmentKind.Transit, new([])),
            "not a number" => new(SegmentKind.Transit, new([end with { Position = new(double.NaN, 0, 0) }])),
            _ => new(SegmentKind.Film, new([end]), "nowhere"),
        };
        return plan with { Drones = [.. plan.Drones[..^1], last with { Segments = [.. last.Segments, bad] }] };
    }
}
