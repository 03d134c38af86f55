using Cinefleet.Agent.Mavlink;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Tests.Mavlink;

public sealed class EstimatorFrameTests
{
    [Theory]
    [InlineData(37.2, -5.88)]
    [InlineData(0, 30)]
    [InlineData(-45, 179.99)]
    [InlineData(69.6, 18.9)]
    public void AlongTenKilometres_ASetpointIsThePlaceThatTheMissionMeans(double latDeg, double lonDeg)
    {
        var mission = new LocalFrame(new(latDeg, lonDeg, 400));
        var frame = new EstimatorFrame(mission, new((int)((latDeg + 0.003) * 1e7), (int)((lonDeg - 0.002) * 1e7), 380_000));
        for (var alongM = 0; alongM < 10_000; alongM += 7)
        {
            var wanted = new Enu(alongM * 0.8, alongM * -0.6, 25);
            var setpoint = frame.ToNed(wanted);

            Assert.InRange(mission.ToLocal(frame.ToGeo(setpoint)).DistanceTo(wanted), 0, 0.05);
            Assert.InRange(frame.ToEnu(setpoint).DistanceTo(wanted), 0, 0.005);
            Assert.Equal(-45, setpoint.Down, 1e-9);
        }
    }

    [Fact]
    public void FarEastOfTheOrigin_NorthHasTurned()
    {
        var frame = new EstimatorFrame(new(new(60, 10)), new(600_000_000, 102_000_000, 0));

        Assert.Equal(-0.2 * Math.Sin(Math.PI / 3), frame.NorthYawDeg, 1e-3);
        Assert.Equal(frame.NorthYawDeg, Bearing.Along(frame.TurnToEnu(new(10, 0, 0))).YawDeg, 1e-6);
        Assert.InRange(frame.TurnToEnu(frame.TurnToNed(new(3, -4, 5))).DistanceTo(new(3, -4, 5)), 0, 1e-9);
    }
}
