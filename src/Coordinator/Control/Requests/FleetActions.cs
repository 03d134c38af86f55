using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Requests;

/// <summary>What the operator does to one drone or to all.</summary>
internal sealed class FleetActions(RunState run, Replanner replanner)
{
    /// <summary>The crew's and the pilot's word holds only for the moment.</summary>
    private const double PassingS = 5;

    public RequestResult Do(OperatorAction action, string? droneId)
    {
        var one = droneId is null ? null : run.Find(droneId);
        var forAll = action is OperatorAction.Preflight or OperatorAction.Hold or OperatorAction.Recall
            or OperatorAction.LandNow or OperatorAction.Resume;
        if (one is null && (droneId is not null || !forAll))
        {
            var fleet = CrewWording.List(run.Fleet.Select(member => member.Id));
            return RequestResult.No(
                $"{(droneId is null ? "Name a drone" : $"There is no drone '{droneId}'")}. The fleet is: {fleet}.");
        }

        var (members, whom) = one is null ? (run.Fleet, "Every drone") : ([one], one.Id);
        return action switch
        {
            OperatorAction.Preflight => Preflight(members),
            OperatorAction.Hold => Restrain(members, Diversion.Hold, $"{whom} is told to hold"),
            OperatorAction.Recall => Restrain(members, Diversion.Recall, $"{whom} is recalled"),
            OperatorAction.LandNow => Restrain(members, Diversion.LandNow, $"{whom} is told to land now"),
            OperatorAction.Resume => Resume(members),
            OperatorAction.ConfirmSwap => ConfirmSwap(one!),
            OperatorAction.ConfirmDown => ConfirmDown(one!),
            OperatorAction.HandBack => HandBack(one!),
            OperatorAction.OutOfService => Stand(one!),
            _ => Return(one!),
        };
    }

    public RequestResult Finish()
    {
        run.Finishing = true;
        return Restrain(Array.FindAll(
            run.Fleet, m => m.Restraint != Diversion.LandNow), Diversion.Recall, "The run ends when every drone is down");
    }

    /// <summary>Tells each drone to land now, at its spot if it has one.</summary>
    public RequestResult LandAt(IReadOnlyDictionary<FleetMember, Flat?> spots, string text)
    {
        var result = Restrain([.. spots.Keys], Diversion.LandNow, text);
        foreach (var (member, spot) in spots)
        {
            member.Restrain(Diversion.LandNow, spot);
        }

        return result;
    }

    private RequestResult Preflight(FleetMember[] members)
    {
        var asked = Array.FindAll(members, member => member.Heard is { Online: true, Airborne: false });
        Array.ForEach(asked, member => member.Orders.Passing ??= (CommandKind.Preflight, run.NowS + PassingS));
        var running = $"Preflight is running on {CrewWording.List(asked.Select(member => member.Id))}.";
        return asked is []
            ? RequestResult.No("Preflight needs a drone that is online and on the ground.")
            : RequestResult.Done(string.Join(' ', [running, .. run.Mission.Warnings]));
    }

    private RequestResult Restrain(FleetMember[] members, Diversion how, string text)
    {
        // Holding the fleet must not stop one that is on its way home because it is out of service.
        var counted = Array.Exists(members, member => member.Assignment is not null);
        Array.ForEach(Array.FindAll(members, m => m.InService || how != Diversion.Hold || members.Length == 1), member =>
            member.Restrain(how, member.LandingSpot));
        if (counted || Array.Exists(members, member => member.Heard.Airborne))
        {
            replanner.Want(text);
        }

        var beyond = members
            .Where(m => m.Status.IsLost || (m.Heard.Airborne && (!m.Heard.Online || m.Heard.Report!.Phase == FlightPhase.Manual)))
            .Select(m => m.Id)
            .ToList();
        return RequestResult.Done(
            beyond is [] ? $"{text}." : $"{text}. Lost or with a pilot, and so not yet obeying: {CrewWording.List(beyond)}.");
    }

