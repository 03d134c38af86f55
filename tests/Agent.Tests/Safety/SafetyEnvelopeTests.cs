using Cinefleet.Agent.Tests.Flight;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Safety;

public sealed class SafetyEnvelopeTests
{
    private static readonly double SeparationM = Margins.Safe.SeparationM;

    [Fact]
    public void WildWishes_ComeOutFiniteLimitedAndWithNoStep()
    {
        var random = new Random(1);
        double[] values = [0, 50, -50, 1e4, -1e4, 1e9, 1e200, double.NaN, double.PositiveInfinity];
        MotionState[] wishes = [.. Enumerable.Range(0, 121).Select(_ => new MotionState(Wild(), Wild(), Wild()))];

        var swarm = new Swarm(Airspace.Open, new Enu(0, 0, 20)).Fly(240, (_, t) => wishes[(int)(t / 2)]);

        Assert.All(swarm.History.Zip(swarm.History.Skip(1), (before, after) => (Before: before[0], After: after[0])), step =>
        {
            Assert.True(step.After.IsFinite);
            Assert.InRange(step.After.Velocity.Length, 0, Field.Red.SpeedMps + 0.2);
            Assert.InRange(step.After.Velocity.DistanceTo(step.Before.Velocity), 0, 5 * Swarm.StepS);
            Assert.InRange(step.After.Acceleration.Flat.DistanceTo(step.Before.Acceleration.Flat), 0, 5 * Swarm.StepS);
            Assert.InRange(step.After.Position.DistanceTo(step.Before.Position), 0, 10.2 * Swarm.StepS);
            Assert.InRange(step.After.Position.Up, 1, Margins.Safe.MaxHeightM + 0.5);
        });

        Enu Wild() => new(Any(), Any(), Any());
        double Any() => values[random.Next(random.Next(4) == 0 ? values.Length : 5)];
    }

    [Theory]
    [InlineData(1e4, 119, 120.3)]
    [InlineData(-1e4, 1.2, 2)]
    public void HeightIsLimited(double wantedUpM, double lowM, double highM) =>
        Assert.InRange(
            new Swarm(Airspace.Open, new Enu(0, 0, 20)).Fly(60, new Enu(0, 0, wantedUpM)).History[^1][0].Position.Up,
            lowM,
            highM);

    [Fact]
    public void AtFullSpeedTowardsAZone_ItBrakesAndSlidesAlongIt()
    {
        var airspace = new Airspace([Field.Box(100, -500, 200, 500)], []);

        var swarm = new Swarm(airspace, new Enu(0, 0, 20)).Fly(40, new Enu(150, 80, 20));

        Assert.InRange(swarm.History.Min(all => airspace.RoomM(all[0].Position)), 4, 5);
        Assert.Equal(80, swarm.History[^1][0].Position.North, 1.0);
    }

    [Fact]
    public void ChasingRandomPlaces_ItNeverNearsAZoneOrTheFence()
    {
        var hollow = new Zone("hollow", [new(20, -40), new(70, -40), new(70, 40), new(20, 40), new(60, 0)], []);
        var airspace =
            new Airspace([hollow, Field.Box(-70, -30, -30, 30, ceilingM: 15)], [Field.Box(-100, -80, 100, 80, ceilingM: 40)]);
        var random = new Random(2);
        Enu[] goals =
        [
            .. Enumerable.Range(0, 201).Select(_ => new Enu(random.Next(-150, 150), random.Next(-120, 120), random.Next(0, 60))),
        ];

        var swarm = new Swarm(airspace, new Enu(0, 0, 20)).Fly(1600, (_, t) => MotionState.Still(goals[(int)(t / 8)]));

        Assert.InRange(swarm.History.Min(all => airspace.RoomM(all[0].Position)), 2.5, 5);
    }

    [Fact]
    public void ALowLineOverAPerson_IsLiftedClearOfThem()
    {
        var swarm = new Swarm(Airspace.Open, new Enu(-40, 30, 2));
        swarm.Venues[0].Targets[0].Update(0, new(new(0, 30), default, default, null, null, 0.3), null, 0);

        swarm.Fly(30, new Enu(40, 30, 2));

        Assert.InRange(
            swarm.History.Select(all => all[0].Position).Where(p => p.Flat.DistanceTo(new(0, 30)) < 2.5).Min(p => p.Up), 4.4, 7);
        Assert.Equal(40, swarm.History[^1][0].Position.East, 0.5);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    public void DronesThatAllCrossOnePoint_KeepApartAndAllArrive(int count)
    {
        Enu[] ring = [.. Enumerable.Range(0, count).Select(i => (Flat.Towards(Math.Tau * i / count) * 50).AtHeight(20))];
        var goals = Array.ConvertAll(ring, start => -start with { Up = 20 });

        var swarm = new Swarm(Airspace.Open, ring).Fly(60, goals);

        Assert.InRange(swarm.ClosestM, 0.8 * SeparationM, 3 * SeparationM);
        Assert.All(swarm.History[^1].Zip(goals), end => Assert.InRange(end.First.Position.DistanceTo(end.Second), 0, 0.5));
    }

    [Fact]
    public void HeadOnInACorridor_OneGoesOverTheOther()
    {
        Enu[] ends = [new(-40, 0, 20), new(40, 0, 20)];

        var swarm = new Swarm(new([], [Field.Box(-60, -5.5, 60, 5.5)]), ends).Fly(60, ends[1], ends[0]);

        Assert.InRange(swarm.ClosestM, 0.8 * SeparationM, 2 * SeparationM);
        Assert.InRange(swarm.History[^1][0].Position.DistanceTo(ends[1]), 0, 0.5);
    }

    [Fact]
    public void ASilentNeighbour_GetsMoreRoom()
    {
        Assert.InRange(PassingRoomM(silent: true) - PassingRoomM(silent: false), 1.5, 6);

        static double PassingRoomM(bool silent)
        {
            Enu[] starts = [new(0, 1, 20), new(-50, 0, 20)];
            var swarm = new Swarm(Airspace.Open, starts).Fly(1, starts);
            swarm.Silent = silent ? 0 : null;
            return swarm.Fly(18, starts[0], new Enu(50, 0, 20)).ClosestM;
        }
    }
}
