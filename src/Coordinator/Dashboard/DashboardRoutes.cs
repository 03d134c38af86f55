using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Dashboard.Design;
using Cinefleet.Coordinator.Dashboard.Ground;
using Cinefleet.Coordinator.Dashboard.Http;
using Cinefleet.Coordinator.Dashboard.Review;
using Cinefleet.Terrain;
using Microsoft.AspNetCore.Builder;

namespace Cinefleet.Coordinator.Dashboard;

/// <param name="Mission">The file that Design opens.</param>
/// <param name="JournalPath">The journal that Review opens.</param>
/// <param name="IsFlying">While it says so, Design leaves the processor to re-planning.</param>
/// <param name="LiveTerrain">That of the mission in Live, if there is one.</param>
internal sealed record DashboardSettings(
    MissionFile? Mission, string? JournalPath, Func<bool> IsFlying, Func<TerrainModel>? LiveTerrain = null);

/// <summary>The page, and what it asks of the coordinator besides MQTT.</summary>
internal static class DashboardRoutes
{
    public static void Map(WebApplication app, Authenticator authenticator, DashboardSettings settings)
    {
        EmbeddedPage.Map(app);
        var api = new ApiRouter(app, authenticator);
        var journals = new ReviewJournals(settings.JournalPath);
        app.Lifetime.ApplicationStopped.Register(journals.Dispose);
        DesignRoutes.Map(api, settings.Mission, settings.IsFlying);
        ReviewRoutes.Map(api, journals);
        if (settings.LiveTerrain is { } liveTerrain)
        {
            GroundRoutes.Map(api, "live", Role.Viewer, _ => liveTerrain());
        }
    }
}
