using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning.Motion;

public sealed class MotionModelTests
{
    private static readonly string[] AnyShot = ["shots:", Hold("a", 60, 70, "50, 0, 10")];

    [Fact]
    public void NoMargins_EveryTimeIsAStraightLineAtFullSpeed()
    {
        var problem = ProblemOf(["margins: none", Pit, OneDrone, .. AnyShot]);
        var (model, pit, random) = (MotionModel.For(problem)[0], problem.BaseNamed("pit"), new Random(1));

        for (var i = 0; i < 500; i++)
        {
            var (one, other) = (Any(random, 500), Any(random, 500));
            var straightS = one.Position.DistanceTo(other.Position) / 10;
            Assert.Equal(500 - (one.Position.Length / 10), model.LatestLaunchS(pit, one), 1e-6);
            Assert.Equal(500 + (one.Position.Length / 10), model.EarliestLandingS(one, pit), 1e-6);
            Assert.Equal(one.Position.Length / 10, model.OutboundS(pit, default, one), 1e-6);
            Assert.Equal(one.Position.Length / 10, model.HomewardS(one, pit, default), 1e-6);
            Assert.True(model.CanReach(one, other with { T = 500 + straightS }));
            Assert.False(model.CanReach(one, other with { T = 500 + (0.999 * straightS) }));
        }
    }

    [Fact]
    public void FullMargins_AddTakeoffClimbAccelerationAndLanding()
    {
        var problem = ProblemOf([Pit, OneDrone, .. AnyShot]);
        var (model, pit, there) =
            (MotionModel.For(problem)[0], problem.BaseNamed("pit"), new Waypoint(100, new(200, 0, 8), Enu.Zero));

        // Up: 5 s armed, and 8 m at 2.5 m/s with 1 s for its ramps. Across: 200 m at 10 m/s with 4 s.
        // Down: 8 m at 1.5 m/s with 0.6 s, and 7 s.
        Assert.Equal(100 - (5 + 3.2 + 1) - (20 + 4), model.LatestLaunchS(pit, there), 0.15);
        Assert.Equal(100 + (20 + 4) + (5.333 + 0.6 + 7), model.EarliestLandingS(there, pit), 0.15);
    }

    [Fact]
    public void EveryPromisedTransit_IsDrawnWithinTheDronesLimits()
    {
        var (model, random, drawn) = (MotionModel.For(ProblemOf([Pit, OneDrone, .. AnyShot]))[0], new Random(2), 0);

        for (var i = 0; i < 2000; i++)
        {
            var (from, to) = (Any(random, 100), Any(random, 100 + random.Between(2, 60)));
            var path = model.Transits.Draw(from, to, default);
            Assert.Equal(model.CanReach(from, to), path is not null);
            if (path is null)
            {
                continue;
            }

            drawn++;
            Assert.Equal((from.Position, to.Position), (path.First, path.Last));
            Assert.InRange(path.VelocityAt(from.T).DistanceTo(from.Velocity), 0, 1);
            Assert.InRange(path.VelocityAt(to.T - 1e-6).DistanceTo(to.Velocity), 0, 1);
            for (var t = from.T; t + 2 < to.T; t += 0.5)
            {
                Assert.InRange(path.VelocityAt(t).Length, 0, 10.02);
                Assert.InRange(path.VelocityAt(t).Up, -1.52, 2.52);
                Assert.InRange(
                    MotionState.Through(path.At(t), path.At(t + 1), path.At(t + 2), 1).Acceleration.Flat.Length, 0, 2.9);
            }
        }

        Assert.InRange(drawn, 500, 1900);
    }

    [Fact]
    public void ZoneInTheWay_CostsTheWayRoundOutAndHome()
    {
        var problem = ProblemOf(
            [Pit, OneDrone, "no_fly: [{id: wood, polygon: [[90, -200], [110, -200], [110, 200], [90, 200]]}]", .. AnyShot]);
        var (model, pit, there) =
            (MotionModel.For(problem)[0], problem.BaseNamed("pit"), new Waypoint(200, new(200, 0, 8), Enu.Zero));

        // The way round is some 475 m.
        Assert.InRange(model.OutboundS(pit, default, there), 47.5 + 4, 60);
        Assert.InRange(model.HomewardS(there, pit, default), 47.5 + 4, 60);
    }

    [Fact]
    public void HillInTheWay_IsCrossedAtTheLeastHeight()
    {
        var planned = Of(
            Pit,
            OneDrone,
            "targets: [{id: rider, route: [[0, 0, 0], [200, 0, 40], [400, 0, 0]], speed: 5}]",
            "shots:",
            Hold("a", 120, 130, "400, 10, 10"));

        Assert.Equal(10, planned.FilmedS, 3);
        Assert.InRange(planned.Segments.SelectMany(s => s.Path.Points).Max(point => point.Position.Up), 47.9, 49);
    }

    private static Waypoint Any(Random random, double t) => new(
        t,
        new(random.Between(-150, 150), random.Between(-150, 150), random.Between(3, 30)),
        new(random.Between(-6, 6), random.Between(-6, 6), random.Next(2) * random.Between(-1.4, 2)));
}
