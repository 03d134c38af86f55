using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>Everything that is wrong just now, in words that say what follows from it.</summary>
internal sealed class AlertConditions(RunState run)
{
    public IEnumerable<Alert> Now(string? journalFault, string? planningFault)
    {
        if (SkyOutlook.AlertOf(run) is { } sky)
        {
            yield return sky;
        }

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

        if (!run.Started && run.Mission.Warnings is not [])
        {
            yield return Of(Severity.Warning, "mission_warning", null, string.Join(' ', run.Mission.Warnings));
        }

        foreach (var alert in run.Fleet.SelectMany(member => new DroneAlerts(run, member).Now()))
        {
            yield return alert;
        }

        foreach (var alert in run.Finished ? [] : run.Targets.SelectMany(watch => new TargetAlerts(run, watch).Now()))
        {
            yield return alert;
        }
    }

    private Alert Of(Severity severity, string code, string? subject, string text) =>
        new(severity, code, subject, text, run.ClockS);
}
