using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

public sealed class PlanExcerptTests
{
    /// <summary>One drone, and five shots that are each too far from the next for one battery.</summary>
    private static readonly string FiveSorties = $$"""
        cinefleet: 1
        origin: {lat: 48.1, lon: 11.5, amsl: 500}
        bases: [{id: pit, position: [0, -35, 0], swap_time: 20}]
        drones: [{id: red, speed: 12, endurance: 150}]
        targets: [{id: rider, path: [{{Each(101, i => $"[{i * 10}, {i}, 0, 0]")}}]}]
        shots: [{{Each(5, i => $"{{id: s{i}, type: chase, target: rider, start: {40 + (i * 200)}, duration: 20}}")}}]
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Agent_HoldsTwoSortiesAtATimeAndFliesThemAll(bool restarts)
    {
        var bench = new Bench(FiveSorties).To(320);

        (restarts ? bench.Restart() : bench).To(870);

        var plans = bench.Puppets["red"].Obeyed.OfType<FlightPlan>().ToList();
        Assert.Equal(["s0 s1", "s1 s2", "s2 s3", "s3 s4"], plans.Select(ShotsOf).Distinct().Where(shots => shots.Contains(' ')));
        Assert.InRange(plans.Count, 4, 5);
        Assert.All(plans, plan => Assert.Equal(1, plan.Revision));
        Assert.Equal(100, bench.View.FilmedS, tolerance: 1);
    }

    [Fact]
    public void Forecast_IsCutToTheSortiesAndTheSameWithinThem()
    {
        var bench = new Bench(FiveSorties).To(320);
        var whole = bench.Control.Schedule.Targets[0].Pace;

        var plan = bench.Puppets["red"].Obeyed.OfType<FlightPlan>().Last();

        var sent = Assert.Single(plan.Paces).Pace;
        Assert.InRange(sent.Milestones.Length, 2, 0.6 * whole.Milestones.Length);
        Assert.All(
            plan.Segments.SelectMany(segment => segment.Path.Points),
            point => Assert.Equal(whole.DistanceAt(point.T), sent.DistanceAt(point.T)));
    }

    [Fact]
    public void PlanMadeInFlight_HoldsThatSortieAndTheNext()
    {
        var bench = new Bench(FiveSorties).To(45);

        bench.Ask(OperatorAction.Replan);

        var plan = Assert.IsType<FlightPlan>(bench.Run(0.2).Puppets["red"].Obeyed[^1]);
        Assert.Equal(("s0 s1", SegmentKind.Landing), (ShotsOf(plan), plan.Segments[^1].Kind));
    }

    [Fact]
    public void AgentOfRelease1_IsSentItsWholePlanOnce()
    {
        var bench = new Bench(FiveSorties);
        bench.Puppets["red"].Features = null;

        bench.To(320);

        Assert.Equal("s0 s1 s2 s3 s4", ShotsOf(Assert.Single(bench.Sent.OfType<FlightPlan>())));
    }

    private static string ShotsOf(FlightPlan plan) => string.Join(' ', plan.Shots.Select(cue => cue.Shot.Id));

    private static string Each(int count, Func<int, string> entry) => string.Join(", ", Enumerable.Range(0, count).Select(entry));
}
