using Cinefleet.Coordinator.Planning.Solving.OneDrone;

namespace Cinefleet.Coordinator.Planning.Solving.Team;

/// <summary>A route for each drone, no two of which film the same piece, and how good that is.</summary>
/// <param name="Worth">Seconds filmed, weighted by priority.</param>
/// <param name="NetWorth">What is left of that when drones have made way for each other at relays.</param>
/// <param name="HandOvers">Clips beyond the first of each shot.</param>
internal sealed record TeamRoutes(DroneRoute[] Routes, double Worth, double NetWorth, int HandOvers, double AirS)
{
    /// <summary>Sums that are nearer than this differ only by rounding.</summary>
    public const double Tolerance = 1e-6;

    public static TeamRoutes Of(SolverModel model, DroneRoute[] routes)
    {
        var cuts = model.Cuts;
        var worth = 0.0;
        var handOvers = 0;
        var airS = 0.0;
        var isBegun = (bool[])model.IsBegun.Clone();
        for (var drone = 0; drone < routes.Length; drone++)
        {
            foreach (var piece in routes[drone].Pieces)
            {
                worth += cuts.Worth[piece];
            }

            foreach (var flight in routes[drone].Flights)
            {
                airS += flight.LandS - flight.LaunchS;
                foreach (var take in flight.Takes)
                {
                    handOvers += isBegun[cuts.Shot[take.From]] && !model.CarriesOn(drone, take) ? 1 : 0;
                    isBegun[cuts.Shot[take.From]] = true;
                }
            }
        }

        return new(
            routes, worth, worth - (handOvers > 0 && model.RelayLossS > 0 ? LostAtRelays(model, routes) : 0), handOvers, airS);
    }

    /// <summary>More worth, then fewer hand-overs, then less flying.</summary>
    public bool Beats(TeamRoutes other) =>
        Math.Abs(NetWorth - other.NetWorth) > Tolerance ? NetWorth > other.NetWorth
        : HandOvers != other.HandOvers ? HandOvers < other.HandOvers
        : AirS < other.AirS - Tolerance;

    public TeamRoutes Or(TeamRoutes other) => other.Beats(this) ? other : this;

    private static double LostAtRelays(SolverModel model, DroneRoute[] routes)
    {
        GraphTake[] takes = [.. routes.SelectMany(route => route.Flights).SelectMany(flight => flight.Takes)];
        var ends = takes.Select(take => take.To).ToHashSet();
        return takes.Sum(take => ends.Contains(take.From) ? model.RelayLoss(take.From) : 0);
    }
}
