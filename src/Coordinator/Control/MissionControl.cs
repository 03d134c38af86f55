using System.Diagnostics.CodeAnalysis;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.Reporting;
using Cinefleet.Coordinator.Control.Requests;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control;

/// <summary>The whole of the coordinator's decisions. One thread at a time; <c>nowS</c> is any steady clock.</summary>
internal sealed class MissionControl
{
    private const double AlertsS = 0.25;

    private readonly IJournal journal;
    private readonly RunState run;
    private readonly PlanDistributor book;
    private readonly Replanner replanner;
    private readonly RunReadiness readiness;
    private readonly Dispatcher dispatcher;
    private readonly MessageRouter router;
    private readonly RequestGate gate;
    private readonly FleetActions fleetActions;
    private readonly DirectorActions directorActions;
    private readonly ZoneActions zoneActions;
    private readonly SkyClearing skyClearing;
    private readonly AlertConditions alertConditions;
    private readonly ViewBuilder viewBuilder;
    private readonly CheckpointWriter checkpoints;
    private double alertedS = double.NegativeInfinity;

    public MissionControl(Mission mission, ControlSettings settings, IOutbox outbox, IJournal journal, Checkpoint? resume = null)
    {
        CheckFlyable(mission);
        var frame = new LocalFrame(mission.Origin!.Value);
        var footage = new FootageLog(resume);
        this.journal = journal;
        run = new(mission, settings, journal, resume);
        book = new(run, resume);
        replanner = new(run, book, resume);
        readiness = new(run, book, replanner);
        dispatcher = new(run, outbox);
        gate = new(run, resume);
        alertConditions = new(run);
        router = new(run, outbox, dispatcher, replanner, footage, frame);
        fleetActions = new(run, replanner);
        directorActions = new(run, replanner, readiness);
        zoneActions = new(run, replanner);
        skyClearing = new(run, fleetActions);
        viewBuilder = new(run, book, readiness, footage, frame);
        checkpoints = new(run, journal, book, replanner, footage, gate, viewBuilder);
        checkpoints.Save();
        var news = resume is null ? $"The run of {mission.Name} began." : "The coordinator restarted, and resumed the run.";
        run.Log(JournalEntryKind.Run, null, news);
    }

    public MissionPhase Phase => readiness.Phase;

    /// <summary>The fleet time of mission time 0, once started.</summary>
    public double? EpochS => run.EpochS;

    public int Replans => book.Replans;

    /// <summary>The plan that the fleet is flying, from mission time 0. A new object whenever it changes.</summary>
    public Plan? Plan => book.Plan;

    /// <summary>The mission as edited and as now forecast. A new object whenever it changes.</summary>
    public Schedule Schedule => run.Order.Schedule;

    /// <exception cref="BadInputException">The mission has no origin, or has <c>margins: none</c>.</exception>
    public static void CheckFlyable(Mission mission)
    {
        if (mission.Margins == Margins.None)
        {
            throw new BadInputException(
                $"{mission.Name}: 'margins: none' is an ideal model for planning, and is never flown. "
                + "Leave it out for safe ones.");
        }

        if (mission.Origin is null)
        {
            throw new BadInputException(
                $"{mission.Name}: flying needs an origin, such as 'origin: {{lat: 37.2004, lon: -5.8809, amsl: 30}}'.");
        }
    }

    public double ClockAt(double nowS) => run.Clock.At(nowS);

    public void Receive(double nowS, Message message)
    {
        run.NowS = nowS;
        router.Hear(message);
    }

    /// <summary>Call about ten times a second.</summary>
    public void Tick(double nowS)
    {
        run.NowS = nowS;
        replanner.Tick();
        if (!run.Finished && (run.Clock.IsSettled || run.Finishing) && readiness.IsOver)
        {
            run.Finished = run.Unsaved = true;
            Array.ForEach(run.Fleet, member => member.Apply(DroneEvent.LeftPlan));
            run.Log(JournalEntryKind.Run, null, "The run finished.");
        }

        skyClearing.Tick();
        if (nowS - alertedS >= AlertsS)
        {
            alertedS = nowS;
            run.Alerts.Post(alertConditions.Now(journal.Fault, replanner.Failure));
        }

        Act();
    }

    public OperatorReply Request(double nowS, OperatorRequest request)
    {
        run.NowS = nowS;
        if (gate.Refuse(request) is { } refusal)
        {
            return refusal;
        }

        var result = skyClearing.Refuse(request) ?? request.Action switch
        {
            OperatorAction.Finish => fleetActions.Finish(),
            OperatorAction.ClearSky => skyClearing.Clear(),
            OperatorAction.AddZone or OperatorAction.LiftZone => zoneActions.Do(request),
            OperatorAction.Start or OperatorAction.GetReady or OperatorAction.Trigger or OperatorAction.Replan
                or OperatorAction.AddShot or OperatorAction.ChangeShot or OperatorAction.DropShot => directorActions.Do(request),
            _ => fleetActions.Do(request.Action, request.Drone),
        };
        var reply = new OperatorReply(request.Client, request.Sequence, result.Accepted, result.Text);
        gate.Remember(reply);
        run.Log(JournalEntryKind.Request, request.Client, result.Accepted ? result.Text : $"Refused: {result.Text}");
        if (result.Accepted)
        {
            skyClearing.Heed(request);
        }
        run.Unsaved = true;
        Act();
        return reply;
    }

    /// <summary>Ask after every tick, request and batch of messages. There is one job at a time.</summary>
    public bool TryTakeJob(double nowS, [NotNullWhen(true)] out PlanningJob? job)
    {
        run.NowS = nowS;
        return (job = replanner.TakeJob()) is not null;
    }

    /// <summary>If this throws, the whole fleet is still on its old plan, and the operator has been told.</summary>
    public void Complete(double nowS, PlanningJob job, Plan plan)
    {
        run.NowS = nowS;
        replanner.Complete(job, plan);
        Act();
    }

    /// <summary>The job threw. The fleet keeps its plan, and the operator is told.</summary>
    public void Fail(double nowS, PlanningJob job, string cause)
    {
        run.NowS = nowS;
        replanner.Fail(job, cause);
    }

    /// <summary>One of the calls above threw, and the host carries on.</summary>
    public void TellOfFault(double nowS, string cause)
    {
        run.NowS = nowS;
        var text = $"The coordinator has had an internal fault: {cause} It carries on. If this alert stays, recall the fleet.";
        run.Alerts.Flash(Severity.Alarm, "internal_fault", null, text);
    }

    public MissionView ViewMission(double nowS) => ViewerAt(nowS).Mission();

    public DroneView[] ViewDrones(double nowS) => ViewerAt(nowS).Drones();

    public TargetView[] ViewTargets(double nowS) => ViewerAt(nowS).Targets();

    private ViewBuilder ViewerAt(double nowS)
    {
        run.NowS = nowS;
        return viewBuilder;
    }

    private void Act()
    {
        foreach (var member in run.Fleet)
        {
            dispatcher.Serve(member);
        }

        checkpoints.Tick();
    }
}
