using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

public sealed class TargetFeedTests
{
    private static readonly string Race = Bench.Yaml
        .Replace("[[0, 0], [900, 0]], speed: 3", "[[0, 0], [3000, 0]], speed: 10")
        .Replace("start: 30", "at_distance: 1200");

    [Theory]
    [InlineData(-2, "about 2.1 s behind")]
    [InlineData(2, "about 1.9 s ahead")]
    [InlineData(-3600, "about 1:00:00 behind")]
    public void SenderWhoseClockIsOut_IsNamedBeforeTheStartUntilItIsSet(double aheadS, string amount)
    {
        var bench = Wait(new(), 12, aheadS);

        var alert = Assert.Single(AlertsOf(bench));
        Assert.Equal(("target_clock", Severity.Warning), (alert.Code, alert.Severity));
        Assert.Contains($"rider's sender is {amount}", alert.Text);
        Assert.Empty(AlertsOf(Wait(bench, 5, aheadS: 0, afterS: 3)));
    }

    [Fact]
    public void SenderIsNotBlamed_WhenADroneFindsTheCoordinatorsClockOut()
    {
        var bench = Wait(new(), 5, aheadS: 5);
        Assert.Single(AlertsOf(bench));

        bench.Hear(new Preflight("red", [new("clock", Grade.Warning, "It differs from GPS time.")]));

        bench.Control.Tick(bench.NowS + 1);
        Assert.Empty(AlertsOf(bench));
    }

    [Theory]
    [InlineData(5, 0.3)]
    [InlineData(10, 6)]
    [InlineData(30, 2)]
    public void SlowFeed_MovesTheForecastAndIsNotLostBetweenFixes(int everyS, double delayS)
    {
        var bench = new Bench(Race).To(0);
        for (var t = 0; t <= 120; t += everyS)
        {
            bench.To(t + delayS);
            Assert.True(t < 2 * everyS || AlertsOf(bench).All(alert => alert.Code == "slow_feed"));
            var distanceM = t < 45 ? 10 * t : 450 + (7.5 * (t - 45));
            var fix = Fix(bench, Math.Floor(bench.Control.EpochS!.Value + t), distanceM);
            bench.Hear(fix with { WholeSeconds = true, GpsTime = true });
        }

        Assert.Equal(145, bench.Run(1).View.Shots[0].StartS, tolerance: 3);
        Assert.Equal("rider is running late", bench.View.LastReplan);
        Assert.EndsWith("may miss it: chase, side.", Assert.Single(AlertsOf(bench)).Text);
        Assert.Contains(AlertsOf(bench.Run((2 * everyS) + 5)), alert => alert.Code == "target_lost");
    }

    [Fact]
    public void SlowFeedForWideShots_IsNoWarning()
    {
        var bench = new Bench(Bench.Yaml.Replace("duration: 30}", "duration: 30, height: 45}").Replace("left: 15", "left: 50"));
        for (var sent = 0; sent < 4; sent++)
        {
            bench.Run(10).Hear(Fix(bench, Bench.UtcAtZeroS + bench.TrueS - 0.3, 0));
        }

        var alert = Assert.Single(AlertsOf(bench.Run(9)));
        Assert.Equal(("slow_feed", Severity.Info), (alert.Code, alert.Severity));
    }

    [Fact]
    public void WholeSecondStamps_DoNotMakeATargetEarly()
    {
        var bench = new Bench(Race).To(0);
        var epochS = bench.Control.EpochS!.Value;
        for (var stampS = Math.Ceiling(epochS); stampS < epochS + 20; stampS++)
        {
            var t = stampS + 0.6 - epochS;
            bench.To(t + 0.3).Hear(Fix(bench, stampS, 10 * t) with { WholeSeconds = true });
        }

        Assert.Equal(0, bench.Control.ViewTargets(bench.NowS)[0].LateS, tolerance: 0.1);
    }

    private static Alert[] AlertsOf(Bench bench) => Array.FindAll(bench.View.Alerts, alert => alert.Subject == "rider");

    private static Bench Wait(Bench bench, int forS, double aheadS, double afterS = 0)
    {
        bench.Run(afterS);
        for (var t = 0; t < forS; t++)
        {
            bench.Run(1).Hear(Fix(bench, Bench.UtcAtZeroS + bench.TrueS - 0.35 + aheadS, 0));
        }

        return bench.Run(0.5);
    }

    private static TargetFix Fix(Bench bench, double utcS, double eastM)
    {
        var place = new LocalFrame(bench.Control.Schedule.Mission.Origin!.Value).ToGeo(new(eastM, 0, 0));
        return new("rider", utcS, place.LatDeg, place.LonDeg) { AccuracyM = 2 };
    }
}
