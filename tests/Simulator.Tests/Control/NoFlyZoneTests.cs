using System.Text.Json;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Tests.Control;

public sealed class NoFlyZoneTests
{
    private const string Hover = Show.Road + Show.OneDrone
        + "shots: [{id: wide, type: path, path: [[40, 200, 40, 20], [200, 200, 40, 20]]}]\n";

    [Fact]
    public void ZoneAddedOverADrone_IsLeftAtOnce_KeptOverARestart_AndFilmedInAgainOnceLifted()
    {
        var show = new Show(Hover).To(60);
        var centre = new Flat(200, 25);

        var reply = Add(show, """{"id": "crash", "center": [200, 25], "radius": 30}""");

        Assert.Equal("crash is closed from now until you lift it. red is inside, and leaves by the nearest way.", reply.Text);
        var nearestM = double.MaxValue;
        show.Until(() => (nearestM = Math.Min(nearestM, DistanceM())) > 30 || DistanceM() > 30, withinS: 12);
        Assert.InRange(nearestM, 14, 30);
        show.Flight.Coordinator.Kill(downForS: 1, clockStepS: 0);
        show.Until(() =>
        {
            show.Check(DistanceM() > 30, "It went back in.");
            return show.Flight.Scene.MissionS >= 110;
        });
        Assert.Equal("crash", Assert.Single(show.Control.Schedule.Mission.Airspace.NoFly).Id);

        show.Do(OperatorAction.LiftZone, details: request => request with { ZoneId = "crash" });

        Assert.Equal("crash", Assert.Single(show.View.LiftedZones!).Id);
        Assert.Equal("red", show.To(185).On("wide"));

        double DistanceM() => show.Flight["red"].Copter.Truth.Position.Flat.DistanceTo(centre);
    }

    [Fact]
    public void ZoneWithAWindow_IsEmptyForAllOfIt_AndFilmedInBeforeAndAfter()
    {
        var show = new Show(Hover + "no_fly: [{id: podium, center: [200, 40], radius: 15, from: 100, until: 130}]");

        var report = show.ToEnd();

        Assert.Equal(0, report.NoFlySeconds);
        Assert.InRange(report.Planned, 100, 120);
        Assert.InRange(report.Filmed, 0.95 * report.Planned, 130);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(70)]
    public void ZoneAddedAtRaceSpeed_RoundOrAheadOfTheDrones_IsLeftAndTheRaceIsPickedUpBeyondIt(double aheadM)
    {
        var show = new Show(ClearSkyTests.Race).To(80);
        var leader = show.Control.ViewTargets(show.Flight.Coordinator.OwnS)[0].Position;
        var centre = leader.Flat + new Flat(aheadM, 0);

        Assert.True(Add(show, $$"""{"center": [{{centre.East:0}}, 0], "radius": 50}""").Accepted);

        var lastInsideS = 80.0;
        show.Until(() =>
        {
            var isInside = show.Flight.Drones.Any(drone => drone.Copter.Truth.Position.Flat.DistanceTo(centre) < 50);
            lastInsideS = isInside ? show.View.MissionS!.Value : lastInsideS;
            return show.View.MissionS >= 150;
        });
        TestContext.Current.TestOutputHelper?.WriteLine($"The last left after {lastInsideS - 80:0.0} s.");
        show.Check(lastInsideS < 80 + 15, $"A drone was inside at {lastInsideS:0.0} s.");
        show.On("face");
    }

    [Fact]
    public void Reply_NamesWhoCannotBeTold_AndACoveredBase()
    {
        var show = new Show(Hover).To(60);
        show.Suffer("link:red@61");

        var reply = Add(show.To(66), """{"center": [160, 0], "radius": 150, "until": "3:00"}""");

        Assert.StartsWith(
            "zone-1 is closed from now until 3:00. red is silent, and cannot be told. It was inside",
            reply.Text,
            StringComparison.Ordinal);
        Assert.Contains("It covers pads at pit", reply.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void BadRequests_AreRefusedWithTheCause_AndChangeNothing()
    {
        var show = new Show(Hover + "no_fly: [{id: mast, center: [400, 90], radius: 9}]").To(60);
        var airspace = show.Control.Schedule.Mission.Airspace;
        (OperatorReply Reply, string Cause)[] refusals =
        [
            (Add(show, """{"center": [0, 0]}"""), "radius: A circle needs both"),
            (Add(show, """{"polygon": [[0, 0], [9, 9], [9, 0], [0, 9]]}"""), "crosses itself"),
            (Add(show, """{"center": [0, 0], "radius": 9, "until": 30}"""), "until: 0:30 is past"),
            (Add(show, """{"id": "Mast", "center": [0, 0], "radius": 9}"""), "There is a zone 'mast' already"),
            (Add(show, """{"file": "zones.kml"}"""), "No file can be read here"),
            (Add(show, "[1, 2]"), "Expected a zone"),
            (show.Ask(OperatorAction.AddZone), "Give the zone"),
            (show.Ask(OperatorAction.LiftZone, details: request => request with { ZoneId = "mats" }), "Did you mean 'mast'?"),
            (show.Ask(OperatorAction.LiftZone, details: request => request with { ZoneId = "mast" }), "when every drone is down"),
        ];

        Assert.All(refusals, refusal => Assert.False(refusal.Reply.Accepted));
        Assert.All(refusals, refusal => Assert.Contains(refusal.Cause, refusal.Reply.Text, StringComparison.Ordinal));
        Assert.Same(airspace, show.Control.Schedule.Mission.Airspace);
    }

    private static OperatorReply Add(Show show, string zone) =>
        show.Ask(OperatorAction.AddZone, details: request => request with { Zone = JsonElement.Parse(zone) });
}
