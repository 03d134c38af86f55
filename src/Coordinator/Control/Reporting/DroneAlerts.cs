using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>What is wrong with one drone just now. Of two alerts with one code, the first says more.</summary>
internal sealed class DroneAlerts(RunState run, FleetMember member)
{
    /// <summary>A battery that lasts less than this share of its stated time is worth a look.</summary>
    private const double WeakShare = 0.85;

    private string Id => member.Id;

    private ReportedState Heard => member.Heard;

    /// <summary>The run counts on it, and it is not switched off for a battery swap.</summary>
    private bool IsOnDuty => run is { Started: true, Finished: false } && member.InService && run.NowS >= Heard.RebootsUntilS;

    private string LandingPlace => member.LandingSpot is { } spot ? $"at {CrewWording.Place(spot)}" : "near where it is";

    public IEnumerable<Alert> Now()
    {
        if (OfStatus() is { } alert)
        {
            yield return alert;
        }

        if (member.Status.IsLost && run.Air.Unaccounted.Contains(Id))
        {
            var text = $"{Id} has not told what air it holds since the coordinator restarted. No drone is cleared "
                + "to fly on or to take off until it does, or you confirm that it is down.";
            yield return Of(Severity.Alarm, "air_unknown", text);
        }

        if (Heard.Drain.EnduranceS < WeakShare * member.Drone.EnduranceS)
        {
            var text = $"A battery lasts {Id} {TimeText.Of(Heard.Drain.EnduranceS)}, "
                + $"not {TimeText.Of(member.Drone.EnduranceS)}.";
            yield return Of(Severity.Warning, "drain_high", text);
        }

        if (member.InService && Array.FindAll(AgentFeatures.All, Heard.Lacks) is [_, ..] lacking)
        {
            yield return Of(Severity.Warning, "agent_outdated", Outdated(lacking));
        }

        // What a silent drone last said may be stale, and what one that is down believes no longer matters.
        if (!Heard.Online || member.Status.IsDown)
        {
            yield break;
        }

        var report = Heard.Report!;
        if (report.LimitsUnmet)
        {
            var guard = report.Guard is { } name ? $" Its {name} guard is acting." : "";
            yield return Of(Severity.Alarm, "limits_unmet", $"{Id} cannot keep all its safety limits.{guard} Pilot, watch it.");
        }

        // A lost drone's own alert says that it takes no orders.
        var tellsOfUnhearing = !member.Status.IsLost && ContactWatch.IsUnhearing(member);
        foreach (var code in report.Faults.Where(code => code != FaultCodes.GroundUnheard || tellsOfUnhearing))
        {
            var (severity, text) = FaultCodes.Describe(code);
            yield return Of(
                severity, code, $"{Id}: {(code == FaultCodes.OffShot ? OffShotCauses.Describe(report.OffShot) : text)}");
        }
    }

    private Alert? OfStatus()
    {
        if (member.Status.IsLost)
        {
            var lost = new LostDroneAlert(run, member);
            return Of(Severity.Alarm, lost.Code, lost.Text);
        }

        if (member.Status.IsDown)
        {
            return Of(Severity.Info, "confirmed_down", $"{Id} is down, by your word. No plan uses it until it is heard again.");
        }

        if (!Heard.Online)
        {
            return IsOnDuty && !Heard.Airborne
                ? Of(Severity.Warning, "link_lost", $"{Id} is silent on the ground, and will not take off.")
                : null;
        }

        var report = Heard.Report!;
        return report switch
        {
            { Phase: FlightPhase.Manual } => Of(
                Heard.Airborne ? Severity.Alarm : Severity.Warning,
                "manual",
                $"The pilot or a failsafe has {Id}, until you hand it back."),
            _ when member.Orders.Deaf =>
                Of(Severity.Warning, "orders_lost", $"{Id} is on the ground, and does not answer orders."),
            { Diversion: Diversion.Battery } when !Heard.Has(FaultCodes.BatteryUnknown) =>
                Of(Severity.Warning, FaultCodes.BatteryLow, $"{Id} is coming home for its battery, with {Heard.Charge:0%}."),
            { Diversion: Diversion.LandNow } when member.LandingSpot is null || report.BaseId is null =>
                Of(Severity.Alarm, "landing_out", $"{Id} is landing {LandingPlace}. Keep people clear."),
            _ when member.Status is DroneStatus.Stranded && member.OrderIfStranded(run) == Diversion.Hold => Of(
                Severity.Alarm,
                "stranded",
                $"No way home for {Id} is clear of a lost drone's air, so it is held. "
                    + "Pilot: land it before its battery sends it home."),
            _ when member.Status is DroneStatus.Stranded =>
                Of(Severity.Warning, "stranded", $"No plan brings {Id} home, so it has been recalled."),
            _ when member.Status is DroneStatus.Restrained && !run.Finishing =>
                Of(Severity.Info, "restrained", $"{Id} {member.Hindrance(run)}, until you resume it."),
            _ when IsOnDuty && !Heard.Airborne && Heard.Defect is { } defect =>
                Of(Severity.Warning, "preflight_failed", $"{Id} cannot take off. {defect.Text}"),
            _ => null,
        };
    }

    private string Outdated(string[] lacking)
    {
        var risk = lacking.Contains(AgentFeatures.Clearance)
            ? " It holds no clearance, so if it loses its link nothing keeps it from another drone."
            : "";
        var now = member.Shortfall(run) is { } shortfall ? $" It gets no shots for now, since it {shortfall}." : "";
        return $"{Id} runs an older agent, which lacks: {CrewWording.List(lacking)}.{risk}{now} Update it.";
    }

    private Alert Of(Severity severity, string code, string text) => new(severity, code, Id, text, run.ClockS);
}
