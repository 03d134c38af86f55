using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Reporting;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Messages;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Control.Requests;

/// <summary>The one action for a rescue helicopter: every drone comes down, and stays down until the fleet is resumed.</summary>
internal sealed class SkyClearing(RunState run, FleetActions fleetActions)
{
    private const string Order = "The sky is being cleared";

    private SkyClosure? Closure
    {
        get => run.Order.SkyClosure;
        set
        {
            run.Order.SkyClosure = value;
            run.Unsaved = true;
        }
    }

    /// <summary>Given again, it overrules any hold or recall since, and leaves alone those that are coming down.</summary>
    public RequestResult Clear()
    {
        Closure ??= new(run.ClockS, []);
        var untold = Array.FindAll(run.Fleet, member => member.Restraint != Diversion.LandNow);
        fleetActions.LandAt(untold.ToDictionary(member => member, member => member.LandingSpot), Order);
        Closure = Closure with { Descents = Closure.Descents.RemoveRange(untold.Select(member => member.Id)) };
        GivePlaces();
        return RequestResult.Done(SkyOutlook.AlertOf(run)!.Text);
    }

    /// <returns>Null for a request that does not go against the order.</returns>
    public RequestResult? Refuse(OperatorRequest request) => Closure is not null
        && request is { Action: OperatorAction.Start or OperatorAction.GetReady }
            or { Action: OperatorAction.Resume, Drone: not null }
            ? RequestResult.No("The sky is being kept clear. Resume every drone to end that.")
            : null;

    /// <summary>Call after every request that was accepted.</summary>
    public void Heed(OperatorRequest request)
    {
        if (request.Action == OperatorAction.Resume && Closure is not null)
        {
            Closure = null;
        }

        Tick();
    }

    public void Tick()
    {
        if (Closure is not { } closure)
        {
            return;
        }

        foreach (var member in run.Fleet)
        {
            if (member.Restraint == Diversion.None)
            {
                member.Restrain(Diversion.LandNow);
            }

            // Its pilot may hand it back far from the place that it was given.
            var isRedirected = member.Restraint != Diversion.LandNow || member.Heard.Report?.Phase == FlightPhase.Manual;
            if (isRedirected && closure.Descents.ContainsKey(member.Id))
            {
                Closure = closure = closure with { Descents = closure.Descents.Remove(member.Id) };
            }
        }

        GivePlaces();
        var isClear = SkyOutlook.IsClear(run);
        if (isClear != closure.ClearS.HasValue)
        {
            Closure = Closure with { ClearS = isClear ? run.ClockS : null };
            var text = $"The sky is clear, {TimeText.Of(run.ClockS - closure.OrderedS)} after the order.";
            run.Log(JournalEntryKind.Run, null, isClear ? text : "The sky is no longer clear.");
        }
    }

    /// <summary>Also to one that is heard again, or is handed back, after the order.</summary>
    private void GivePlaces()
    {
        var descents = Closure!.Descents;
        var placeless = Array.FindAll(run.Fleet, member =>
            member.Heard is { Airborne: true, Report.Position: not null }
            && member.Restraint == Diversion.LandNow
            && !descents.ContainsKey(member.Id)
            && SkyOutlook.WhyBeyondOrders(member) is null);
        if (placeless is [])
        {
            return;
        }

        var choices = new LandingPlaces(run).Choose(placeless);
        fleetActions.LandAt(choices.ToDictionary(pair => pair.Key, pair => pair.Value.Spot), Order);
        Closure = Closure with
        {
            Descents = descents.SetItems(choices.Select(pair => KeyValuePair.Create(
                pair.Key.Id, new PromisedDescent(pair.Value.Place, run.ClockS, run.ClockS + pair.Value.DownS - run.MissionS)))),
        };
    }
}
