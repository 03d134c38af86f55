using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>Everything that is wrong just now, in words that say what follows from it.</summary>
internal sealed class AlertConditions(RunState run)
{
    private const double TargetLostS = 5;

    /// <summary>A battery that lasts less than this share of its stated time is worth a look.</summary>
    private const double WeakShare = 0.85;

    public IEnumerable<Alert> Now(string? journalFault, string? planningFault)
    {
        if (journalFault is not null)
        {
            var text = $"The journal has stopped: {journalFault} The flight goes on, but a restart would lose its place.";
            yield return Of(Severity.Alarm, "journal_stopped", null, text);
        }

        if (planningFault is not null)
        {
            var text = $"No new plan could be made, so the drones keep the one that they have. {planningFault}";
            yield return Of(Severity.Alarm, "planning_failed", null, text);
        }

        if (!run.Clock.IsSettled)
        {
            yield return Of(Severity.Warning, "resuming", null, "The coordinator has restarted, and waits to hear from a drone.");
        }

        foreach (var member in run.Fleet)
        {
            if (OfDrone(member) is { } alert)
            {
                yield return alert;
            }

            if (member.Heard.Drain.EnduranceS < WeakShare * member.Drone.EnduranceS)
            {
                var learnt = TimeText.Of(member.Heard.Drain.EnduranceS);
                var stated = TimeText.Of(member.Drone.EnduranceS);
                yield return Of(
                    Severity.Warning, "drain_high", member.Id, $"A battery lasts {member.Id} {learnt}, not {stated}.");
            }
        }

        foreach (var watch in run.Finished ? [] : run.Targets)
        {
            if (OfTarget(watch) is { } alert)
            {
                yield return alert;
            }
        }
    }

    private Alert? OfDrone(FleetMember member)
    {
        var id = member.Id;
        var heard = member.Heard;
        if (!heard.Online)
        {
            var landsS = heard.Intent?.Path.EndS - run.ClockS;
            var outlook = landsS > 0
                ? $"It flies on by itself and lands {CrewWording.In(landsS.Value)}. Its airspace is kept clear."
                : "It should be down: look for it.";
            var expected = run is { Started: true, Finished: false } && member.InService
                && run.NowS >= heard.RebootsUntilS;
            return heard.Airborne ? Of(Severity.Alarm, "link_lost", id, $"{id} is silent. {outlook}")
                : expected ? Of(Severity.Warning, "link_lost", id, $"{id} is silent on the ground, and will not take off.")
                : null;
        }

        return (heard.Report!.Phase, heard.Report.Diversion) switch
        {
            (FlightPhase.Manual, _) => Of(
                heard.Airborne ? Severity.Alarm : Severity.Warning,
                "manual",
                id,
                $"The pilot or a failsafe has {id}, until you hand it back."),
            _ when member.Orders.Deaf =>
                Of(Severity.Alarm, "orders_lost", id, $"{id} is heard but does not answer orders. Its airspace is kept clear."),
            (_, Diversion.Battery) =>
                Of(Severity.Warning, "battery_low", id, $"{id} is coming home for its battery, with {heard.Charge:0%}."),
            (_, Diversion.LandNow) => Of(Severity.Alarm, "landing_out", id, $"{id} is landing where it is. Keep people clear."),
            _ when member.Stranded => Of(Severity.Warning, "stranded", id, $"No plan brings {id} home, so it has been recalled."),
            _ when member is { InService: true, Restraint: not Diversion.None } && !run.Finishing =>
                Of(Severity.Info, "restrained", id, $"{id} {member.Hindrance(run)}, until you resume it."),
            _ when run is { Started: true, Finished: false } && member.InService && !heard.Airborne
                && heard.Defect is { } defect
                && run.NowS >= heard.RebootsUntilS =>
                    Of(Severity.Warning, "preflight_failed", id, $"{id} cannot take off. {defect.Text}"),
            _ => null,
        };
    }

    private Alert? OfTarget(TargetProgress watch)
    {
        var id = watch.Target.Id;
        return watch switch
        {
            { Target.Virtual: true } => null,
            { HeardS: null } => Of(
                run.Started ? Severity.Warning : Severity.Info,
                "target_lost",
                id,
                $"No fix has come from {id}. Drones will follow its forecast."),
            _ when run.NowS - watch.HeardS is > TargetLostS and double ageS =>
                Of(
                    Severity.Warning,
                    "target_lost",
                    id,
                    $"No fix from {id} for {TimeText.Of(ageS)}. Drones follow its forecast."),
            { OffRoute: true } when run.Started => Of(Severity.Warning, "off_route", id, $"{id} is off its route."),
            _ => null,
        };
    }

    private Alert Of(Severity severity, string code, string? subject, string text) =>
        new(severity, code, subject, text, run.ClockS);
}
