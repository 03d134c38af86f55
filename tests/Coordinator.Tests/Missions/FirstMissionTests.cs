using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Starter;

namespace Cinefleet.Coordinator.Tests.Missions;

public sealed class FirstMissionTests
{
    private const string OddName = "C:\\Rutas\\día #1: \"sí\".gpx";

    [Theory]
    [InlineData(1, 5, 1)]
    [InlineData(3, 11, 1)]
    [InlineData(12, 11, 1)]
    [InlineData(4, 150, 3)]
    public void AnyFleetAndLength_GivesAMissionWithShotsAndAsFewBasesAsServe(int drones, int points, int bases)
    {
        var mission = Make(NamedFile.OfText("hill.gpx", Sample.Gpx(points)), new(OddName, drones));

        Assert.Equal(("Hill", drones, bases), (mission.Name, mission.Drones.Length, mission.Bases.Length));
        Assert.NotEmpty(mission.Shots);
        Assert.All(mission.Bases, home => Assert.InRange(Math.Abs(home.Path.First.East) - home.RadiusM, 24, 26));
    }

    [Fact]
    public void TargetFasterThanTheDrones_IsFilmedFromTheSpot()
    {
        var mission = Make(NamedFile.OfText("hill.gpx", Sample.Gpx(30)), new("hill.gpx", 2, 10, TargetSpeedMps: 20));

        Assert.NotEmpty(mission.Shots);
        Assert.All(mission.Shots, request => Assert.NotNull(request.Shot.Track));
    }

    [Theory]
    [InlineData(5, null, 10)]
    [InlineData(12, null, 16)]
    [InlineData(25, null, 20)]
    [InlineData(12, 11.0, 11)]
    public void DronesWithNoSpeedGiven_GetOneThatSuitsTheTarget_AndTheUserIsTold(double targetMps, double? givenMps, int droneMps)
    {
        var remarks = new StringWriter();

        var text = FirstMission.Write(
            NamedFile.OfText("hill.gpx", Sample.Gpx(30)), new("hill.gpx", 2, givenMps, TargetSpeedMps: targetMps), remarks);

        Assert.Contains($"speed: {droneMps}, endurance", text);
        Assert.Equal(givenMps is null && droneMps > 10, remarks.ToString().Contains("--drone-speed"));
    }

    [Fact]
    public void RouteWithItsOwnTimes_IsGivenNoCornering() => Assert.DoesNotContain(
        "    cornering", FirstMission.Write(NamedFile.OfText("hill.gpx", Sample.Gpx()), new("hill.gpx", 2), TextWriter.Null));

    [Fact]
    public void RouteWithNoTimes_IsGivenASpeedAndTheUserIsTold()
    {
        var remarks = new StringWriter();

        var text = FirstMission.Write(NamedFile.Load(Repository.PathOf("examples/stage.gpx")), new("stage.gpx", 2), remarks);

        Assert.Contains("    speed: 5 ", text);
        Assert.Contains("    cornering: 4 ", text);
        Assert.Contains("--speed", remarks.ToString());
    }

    [Fact]
    public void RouteOfAFewSeconds_IsRefused() =>
        Assert.Contains(
            "10 s or more",
            Assert.Throws<BadInputException>(() =>
                Make(NamedFile.OfText("hill.gpx", Sample.Gpx(2)), new("hill.gpx", 2, TargetSpeedMps: 50))).Message);

    private static Mission Make(NamedFile route, StarterOptions options) => MissionLoader.Load(
        NamedFile.OfText("first.yaml", FirstMission.Write(route, options, TextWriter.Null)),
        new MemoryFiles([route with { Name = options.RouteName }]),
        TextWriter.Null);
}
