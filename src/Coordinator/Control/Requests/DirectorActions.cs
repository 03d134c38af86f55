using Cinefleet.Coordinator.Control.Drones;
using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Missions;

namespace Cinefleet.Coordinator.Control.Requests;

/// <summary>What moves the mission itself: the start, the events and the edits.</summary>
internal sealed class DirectorActions(Situation situation, Replanner replanner, Readiness readiness)
{
    /// <summary>Time for the start to reach every drone.</summary>
    private const double StartLeadS = 1;

    /// <summary>An event this near to its expected time is on time.</summary>
    private const double OnTimeS = 0.25;

    private const double FurthestS = 86_400;

    private RunningOrder Order => situation.Order;

    public Verdict Do(OperatorRequest request) => request.Action switch
    {
        _ when situation.Finishing || situation.Finished => Verdict.No("The run is over."),
        _ when !situation.Clock.IsSettled => Verdict.No("The coordinator has restarted, and waits to hear the time from a drone."),
        OperatorAction.Start => situation.Started ? Verdict.No("The mission has started.") : Start(request.Force),
        OperatorAction.GetReady => GetReady(request),
        OperatorAction.Trigger => Trigger(request),
        OperatorAction.Replan => Replan("the operator asked for it", "A new plan is being made."),
        _ => Edit(request),
    };

    private Verdict Start(bool force)
    {
        string[] waiting = [.. readiness.WaitingFor()];
        var anyReady = Array.Exists(situation.Fleet, member => member.InService && member.Unreadiness(situation) is null);
        var forcible = anyReady && readiness.PlanLacking is null;
        if (waiting is not [] && !(force && forcible))
        {
            return Verdict.No(
                $"Not ready. {string.Join(". ", waiting)}.{(forcible ? " Force the start to go without them." : "")}");
        }

        situation.EpochS = situation.ClockS + StartLeadS;
        var left = Array.FindAll(situation.Fleet, member => member.InService && member.Unreadiness(situation) is not null);
        Array.ForEach(left, member => member.Withdraw());
        var without = $"started without {Words.List(left.Select(member => member.Id))}";
        return left is []
            ? Verdict.Done("The mission has started.")
            : Replan($"the mission {without}", $"The mission has {without}.");
    }

    private Verdict GetReady(OperatorRequest request)
    {
        if (request.Event is { } named && !Order.Awaited.Contains(named))
        {
            return Verdict.No($"No shot waits for an event '{named}'. They wait for: {Words.List(Order.Awaited)}.");
        }

        if (!situation.Started && Start(request.Force) is { Accepted: false } refusal)
        {
            return refusal;
        }

        var eventId = request.Event ?? Order.Awaited.MinBy(Order.TimeOf);
        var text = new Standby(situation).Begin(eventId)
            ? $"Drones take off and wait at {Words.List(Order.Standby)}{(eventId is null ? "" : $" for {eventId}")}."
            : "No drone has a first shot to wait at. They take off when their shots need them.";
        return Replan("get ready", text);
    }

    private Verdict Trigger(OperatorRequest request)
    {
        var (events, nowS) = (situation.Mission.Events.Select(e => e.Id), Math.Max(0, situation.MissionS));
        var atS = request.AtS ?? situation.MissionS + request.InS;
        if (request.Event is not { } id || !events.Contains(id))
        {
            var fault = request.Event is null ? "Name an event" : $"There is no event '{request.Event}'";
            return Verdict.No($"{fault}. The events are: {Words.List(events)}.");
        }

        var why = situation switch
        {
            { Started: false } => "The mission has not started. Start it, or get ready.",
            _ when Order.HasCome(id) && Order.TimeOf(id) <= nowS => $"{id} came at {Words.Span(Order.TimeOf(id))}.",
            _ when !(request.InS >= 0 && atS < nowS + FurthestS) || request.AtS < 0 =>
                "The time of an event must be between the start and a day from now.",
            _ => null,
        };
        if (why is not null)
        {
            return Verdict.No(why);
        }

        atS = Math.Max(0, atS);
        var onTime = Math.Abs(atS - Order.TimeOf(id)) <= OnTimeS;
        if (!onTime)
        {
            Order.Expect(id, atS, nowS);
            replanner.Want($"{id} was triggered");
        }

        Order.MarkCome(id);
        return Verdict.Done($"{id} is at {Words.Span(atS)}.");
    }

    private Verdict Edit(OperatorRequest request)
    {
        var dropping = request.Action == OperatorAction.DropShot;
        if (dropping ? request.ShotId is null : request.Shot is null)
        {
            return Verdict.No(dropping ? "Name the shot to drop." : "Give the shot, as in a mission file.");
        }

        try
        {
            var edit = dropping ? new(request.ShotId!, null) : Order.Read($"{request.Shot}");
            var (id, adding) = (edit.ShotId, request.Action == OperatorAction.AddShot);
            if (Order.Find(id) is null != adding)
            {
                return Verdict.No(
                    adding ? $"There is a shot '{id}' already. Change it, or use another id." : $"There is no shot '{id}'.");
            }

            Order.Edit(edit, situation.MissionS);
            var done = $"{id} was {(dropping ? "dropped" : adding ? "added" : "changed")}";
            return Replan(done, Order.Find(id) is { } shot ? $"{done}. {TimesOf(shot)}." : $"{done}.");
        }
        catch (BadInputException bad)
        {
            return Verdict.No(bad.Message);
        }
    }

    private string TimesOf(TimedShot shot) =>
        $"It runs from {Words.Span(shot.StartS)} to {Words.Span(shot.EndS)}{(shot.EndS < situation.MissionS ? ", which is past" : "")}";

    private Verdict Replan(string cause, string text)
    {
        replanner.Want(cause);
        return Verdict.Done(text);
    }
}
