using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Tests.Control;

public sealed class ForecastTests
{
    private static readonly string Yaml = Bench.Yaml.Replace("start: 30", "at_distance: 240");

    [Theory]
    [InlineData(2.0, 0, 110, "rider is running late")]
    [InlineData(4.5, 0, 60, "rider is running early")]
    [InlineData(2.0, 3600, 110, "rider is running late")]
    public void TargetThatChangesPace_MovesTheShotsThatWaitForIt(
        double speedMps, double receiverAheadS, double startS, string cause)
    {
        var bench = Ride(t => t < 20 ? 3 * t : 60 + (speedMps * (t - 20)), untilS: 45, receiverAheadS);

        Assert.Equal(startS, bench.View.Shots[0].StartS, tolerance: 1.5);
        Assert.Equal(cause, bench.View.LastReplan);
        Assert.InRange(bench.Control.Replans, 1, 3);
        Assert.Equal(44 - ((60 + (speedMps * 24)) / 3), bench.Control.ViewTargets(bench.NowS)[0].LateS, tolerance: 1);
    }

    [Fact]
    public void ReceiverThatJumpsAlongTheRoute_IsNotBelieved() =>
        Assert.Equal(0, Ride(t => (3 * t) + (t is >= 20 and < 24 ? 40 : 0), untilS: 40).Control.Replans);

    [Fact]
    public void TargetThatTurnsBackDownTheSameRoad_IsNotThoughtLate()
    {
        var yaml = Yaml.Replace("[[0, 0], [900, 0]]", "[[0, 0], [60, 0], [-600, 0]]");

        Assert.Equal(0, Ride(t => 60 - Math.Abs((3 * t) - 60), untilS: 50, yaml: yaml).Control.Replans);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(30, true)]
    public void TargetFarFromWhereItWasExpected_IsOffItsRouteOnlyIfItIsNearNoPartOfIt(double northM, bool offRoute)
    {
        var route = string.Join(", ", Enumerable.Range(0, 10).Select(i => $"[{100 * i}, {i % 2}]"));
        var bench = Ride(t => 3 * t, untilS: 5, yaml: Yaml.Replace("[0, 0], [900, 0]", route));
        var place = new LocalFrame(bench.Control.Schedule.Mission.Origin!.Value).ToGeo(new(500, northM, 0));

        bench.To(5.3).Hear(new TargetFix("rider", bench.Control.EpochS!.Value + 5, place.LatDeg, place.LonDeg));

        Assert.Equal(offRoute, bench.Control.ViewTargets(bench.NowS)[0].OffRoute);
    }

    [Fact]
    public void TargetThatStops_IsNotReplannedForAtEveryFix()
    {
        var bench = Ride(t => 3 * Math.Min(t, 20), untilS: 70);

        Assert.InRange(bench.Control.Replans, 2, 7);
        Assert.InRange(bench.View.Shots[0].StartS, 125, 145);
    }

    [Fact]
    public void ShotThatHasBegun_StaysWhenItsTargetSlows()
    {
        var bench = Ride(t => t < 85 ? 3 * t : 255 + (t - 85), untilS: 100);

        Assert.NotEqual(0, bench.Control.Replans);
        Assert.Equal(80, bench.View.Shots[0].StartS);
    }

    [Fact]
    public void TargetJustLateOutOfAStatedStop_IsNotThoughtToBeRacing()
    {
        var stated = new Pace([new(0, 0), new(100, 500), new(400, 500), new(500, 1000)]);
        Milestone[] passed = [.. Enumerable.Range(395, 11).Select(t => new Milestone(t, stated.DistanceAt(t - 2)))];

        Assert.Equal(502, PaceForecast.Of(passed, stated, stated).TimeAt(1000), tolerance: 0.5);
    }

    [Fact]
    public void NewForecast_NeverGoesBackAndEndsAtTheFinish()
    {
        var stated = new Pace([new(10, 0), new(100, 500), new(130, 500), new(400, 2000)]);
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            var (distanceM, speedMps, t) = (10.0 * random.Next(201), random.Next(-2, 30), 900 * random.NextDouble());
            Milestone[] passed =
                [.. Enumerable.Range(-5, 6).Select(i => new Milestone(t + i, Math.Clamp(distanceM + (i * speedMps), 0, 2000)))];

            var pace = PaceForecast.Of(passed, stated, stated);

            Assert.All(pace.Milestones.Zip(pace.Milestones[1..]), leg =>
                Assert.True(leg.Second.T > leg.First.T && leg.Second.DistanceM >= leg.First.DistanceM));
            Assert.Equal(distanceM, pace.DistanceAt(t), tolerance: 1e-6);
            Assert.Equal(2000, pace.Milestones[^1].DistanceM);
        }
    }

    [Theory]
    [InlineData(600, 600)]
    [InlineData(400, 400)]
    [InlineData(900, 600)]
    public void Drain_IsLearntFromAWholePercentGaugeAndNeverPlannedAboveStated(double trueS, double plannedS)
    {
        var gauge = new DrainEstimator(600, 600);

        for (var t = 0.0; t < 0.6 * trueS; t += 0.1)
        {
            // The gauge corrects itself by a tenth on the way.
            gauge.Hear(t, airborne: true, Math.Floor(100 * (0.997 - (t / trueS) - (t > 100 ? 0.1 : 0))) / 100);
        }

        Assert.Equal(trueS, gauge.EnduranceS, tolerance: 0.02 * trueS);
        Assert.Equal(plannedS, gauge.ForPlanningS, tolerance: 0.02 * plannedS);
    }

    private static Bench Ride(Func<double, double> distanceAt, double untilS, double receiverAheadS = 0, string? yaml = null)
    {
        var bench = new Bench(yaml ?? Yaml).To(0);
        var frame = new LocalFrame(bench.Control.Schedule.Mission.Origin!.Value);
        for (var t = 0; t < untilS; t++)
        {
            var place = frame.ToGeo(new(distanceAt(t), 0, 0));
            bench.To(t + 0.3).Hear(
                new TargetFix("rider", bench.Control.EpochS!.Value + t + receiverAheadS, place.LatDeg, place.LonDeg)
                {
                    AccuracyM = 0.5,
                });
        }

        return bench.Run(1);
    }
}
