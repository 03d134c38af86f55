using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Integration.Tests.Support;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.Rehearsal;
using Cinefleet.Simulator.Scoring;
using Cinefleet.Simulator.World;

namespace Cinefleet.Integration.Tests.Rehearsal;

/// <summary>Each fault on real sockets.</summary>
public sealed class FaultTests
{
    private const double FaultS = 35;

    private static readonly Mission WithASpare = Load("spare");

    [Theory]
    [InlineData("battery")]
    [InlineData("pilot")]
    public async Task DroneThatDropsOut_HasItsShotTakenOverByTheSpare(string kind)
    {
        var report = await FlyAsync(WithASpare, Fault.Of(kind, "red", FaultS, WithASpare));

        Assert.Equal([1, 1], report.Drones.Select(drone => drone.Sorties));
        Assert.InRange(report.Replans, 1, 10);
        Assert.InRange(report.Filmed, 35, 70);
    }

    [Fact]
    public async Task DroneThatLosesItsLink_FilmsOnAndComesHomeByItself()
    {
        var (report, red) =
            await FlyAsync(WithASpare, new(FaultKind.Link, "red", FaultS), run => run.Host.Control.Look().Drones[0]);

        Assert.False(red.Online);
        Assert.InRange(report.Filmed, 75, 80);
        Assert.Contains(
            WithASpare.Bases, home => home.Path.At(0).DistanceTo(report.Drones[0].Track.Points[^1].Position) <= home.RadiusM + 3);
    }

    [Fact]
    public async Task AgentThatIsRestarted_PicksItsShotUpAgain()
    {
        var report = await FlyAsync(WithASpare, new(FaultKind.Restart, "red", FaultS));

        Assert.InRange(report.Filmed, 55, 79.5);
    }

    [Theory]
    [InlineData("dead")]
    [InlineData("unplug")]
    public async Task DroneLeftHovering_IsAvoidedUntilItsPilotLandsIt(string kind)
    {
        var mission = MissionLoader.Load(Repository.PathOf("tests/Fixtures/scenarios/hover-and-pass.yaml"), TextWriter.Null);

        var (report, phase) = await FlyAsync(mission, Fault.Of(kind, "red", 40, mission), run => run.Stage.View!.Phase);

        Assert.InRange(report.Drones[0].Track.At(124).DistanceTo(new(40, 50, 12)), 0, 2);
        Assert.Equal(MissionPhase.Finished, phase);
    }

    [Fact]
    public async Task LostDroneThatIsTheLastDown_IsConfirmedBeforeTheRehearsalEnds()
    {
        var alone = WithASpare with { Drones = WithASpare.Drones[..1] };

        var (_, phase) = await FlyAsync(alone, new(FaultKind.Dead, "red", FaultS), run => run.Stage.View!.Phase);

        Assert.Equal(MissionPhase.Finished, phase);
    }

    [Fact]
    public async Task TargetThatStopsDead_IsStillFilmed()
    {
        var report = await FlyAsync(WithASpare, new(FaultKind.Stop, "leader", FaultS));

        Assert.InRange(report.Filmed, 60, 80);
    }

    [Fact]
    public async Task TargetWhoseFixesStop_IsFollowedByItsForecast()
    {
        var report = await FlyAsync(WithASpare, new(FaultKind.Gps, "leader", FaultS));

        Assert.InRange(report.Filmed, 70, 80);
    }

    [Fact]
    public async Task TargetThatSlows_IsFilmedClearlyMoreWithReplanningThanWithout()
    {
        var mission = Load("bridge");
        var slow = new Fault(FaultKind.Slow, "leader", 5);

        var (with, without) = (await FlyAsync(mission, slow), await FlyAsync(mission, slow, replanning: false));

        Assert.InRange(with.Filmed, 20, 25);
        Assert.InRange(without.Filmed, 0, 10);
    }

    [Fact]
    public async Task FleetThatNeverBecomesReady_FailsWithTheCauseAndDoesNotHang()
    {
        var settings = new RehearsalSettings
        {
            Speed = 1000,
            Aircraft = (setup, _) => new SimulatedCopter(setup, _ => { }),
        };

        var outcome = await RehearsalRun.FlyAsync(WithASpare, settings, _ => { }, Eventually.Stop).InTime();

        Assert.Matches("never became ready.*red", Assert.Single(outcome.Failures));
    }

    private static Mission Load(string name) =>
        MissionLoader.Load(Repository.PathOf($"tests/Fixtures/rehearsal/{name}.yaml"), TextWriter.Null);

    private static async Task<RehearsalReport> FlyAsync(Mission mission, Fault fault, bool replanning = true) =>
        (await FlyAsync(mission, fault, _ => 0, replanning)).Report;

    private static async Task<(RehearsalReport Report, T Seen)> FlyAsync<T>(
        Mission mission, Fault fault, Func<RehearsalRun, T> look, bool replanning = true)
    {
        var run = await RehearsalRun.StartAsync(
            mission, new() { Speed = 1000, Faults = [fault] }, new HostSettings { Replanning = replanning }, _ => { }).InTime();
        try
        {
            await run.StepUntilAsync(() => run.Stage.IsOver, unattended: true, Eventually.LateStop);
            var outcome = run.Judge();
            TestContext.Current.TestOutputHelper!.WriteLine(string.Join('\n', RehearsalSummary.Lines(outcome)));
            Assert.Empty(outcome.Failures);
            Assert.All(outcome.Report.Drones, drone => Assert.True(drone.Landed));
            Assert.False(outcome.Report.MinSeparation < mission.Margins.SeparationM);
            return (outcome.Report, look(run));
        }
        finally
        {
            await run.DisposeAsync().InTime();
        }
    }
}
