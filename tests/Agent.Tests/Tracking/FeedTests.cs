using Cinefleet.Agent.Tests.Flight;
using Cinefleet.Agent.Tracking;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Tests.Tracking;

/// <summary>A rider who goes east at 15 m/s, with senders of every quality.</summary>
public sealed class FeedTests
{
    private const double EpochUtcS = 1_800_000_000;
    private const double RiderMps = 15;

    private static readonly LocalFrame Frame = new(new(37.2, -5.88, 30));

    private readonly TargetTrackers trackers = new(Frame, ["rider"]);
    private readonly Random random = new(1);

    [Theory]
    [InlineData(0.05, 1, 0)]
    [InlineData(0.5, 1, 0)]
    [InlineData(0.95, 1, 0)]
    [InlineData(0, 1.37, 0)]
    [InlineData(0.6, 1, -2)]
    [InlineData(0.6, 1, 2)]
    [InlineData(0, 1.37, -2)]
    public void WholeSecondStamps_CostNoMoreThanTheDelayIsMisjudged(double firstS, double everyS, double clockAheadS)
    {
        for (var t = firstS; t < 90; t += everyS)
        {
            var fix = Fix(t) with { UtcS = Math.Floor(EpochUtcS + t + clockAheadS), WholeSeconds = true, AccuracyM = 2 };
            Send(t + 0.2 + (0.2 * random.NextDouble()), fix);
            Send(t + 0.7, fix);
            if (t > 20)
            {
                Assert.InRange(ErrorM(t + 0.8), 0, 3);
            }
        }
    }

    [Theory]
    [InlineData(-2.5, 1)]
    [InlineData(-2, 1)]
    [InlineData(-2, 0.1)]
    [InlineData(-1, 1)]
    [InlineData(2, 1)]
    public void ClockThatIsOut_IsCorrectedInTenSeconds(double clockAheadS, double everyS)
    {
        for (var t = 0.0; t < 60; t += everyS)
        {
            var arrivalS = t + 0.25 + (0.1 * random.NextDouble());
            Send(arrivalS, Fix(t) with { UtcS = EpochUtcS + t + clockAheadS });
            if (t >= 10)
            {
                Assert.InRange(ErrorM(arrivalS), 0, 1.5);
            }
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void SteadyDelayOfASenderThatVouchesForItsClock_IsDelay(double delayS)
    {
        for (var t = 0; t <= 30; t++)
        {
            Send(t + delayS, Fix(t) with { GpsTime = true });
        }

        Assert.InRange(ErrorM(30 + delayS), 0, 0.1);
    }

    [Theory]
    [InlineData(0.1, 0.15)]
    [InlineData(0.3, 1)]
    [InlineData(0.1, 4)]
    [InlineData(0, 10)]
    public void BeaconOnABadLink_ReachesItsTrackerUntouched(double loss, double delayS)
    {
        var bare = new TargetTracker();
        var arrivals =
            from t in Enumerable.Range(0, 5000)
            where random.NextDouble() >= loss && t % 200 is < 50 or >= 60
            let leavesS = t % 500 is > 300 and < 420 ? t - (t % 500) + 420 : t + 0.3
            let nowS = leavesS + (delayS * (0.2 + (random.NextDouble() * (random.Next(50) == 0 ? 9.8 : 0.8))))
            orderby nowS
            select (nowS, Fix(t));

        foreach (var (nowS, fix) in arrivals)
        {
            Send(nowS, fix);
            bare.Add(new(nowS, EpochUtcS + nowS), Measurement.Of(fix, Frame)!.Value);

            Assert.Equal(bare.Estimate(nowS), trackers.Estimate("rider", nowS));
            Assert.False(trackers.IsHeardSlowly("rider", nowS));
        }
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(5, true)]
    [InlineData(30, false)]
    public void SlowFeed_SteersNothingUntilItQuickens(int everyS, bool isPhone)
    {
        var t = 0;
        for (var sent = 1; sent <= 10; sent++, t += everyS)
        {
            Send(t + 0.3, Fix(t) with { WholeSeconds = isPhone });
            if (sent >= (isPhone ? 2 : 4))
            {
                Assert.Null(trackers.Estimate("rider", t + 0.3));
                Assert.True(trackers.IsHeardSlowly("rider", t + (2 * everyS) + 1));
                Assert.False(trackers.IsHeardSlowly("rider", t + (2 * everyS) + 6));
            }
        }

        foreach (var quickS in Enumerable.Range(t, 4))
        {
            Send(quickS + 0.3, Fix(quickS) with { WholeSeconds = isPhone });
        }

        Assert.InRange(ErrorM(t + 3.5), 0, 1);
    }

    [Fact]
    public void DroneWithASlowFeed_FliesTheForecastAndRaisesNoFault()
    {
        var bench = new FlightBench { Rider = t => (t + 0.1) % 5 < 0.5 ? Field.RiderAt(t) + new Enu(0, 8, 0) : null };
        bench.Started().RunTo(27);
        bench.Said.Clear();

        bench.RunTo(45);

        Assert.DoesNotContain(bench.Said.OfType<Telemetry>(), report => report.Faults.Contains(FaultCodes.TargetLost));
        Assert.InRange(bench.Aircraft.Position.DistanceTo(Field.RiderAt(45) + new Enu(-10, 0, 8)), 0, 2);
    }

    private static TargetFix Fix(double t)
    {
        var place = Frame.ToGeo(new(RiderMps * t, 0, 0));
        return new("rider", EpochUtcS + t, place.LatDeg, place.LonDeg) { AccuracyM = 0.3, EastMps = RiderMps, NorthMps = 0 };
    }

    private void Send(double nowS, TargetFix fix) => trackers.Add(nowS, EpochUtcS + nowS, fix);

    private double ErrorM(double nowS) =>
        Assert.NotNull(trackers.Estimate("rider", nowS)).Position.DistanceTo(new(RiderMps * nowS, 0));
}
