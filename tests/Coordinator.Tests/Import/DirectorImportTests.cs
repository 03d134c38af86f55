using System.Text.Json;
using Cinefleet.Coordinator.Cli;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Zones;
using Cinefleet.Coordinator.Import;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Tests.Files;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using static Cinefleet.Coordinator.Tests.Import.DirectorFiles;

namespace Cinefleet.Coordinator.Tests.Import;

public sealed class DirectorImportTests : IDisposable
{
    private readonly StringWriter remarks = new();

    public static TheoryData<string> PublicMissions { get; } =
        new("01 02 03 05 06 07 10 11 12 13 14 15 18 22 23 24 25 26".Split(' '));

    public void Dispose() => remarks.Dispose();

    [Theory]
    [MemberData(nameof(PublicMissions))]
    public void PublicMission_MatchesItsReferenceInEveryRoleAndPlans(string number)
    {
        using var reference = JsonDocument.Parse(File.ReadAllText(Repository.Reference("director/expected.json")));
        var entry = reference.RootElement.GetProperty(number);
        var file = NamedFile.Load(Repository.Reference($"director/missions/{entry.GetProperty("file").GetString()}"));
        GeoPoint? origin = entry.GetProperty("origin") is { ValueKind: JsonValueKind.Array } site
            ? new(site[0].GetDouble(), site[1].GetDouble())
            : null;
        foreach (var role in entry.GetProperty("shots")
            .EnumerateArray().GroupBy(shot => shot.GetProperty("sequence_role").GetString()))
        {
            var schedule = Imported(new(origin, role.Key), file);

            Assert.Equal(role.Count(), schedule.Shots.Length);
            foreach (var (expected, shot) in role.Zip(schedule.Shots))
            {
                Assert.Equal(
                    expected.GetProperty("type").GetString()!.Replace("_", ""), shot.Shot.Type.ToString().ToUpperInvariant());
                Assert.Equal(
                    expected.GetProperty("start_offset_s").GetDouble(), shot.StartS - schedule.Mission.Events[0].PlannedS, 0.01);
                Assert.Equal(expected.GetProperty("duration_s").GetDouble(), shot.Path.DurationS, 0.01);
                Assert.InRange(AsAsked(schedule, shot).First.DistanceTo(Point(expected.GetProperty("camera_start"))), 0, 0.5);
                Assert.InRange(AsAsked(schedule, shot).Last.DistanceTo(Point(expected.GetProperty("camera_end"))), 0, 0.5);
            }

            var plan = Planner.Plan(PlanningProblem.Of(schedule), new(SolverKind.Greedy), TestContext.Current.CancellationToken);

            // Two of the shots in 11 lie within each other's stops, so only one of them may be flown at a time.
            var leastShare = number switch { "24" or "25" => 0.999, "11" => 0.65, _ => 0.75 };
            Assert.InRange(plan.Seconds.Filmed / plan.Seconds.Requested, leastShare, 1.001);
        }

        static Enu Point(JsonElement point) => new(point[0].GetDouble(), point[1].GetDouble(), point[2].GetDouble());
    }

    [Fact]
    public void ExampleInTheManual_IsFilmedWhole()
    {
        var schedule =
            Imported(new(), [.. Directory.GetFiles(Repository.PathOf("examples/director")).Select(path => NamedFile.Load(path))]);

        Assert.Equal(
            140, Planner.Plan(PlanningProblem.Of(schedule), new(), TestContext.Current.CancellationToken).Seconds.Filmed, 0.01);
    }

