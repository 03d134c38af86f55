using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Integration.Tests.Support;
using Cinefleet.Simulator.Rehearsal;

namespace Cinefleet.Integration.Tests.Flight;

/// <summary>
/// The real <c>cinefleet serve</c>, and so in real time. Each broker has a class of its own, so that they fly at once.
/// </summary>
public abstract class CoordinatorKillTests(BrokerKind broker)
{
    [Fact]
    public async Task KilledInFlight_ResumesTheSameMissionAndSeesItToItsEnd()
    {
        await using var production = new Production();
        string[] outside = broker == BrokerKind.Mosquitto ? ["--broker", $"{production.Broker}"] : [];
        await (broker == BrokerKind.Mosquitto ? production.RestartMosquittoAsync() : Task.CompletedTask);
        using var first = Serve();
        await first.SaysAsync("Dashboard:");
        using var ground = new RemoteGroundStation(production.Mission, account => production.As(account.User));
        using var stage =
            new RehearsalWorld(production.Mission, new() { FreeRunning = true }, ground, new(DateTimeOffset.UtcNow), new());
        await StepUntilAsync(stage, () => stage.Scene.Scorer.Record is [.., var now] && now.Drones.Any(drone => drone.Airborne));
        var before = stage.View!;

        // With the embedded broker, this restarts the broker too.
        first.Dispose();
        var killedS = stage.NowS;
        await StepUntilAsync(stage, () => stage.NowS > killedS + 3);
        using var second = Serve();
        await StepUntilAsync(stage, () => stage.View!.Phase == MissionPhase.Finished && stage.Scene.IsOver);

        var (after, report) = (stage.View!, stage.Scene.Report());
        Assert.Equal((before.RunId, before.EpochS), (after.RunId, after.EpochS));
        Assert.Contains($"Resuming run {before.RunId}", second.Errors);
        Assert.True(report.Filmed > 0, second.Errors);
        Assert.All(report.Drones, drone => Assert.True(drone.Landed));
        Assert.Empty(RehearsalResult.Dangers(stage.Scene.Scorer.Safety, production.Mission));
        Assert.All(
            production.Credentials.ReadLogins(), login => Assert.DoesNotContain(login.Password, first.Errors + second.Errors));
        second.Terminate();
        Assert.Equal(0, await second.ExitAsync());
        Assert.True(File.Exists(Path.Combine(production.Folder, "mission.journal")));

        Child Serve() => new(production.Folder, Child.Ours(
            "cinefleet"), ["serve", "mission.yaml", "--credentials", "credentials", "--http-port", "0", .. outside]);
    }

    private static Task StepUntilAsync(RehearsalWorld stage, Func<bool> done) =>
        stage.StepUntilAsync(done, Eventually.Patience.TotalSeconds, Eventually.LateStop);

    public sealed class OnTheEmbeddedBroker() : CoordinatorKillTests(BrokerKind.Embedded);

    public sealed class OnMosquitto() : CoordinatorKillTests(BrokerKind.Mosquitto);
}
