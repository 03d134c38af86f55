using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;

namespace Cinefleet.Tests.Shots;

public sealed class ShotGeometryTests
{
    private static readonly TargetFrame Northbound = new(new(100, 200, 3), Math.PI / 2);

    private static readonly Shot Flyby = new("flyby", ShotType.Flyby, 20)
    {
        TargetId = "rider",
        LookAtTarget = "rider",
        Offset = new(new(-10, 10), Ramp.Steady(6), Ramp.Steady(7)),
    };

    [Theory]
    [InlineData(-5, 190)]
    [InlineData(10, 200)]
    [InlineData(25, 210)]
    public void AnOffset_IsInTheTargetsFrame_AndHoldsBeyondItsEnds(double elapsedS, double north) =>
        AssertNear(new(94, north, 10), Flyby.PositionAt(elapsedS, Northbound));

    [Theory]
    [InlineData(0, 100, 210)]
    [InlineData(5, 90, 200)]
    [InlineData(10, 100, 190)]
    public void AnOrbit_CountsFromAheadTowardsTheLeft(double elapsedS, double east, double north)
    {
        var orbit = new Shot("orbit", ShotType.Orbit, 10) { Orbit = new(Ramp.Steady(10), new(0, 180), Ramp.Steady(5)) };

        AssertNear(new(east, north, 8), orbit.PositionAt(elapsedS, Northbound));
    }

    [Fact]
    public void TheCamera_LooksAtTheBodyAndNotTheFeet()
    {
        var bearing = Flyby.BearingAt(10, Flyby.PositionAt(10, Northbound), Northbound, Northbound.Position);

        Assert.Equal(0, bearing.DegreesFrom(new(90, -45)), 1e-5);
    }

    [Theory]
    [InlineData(true, 20)]
    [InlineData(false, 110)]
    public void APan_IsFromNorthOrFromTheDirectionOfTravel(bool fromNorth, double yawDeg)
    {
        var eastwards = new Shot("pan", ShotType.FlyThrough, 10)
        {
            Track = new([new(0, new(0, 0, 10)), new(10, new(40, 0, 10))]),
            PanTilt = new(new(0, 40), new(-10, -30), fromNorth),
        };

        Assert.Equal(0, eastwards.BearingAt(5, default, default, default).DegreesFrom(new(yawDeg, -20)), 1e-5);
    }

    [Fact]
    public void RoundASquareCorner_TheForecastFollowsTheShotAndNeverJumps()
    {
        var route = new Route([Enu.Zero, new(100, 0, 0), new(100, 100, 0)], 20);
        var rider = new Target("rider", route, Pace.Steady(0, route.LengthM, 5));

        var path = Flyby.ForecastPath(10, rider);

        Assert.Equal((10, 30), (path.StartS, path.EndS));
        Assert.All(Enumerable.Range(0, 80).Select(i => i * 0.25), elapsedS =>
        {
            Assert.InRange(path.At(10 + elapsedS).DistanceTo(Flyby.PositionAt(elapsedS, rider.FrameAt(10 + elapsedS))), 0, 0.031);
            Assert.InRange(path.VelocityAt(10 + elapsedS).Length, 1, 8);
        });
    }

    private static void AssertNear(Enu expected, Enu actual) =>
        Assert.True(expected.DistanceTo(actual) < 1e-9, $"{actual} is not {expected}");
}
