using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Dashboard.Design;
using Cinefleet.Coordinator.Dashboard.Review;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Coordinator.Journal;
using Microsoft.AspNetCore.Builder;

namespace Cinefleet.Coordinator.Dashboard;

/// <param name="Mission">The file that Design opens.</param>
/// <param name="JournalPath">The journal that Review opens.</param>
/// <param name="IsFlying">While it says so, Design leaves the processor to re-planning.</param>
internal sealed record DashboardSettings(MissionFile? Mission, string? JournalPath, Func<bool> IsFlying)
{
    public static DashboardSettings Of(HostSettings settings, CoordinatorHost host) => new(
        settings.MissionPath is { } path ? new(path, writable: false) : null,
        (settings.Journal as SqliteJournal)?.Path,
        () => !settings.Rehearsal && host.Control.Look().Mission is { EpochS: not null, Phase: not MissionPhase.Finished });
}

/// <summary>The page, and what it asks of the coordinator besides MQTT.</summary>
internal static class DashboardRoutes
{
    public static void Map(WebApplication app, Gatekeeper gatekeeper, DashboardSettings settings)
    {
        Page.Map(app);
        var api = new Api(app, gatekeeper);
        var journals = new Journals(settings.JournalPath);
        app.Lifetime.ApplicationStopped.Register(journals.Dispose);
        DesignRoutes.Map(api, settings);
        ReviewRoutes.Map(api, journals);
    }
}
