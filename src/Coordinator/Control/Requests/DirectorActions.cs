using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.Reporting;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Control.Requests;

/// <summary>What moves the mission itself: the start, the events and the edits.</summary>
internal sealed class DirectorActions(RunState run, Replanner replanner, RunReadiness readiness)
{
    /// <summary>Time for the start to reach every drone.</summary>
    private const double StartLeadS = 1;

    /// <summary>An event this near to its expected time is on time.</summary>
    private const double OnTimeS = 0.25;

    private const double FurthestS = 86_400;

    private RunningOrder Order => run.Order;

    public RequestResult Do(OperatorRequest request) => request.Action switch
    {
        _ when run.Finishing || run.Finished => RequestResult.No("The run is over."),
        _ when !run.Clock.IsSettled =>
            RequestResult.No("The coordinator has restarted, and waits to hear the time from a drone."),
        OperatorAction.Start => run.Started ? RequestResult.No("The mission has started.") : Start(request.Force),
        OperatorAction.GetReady => GetReady(request),
        OperatorAction.Trigger => Trigger(request),
        OperatorAction.Replan => Replan("the operator asked for it", "A new plan is being made."),
        _ => Edit(request),
    };

    private RequestResult Start(bool force)
    {
        string[] waiting = [.. readiness.WaitingFor()];
        var anyReady = Array.Exists(run.Fleet, member => member.InService && member.Unreadiness(run) is null);
        var forcible = anyReady && readiness.PlanLacking is null;
        if (waiting is not [] && !(force && forcible))
        {
            return RequestResult.No(
                $"Not ready. {string.Join(". ", waiting)}.{(forcible ? " Force the start to go without them." : "")}");
        }

        run.EpochS = run.ClockS + StartLeadS;
        var left = Array.FindAll(run.Fleet, member => member.InService && member.Unreadiness(run) is not null);
        Array.ForEach(left, member => member.Apply(DroneEvent.LeftPlan));
        var without = $"started without {CrewWording.List(left.Select(member => member.Id))}";
        return left is []
            ? RequestResult.Done("The mission has started.")
            : Replan($"the mission {without}", $"The mission has {without}.");
    }

    private RequestResult GetReady(OperatorRequest request)
    {
        if (request.Event is { } named && !Order.Awaited.Contains(named))
        {
            return RequestResult.No($"No shot waits for an event '{named}'. They wait for: {CrewWording.List(Order.Awaited)}.");
        }

        if (!run.Started && Start(request.Force) is { Accepted: false } refusal)
        {
            return refusal;
        }

        var eventId = request.Event ?? Order.Awaited.MinBy(Order.TimeOf);
        var text = new StandbyPlanner(run).Begin(eventId)
            ? $"Drones take off and wait at {CrewWording.List(Order.Standby)}{(eventId is null ? "" : $" for {eventId}")}."
            : "No drone has a first shot to wait at. They take off when their shots need them.";
        return Replan("get ready", text);
    }

    private RequestResult Trigger(OperatorRequest request)
    {
        var events = run.Mission.Events.Select(e => e.Id);
        var nowS = Math.Max(0, run.MissionS);
        var atS = request.AtS ?? run.MissionS + request.InS;
        if (request.Event is not { } id || !events.Contains(id))
        {
            var fault = request.Event is null ? "Name an event" : $"There is no event '{request.Event}'";
            return RequestResult.No($"{fault}. The events are: {CrewWording.List(events)}.");
        }

        var why = run switch
        {
            { Started: false } => "The mission has not started. Start it, or get ready.",
            _ when Order.HasCome(id) && Order.TimeOf(id) <= nowS => $"{id} came at {TimeText.Of(Order.TimeOf(id))}.",
            _ when !(request.InS >= 0 && atS < nowS + FurthestS) || request.AtS < 0 =>
                "The time of an event must be between the start and a day from now.",
            _ => null,
        };
        if (why is not null)
        {
            return RequestResult.No(why);
        }

        atS = Math.Max(0, atS);
        var onTime = Math.Abs(atS - Order.TimeOf(id)) <= OnTimeS;
        if (!onTime)
        {
            Order.Expect(id, atS, nowS);
            replanner.Want($"{id} was triggered");
        }

        Order.MarkCome(id);
        return RequestResult.Done($"{id} is at {TimeText.Of(atS)}.");
    }

    private RequestResult Edit(OperatorRequest request)
    {
        var dropping = request.Action == OperatorAction.DropShot;
        if (dropping ? request.ShotId is null : request.Shot is null)
        {
            return RequestResult.No(dropping ? "Name the shot to drop." : "Give the shot, as in a mission file.");
        }

        try
        {
            var edit = dropping ? new(request.ShotId!, null) : Order.Read($"{request.Shot}");
            var id = edit.ShotId;
            var adding = request.Action == OperatorAction.AddShot;
            if (Order.Find(id) is null != adding)
            {
                return RequestResult.No(
                    adding ? $"There is a shot '{id}' already. Change it, or use another id." : $"There is no shot '{id}'.");
            }

            Order.Edit(edit, run.MissionS);
            var done = $"{id} was {(dropping ? "dropped" : adding ? "added" : "changed")}";
            return Replan(done, Order.Find(id) is { } shot ? $"{done}. {TimesOf(shot)}." : $"{done}.");
        }
        catch (BadInputException bad)
        {
            return RequestResult.No(bad.Message);
        }
    }

    private string TimesOf(TimedShot shot) =>
        $"It runs from {TimeText.Of(shot.StartS)} to "
        + $"{TimeText.Of(shot.EndS)}{(shot.EndS < run.MissionS ? ", which is past" : "")}";

    private RequestResult Replan(string cause, string text)
    {
        replanner.Want(cause);
        return RequestResult.Done(text);
    }
}
