using Cinefleet.Coordinator.Control;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Messages;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>All that mission control shows, at one instant. It shares nothing that changes.</summary>
internal sealed record ControlSnapshot(
    MissionView Mission, DroneView[] Drones, TargetView[] Targets, Plan? Plan, Schedule Schedule);

/// <summary>Feeds mission control from any thread, one call at a time, and does its planning on the side.</summary>
internal sealed partial class MissionControlLoop : IAsyncDisposable
{
    private static readonly TimeSpan TickPeriod = TimeSpan.FromSeconds(0.1);

    private readonly Lock gate = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly MissionControl control;
    private readonly TimeProvider time;
    private readonly ILogger log;
    private readonly long zero;
    private readonly HashSet<string?> loggedFaults = [];
    private ITimer? ticker;
    private long faults;
    private long lastTick;
    private volatile int jobs;

    public MissionControlLoop(Mission mission, HostSettings settings, IOutbox outbox, TimeProvider time, ILogger log)
    {
        this.time = time;
        this.log = log;
        zero = time.GetTimestamp();
        var now = time.GetUtcNow();
        var runId = $"{now:yyyyMMdd-HHmmss}-{Random.Shared.Next(1 << 16):x4}";
        var policy = new ControlSettings(runId, now.ToUnixTimeMilliseconds() / 1000.0)
        {
            Rehearsal = settings.Rehearsal,
            Replanning = settings.Replanning,
        };
        control = new(mission, policy, outbox, settings.Journal, settings.Resume);
    }

    public bool IsPlanning => jobs > 0;

    /// <summary>How often mission control has thrown.</summary>
    public long Faults => Volatile.Read(ref faults);

    /// <summary>Since the last tick that went well.</summary>
    public TimeSpan Stalled => time.GetElapsedTime(Math.Max(zero, Volatile.Read(ref lastTick)));

    private double NowS => time.GetElapsedTime(zero).TotalSeconds;

    public void Start() => ticker = time.CreateTimer(_ => Step(Tick), null, TimeSpan.Zero, TickPeriod);

    public void Receive(Message message) => Step(nowS => control.Receive(nowS, message));

    public OperatorReply Request(OperatorRequest request)
    {
        var reply = new OperatorReply(
            request.Client, request.Sequence, Accepted: false, "The coordinator failed on this request. See its log.");
        Step(nowS => reply = control.Request(nowS, request));
        return reply;
    }

    public ControlSnapshot Look() => Read((mission, nowS) =>
        new ControlSnapshot(
            mission.ViewMission(nowS), mission.ViewDrones(nowS), mission.ViewTargets(nowS), mission.Plan, mission.Schedule));

    /// <param name="read">Is given mission control and its steady clock, and must keep neither.</param>
    public T Read<T>(Func<MissionControl, double, T> read)
    {
        lock (gate)
        {
            return read(control, NowS);
        }
    }

    /// <summary>Drones are in the air, so a fault in one step is told and the next step is still taken.</summary>
    public void Report(Exception fault)
    {
        lock (gate)
        {
            faults++;
            control.TellOfFault(NowS, fault.Message);
            if (loggedFaults.Add(fault.StackTrace))
            {
                LogFault(fault);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        lock (gate)
        {
            stopping.Cancel();
        }

        await (ticker?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    private void Tick(double nowS)
    {
        control.Tick(nowS);
        Volatile.Write(ref lastTick, time.GetTimestamp());
    }

    private void Step(Action<double> step)
    {
        lock (gate)
        {
            if (stopping.IsCancellationRequested)
            {
                return;
            }

            try
            {
                step(NowS);
                if (control.TryTakeJob(NowS, out var job))
                {
                    jobs++;
                    _ = Task.Factory.StartNew(() => Work(job), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
                }
            }
            catch (Exception fault)
            {
                Report(fault);
            }
        }
    }

    private void Work(PlanningJob job)
    {
        try
        {
            var plan = job.Run(stopping.Token);
            Step(nowS => control.Complete(nowS, job, plan));
        }
        catch (Exception fault)
        {
            Report(fault);
            Step(nowS => control.Fail(nowS, job, fault.Message));
        }

        lock (gate)
        {
            jobs--;
        }
    }

    [LoggerMessage(LogLevel.Error, "Internal fault:")]
    private partial void LogFault(Exception fault);
}
