using Cinefleet.Agent.Tracking;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Tests.Tracking;

public sealed class TargetTrackersTests
{
    private const double EpochUtcS = 1_800_000_000;
    private const double DelayS = 0.3;

    private static readonly LocalFrame Frame = new(new(37.2, -5.88, 30));

    private readonly TargetTrackers trackers = new(Frame, ["rider"]);

    [Fact]
    public void FirstFixes_GiveNoEstimateUntilThreeAgree()
    {
        RideEast(0, 1);
        Assert.Null(Estimate(1.5));

        RideEast(2, 2);
        AssertNear(new(20, 0), 2.5, 0.05);
    }

    [Fact]
    public void UnknownTarget_IsIgnored()
    {
        Send(0, Fix(0, default, default) with { TargetId = "stranger" });

        Assert.Null(trackers.Estimate("stranger", 0));
    }

    [Fact]
    public void ShuffledAndRepeatedFixes_GiveTheSameEstimateAsOrderedOnes()
    {
        var random = new Random(1);
        var fixes = Enumerable.Range(0, 9).Select(t => Fix(t, new(8 * t, random.NextDouble()), new(8, 0))).ToArray();
        var ordered = new TargetTrackers(Frame, ["rider"]);
        Array.ForEach(fixes, fix => ordered.Add(fix.UtcS - EpochUtcS + DelayS, fix.UtcS + DelayS, fix));

        var newest = 0;
        foreach (var t in (int[])[0, 1, 2, 2, 3, 6, 4, 5, 4, 8, 7, 6, 0])
        {
            newest = Math.Max(newest, t);
            Send(newest + DelayS, fixes[t]);
        }

        AssertNear(ordered.Estimate("rider", 9)!.Value.Position, 9, 1e-4);
    }

    [Fact]
    public void TwoOutliers_AreRejected()
    {
        RideEast(0, 9);
        RideEast(10, 11, northM: 60);
        AssertNear(new(92, 0), 11.5, 0.1);

        RideEast(12, 12);
        RideEast(13, 13, northM: 60);
        AssertNear(new(108, 0), 13.5, 0.1);
    }

    [Fact]
    public void TrueJump_IsFollowedAfterThreeFixes()
    {
        RideEast(0, 9);
        RideEast(10, 12, northM: 200);

        AssertNear(new(100, 200), 12.5, 0.1);
    }

    [Fact]
    public void Reflection_OfAFewSeconds_IsNotFollowed_ButOneThatLastsIs()
    {
        RideEast(0, 9);
        RideEast(10, 13, northM: 40);
        AssertNear(new(108, 0), 13.5, 0.1);

        RideEast(14, 16, northM: 40);
        AssertNear(new(132, 40), 16.5, 0.1);
    }

    [Fact]
    public void Gap_CoastsThenLosesThenFindsAgain()
    {
        RideEast(0, 9);
        AssertNear(new(108, 0), 13.5, 0.1);
        Assert.True(Estimate(13.5)!.Value.SigmaM > 3 * Estimate(9.5)!.Value.SigmaM);
        Assert.Null(Estimate(14.1));

        RideEast(20, 22);
        AssertNear(new(180, 0), 22.5, 0.1);
    }

    [Fact]
    public void StoppedTarget_KeepsItsCourse()
    {
        var random = new Random(2);
        Flat Noise(double sigma) => new Flat(Ride.Gaussian(random), Ride.Gaussian(random)) * sigma;
        for (var t = 0; t < 300; t++)
        {
            var brakingS = Math.Clamp(t - 10, 0, 4);
            var northM = (8 * Math.Min(t, 14)) - (brakingS * brakingS);
            Send(t + DelayS, Fix(t, new Flat(0, northM) + Noise(0.3), new Flat(0, 8 - (2 * brakingS)) + Noise(0.15)));
            if (t >= 2)
            {
                Assert.InRange(Estimate(t + 1.2)!.Value.CourseRad!.Value, (Math.PI / 2) - 0.3, (Math.PI / 2) + 0.3);
            }
        }
    }

    [Theory]
    [InlineData(true, 4.0)]
    [InlineData(false, null)]
    public void Height_IsGivenOnlyByRtk(bool rtk, double? upM)
    {
        RideEast(0, 5, change: fix => fix with { AmslM = 34, Rtk = rtk });
        Assert.Equal(upM, Estimate(5.5)!.Value.UpM);

        RideEast(6, 9, change: fix => fix with { AmslM = 50 });
        Assert.Null(Estimate(9.5)!.Value.UpM);
    }

