using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>Why mission control cannot tell where a drone is, or cannot direct it.</summary>
internal enum ContactFault { None, Silent, NoPosition, TakesNoOrders }

/// <summary>Decides when a drone is lost, and when it is found. Time alone can lose one, and can never find one.</summary>
internal sealed class ContactWatch(RunState run)
{
    private double? watchedSinceS;

    public static ContactFault FaultOf(FleetMember member) => member.Heard switch
    {
        { Online: false } => ContactFault.Silent,
        { Report.Position: null } heard when member.Status.IsLost || heard.PositionAgeS >= SafetyContract.LinkLostS =>
            ContactFault.NoPosition,
        _ when member.Orders.Deaf || IsUnhearing(member) => ContactFault.TakesNoOrders,
        _ => ContactFault.None,
    };

    /// <summary>After any gap, the coordinator's own restart included, a drone says so until its next ping is answered.</summary>
    public static bool IsUnhearing(FleetMember member) =>
        member.Heard.Has(FaultCodes.GroundUnheard)
        && (member.Status.IsLost || member.Heard.UnhearingForS >= SafetyContract.LinkLostS);

    /// <summary>It was last heard flying, or it may have launched unheard.</summary>
    public static bool MayBeUp(FleetMember member, RunState run) =>
        member.Heard.Airborne
        || run.Air.HoldsAir(member.Id)
        || (!member.Heard.Online && (member.Status.IsLost || LaunchesUncleared(member, run)));

    /// <returns>True if the drone was lost and has been found.</returns>
    public bool Review(FleetMember member)
    {
        // After a restart, every drone is given the usual time to speak.
        watchedSinceS ??= run.NowS;
        if (member.Heard.Report is null && run.NowS - watchedSinceS < SafetyContract.LinkLostS)
        {
            return false;
        }

        if (member.Status.IsDown)
        {
            ReviewDown(member);
            return false;
        }

        var wasLost = member.Status.IsLost;
        var isLost = FaultOf(member) != ContactFault.None && MayBeUp(member, run);
        member.Apply(isLost ? DroneEvent.Lost : DroneEvent.Found);
        return wasLost && !isLost;
    }

    /// <summary>An agent of release 1.0 asks nobody, and launches unless it has already noticed that its link is lost.</summary>
    private static bool LaunchesUncleared(FleetMember member, RunState run) =>
        member is { HasPlan: true, Heard.AwaitsCrew: false }
        && member.Heard.Lacks(AgentFeatures.Clearance)
        && run is { Started: true, Clock.IsSettled: true }
        && member.NextFlight?.StartS - (run.MissionS - member.Heard.AgeS)
            is > -SafetyContract.LatestLaunchS and < SafetyContract.LinkLostS;

    private void ReviewDown(FleetMember member)
    {
        if (member.Heard is not { Online: true, HearsAutopilot: true })
        {
            return;
        }

        member.Apply(DroneEvent.Found);
        if (member.Heard.Airborne)
        {
            var text = $"{member.Id} was confirmed down, but is heard flying. Its air was free meanwhile. Pilot, check on it.";
            run.Alerts.Flash(Severity.Alarm, "not_down", member.Id, text);
        }
    }
}
