using System.Diagnostics;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Link;
using Cinefleet.Printing;
using Cinefleet.Simulator.Autopilots;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>One rehearsal: a coordinator, its fleet and their world, from power-on until the last drone is down.</summary>
internal sealed class RehearsalRun : IAsyncDisposable
{
    private readonly CancellationTokenSource closing = new();
    private readonly Stopwatch wall = Stopwatch.StartNew();
    private readonly Mission mission;
    private readonly RehearsalSettings settings;
    private readonly Action<string> log;
    private readonly Task listening;
    private string? failure;

    private RehearsalRun(
        Mission mission, RehearsalSettings settings, CoordinatorHost host, RehearsalWorld stage, LinkSettings faults,
        Action<string> log)
    {
        this.mission = mission;
        this.settings = settings;
        this.log = log;
        Host = host;
        Stage = stage;
        var line = new MqttConnection(
            faults, LinkRole.Guest(faults.Topics.RehearsalFault), TimeProvider.System, Throw, NullLogger.Instance);
        listening = line.RunAsync(closing.Token);
    }

    public CoordinatorHost Host { get; }

    public RehearsalWorld Stage { get; }

    public bool HasFailed => failure is not null;

    /// <param name="log">Takes lines for the user, on any thread.</param>
    /// <exception cref="BadInputException">The mission may not be flown, or a port cannot be had.</exception>
    public static async Task<RehearsalRun> StartAsync(
        Mission mission, RehearsalSettings settings, HostSettings hosting, Action<string> log)
    {
        var time = new SteppedTime(DateTimeOffset.UtcNow);
        var air = new MessagesInFlight();
        var host = await CoordinatorHost.StartAsync(
            mission, hosting with { Rehearsal = true, FleetTap = air.Join() }, time, new LineLogger(log));
        try
        {
            var ground = new LocalGroundStation(host, hosting);
            return new(mission, settings, host, new(mission, settings, ground, time, air), ground.LinkOf(new(Role.Viewer)), log);
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    /// <summary>A whole rehearsal that nobody watches.</summary>
    public static async Task<RehearsalResult> FlyAsync(
        Mission mission, RehearsalSettings settings, Action<string> log, CancellationToken stop)
    {
        await using var run = await StartAsync(mission, settings, new(), log);
        await run.StepUntilAsync(() => run.Stage.IsOver, unattended: true, stop);
        return run.Judge();
    }

    /// <summary>Steps on a thread of its own until <paramref name="done"/>, a failure or <paramref name="stop"/>.</summary>
    /// <param name="unattended">Fails a rehearsal that does not start or does not end.</param>
    public Task StepUntilAsync(Func<bool> done, bool unattended, CancellationToken stop) => Task.Factory.StartNew(
        () =>
        {
            var deadline = new RehearsalDeadline(mission, settings.FreeRunning);
            try
            {
                while (!done())
                {
                    Stage.Step(stop);
                    if (unattended)
                    {
                        deadline.Check(Stage.NowS, Stage.Scene.MissionS, Stage.View);
                    }
                }
            }
            catch (RehearsalFailedException failed)
            {
                failure = failed.Message;
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                failure = unattended ? "It was stopped before the end." : null;
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
        TaskScheduler.Default);

    /// <summary>How it has gone so far. Not to be called while another thread steps.</summary>
    public RehearsalResult Judge()
    {
        var report = Stage.Scene.Report();
        string?[] failures =
        [
            failure,
            Host.Control.Faults > 0 ? $"Mission control had {Host.Control.Faults} internal faults." : null,
            .. RehearsalResult.Dangers(Stage.Scene.Scorer.Safety, mission),
        ];
        return new(report, [.. failures.OfType<string>()], Stage.NowS, wall.Elapsed);
    }

    public async ValueTask DisposeAsync()
    {
        await Task.Factory.StartNew(
            Stage.Dispose, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await closing.CancelAsync();
        await listening;
        await Host.DisposeAsync();
        closing.Dispose();
    }

    private void Throw(MqttEnvelope envelope)
    {
        try
        {
            Stage.Throw(FaultReceiver.Read(envelope, mission));
        }
        catch (BadInputException bad)
        {
            log(bad.Message);
        }
    }
}
