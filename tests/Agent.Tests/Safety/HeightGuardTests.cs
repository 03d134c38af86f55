using Cinefleet.Agent.Safety;
using Cinefleet.Agent.Tests.Flight;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;
using Cinefleet.Targets;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Safety;

public sealed class HeightGuardTests
{
    private static readonly Drone Racer = Field.Red with { SpeedMps = 18 };

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.5)]
    [InlineData(4)]
    public void LedAtFullSpeedIntoAHillside_ItClimbsOverAndItsStopNeverMeetsTheGround(double slope)
    {
        double GroundM(Flat place) => Math.Clamp((place.East - 300) * slope, 0, 40);
        var swarm = Over(GroundM, new Enu(0, -150, 5));

        swarm.Fly(90, (_, t) => new(new(Math.Min(18 * t, 800), -150, 5), new(t < 44 ? 18 : 0, 0, 0), default));

        Assert.InRange(LeastStopHeightM(swarm, GroundM), 1, 5);
        Assert.Equal(800, swarm.History[^1][0].Position.East, 1.0);
        Assert.Contains(swarm.Verdicts, verdict => verdict.Acting == Guard.Height);
    }

    [Fact]
    public void ChasingRandomPlacesAmongHills_ItsStopNeverMeetsTheGround()
    {
        static double GroundM(Flat place) => 60 * Math.Sin(place.East / 90) * Math.Sin(Math.Min(0, place.North) / 70);
        var random = new Random(3);
        Enu[] goals =
        [
            .. Enumerable.Range(0, 61).Select(_ => new Enu(random.Next(0, 700), random.Next(-300, -50), random.Next(-80, 40))),
        ];

        var swarm = Over(GroundM, new Enu(0, -50, 20)).Fly(900, (_, t) => MotionState.Still(goals[(int)(t / 15)]));

        Assert.InRange(LeastStopHeightM(swarm, GroundM), 1, 5);
        Assert.InRange(swarm.History.Max(all => all[0].Velocity.Length), 15, 18.2);
    }

    [Fact]
    public void UnderTheSafeGroundOnASlope_ItClimbsOutAndFliesOn()
    {
        static double GroundM(Flat place) => Math.Max(0, (place.East - 100) * 0.5);

        var swarm = Over(GroundM, new Enu(200, -150, 51)).Fly(40, new Enu(240, -150, 80));

        Assert.Equal(0, swarm.History[^1][0].Position.DistanceTo(new(240, -150, 80)), 0.5);
    }

    [Fact]
    public void ToldToWaitLowOverTheCourse_ItWaitsOverPeoplesHeads()
    {
        var onTheRoad = Field.RiderAt(100) + (Enu.Skyward * 2);

        var swarm = new Swarm(Airspace.Open, onTheRoad + new Enu(0, -40, 0)).Fly(30, onTheRoad);

        Assert.InRange(swarm.History[^1][0].Position.Up, Margins.Safe.TargetHeightM - 0.6, Margins.Safe.TargetHeightM + 1);
        Assert.Equal(0, swarm.History[^1][0].Position.Flat.DistanceTo(onTheRoad.Flat), 0.5);
    }

    [Theory]
    [InlineData(-8, 0)]
    [InlineData(3, 3)]
    public void AnRtkHeight_RaisesTheGroundButNeverLowersIt(double rtkUpM, double groundUpM)
    {
        var target = new Swarm(Airspace.Open, Enu.Zero).Venues[0].Targets[0];

        target.Update(0, new(Field.RiderAt(50).Flat, default, default, rtkUpM, null, 0.02), null, 0);

        Assert.Equal(groundUpM, target.GroundUpM);
        Assert.Equal(groundUpM, target.FrameIn(0, Pace.Steady(0, 900, 3), 0).Position.Up);
    }

    private static Swarm Over(Func<Flat, double> groundM, Enu start) =>
        new(Airspace.Open, TerrainGrid.Of(new(-200, -500), new(1000, 100), 10, groundM, errorM: 2), Racer, start);

    private static double LeastStopHeightM(Swarm swarm, Func<Flat, double> groundM) => swarm.History.Min(all =>
    {
        var far = Stopping.Farthest(all[0], Racer.Agility);
        var lowestM = Math.Min(far.Up, all[0].Position.Up);
        return Enumerable.Range(0, 21).Min(i => lowestM - groundM(Enu.Lerp(all[0].Position, far, i / 20.0).Flat));
    });
}
