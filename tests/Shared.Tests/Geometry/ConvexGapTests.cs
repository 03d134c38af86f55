using Cinefleet.Geometry;

namespace Cinefleet.Tests.Geometry;

public sealed class ConvexGapTests
{
    [Fact]
    public void SkewSegments_AreAsFarApartAsTheirHeights()
    {
        var gap = ConvexGap.Between([new(-10, 0, 7), new(10, 0, 7)], [new(3, -20, 2), new(3, 20, 2)]);

        Assert.Equal(5, gap.DistanceM, tolerance: 1e-3);
        Assert.Equal(1, gap.Away.Up, tolerance: 1e-3);
    }

    [Fact]
    public void APointInABox_TouchesIt() =>
        Assert.Equal(default, ConvexGap.Between([new(1, 2, 3)], new Bounds(Enu.Zero, new(9, 9, 9)).Corners()));

    [Fact]
    public void RandomBoxes_TurnedAnyWay_AreAsFarApartAsTheirSidesSay()
    {
        var random = new Random(1);
        for (var round = 0; round < 3000; round++)
        {
            var (one, other) = (Box(), Box());
            var turn = Flat.Towards(random.NextDouble() * Math.Tau);
            var apart = new Enu(Gap(p => p.East), Gap(p => p.North), Gap(p => p.Up));

            Assert.Equal(apart.Length, ConvexGap.Between(Turned(one), Turned(other)).DistanceM, tolerance: 2e-3);

            double Gap(Func<Enu, double> axis) =>
                Math.Max(0, Math.Max(axis(one.Low) - axis(other.High), axis(other.Low) - axis(one.High)));

            Enu[] Turned(Bounds box) =>
                [.. box.Corners().Select(p => ((turn * p.East) + (turn.TurnedLeft() * p.North)).AtHeight(p.Up))];
        }

        // Stops are mostly flat or thin, so half of all sides have no length.
        Bounds Box()
        {
            var low = new Enu(random.Next(-40, 40), random.Next(-40, 40), random.Next(-8, 8));
            return new(low, low + new Enu(Side(), Side(), Side()));
        }

        double Side() => random.Next(2) * random.NextDouble() * 60;
    }
}