    [Fact]
    public void ShotRoundASharpCorner_KeepsItsExactGeometry()
    {
        var chase = Camera("CHASE", "x_s=-20 x_e=-20 z_0=12", aimValues: "'ID': 3");
        var schedule = Imported(new(), Mission(Sequence(Action(25, "0 0/100 0/100 100", chase))));
        var request = schedule.Mission.Shots.Single();

        var loosened = request with { Shot = request.Shot with { Tolerance = 1 } };
        var tolerant = Schedule.Of(schedule.Mission with { Shots = [loosened] });

        Assert.Equal(0, request.Shot.Tolerance);
        Assert.Null(schedule.Shots[0].Shot.Bend);
        Assert.NotNull(tolerant.Shots[0].Shot.Bend);
    }

    // The target goes north from the origin, 100 m in 20 s, so that its left is west.
    [Theory]
    [InlineData("STATIC", "z_0=6", 7, -9, 6, 7, -9, 6)]
    [InlineData("ELEVATOR", "z_s=6 z_e=12", 7, -9, 6, 7, -9, 12)]
    [InlineData("FLY_THROUGH", "z_0=6 y_0=99", 0, 0, 6, 0, 100, 6)]
    [InlineData("LATERAL", "y_0=4 z_0=6", -4, 0, 6, -4, 100, 6)]
    [InlineData("CHASE", "x_s=-20 x_e=-10 z_0=6", 0, -20, 6, 0, 90, 6)]
    [InlineData("LEAD", "x_s=-5 x_e=10 z_0=6", 0, -5, 6, 0, 110, 6)]
    [InlineData("FLYBY", "x_s=-20 x_e=20 y_0=-8 z_0=6", 8, -20, 6, 8, 120, 6)]
    [InlineData("ESTABLISH", "x_s=-30 x_e=-10 z_s=30 z_e=6", 0, -30, 30, 0, 90, 6)]
    [InlineData("ORBIT", "r_0=10 azimuth_s=1.570796 azimuth_speed=-0.0785398 z_0=6", -10, 0, 6, 0, 110, 6)]
    public void EachShotType_StartsAndEndsWhereItsFormulaSays(
        string type, string values, int x0, int y0, int z0, int x1, int y1, int z1)
    {
        var schedule =
            Imported(new(), Mission(Sequence(Action(20, "0 0/0 0/0 100,0", Camera(type, values, aimValues: "'ID': 3")))));

        var shot = schedule.Shots.Single();
        var path = AsAsked(schedule, shot);
        Assert.InRange(path.First.DistanceTo(new(x0, y0, z0)) + path.Last.DistanceTo(new(x1, y1, z1)), 0, 0.02);
        Assert.Equal(("boat-3", Framing.Medium), (shot.Shot.LookAtTarget, shot.Shot.Framing));
    }

    [Fact]
    public void ActionsOfOneRealTarget_ShareOneForecastAndAreFilmedWhole()
    {
        var schedule = Imported(
            new(),
            Mission(
                Sequence(Action(20, "0 0/50 0", Lateral()) + Action(20, "50 0/100 0", Lateral()))
                + Sequence(Action(40, "0 0/100 0", Lateral(-10)))));

        Assert.Equal(
            ("boat-1", false, "GO"), schedule.Targets.Select(target => (target.Id, target.Virtual, target.StartEvent)).Single());
        Assert.Equal(2, schedule.Mission.Drones.Length);
        Assert.Equal(
            80,
            Planner.Plan(
                PlanningProblem.Of(schedule), new(SolverKind.Greedy), TestContext.Current.CancellationToken).Seconds.Filmed,
            0.01);
    }

    [Fact]
    public void CameraThatJumpsBetweenActions_GetsASpareDrone() =>
        Assert.Equal(
            2,
            Imported(
                new(),
                Mission(Sequence(
                    Action(20, "0 0/50 0", Lateral(30)) + Action(20, "50 0/100 0", Lateral(-30))))).Mission.Drones.Length);

