using Cinefleet.Geometry;

namespace Cinefleet.Tests.Geometry;

public sealed class LocalFrameTests
{
    // The lengths of a degree come from the series for the WGS84 meridian and parallel, which the frame does not use.
    [Theory]
    [InlineData(0)]
    [InlineData(37.2)]
    [InlineData(-60)]
    [InlineData(78)]
    public void ASmallStep_HasTheLengthThatWgs84GivesIt(double latDeg)
    {
        const double StepDeg = 0.001;
        var lat = double.DegreesToRadians(latDeg);
        var northM = 111132.954 - (559.822 * Math.Cos(2 * lat)) + (1.175 * Math.Cos(4 * lat));
        var eastM = (111412.84 * Math.Cos(lat)) - (93.5 * Math.Cos(3 * lat)) + (0.118 * Math.Cos(5 * lat));
        var frame = new LocalFrame(new(latDeg, 10));

        Assert.Equal(northM * StepDeg, frame.ToLocal(new(latDeg + StepDeg, 10)).North, 0.001);
        Assert.Equal(eastM * StepDeg, frame.ToLocal(new(latDeg, 10 + StepDeg)).East, 0.001);
    }

    [Fact]
    public void AnyPlaceWithinAStage_ComesBackWithinAMillimetre()
    {
        var random = new Random(1);
        for (var i = 0; i < 2000; i++)
        {
            var frame = new LocalFrame(new(Within(89), Within(180), 1500 + Within(1500)));
            var place = new Enu(Within(150_000), Within(150_000), Within(2000));

            Assert.InRange(frame.ToLocal(frame.ToGeo(place)).DistanceTo(place), 0, 0.001);
        }

        double Within(double most) => ((2 * random.NextDouble()) - 1) * most;
    }

    [Fact]
    public void AcrossTheDateLine_EastIsStillEast() =>
        Assert.Equal(222.639, new LocalFrame(new(0, 179.999)).ToLocal(new(0, -179.999)).East, 0.01);

    [Fact]
    public void FarFromTheOrigin_UpIsStillHeightOverTheSea() =>
        Assert.Equal(20, new LocalFrame(new(37, -5, 30)).ToLocal(new(37.5, -5, 50)).Up, 1e-9);

    [Fact]
    public void TheFarSideOfTheEarth_IsNotMistakenForTheOrigin() =>
        Assert.Equal(2 * 6378137, new LocalFrame(new(0, 0)).RangeM(new(0, 180)), 0.01);
}
