using Cinefleet.Integration.Tests.Support;
using Cinefleet.Link;
using Cinefleet.Simulator.Rehearsal;

namespace Cinefleet.Integration.Tests.Flight;

/// <summary>Whole flights with TLS, in which each drone and beacon has only its own login.</summary>
public sealed class BrokerFlightTests : IAsyncDisposable
{
    private readonly Production production = new();
    private RehearsalRun? rehearsal;

    public async ValueTask DisposeAsync()
    {
        await using (production)
        {
            await (rehearsal is null ? Task.CompletedTask : rehearsal.DisposeAsync().InTime());
        }
    }

    [Theory]
    [InlineData(BrokerKind.Embedded)]
    [InlineData(BrokerKind.Mosquitto)]
    public async Task Flight_FilmsItsShotWithNothingRefusedOrDropped(BrokerKind broker)
    {
        var run = await StartAsync(broker);

        await StepUntilAsync(run, () => run.Stage.IsOver);

        AssertFilmedAndLanded(run.Judge(), share: 0.95);
        Assert.Equal(0, run.Host.Broker.RefusedPublishes + run.Host.Broker.RefusedLogins);
        Assert.All(Enum.GetValues<DropReason>(), reason => Assert.Equal(0, run.Host.Dropped(reason)));
    }

    [Fact]
    public async Task MosquittoRestartedInFlight_LosesNeitherTheShotNorTheFleet()
    {
        var run = await StartAsync(BrokerKind.Mosquitto);
        await StepUntilAsync(run, () => run.Stage.Scene.MissionS > 23);

        production.KillMosquitto();
        await StepUntilAsync(run, () => run.Stage.Scene.MissionS > 27);
        Assert.Contains(run.Host.Control.Look().Drones, drone => drone is { Airborne: true, LinkAgeS: > 3 });
        await production.RestartMosquittoAsync();
        await StepUntilAsync(run, () => run.Host.Control.Look().Drones.All(drone => drone.LinkAgeS < 0.5));
        await StepUntilAsync(run, () => run.Stage.IsOver);

        AssertFilmedAndLanded(run.Judge(), share: 0.5);
        Assert.Empty(run.Host.Troubles());
    }

    private static void AssertFilmedAndLanded(RehearsalResult outcome, double share)
    {
        Assert.Empty(outcome.Failures);
        Assert.InRange(outcome.Report.Filmed, share * outcome.Report.Requested, outcome.Report.Requested);
        Assert.All(outcome.Report.Drones, drone => Assert.True(drone.Landed));
    }

    private static Task StepUntilAsync(RehearsalRun run, Func<bool> done) =>
        run.StepUntilAsync(done, unattended: true, Eventually.LateStop);

    private async Task<RehearsalRun> StartAsync(BrokerKind broker)
    {
        if (broker == BrokerKind.Mosquitto)
        {
            await production.RestartMosquittoAsync();
        }

        rehearsal = await RehearsalRun
            .StartAsync(production.Mission, new() { Speed = 1000 }, production.HostingOn(broker), _ => { }).InTime();
        return rehearsal;
    }
}