    private RequestResult Resume(FleetMember[] members)
    {
        var resumed = Array.FindAll(members, member => member.InService && member.Restraint != Diversion.None);
        if (run.Finishing || resumed is [])
        {
            return RequestResult.No(run.Finishing ? "The run is ending."
                : members is [{ InService: false } one] ? $"{one.Id} is out of service. Put it back in service."
                : "Nothing is held or recalled.");
        }

        Array.ForEach(resumed, Release);
        return RequestResult.Done($"Resuming {CrewWording.List(resumed.Select(member => member.Id))} on a new plan.");
    }

    private RequestResult ConfirmSwap(FleetMember member)
    {
        if (!member.Heard.Online || member.Heard.Airborne)
        {
            return RequestResult.No(
                member.Heard.Airborne ? $"{member.Id} has not landed." : $"{member.Id} is not online yet. Confirm when it is.");
        }

        member.Orders.Passing = (CommandKind.ConfirmSwap, run.NowS + PassingS);
        member.Apply(DroneEvent.Reconsidered);
        return RequestResult.Done($"{member.Id} has a fresh battery, and may take off. Stay clear.");
    }

    /// <summary>The only thing but the drone's own word that frees its air.</summary>
    private RequestResult ConfirmDown(FleetMember member)
    {
        if (member.Heard is { Online: true, Airborne: true, HearsAutopilot: true })
        {
            return RequestResult.No($"{member.Id} is heard flying. If it is on the ground, disarm it.");
        }

        if (!member.Status.IsLost && !ContactWatch.MayBeUp(member, run))
        {
            return member.Status.IsDown
                ? RequestResult.Done($"{member.Id} is down already.")
                : RequestResult.No($"{member.Id} is known to be on the ground, and holds no air.");
        }

        member.ConfirmDown();
        run.Air.Release(member.Id);
        run.Log(JournalEntryKind.Landing, member.Id, $"{member.Id} is down, by the operator's word.");
        replanner.HeedFreedAir(member, $"{member.Id} is down, and its air is free");
        return RequestResult.Done($"{member.Id} is down, and its air is free.");
    }

    private RequestResult HandBack(FleetMember member)
    {
        if (member.Heard is not { Online: true, Report.Phase: FlightPhase.Manual })
        {
            return RequestResult.No(member.Heard.Online ? $"{member.Id} is not with its pilot." : $"{member.Id} is silent.");
        }

        member.Orders.Passing = (CommandKind.HandBack, run.NowS + PassingS);
        if (!member.Heard.Airborne)
        {
            return RequestResult.Done(
                $"{member.Id} is handed back. It flies again when it is on its pad and its swap is confirmed.");
        }

        member.KeepRestrained(member.Restraint == Diversion.None ? Diversion.Hold : member.Restraint);
        return RequestResult.Done($"{member.Id} is handed back, and {member.Hindrance(run)} until you resume it.");
    }

    private RequestResult Stand(FleetMember member)
    {
        var text = $"{member.Id} is out of service{(member.Heard.Airborne ? " and recalled" : "")}";
        var result = Restrain([member], member.Status.After(DroneEvent.TakenOutOfService).Restraint, text);
        member.Apply(DroneEvent.TakenOutOfService);
        return result;
    }

    private RequestResult Return(FleetMember member)
    {
        if (member.InService || run.Finishing)
        {
            return RequestResult.No(member.InService ? $"{member.Id} is in service." : "The run is ending.");
        }

        // It does not fly off while the rest of the fleet is stopped.
        var others = run.Fleet.Where(other => other.InService).Select(other => other.Restraint).DefaultIfEmpty();
        var stopped = !others.Contains(Diversion.None);
        member.Apply(DroneEvent.PutInService);
        if (!stopped)
        {
            Release(member);
        }

        return RequestResult.Done(
            $"{member.Id} is back in service{(stopped ? ", and waits with the fleet until you resume" : "")}.");
    }

    private void Release(FleetMember member)
    {
        member.Resume();
        replanner.Want($"{member.Id} is resumed");
    }
}
