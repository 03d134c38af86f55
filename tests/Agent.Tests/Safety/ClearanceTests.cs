using Cinefleet.Agent.Safety;
using Cinefleet.Agent.Tests.Flight;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Safety;

public sealed class ClearanceTests
{
    private static readonly Enu Here = new(0, 0, 20);
    private static readonly Enu[] Hover = [Here, Here];

    [Fact]
    public void ChasingRandomPlaces_TheStopNeverLeavesTheClearance()
    {
        var slant = new Enu(0.6, 0, -0.8);
        var volume = new AirVolume([Here, new(90, 10, 25), new(60, -40, 18)], 4, [new(slant, -22), new(new(0, 1, 0), -30)]);
        var random = new Random(3);
        Enu[] goals =
            [.. Enumerable.Range(0, 101).Select(_ => new Enu(random.Next(-80, 170), random.Next(-90, 60), random.Next(5, 45)))];

        var swarm = new Swarm(Airspace.Open, Here) { Air = new(volume, []) }
            .Fly(800, (_, t) => MotionState.Still(goals[(int)(t / 8)]));

        Assert.InRange(
            swarm.Verdicts.Max(verdict => volume.OutsideM(Stopping.Outline(verdict.Setpoint, Field.Red.Agility))), -1, 0.15);
        Assert.InRange(swarm.Verdicts.Max(verdict => verdict.Setpoint.Velocity.Length), 8, 10.2);
        Assert.Contains(swarm.Verdicts, verdict => verdict.Acting == Guard.Clearance);
    }

    [Fact]
    public void WithNoClearance_ItOnlyBrakes()
    {
        var swarm = new Swarm(Airspace.Open, Here).Fly(8, new Enu(500, 0, 20));
        var far = Stopping.Farthest(swarm.History[^1][0], Field.Red.Agility);
        swarm.Air = new(null, [], MustStop: true);

        var end = swarm.Fly(20, new Enu(500, 300, 40)).History[^1][0];

        Assert.InRange(end.Position.DistanceTo(end.Position.NearestOn(Here, far)), 0, 0.01);
        Assert.InRange(end.Velocity.Length, 0, 0.01);
    }

    [Fact]
    public void LimitsThatContradictEachOther_AreSaidToBeUnmet()
    {
        var swarm = new Swarm(Airspace.Open, Here) { Air = new(null, [new(new(1, 0, 0), 5), new(new(-1, 0, 0), 5)]) };

        Assert.False(swarm.Fly(1, Here).Verdicts[^1].LimitsUnmet);
        Assert.True(swarm.Fly(2, Here).Verdicts[^1].LimitsUnmet);
    }

    [Theory]
    [InlineData("in time", 10, 10.3, true)]
    [InlineData("late", 10, 11.6, false)]
    [InlineData("for an earlier life", 9.9, 10.3, false)]
    public void AnAnswer_IsTakenUpOnlyWhileTheCoordinatorStillKeepsItsAir(string _, double askedS, double heardS, bool taken)
    {
        var held = new HeldClearance(null);
        held.Ask(0, Wish(10));

        held.Hear(heardS, Granting(askedS), Hover);

        Assert.Equal(taken, held.Current is not null);
    }

    [Fact]
    public void AClearanceThatDoesNotHoldTheStop_IsNotTakenUp()
    {
        var held = new HeldClearance(Granting(1).Granted);
        held.Ask(0, Wish(10));

        held.Hear(10.1, Granting(10, at: new(9, 0, 20)), Hover);

        Assert.Equal([1], held.Ask(0.2, Wish(10.2)).Held);
    }

    [Fact]
    public void AStoredClearance_IsGivenUpOnlyOnceARestartCouldNotBringItBack()
    {
        var held = new HeldClearance(Granting(1).Granted);
        held.Ask(0, Wish(10));
        held.Hear(10.1, Granting(10), Hover);

        held.ChooseStored(0.1, isSaved: true);
        held.ChooseStored(0.2, isSaved: false);
        Assert.Equal([10, 1], held.Ask(0.2, Wish(10.2)).Held);

        held.ChooseStored(0.3, isSaved: true);
        Assert.Equal([10], held.Ask(0.4, Wish(10.4)).Held);
    }

    private static ClearanceRequest Wish(double clockS) => new("red", clockS, AirNeed.Onward, [], 0, Hover, [], []);

    private static ClearanceReply Granting(double askedS, Enu? at = null) =>
        new("red", askedS, new(askedS, new([at ?? Here], 2, []), null, IsSole: false), []);
}
