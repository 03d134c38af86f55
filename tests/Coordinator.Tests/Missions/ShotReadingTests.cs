using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Tests.Missions;

public sealed class ShotReadingTests
{
    // From t = 20 to 40 the rider goes from 100 m to 200 m east, so its left is north.
    [Theory]
    [InlineData("type: chase, behind: [20, 10], height: 9", 80, 0, 9, 190, 0, 9)]
    [InlineData("type: lead, ahead: 15, left: 2", 115, 2, 8, 215, 2, 8)]
    [InlineData("type: lateral, right: 14", 100, -14, 8, 200, -14, 8)]
    [InlineData("type: flyby, ahead: [-20, 20], left: 6", 80, 6, 8, 220, 6, 8)]
    [InlineData("type: establish, behind: [40, 10], height: [20, 6]", 60, 0, 20, 190, 0, 6)]
    [InlineData("type: orbit, radius: [10, 20], azimuth: [90, -90]", 100, 10, 8, 200, -20, 8)]
    [InlineData("type: orbit, radius: 10, azimuth: 60", 105, 8.66, 8, 190, 0, 8)]
    [InlineData("type: static, right: 30, height: 6", 150, -30, 6, 150, -30, 6)]
    [InlineData("type: static, position: [5, 30, 17]", 5, 30, 17, 5, 30, 17)]
    [InlineData("type: static, position: [5, 30]", 5, 30, 8, 5, 30, 8)]
    [InlineData("type: elevator, position: [5, 30, 2], height: [20, 6]", 5, 30, 22, 5, 30, 8)]
    [InlineData("type: elevator, position: [5, 30, 10]", 5, 30, 10, 5, 30, 24)]
    [InlineData("type: Fly-Through, route: [[0, 20], [50, 20], [50, 70]], height: [10, 15]", 0, 20, 10, 50, 70, 15)]
    [InlineData("type: fly_through, ahead: 0, height: 9", 100, 0, 9, 200, 0, 9)]
    [InlineData("type: path, path: [[0, 1, 20, 9], [5, 4, 25, 9]]", 1, 20, 9, 4, 25, 9)]
    public void Parameters_PutTheCameraWhereTheySay(string keys, double e0, double n0, double u0, double e1, double n1, double u1)
    {
        var path = Sample.Shot($"{keys}, target: rider, start: 20, duration: 20").Path;

        Assert.Equal((20, 40), (path.StartS, path.EndS));
        Sample.Near(e0, n0, u0, path.First);
        Sample.Near(e1, n1, u1, path.Last);
    }

    [Theory]
    [InlineData("{}", 2)]
    [InlineData("{}", 30)]
    [InlineData("{}", 300)]
    [InlineData("{target_distance: 30, target_height: 25}", 30)]
    public void Defaults_AreGentleAndKeepAboveTheTarget(string margins, double durationS)
    {
        var shots = Enum
            .GetValues<ShotType>()
            .Where(type => type != ShotType.Path)
            .Select(type => $"type: {type}, target: rider, start: 60, duration: {durationS}, tolerance: 0");
        var reading = Sample.Read($"{Sample.WithShots([.. shots])}margins: {margins}");
        var schedule = Schedule.Of(reading.Mission!);

        Assert.Empty(reading.Remarks);
        Assert.Equal(9, schedule.Shots.Length);
        Assert.All(
            schedule.Shots.SelectMany(shot =>
                shot.Path.Points[..^1].Select(point => (point.Position, Velocity: shot.Path.VelocityAt(point.T)))),
            leg =>
            {
                Assert.InRange(leg.Velocity.Length, 0, 5 + 1.5);
                Assert.InRange(Math.Abs(leg.Velocity.Up), 0, Agility.Stock.DescentMps / 2);
                Assert.InRange(leg.Position.Up, reading.Mission!.Margins.TargetHeightM + 2, 120);
            });
    }

    [Theory]
    [InlineData("start: 90", 90)]
    [InlineData("start: 1:30", 90)]
    [InlineData("start: 1m30s", 90)]
    [InlineData("start: '1,5'", 1.5)]
    [InlineData("event: GO, delay: -5", 35)]
    [InlineData("at_distance: 0.5 km", 100)]
    [InlineData("after: first, delay: 2", 22)]
    public void Cue_GivesTheStart(string cue, double startS)
    {
        var mission = Sample.Load(Sample.WithShots(
            $"type: chase, target: rider, duration: 9, {cue}", "id: first, type: lead, target: rider, start: 5, duration: 15"));

        Assert.Equal(startS, Schedule.Of(mission).Shots[0].StartS, 9);
    }

