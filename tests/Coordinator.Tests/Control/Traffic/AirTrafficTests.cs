using Cinefleet.Coordinator.Control.Traffic;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Tests.Control.Traffic;

public sealed class AirTrafficTests
{
    private static readonly Mission Mission = MissionLoader.Parse("""
        cinefleet: 1
        origin: {lat: 48.1, lon: 11.5, amsl: 500}
        bases: [{id: pit, position: [0, -60, 0]}]
        drones:
          - &drone {id: a, speed: 20, endurance: 600}
          - {<<: *drone, id: b}
          - {<<: *drone, id: c}
          - {<<: *drone, id: d}
        no_fly: [{id: stand, polygon: [[10, -45], [40, -45], [40, -35], [10, -35]]}]
        shots: [{id: hover, type: path, path: [[30, 0, 0, 15], [50, 0, 0, 15]]}]
        """);

    private readonly Dictionary<string, Clearance> held = [];
    private AirTraffic traffic = new(Mission, []);
    private double nowS;

    [Fact]
    public void WhateverIsAskedAndWhicheverAnswersAreLost_NoTwoDronesHoldAirWithinTheSeparation()
    {
        var random = new Random(1);
        var granted = 0;
        for (var round = 0; round < 1200; round++)
        {
            var id = Mission.Drones[random.Next(4)].Id;
            var position = held.TryGetValue(id, out var last) ? Inside(last.Volume, random).FirstOrDefault(last.Volume.Points[0])
                : new Enu(25 * (id[0] - 'a'), 0, 15);
            var velocity = (Flat.Towards(random.NextDouble() * Math.Tau) * random.Next(12)).AtHeight(0) - (position * 0.05);
            var answer =
                Ask(id, position with { Up = Math.Max(position.Up, 8) }, velocity with { Up = 0 }, hears: random.Next(3) > 0);
            if (answer?.Granted is not { } fresh)
            {
                continue;
            }

            granted++;
            Enu[] own = [.. Pieces(fresh).SelectMany(piece => Inside(piece, random))];
            var others = Mission.Drones.Where(drone => drone.Id != id).SelectMany(drone => traffic.HeldBy(drone.Id));
            Assert.All(
                others.SelectMany(volume => Inside(volume, random)),
                theirs => Assert.InRange(own.Min(theirs.DistanceTo), Mission.Margins.SeparationM - 1e-3, double.MaxValue));
        }

        Assert.InRange(granted, 900, 1200);
    }

    [Fact]
    public void FourDronesSideBySide_EachHaveAWayToTheirOwnPad()
    {
        for (var round = 0; round < 40; round++)
        {
            Array.ForEach(Mission.Drones, drone => Ask(drone.Id, new(12 * (drone.Id[0] - 'a'), 0, 10)));
        }

        Assert.All(
            Mission.Drones, drone => Assert.Equal(Mission.Bases[0].PadAt(drone, 0), traffic.WayOutOf(drone.Id)!.Corners[^1]));
    }

    [Fact]
    public void ASilentDronesAir_IsFreedByNoTimer_OnlyByTheOperator()
    {
        var hover = new Enu(0, 0, 15);
        Ask("a", hover);
        nowS += 3600;

        Assert.InRange(AskToFlyThrough(hover).OutsideM([hover]), Mission.Margins.SeparationM, 20);
        traffic.Release("a");
        Assert.InRange(AskToFlyThrough(hover).OutsideM([hover]), -10, 0);
    }

    [Fact]
    public void UnderASilentDrone_AnotherIsCautionedAway()
    {
        Ask("a", new(0, 0, 30));
        Assert.Empty(Ask("b", new(1, 0, 10))!.Cautions);

        nowS += SafetyContract.LinkLostS;

        Assert.InRange(Assert.Single(Ask("b", new(1, 0, 10))!.Cautions).RoomM(new Enu(1, 0, 10)), -6, -4);
    }