    [Fact]
    public void ActionThatTheRealTargetCannotAlsoRide_KeepsItsOwnLineAndSaysSo()
    {
        var schedule =
            Imported(new(), Mission(Sequence(Action(20, "0 0/50 0", Lateral())) + Sequence(Action(20, "0 40/50 40", Lateral()))));

        Assert.Equal(
            ("line-1", "boat-1", new Enu(0, 50, 8)),
            (schedule.Shots[1].Shot.TargetId, schedule.Shots[1].Shot.LookAtTarget, schedule.Shots[1].Path.First));
        Assert.Contains("does not join", remarks.ToString());
    }

    [Fact]
    public void PathWithACorner_SwingsTheCameraRoundWithoutAJump()
    {
        var path = Imported(new(), Mission(Sequence(Action(50, "0 0/50 0/50 50", Lateral(-20))))).Shots[0].Path;

        Assert.InRange(path.Points.Max(point => path.VelocityAt(point.T).Length), 2, 6);
    }

    [Fact]
    public void PanAndTilt_CountFromTheDirectionOfTravelAndTheHorizon()
    {
        var schedule = Imported(
            new(),
            Mission(Sequence(Action(
                20, "0 0/50 0", Camera("STATIC", "z_0=9", "NONE", "'pan_s': 30, 'pan_e': 0, 'tilt_s': 80, 'tilt_e': 0")))));

        var shot = schedule.Shots[0];
        Assert.Equal(new(120, -10), shot.Shot.BearingAt(0, shot.Path.First, schedule.Targets[0].FrameAt(shot.StartS), default));
    }

    [Fact]
    public void FixedShootingTarget_IsPlacedFromTheOrigin()
    {
        var aim = $"'Latitude': {Given.At(30, 40).LatDeg}, 'Longitude': {Given.At(30, 40).LonDeg}, 'Altitude': 12";
        var file = Mission(Sequence(Action(20, "0 0/50 0", Camera("STATIC", "z_0=9", "STATIC", aim))));

        Assert.InRange(
            Imported(new(Given.Frame.Origin), file).Shots[0].Shot.LookAtPoint!.Value.DistanceTo(new(30, 40, 12)), 0, 0.02);
        Assert.Contains("--origin", Given.Refusal(() => Imported(new(), file)));
    }

    [Theory]
    [InlineData(null, 10)]
    [InlineData("wet", 20)]
    [InlineData("spare", 30)]
    [InlineData("spare/wet", 40)]
    public void Alternatives_AreNeverAddedTogether(string? role, double leftM)
    {
        string Both(double mainM) =>
            Sequence(Action(20, "0 0/50 0", Lateral(mainM))) + Sequence(Action(20, "0 0/50 0", Lateral(mainM + 10)), "wet");

        Assert.Equal(
            leftM, Imported(new(Role: role), Mission(Both(30), "spare"), Mission(Both(10))).Shots.Single().Path.First.North);
        Assert.Contains("--role", remarks.ToString());
    }

    [Fact]
    public void EventFiles_SetTheTimesAndSizeOpenEndedActions()
    {
        var schedule = Imported(
            new(),
            Mission(Sequence(Action(20, "50 0/60 0", Lateral()) + Action(0, "60 0/80 0", Lateral())), cue: "SPRINT"),
            Mission(Sequence(Action(20, "0 0/50 0", Lateral()))),
            Event("SPRINT", "2026-05-17T10:01:30Z", durationS: 65),
            Event("GO", "2026-05-17T10:00:00Z"));

        var goS = schedule.Mission.Events[0].PlannedS;
        Assert.Equal(
            [(0, 20), (90, 20), (110, 45)],
            schedule.Shots.Select(shot => ((int)(shot.StartS - goS), (int)shot.Shot.DurationS)).Order());
    }

