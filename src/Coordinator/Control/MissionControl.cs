using System.Diagnostics.CodeAnalysis;
using Cinefleet.Coordinator.Control.Drones;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.Reporting;
using Cinefleet.Coordinator.Control.Requests;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control;

/// <summary>The whole of the coordinator's decisions. One thread at a time; <c>nowS</c> is any steady clock.</summary>
internal sealed class MissionControl
{
    private const double AlertsS = 0.25;

    private readonly IJournal journal;
    private readonly Situation situation;
    private readonly PlanBook book;
    private readonly Replanner replanner;
    private readonly Readiness readiness;
    private readonly Dispatcher dispatcher;
    private readonly Listener listener;
    private readonly RequestGate gate;
    private readonly FleetActions fleetActions;
    private readonly DirectorActions directorActions;
    private readonly Troubles troubles;
    private readonly Viewer viewer;
    private readonly Scribe scribe;
    private double alertedS = double.NegativeInfinity;

    public MissionControl(Mission mission, ControlSettings settings, IOutbox outbox, IJournal journal, Checkpoint? resume = null)
    {
        CheckFlyable(mission);
        var (frame, footage) = (new LocalFrame(mission.Origin!.Value), new Footage(resume));
        (this.journal, situation) = (journal, new(mission, settings, journal, resume));
        book = new(situation, resume);
        replanner = new(situation, book, resume);
        readiness = new(situation, book, replanner);
        (dispatcher, gate, troubles) = (new(situation, outbox), new(situation, resume), new(situation));
        listener = new(situation, outbox, dispatcher, replanner, footage, frame);
        (fleetActions, directorActions) = (new(situation, replanner), new(situation, replanner, readiness));
        viewer = new(situation, book, readiness, footage, frame);
        scribe = new(situation, journal, book, replanner, footage, gate, viewer);
        scribe.Save();
        var news = resume is null ? $"The run of {mission.Name} began." : "The coordinator restarted, and resumed the run.";
        situation.Log(EntryKind.Run, null, news);
    }

    public MissionPhase Phase => readiness.Phase;

    /// <summary>The fleet time of mission time 0, once started.</summary>
    public double? EpochS => situation.EpochS;

    public int Replans => book.Replans;

    /// <summary>The plan that the fleet is flying, from mission time 0. A new object whenever it changes.</summary>
    public Plan? Plan => book.Plan;

    /// <summary>The mission as edited and as now forecast. A new object whenever it changes.</summary>
    public Schedule Schedule => situation.Order.Schedule;

    /// <exception cref="BadInputException">The mission has no origin, or has <c>margins: none</c>.</exception>
    public static void CheckFlyable(Mission mission)
    {
        if (mission.Margins == Fleet.Margins.None)
        {
            throw new BadInputException(
                $"{mission.Name}: 'margins: none' is an ideal model for planning, and is never flown. Leave it out for safe ones.");
        }

        if (mission.Origin is null)
        {
            throw new BadInputException(
                $"{mission.Name}: flying needs an origin, such as 'origin: {{lat: 37.2004, lon: -5.8809, amsl: 30}}'.");
        }
    }

    public double ClockAt(double nowS) => situation.Clock.At(nowS);

    public void Receive(double nowS, Message message)
    {
        situation.NowS = nowS;
        listener.Hear(message);
    }

    /// <summary>Call about ten times a second.</summary>
    public void Tick(double nowS)
    {
        situation.NowS = nowS;
        if (situation.Clock.IsSettled && !situation.Finished)
        {
            replanner.Tick();
        }

        if (!situation.Finished && (situation.Clock.IsSettled || situation.Finishing) && readiness.IsOver)
        {
            situation.Finished = situation.Unsaved = true;
            Array.ForEach(situation.Fleet, member => member.Withdraw());
            situation.Log(EntryKind.Run, null, "The run finished.");
        }

        if (nowS - alertedS >= AlertsS)
        {
            alertedS = nowS;
            situation.Alerts.Post(troubles.Now(journal.Fault, replanner.Failure));
        }

        Act();
    }

    public OperatorReply Request(double nowS, OperatorRequest request)
    {
        situation.NowS = nowS;
        if (gate.Refuse(request) is { } refusal)
        {
            return refusal;
        }

        var verdict = request.Action switch
        {
            OperatorAction.Finish => fleetActions.Finish(),
            OperatorAction.Start or OperatorAction.GetReady or OperatorAction.Trigger or OperatorAction.Replan
                or OperatorAction.AddShot or OperatorAction.ChangeShot or OperatorAction.DropShot => directorActions.Do(request),
            _ => fleetActions.Do(request.Action, request.Drone),
        };
        var reply = new OperatorReply(request.Client, request.Sequence, verdict.Accepted, verdict.Text);
        gate.Remember(reply);
        situation.Log(EntryKind.Request, request.Client, verdict.Accepted ? verdict.Text : $"Refused: {verdict.Text}");
        situation.Unsaved = true;
        Act();
        return reply;
    }

    /// <summary>Ask after every tick, request and batch of messages. There is one job at a time.</summary>
    public bool TryTakeJob(double nowS, [NotNullWhen(true)] out PlanningJob? job)
    {
        situation.NowS = nowS;
        return (job = replanner.TakeJob()) is not null;
    }

    public void Complete(double nowS, PlanningJob job, Plan plan)
    {
        situation.NowS = nowS;
        replanner.Complete(job, plan);
        Act();
    }

    /// <summary>The job threw. The fleet keeps its plan, and the operator is told.</summary>
    public void Fail(double nowS, PlanningJob job, string cause)
    {
        situation.NowS = nowS;
        replanner.Fail(job, cause);
    }

    public MissionView ViewMission(double nowS) => ViewerAt(nowS).Mission();

    public DroneView[] ViewDrones(double nowS) => ViewerAt(nowS).Drones();

    public TargetView[] ViewTargets(double nowS) => ViewerAt(nowS).Targets();

    private Viewer ViewerAt(double nowS)
    {
        situation.NowS = nowS;
        return viewer;
    }

    private void Act()
    {
        foreach (var member in situation.Fleet)
        {
            dispatcher.Serve(member);
        }

        scribe.Tick();
    }
}