    [Theory]
    [InlineData(18)]
    [InlineData(-18)]
    [InlineData(-EpochUtcS)]
    public void SenderClockPlainlyWrong_IsTimedByArrival(double wrongS)
    {
        RideEast(0, 9, change: fix => fix with { UtcS = fix.UtcS + wrongS });

        AssertNear(new(80, 0), 10, 0.5);
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(4)]
    [InlineData(-18)]
    public void SenderClockSteps_TrackingCarriesOn(double stepS)
    {
        RideEast(0, 9);
        for (var t = 10; t < 20; t++)
        {
            RideEast(t, t, change: fix => fix with { UtcS = fix.UtcS + stepS });
            AssertNear(new(8 * (t + 1), 0), t + 1, 0.5);
        }
    }

    [Fact]
    public void NoAircraftUtc_IsTimedByTheQuickestFix()
    {
        for (var t = 0; t < 10; t++)
        {
            trackers.Add(t + (t % 2 == 0 ? DelayS : 0.9), null, Fix(t, new(8 * t, 0), new(8, 0)));
        }

        AssertNear(new(80, 0), 10, 0.6);
    }

    [Fact]
    public void BacklogAfterAnOutage_IsNotTakenForThePresent()
    {
        RideEast(0, 9);
        for (var t = 10; t < 20; t++)
        {
            Send(t + 12, Fix(t, new(8 * t, 0), new(8, 0)));
            Assert.Null(Estimate(t + 12));
        }
    }

    [Fact]
    public void PhoneThatAlwaysReportsZeroSpeed_IsFollowedByPosition()
    {
        RideEast(0, 9, change: fix => fix with { EastMps = 0, NorthMps = 0 });

        AssertNear(new(80, 0), 10, 0.3);
    }

    [Fact]
    public void SteadyBend_IsForeseenBetterThanByStraightLines()
    {
        static Flat At(double t) => Flat.Towards(t / 4) * 32;
        for (var t = 0; t <= 20; t++)
        {
            Send(t + DelayS, Fix(t, At(t), At(t).TurnedLeft() * 0.25));
        }

        // Going straight on from a perfect fix would miss by 1.7 m.
        AssertNear(At(21.3), 21.3, 0.8);
    }

    [Fact]
    public void AbsurdValues_NeverReachTheEstimate()
    {
        double[] absurd = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1e300, -1e300];
        Func<TargetFix, double, TargetFix>[] spoilers =
        [
            (f, x) => f with { UtcS = x }, (f, x) => f with { LatDeg = x }, (f, x) => f with { LonDeg = x },
            (f, x) => f with { AccuracyM = x }, (f, x) => f with { EastMps = x }, (f, x) => f with { SpeedAccuracyMps = x },
            (f, x) => f with { AmslM = x, Rtk = true },
        ];
        RideEast(0, 4);
        var t = 5;
        foreach (var (spoil, value) in spoilers.SelectMany(spoil => absurd.Select(value => (spoil, value))))
        {
            RideEast(t, t, change: fix => spoil(fix, value));
            RideEast(t + 1, t + 1);
            t += 2;
            AssertNear(new(8 * t, 0), t, 0.1);
            Assert.Null(Estimate(t)!.Value.UpM);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void GarminRide_BeatsAConstantVelocityFilter(bool smooth)
    {
        var ride = Ride.Read(Repository.Reference("files/gpx/garmin-connect-cycling.gpx"), smooth);

        var (rmsM, holdRmsM) = ride.Score(ride.Tracker(), seed: 7);

        Assert.InRange(rmsM / holdRmsM, 0, 0.16);
    }

    private static TargetFix Fix(double t, Flat position, Flat velocity)
    {
        var place = Frame.ToGeo(position.AtHeight(0));
        return new("rider", EpochUtcS + t, place.LatDeg, place.LonDeg)
        {
            AccuracyM = 0.3,
            EastMps = velocity.East,
            NorthMps = velocity.North,
            SpeedAccuracyMps = 0.15,
        };
    }

    private void RideEast(int fromS, int toS, double northM = 0, Func<TargetFix, TargetFix>? change = null)
    {
        for (var t = fromS; t <= toS; t++)
        {
            var fix = Fix(t, new(8 * t, northM), new(8, 0));
            Send(t + DelayS, change?.Invoke(fix) ?? fix);
        }
    }

    private void Send(double nowS, TargetFix fix) => trackers.Add(nowS, EpochUtcS + nowS, fix);

    private TargetEstimate? Estimate(double nowS) => trackers.Estimate("rider", nowS);

    private void AssertNear(Flat expected, double nowS, double withinM) =>
        Assert.InRange(Assert.NotNull(Estimate(nowS)).Position.DistanceTo(expected), 0, withinM);
}
