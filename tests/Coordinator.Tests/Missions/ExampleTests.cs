using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Starter;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Tests.Missions;

/// <summary>The examples, and the missions that <c>init</c> makes, are what the manual says they are.</summary>
public sealed class ExampleTests
{
    [Fact]
    public void Cycling_IsPlannedInFull()
    {
        var mission = Example("cycling");

        var plan = PlanOf(mission);

        Assert.Equal(
            (3, 2, 5, Margins.Safe), (mission.Drones.Length, mission.Targets.Length, mission.Shots.Length, mission.Margins));
        Assert.Equal((210, 210), (Math.Round(plan.Seconds.Requested, 3), Math.Round(plan.Seconds.Filmed, 3)));
    }

    [Fact]
    public void Relay_NeedsBothDronesAndLeavesUnplannedOnlyTheTimeToPartTheirStops()
    {
        var mission = Example("relay");

        Assert.InRange(PlanOf(mission).Seconds.Filmed, 43.5, 48);
        Assert.All(mission.Drones, drone => Assert.InRange(PlanOf(mission with { Drones = [drone] }).Seconds.Filmed, 24, 42));
    }

    [Fact]
    public void Stage_LastsAnHourAndUsesItsMovingBase()
    {
        var mission = Example("stage");

        var plan = PlanOf(mission, SolverKind.Greedy);

        Assert.InRange(Schedule.Of(mission).Shots.Max(shot => shot.EndS), 3600, 4200);
        Assert.InRange(plan.Seconds.Filmed / plan.Seconds.Requested, 0.95, 1.0001);
        Assert.Contains(
            plan.Drones.SelectMany(drone => drone.Segments), segment => segment is { Kind: SegmentKind.Landing, BaseId: "boat" });
    }

    [Fact]
    public void Descent_IsFittedToItsHairpinsAndPlannedInFull()
    {
        var mission = Example("descent");
        var pace = mission.Targets[0].Pace;

        var plan = PlanOf(mission);

        Assert.Equal(15, pace.Milestones.Max(milestone => pace.SpeedAt(milestone.T)), tolerance: 0.2);
        Assert.InRange(plan.Seconds.Filmed / plan.Seconds.Requested, 0.99, 1.0001);
        Assert.NotEmpty(plan.Bends);
        Assert.NotEmpty(plan.Lifts);
        Assert.Empty(plan.Warnings);
    }

    [Fact]
    public void FirstMissionDownHairpinsAtRaceSpeed_TracksItsTarget()
    {
        var (mission, plan) = FirstOnTerrain(
            Repository.PathOf("examples/descent.gpx"), Repository.PathOf("examples/descent.asc"), 4, speedMps: 15);

        Assert.All(mission.Shots, request => Assert.Null(request.Shot.Track));
        Assert.InRange(mission.Shots.Select(request => request.Shot.Type).Distinct().Count(), 3, 6);
        Assert.NotEmpty(plan.Bends);
        Assert.InRange(plan.Seconds.Filmed / plan.Seconds.Requested, 0.9, 1.0001);
    }

    [Fact]
    public void FirstMissionOnARealMountainRide_PlansWell()
    {
        var (_, plan) = FirstOnTerrain(
            Repository.Reference("terrain/baga-ride.gpx"), Repository.Reference("terrain/N42E001.hgt.zip"), 3, speedMps: 5.5);

        Assert.InRange(plan.Seconds.Requested, 150, 1000);
        Assert.InRange(plan.Seconds.Filmed / plan.Seconds.Requested, 0.9, 1.0001);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void FirstMissionOnTheExampleLap_PlansWell(int drones) => PlansWell(Repository.PathOf("examples/stage.gpx"), drones);

    [Theory]
    [InlineData("garmin-connect-cycling", 1)]
    [InlineData("garmin-connect-cycling", 3)]
    [InlineData("gpsbabel-multi-track", 2)]
    [InlineData("route-no-time", 4)]
    public void FirstMissionOnARealRoute_PlansWell(string name, int drones) =>
        PlansWell(Repository.Reference($"files/gpx/{name}.gpx"), drones);

    private static void PlansWell(string path, int drones)
    {
        var route = NamedFile.Load(path, "route.gpx");
        var text = FirstMission.Write(route, new(route.Name, drones), TextWriter.Null);

        var seconds = PlanOf(
            MissionLoader.Load(NamedFile.OfText("first.yaml", text), new MemoryFiles([route]), TextWriter.Null),
            SolverKind.Greedy).Seconds;

        Assert.InRange(seconds.Requested, 150, 1000);
        Assert.InRange(seconds.Filmed / seconds.Requested, 0.85, 1.0001);
    }

    private static (Mission Mission, Plan Plan) FirstOnTerrain(string route, string terrain, int drones, double speedMps)
    {
        var files = new DiskFiles(".");
        var options = new StarterOptions(route, drones, TargetSpeedMps: speedMps) { TerrainNames = [terrain], Files = files };
        var text = FirstMission.Write(NamedFile.Load(route), options, TextWriter.Null);
        var mission = MissionLoader.Load(NamedFile.OfText("first.yaml", text), files, TextWriter.Null);
        return (mission, PlanOf(mission, SolverKind.Greedy));
    }

    private static Mission Example(string name) =>
        MissionLoader.Load(Repository.PathOf($"examples/{name}.yaml"), TextWriter.Null);

    private static Plan PlanOf(Mission mission, SolverKind solver = SolverKind.Best) =>
        Planner.Plan(PlanningProblem.Of(Schedule.Of(mission)), new(solver));
}
