using Cinefleet.Coordinator.Planning.Solving.Graph;
using Cinefleet.Coordinator.Planning.Solving.OneDrone;

namespace Cinefleet.Coordinator.Planning.Solving.Team;

/// <summary>Gives one drone at a time its best route over what the others leave.</summary>
internal static class Rerouting
{
    /// <summary>Makes a team out of routes that may overlap.</summary>
    public static TeamRoutes Settle(SolverWorkspace workspace, DroneRoute[] overlapping, Resolution resolution)
    {
        DroneRoute[] routes = [.. overlapping];
        for (var drone = 0; drone < routes.Length; drone++)
        {
            Reroute(workspace, routes, drone, resolution);
        }

        return TeamRoutes.Of(workspace.Model, routes);
    }

    /// <summary>Goes round the drones until none can do better by itself.</summary>
    public static TeamRoutes Improve(SolverWorkspace workspace, TeamRoutes team, Resolution resolution, Func<bool> mustStop)
    {
        var drones = team.Routes.Length;
        for (var (drone, untried) = (0, drones); untried > 0 && !mustStop(); drone = (drone + 1) % drones)
        {
            DroneRoute[] routes = [.. team.Routes];
            Reroute(workspace, routes, drone, resolution);
            var tried = TeamRoutes.Of(workspace.Model, routes);
            (team, untried) = tried.Beats(team) ? (tried, drones - 1) : (team, untried - 1);
        }

        return team;
    }

    private static void Reroute(SolverWorkspace workspace, DroneRoute[] routes, int drone, Resolution resolution)
    {
        routes[drone] = DroneRoute.Empty;
        TieBreaks.RewardWhatIsLeft(workspace.Model, workspace.Rewards, routes);
        if (workspace.Model.RelayLossS > 0)
        {
            ChargeForRelays(workspace.Model, workspace.Rewards.Pay, routes);
        }

        routes[drone] = workspace.RouteOf(drone, resolution, flyable: true);
    }

    /// <summary>To film the piece just before or just after another drone's clip makes a relay.</summary>
    private static void ChargeForRelays(SolverModel model, double[] pay, DroneRoute[] others)
    {
        foreach (var (from, to) in others.SelectMany(route => route.Flights).SelectMany(flight => flight.Takes))
        {
            pay[to] -= model.RelayLoss(to);
            if (model.Cuts.Previous[from] is not Cuts.None and var before)
            {
                pay[before] -= model.RelayLoss(from);
            }
        }
    }
}
