using Cinefleet.Coordinator.Files.Routes;
using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Tests.Files;

public sealed class RouteSmoothingTests
{
    [Theory]
    [InlineData(1.4)]
    [InlineData(4)]
    [InlineData(10)]
    public void JitterAlongAStraightRoad_LeavesTheCameraSteady(double speedMps)
    {
        var (fixes, times) = Recorded(t => speedMps * t, 300);

        var (points, pace) = RouteSmoothing.Of(fixes, times);

        var raw = new Target(
            "",
            new(fixes, 20),
            new([.. times.Zip(Series.Running(fixes, (a, b) => a.Flat.DistanceTo(b.Flat)), (t, m) => new Milestone(t, m))]));
        var smooth = new Target("", new(points, 20), pace!);
        Assert.InRange(smooth.Route.LengthM / (speedMps * 300), 0.99, 1.02);
        Assert.InRange(Accelerations(smooth).Max(), 0, 1.5);
        Assert.InRange(Accelerations(raw).Max(), 5, double.MaxValue);
    }

    [Fact]
    public void ReceiverAtRest_AddsNoDistanceAndDoesNotSpinTheCamera()
    {
        var (fixes, times) = Recorded(t => 6 * (Math.Min(t, 50) + Math.Max(0, t - 250)), 300);

        var (points, pace) = RouteSmoothing.Of(fixes, times);

        var target = new Target("", new(points, 20), pace!);
        Assert.InRange(target.Route.LengthM, 590, 615);
        Assert.All(Enumerable.Range(60, 180), t => Assert.InRange(target.FrameAt(t).Position.DistanceTo(new(300, 0, 0)), 0, 4));
        Assert.All(Enumerable.Range(10, 280), t => Assert.InRange(target.FrameAt(t).CourseRad, -0.3, 0.3));
    }

    [Fact]
    public void DrawnCorner_IsRoundedButKeepsItsEndsAndSides()
    {
        var (points, pace) = RouteSmoothing.Of([new(0, 0, 0), new(500, 0, 20), new(500, 500, 20)], null);

        Assert.Null(pace);
        Assert.Equal(0, points[0].Length + points[^1].DistanceTo(new(500, 500, 20)), 6);
        Assert.All(points, point => Assert.InRange(Math.Min(Math.Abs(point.North), Math.Abs(point.East - 500)), 0, 2.5));
        Assert.InRange(points.Length, 5, 30);
    }

    [Theory]
    [InlineData(0.01, 0.1)]
    [InlineData(3, 2)]
    [InlineData(400_000, 500_000)]
    public void VeryShortOrVeryLongRoute_KeepsItsLengthAndTime(double lengthM, double seconds)
    {
        var (points, pace) = RouteSmoothing.Of([default, new(lengthM, 0, 0)], [0, seconds]);

        Assert.Equal(lengthM, points[^1].East, 4);
        Assert.Equal(seconds, pace!.Milestones[^1].T, 4);
        Assert.Equal(lengthM, pace.Milestones[^1].DistanceM, 4);
    }

    [Fact]
    public void PublicRide_StaysOnItsFixesAndKeepsItsHills()
    {
        var ride = RouteFile.Read(Given.Shared("gpx/garmin-connect-cycling.gpx"));
        var frame = new LocalFrame(ride.Start);

        var local = ride.ToLocal(frame);

        var target = new Target("", new(local.Points, 15), local.Pace!);
        var misses = ride.Points
            .Select(fix => target
                .FrameAt(fix.TimeS!.Value)
                .Position.DistanceTo(frame.ToLocal(new(fix.LatDeg, fix.LonDeg, fix.AmslM!.Value))))
            .Order()
            .ToArray();
        Assert.InRange(target.Route.LengthM / 5769, 0.97, 1.006);
        Assert.InRange(misses[misses.Length / 2], 0, 1.5);
        Assert.Equal(ride.Points.Max(fix => fix.AmslM!.Value) - ride.Start.AmslM, local.Points.Max(point => point.Up), 1.5);
    }

    // One fix a second, with a metre of noise in each that owes nothing to the last: worse than any real receiver.
    private static (Enu[] Fixes, double[] Times) Recorded(Func<double, double> eastAt, int seconds)
    {
        var random = new Random(6);
        double[] times = [.. Enumerable.Range(0, seconds + 1).Select(t => (double)t)];
        return ([.. times.Select(t => new Enu(eastAt(t) + Noise(), Noise(), Noise()))], times);

        double Noise() => Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
    }

    private static IEnumerable<double> Accelerations(Target target) => Enumerable.Range(20, 260).Select(t =>
        (target.FrameAt(t + 1).Offset(-15, 0, 8) + target.FrameAt(t - 1).Offset(-15, 0, 8)
            - (target.FrameAt(t).Offset(-15, 0, 8) * 2)).Length);
}