    [Fact]
    public void LateEvent_MovesItsTargetAndEveryShotThatHangsOnEither()
    {
        var text = Sample.WithShots(
            "id: a, type: chase, target: rider, event: go, duration: 10",
            "type: chase, target: rider, after: a, duration: 10",
            "type: chase, target: rider, at_distance: 100, duration: 10",
            "type: chase, target: rider, start: 70, duration: 10").Replace("speed: 5", "speed: 5, event: go");

        var late = Schedule.Of(
            Sample.Load(text), Conditions.AsForecast with { EventTimes = Conditions.AsForecast.EventTimes.Add("go", 47) });

        Assert.Equal([47, 57, 67, 70], late.Shots.Select(shot => shot.StartS));
    }

    [Fact]
    public void LongChainListedBackwards_IsTimed()
    {
        var chain = Enumerable.Range(0, 3000).Select(i =>
            $"id: s{i}, type: static, position: [0, 0], duration: 1, {(i == 2999 ? "start: 0" : $"after: s{i + 1}")}");

        Assert.Equal(2999, Schedule.Of(Sample.Load(Sample.WithShots([.. chain]))).Shots[0].StartS);
    }

    [Fact]
    public void ShotsWithNoId_GetIdsThatNoOtherHas()
    {
        var mission = Sample.Load(Sample.WithShots(
            "type: orbit, target: rider, start: 60, duration: 30",
            "id: orbit-1, type: orbit, target: rider, start: 0, duration: 30"));

        Assert.Equal(["orbit-2", "orbit-1"], mission.Shots.Select(request => request.Shot.Id));
    }

    [Fact]
    public void Aim_IsTheTargetUnlessTheShotSaysOtherwise()
    {
        const string Chase = "type: chase, target: rider, start: 0, duration: 9";

        Assert.Equal("rider", Sample.Shot(Chase).Shot.LookAtTarget);
        Assert.Equal(new Enu(1, 2, 3), Sample.Shot($"{Chase}, look_at: [1, 2, 3]").Shot.LookAtPoint);
        Assert.Equal(
            new PanTilt(new(0, 90), Ramp.Steady(-25), FromNorth: false), Sample.Shot($"{Chase}, pan: [0, 90]").Shot.PanTilt);
        Assert.True(Sample.Shot("type: static, position: [0, 0], start: 0, duration: 9").Shot.PanTilt!.FromNorth);
    }

    [Theory]
    [InlineData("start: 500", "has stopped")]
    [InlineData("start: 0, path: [[0, 9, 9, 9]]", "use 'type: path'")]
    public void DoubtfulShot_LoadsWithARemark(string keys, string remark) =>
        Assert.Contains(
            remark,
            Assert.Single(Sample.Read(Sample.WithShots($"type: chase, target: rider, duration: 9, {keys}")).Remarks).Cause);

    [Fact]
    public void LiveShot_IsReadAgainstTheMission()
    {
        var mission = Sample.Load(Sample.WithShots("id: a, type: chase, target: rider, start: 5, duration: 10"));

        var request =
            MissionLoader.ReadShot("""{"type": "orbit", "target": "Rider", "after": "a", "duration": "0:20"}""", mission);

        Assert.Equal(
            ("orbit-2", "rider", 20, new ShotStart.AfterShot("a", 0)),
            (request.Shot.Id, request.Shot.TargetId, request.Shot.DurationS, request.Start));
    }

    [Theory]
    [InlineData("{id: a, type: chase, target: rider, after: b, duration: 9}", "wait for each other")]
    [InlineData("{id: a, type: chase, target: rider, start: 0, duration: 1}", "'b' would start at -7 s")]
    [InlineData("{type: chase, target: nobody, start: 0, duration: 9}", "target: There is no target 'nobody'")]
    [InlineData("{type: fly_through, route: line.gpx, start: 0, duration: 9}", "route:")]
    [InlineData("[]", "Expected a shot")]
    public void BadLiveShot_IsRefused(string shot, string cause)
    {
        var mission = Sample.Load(Sample.WithShots(
            "id: a, type: chase, target: rider, start: 5, duration: 10",
            "id: b, type: lead, target: rider, after: a, delay: -8, duration: 10"));

        Assert.Contains(cause, Assert.Throws<BadInputException>(() => MissionLoader.ReadShot(shot, mission)).Message);
    }
}