    [Fact]
    public void NumberedMap_GivesBasesZonesAndTheFence()
    {
        var map = Given.File(Given.Kml(
            Station(-50), Area("2", 100, 20), Area("3", 150, 20), Area("7", 200, 20), Area("11", -10, 5), Area("11", -300, 600)));

        var mission = Imported(new(Given.Frame.Origin), map, Mission(Sequence(Action(20, "0 0/50 0", Lateral())))).Mission;

        Assert.Equal(-50, mission.Bases.Single().Path.First.East, 0.01);
        Assert.Equal(["no-fly", "private"], mission.Airspace.NoFly.Select(zone => zone.Id));
        Assert.Equal(360_000, Given.AreaM2(mission.Airspace.Fence.Single().Polygon), 50.0);
        Assert.Equal(3, ZoneFile.Read(map).Zones.Length);
        Assert.Contains("do not limit flight (1: '7')", remarks.ToString());
    }

    [Fact]
    public void NameWithYamlInIt_StaysAName()
    {
        const string Name = "a: {b} # \"c\" \\ *d";

        Assert.Equal(Name, Imported(new(), Mission(Sequence(Action(20, "0 0/50 0", Lateral())), name: Name)).Mission.Name);
    }

    [Fact]
    public void FaultyFiles_AreRefusedWithTheCause()
    {
        var sound = Mission(Sequence(Action(20, "0 0/50 0", Lateral())));
        (string Cause, NamedFile[] Files)[] cases =
        [
            ("the shot type is 'DOLLY'", [With(Camera("DOLLY", "z_0=5"))]),
            ("needs 'y_0' in <params>", [With(Camera("LATERAL", "z_0=5"))]),
            ("needs 'ID'", [With(Camera("STATIC", "z_0=5", aimValues: ""))]),
            ("<params> is not valid JSON", [With(Camera("STATIC", "z_0=five"))]),
            ("rt_mode must be 0", [With(Camera("FLY_THROUGH", "z_0=5"))]),
            ("has no shootingRoles/shootingRole", [With("")]),
            ("needs the file of the event 'GO'", [Mission(Sequence(Action(0, "0 0/50 0", Lateral())))]),
            ("already has the role 'main'", [sound, NamedFile.OfText("twin", sound.Text.Replace("GO-main", "twin"))]),
            ("different productions", [sound, Event("GO", ""), Event("POI", "", production: "other")]),
            ("None of the files", [Event("GO", "")]),
            ("no geofence", [sound, Given.File(Given.Kml(Station(0)))]),
            ("no station", [sound, Given.File(Given.Kml(Area("11", 0, 50)))]),
            ("outside the geofence", [sound, Given.File(Given.Kml(Station(-90), Area("11", -50, 100)))]),
        ];

        Assert.All(
            cases, each => Assert.Contains(each.Cause, Given.Refusal(() => Imported(new(Given.Frame.Origin), each.Files))));
        Assert.Contains("main/main", Given.Refusal(() => Imported(new(Role: "other"), sound)));

        static NamedFile With(string cameras) => Mission(Sequence(Action(20, "0 0/50 0", cameras)));
    }

    [Theory]
    [InlineData("37.5,-5.25")]
    [InlineData("37,5; -5,25")]
    [InlineData("37,5, -5,25")]
    [InlineData("37°30'N 5°15'W")]
    public void TypedOrigin_IsRead(string text) => Assert.Equal(new(37.5, -5.25), ImportCommand.ParseOrigin(text));

    /// <summary>A schedule lifts a low shot clear of people, which is no part of importing it.</summary>
    private static Trajectory AsAsked(Schedule schedule, TimedShot shot) => (shot.Shot with { Lift = null })
        .ForecastPath(shot.StartS, Array.Find(schedule.Targets, target => target.Id == shot.Shot.TargetId));

    private static string Station(double east) =>
        Given.Placemark("1", $"<Point>{Given.Coordinates([Given.At(east, 0)])}</Point>");

    private static string Area(string name, double from, double side) =>
        Given.Placemark(name, Given.Polygon(Given.Square(from, from, side)));

    private Schedule Imported(ImportOptions options, params NamedFile[] files) =>
        Schedule.Of(MissionLoader.Parse(DirectorImport.ToYaml(files, options, remarks)));
}
