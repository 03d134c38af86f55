using Cinefleet.Geometry;

namespace Cinefleet.Tests.Geometry;

public sealed class TrajectoryTests
{
    private static readonly Trajectory Corner = new([new(10, new(0, 0, 0)), new(20, new(50, 0, 0)), new(30, new(50, 20, 10))]);

    [Fact]
    public void BetweenPoints_ItIsStraightAndEven()
    {
        Assert.Equal(new(50, 10, 5), Corner.At(25));
        Assert.Equal(new(0, 2, 1), Corner.VelocityAt(20));
    }

    [Fact]
    public void BeyondItsEnds_ItStandsStill()
    {
        Assert.Equal((Corner.First, Corner.Last), (Corner.At(0), Corner.At(99)));
        Assert.Equal((Enu.Zero, Enu.Zero), (Corner.VelocityAt(0), Corner.VelocityAt(99)));
    }

    [Fact]
    public void ASlice_KeepsTheCornersWithinIt() =>
        Assert.Equal([new(15, new(25, 0, 0)), new(20, new(50, 0, 0)), new(25, new(50, 10, 5))], Corner.Slice(15, 25).Points);

    [Fact]
    public void Simplifying_KeepsAChangeOfSpeedOnAStraightLine()
    {
        var path = new Trajectory([new(0, Enu.Zero), new(1, new(1, 0, 0)), new(2, new(2, 0, 0)), new(3, new(10, 0, 0))]);

        Assert.Equal([0, 2, 3], path.Simplified(0.1).Points.Select(point => point.T));
    }

    [Fact]
    public void Simplifying_NeverMovesAnInstantByMoreThanTheTolerance()
    {
        var path = new Trajectory([.. Enumerable.Range(0, 500)
            .Select(i => new TimedPoint(i * 0.1, new(20 * Math.Cos(i * 0.01), 20 * Math.Sin(i * 0.013), 0)))]);

        var simple = path.Simplified(0.05);

        Assert.InRange(simple.Points.Length, 3, 100);
        Assert.All(path.Points, point => Assert.InRange(simple.At(point.T).DistanceTo(point.Position), 0, 0.05));
    }

    [Theory]
    [InlineData(0, 1, 0, 0, 0)]
    [InlineData(1, 0, -1, 90, -45)]
    [InlineData(-1, -1, 0, -135, 0)]
    public void ABearing_IsACompassYawAndAPitch(double east, double north, double up, double yawDeg, double pitchDeg)
    {
        var bearing = Bearing.Along(new(east, north, up));

        Assert.Equal(yawDeg, bearing.YawDeg, 1e-9);
        Assert.Equal(pitchDeg, bearing.PitchDeg, 1e-9);
    }
}
