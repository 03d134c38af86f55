using Cinefleet.Coordinator.Control.Drones;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Requests;

/// <summary>What the operator does to one drone or to all.</summary>
internal sealed class FleetActions(Situation situation, Replanner replanner)
{
    /// <summary>The crew's and the pilot's word holds only for the moment.</summary>
    private const double PassingS = 5;

    public Verdict Do(OperatorAction action, string? droneId)
    {
        var one = droneId is null ? null : situation.Find(droneId);
        var forAll = action is OperatorAction.Preflight or OperatorAction.Hold or OperatorAction.Recall
            or OperatorAction.LandNow or OperatorAction.Resume;
        if (one is null && (droneId is not null || !forAll))
        {
            var fleet = Words.List(situation.Fleet.Select(member => member.Id));
            return Verdict.No($"{(droneId is null ? "Name a drone" : $"There is no drone '{droneId}'")}. The fleet is: {fleet}.");
        }

        var (members, whom) = one is null ? (situation.Fleet, "Every drone") : ([one], one.Id);
        return action switch
        {
            OperatorAction.Preflight => Preflight(members),
            OperatorAction.Hold => Restrain(members, Diversion.Hold, $"{whom} is told to hold"),
            OperatorAction.Recall => Restrain(members, Diversion.Recall, $"{whom} is recalled"),
            OperatorAction.LandNow => Restrain(members, Diversion.LandNow, $"{whom} is told to land now"),
            OperatorAction.Resume => Resume(members),
            OperatorAction.ConfirmSwap => ConfirmSwap(one!),
            OperatorAction.HandBack => HandBack(one!),
            OperatorAction.OutOfService => Stand(one!),
            _ => Return(one!),
        };
    }

    public Verdict Finish()
    {
        situation.Finishing = true;
        return Restrain(Array.FindAll(
            situation.Fleet, m => m.Restraint != Diversion.LandNow), Diversion.Recall, "The run ends when every drone is down");
    }

    private Verdict Preflight(FleetMember[] members)
    {
        var asked = Array.FindAll(members, member => member.Heard is { Online: true, Airborne: false });
        Array.ForEach(asked, member => member.Orders.Passing ??= (CommandKind.Preflight, situation.NowS + PassingS));
        return asked is []
            ? Verdict.No("Preflight needs a drone that is online and on the ground.")
            : Verdict.Done($"Preflight is running on {Words.List(asked.Select(member => member.Id))}.");
    }

    private Verdict Restrain(FleetMember[] members, Diversion how, string text)
    {
        // Holding the fleet must not stop one that is on its way home because it is out of service.
        var counted = Array.Exists(members, member => member.Assignment is not null);
        Array.ForEach(Array.FindAll(members, m => m.InService || how != Diversion.Hold || members.Length == 1), member =>
            member.Restrain(how));
        if (counted || Array.Exists(members, member => member.Heard.Airborne))
        {
            replanner.Want(text);
        }

        var beyond = members.Where(m => m.Heard.Airborne && (!m.Heard.Online || m.Heard.Report!.Phase == FlightPhase.Manual))
            .Select(m => m.Id).ToList();
        return Verdict.Done(
            beyond is [] ? $"{text}." : $"{text}. Silent or with a pilot, and so not yet obeying: {Words.List(beyond)}.");
    }

    private Verdict Resume(FleetMember[] members)
    {
        var resumed = Array.FindAll(members, member => member.InService && member.Restraint != Diversion.None);
        if (situation.Finishing || resumed is [])
        {
            return Verdict.No(situation.Finishing ? "The run is ending."
                : members is [{ InService: false } one] ? $"{one.Id} is out of service. Put it back in service."
                : "Nothing is held or recalled.");
        }

        Array.ForEach(resumed, Release);
        return Verdict.Done($"Resuming {Words.List(resumed.Select(member => member.Id))} on a new plan.");
    }

    private Verdict ConfirmSwap(FleetMember member)
    {
        if (!member.Heard.Online || member.Heard.Airborne)
        {
            return Verdict.No(
                member.Heard.Airborne ? $"{member.Id} has not landed." : $"{member.Id} is not online yet. Confirm when it is.");
        }

        member.Orders.Passing = (CommandKind.ConfirmSwap, situation.NowS + PassingS);
        member.IsSpare = false;
        return Verdict.Done($"{member.Id} has a fresh battery, and may take off. Stay clear.");
    }

    private Verdict HandBack(FleetMember member)
    {
        if (member.Heard is not { Online: true, Report.Phase: FlightPhase.Manual })
        {
            return Verdict.No(member.Heard.Online ? $"{member.Id} is not with its pilot." : $"{member.Id} is silent.");
        }

        member.Orders.Passing = (CommandKind.HandBack, situation.NowS + PassingS);
        if (!member.Heard.Airborne)
        {
            return Verdict.Done($"{member.Id} is handed back. It flies again when it is on its pad and its swap is confirmed.");
        }

        member.KeepHeld(member.Restraint == Diversion.None ? Diversion.Hold : member.Restraint);
        return Verdict.Done($"{member.Id} is handed back, and {member.Hindrance(situation)} until you resume it.");
    }

    private Verdict Stand(FleetMember member)
    {
        member.InService = false;
        var how = member.Restraint == Diversion.LandNow ? Diversion.LandNow : Diversion.Recall;
        return Restrain([member], how, $"{member.Id} is out of service{(member.Heard.Airborne ? " and recalled" : "")}");
    }

    private Verdict Return(FleetMember member)
    {
        if (member.InService || situation.Finishing)
        {
            return Verdict.No(member.InService ? $"{member.Id} is in service." : "The run is ending.");
        }

        // It does not fly off while the rest of the fleet is stopped.
        var others = situation.Fleet.Where(other => other.InService).Select(other => other.Restraint).DefaultIfEmpty();
        var stopped = !others.Contains(Diversion.None);
        member.InService = true;
        if (!stopped)
        {
            Release(member);
        }

        return Verdict.Done($"{member.Id} is back in service{(stopped ? ", and waits with the fleet until you resume" : "")}.");
    }

    private void Release(FleetMember member)
    {
        member.Restrain(Diversion.None);
        member.OwedPlan = true;
        replanner.Want($"{member.Id} is resumed");
    }
}