    [Fact]
    public void ASortieThatSharesNoAir_IsClearedWhole_UntilAnotherIsAnnouncedNearIt()
    {
        Trajectory sortie = new([new(0, new(0, 0, 15)), new(60, new(600, 0, 15)), new(120, new(0, -60, 0))]);
        traffic.Hear(new Intent("a", 0, sortie));
        traffic.Hear(new Intent("b", 0, sortie.Moved(new(0, 900, 0))));

        Assert.True(Ask("a", sortie.First)!.Granted!.IsSole);
        Assert.InRange(held["a"].Volume.OutsideM([new(600, 40, 30)]), -80, 0);
        Assert.Null(Ask("a", sortie.First)!.Granted);

        traffic.Hear(new Intent("c", 0, sortie.Moved(new(0, 30, 0))));
        Assert.False(Ask("a", sortie.First)!.Granted!.IsSole);
    }

    [Fact]
    public void AfterARestart_NothingIsGivenUntilEveryDroneThatFlewHasSaidWhatItHolds()
    {
        Ask("a", new(0, 0, 15));
        Ask("b", new(30, 0, 15));
        traffic = new(Mission, traffic.Save(nowS));

        Assert.All(Enumerable.Range(0, 50), _ => Assert.Null(Ask("b", new(30, 0, 15), echoes: true)));
        Assert.Equal(["a"], traffic.Unaccounted);

        var before = held["a"];
        Assert.Contains(Enumerable.Range(0, 50), _ => Ask("a", new(0, 0, 15), hears: false, echoes: true) is not null);
        Assert.Contains(before.Volume, traffic.HeldBy("a"));
    }

    [Fact]
    public void ALostDronesAir_OutlastsARestart_AndHoldsUpNobodyElse()
    {
        var hover = new Enu(0, 0, 15);
        Ask("a", hover);
        nowS += SafetyContract.LinkLostS;
        traffic = new(Mission, traffic.Save(nowS));

        Assert.InRange(AskToFlyThrough(hover).OutsideM([hover]), Mission.Margins.SeparationM, 20);
        Assert.Contains(traffic.ZonesFor("a", Mission.Margins.ClearanceM), zone => zone.OutsideM(hover) < 0);
    }

    private static IEnumerable<AirVolume> Pieces(Clearance clearance) =>
        [clearance.Volume, .. Enumerable.Range(0, clearance.WayOut?.LegCount() ?? 0).Select(i => clearance.WayOut!.Leg(i))];

    /// <summary>Points on its edge, found with none of the geometry that is under test.</summary>
    private static IEnumerable<Enu> Inside(AirVolume volume, Random random) => Enumerable.Range(0, 12)
        .Select(_ => Enu.Lerp(random.GetItems(volume.Points, 1)[0], random.GetItems(volume.Points, 1)[0], random.NextDouble())
            + (new Enu(random.Next(-9, 10), random.Next(-9, 10), random.Next(-9, 10)) * 9).Capped(volume.RadiusM))
        .Where(point => volume.Walls.All(wall => point.Dot(wall.Normal) >= wall.Offset));

    private AirVolume AskToFlyThrough(Enu place) => Ask("b", place - new Enu(30, 0, 0), new(8, 0, 0))!.Granted!.Volume;

    private ClearanceReply? Ask(string id, Enu position, Enu velocity = default, bool hears = true, bool echoes = false)
    {
        nowS += 0.05;
        var stop = Stopping.Outline(new(position, velocity, default), Mission.Drones[0].Agility);
        var own = held.GetValueOrDefault(id);
        var request = new ClearanceRequest(
            id, nowS, AirNeed.Onward, own is null ? [] : [own.Id], nowS - 0.3, stop, [stop[1] + (velocity * 1.5)], [])
        {
            Unanswered = echoes ? own : null,
        };
        var answer = traffic.Answer(nowS, request, Mission, 0);
        if (hears && answer?.Granted is { } granted)
        {
            held[id] = granted;
        }

        return answer;
    }
}
