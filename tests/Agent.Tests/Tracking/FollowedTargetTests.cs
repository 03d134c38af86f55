using Cinefleet.Agent.Tracking;
using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Agent.Tests.Tracking;

public sealed class FollowedTargetTests
{
    private static readonly LocalFrame Frame = new(new(42.5, 1.5, 0));
    private static readonly Route Straight = new([new(0, 0, 0), new(2000, 0, 0)], turnDistanceM: 10);
    private static readonly Pace Steady = Pace.Steady(0, 2000, 10);

    /// <summary>Eight legs of 150 m, joined by hairpins of 12 m radius.</summary>
    private static readonly Route Hairpins = new(
        [
            .. from leg in Enumerable.Range(0, 8)
               from step in Enumerable.Range(0, 9)
               let turnRad = Math.PI * step / 8
               let outM = 75 + (12 * Math.Sin(turnRad))
               select new Enu(leg % 2 == 0 ? outM : -outM, (24 * leg) - (12 * Math.Cos(turnRad)), 0),
        ],
        turnDistanceM: 10);

    [Fact]
    public void ThroughHairpins_TheRouteLessensTheWorstErrorOfARiderWhoKeepsToIt() => Assert.All(
        [Riding.AsForecast, Riding.Bold],
        riding => Assert.InRange(ErrorsM(riding, byRoute: true).Max() / ErrorsM(riding, byRoute: false).Max(), 0, 2.0 / 3));

    [Fact]
    public void ThroughHairpins_TheRouteDoesNoHarm_HoweverTheRiderRides() => Assert.All(
        Riding.All,
        riding => Assert.InRange(Ride.Rms(ErrorsM(riding, byRoute: true)) / Ride.Rms(ErrorsM(riding, byRoute: false)), 0, 1.05));

    /// <summary>These bounds are what it does, with a little room.</summary>
    [Theory]
    [InlineData("As forecast", 0.6, 1.5)]
    [InlineData("Cuts corners", 0.6, 2.6)]
    [InlineData("Faster, brakes late", 0.8, 3.7)]
    [InlineData("Stops dead", 0.7, 6.2)]
    [InlineData("Slower, brakes early", 0.5, 1.6)]
    [InlineData("Leaves the route", 0.6, 2.2)]
    public void ThroughHairpins_TheErrorGetsNoWorse(string riding, double rmsM, double worstM)
    {
        var errorsM = ErrorsM(Riding.All.Single(one => one.Name == riding), byRoute: true);

        Assert.InRange(Ride.Rms(errorsM), 0, rmsM);
        Assert.InRange(errorsM.Max(), 0, worstM);
    }

    [Theory]
    [InlineData(2, 0, 1)]
    [InlineData(7.5, 0, 0.5)]
    [InlineData(12, 0, 0)]
    [InlineData(2, 4, 0)]
    public void Route_IsTrustedLessAsTheTargetLeavesIt(double leftM, double leavingMps, double trust)
    {
        var filter = new RouteFilter(Straight);

        filter.Update(Seen(5, new(50, leftM), new(10, leavingMps)), nearM: 50, Steady, missionS: 5);

        Assert.Equal(trust, filter.Trust, tolerance: 0.01);
    }

    [Fact]
    public void TargetOffItsRoute_IsFollowedWhereItGoesAndTakenUpAgain()
    {
        var target = new FollowedTarget("rider", Straight, isVirtual: false);
        for (var t = 0; t < 10; t++)
        {
            target.Update(t, Seen(t, new(100, 20 + (8 * t)), new(0, 8)), Steady, epochS: 0);
        }

        Assert.Equal(0, target.FrameIn(1, Steady, 0).Position.Flat.DistanceTo(new(100, 100)), tolerance: 0.01);

        for (var t = 60; t < 63; t++)
        {
            target.Update(t, Seen(t, new(10 * t, 0), new(10, 0)), Steady, epochS: 0);
        }

        Assert.Equal(630, target.FrameIn(1, Steady, 0).DistanceM, tolerance: 0.1);
    }

    [Theory]
    [InlineData(false, 330)]
    [InlineData(true, 300)]
    public void UnseenTarget_KeepsItsLeadUnlessASlowFeedMovesTheForecast(bool heardSlowly, double distanceM)
    {
        var target = new FollowedTarget("rider", Straight, isVirtual: false);
        target.Update(10, Seen(10, new(130, 0), new(10, 0)), Steady, epochS: 0);

        target.Update(30, null, Steady, epochS: 0, heardSlowly);

        Assert.Equal(distanceM, target.FrameIn(0, Steady, 0).DistanceM, tolerance: 0.01);
        Assert.True(target.IsUnseen);
        Assert.Equal(!heardSlowly, target.IsLost);
    }

    private static double[] ErrorsM(Riding riding, bool byRoute)
    {
        var road = new RoadRide(Hairpins);
        var ride = new Ride(Frame, road.Ridden(riding), smooth: false);
        var follower = byRoute ? ride.Tracker(Hairpins, road.Forecast()) : ride.Tracker();
        return [.. ride.Errors(follower, seed: 1).Select(error => error.ErrorM)];
    }

    private static TargetEstimate Seen(double t, Flat position, Flat velocity) =>
        new(position, velocity, default, null, velocity.CourseRad, 0.3) { LastFix = new(t, position, 0.3, velocity, 0.15, null) };
}
